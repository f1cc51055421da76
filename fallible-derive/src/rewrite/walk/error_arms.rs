//! Skips the arms of a `match` that take its error only to fail with another.
//!
//! ```text
//! match helper(x) { Ok(v) => v, Err(A(e)) => return Err(e), Err(_) => bail!(..) }
//! match helper_opt(x) { Some(v) => v, None => { skip(|| match <an error> { A(e) => .., _ => .. }); return None } }
//! ```

use std::ops::Range;

use syn::{Attribute, Expr, ExprIf, ExprMatch, Stmt, parse_quote};

use crate::analyze::error_arms::{Plan, Way};
use crate::analyze::patterns::error_pattern;
use crate::rewrite::rewriter::Rewriter;
use crate::rewrite::walk::patterns::to_option_pattern;
use crate::syntax::build;

impl Rewriter<'_> {
    /// Leaves one arm for `None` in place of the error arms in `range`.
    pub(crate) fn skip_error_arms(
        &mut self,
        choice: &mut ExprMatch,
        Range { start, end }: Range<usize>,
        plan: Plan,
    ) {
        let attributes = &choice.arms[start].attrs;
        let body = self.apply(plan, &mut choice.expr, attributes);
        let mut index = 0;
        choice.arms.retain(|arm| {
            index += 1;
            index <= start + 1 || index > end || error_pattern(&arm.pat).is_none()
        });
        let arm = &mut choice.arms[start];
        (arm.pat, *arm.body, arm.comma) = (parse_quote!(Err(_)), body, Some(parse_quote!(,)));
        choice.arms.iter_mut().for_each(|arm| to_option_pattern(&mut arm.pat));
    }

    /// The same for `if let Err(error) = ..`.
    pub(crate) fn skip_error_branch(&mut self, branch: &mut ExprIf, plan: Plan) {
        if let Expr::Let(test) = &mut *branch.cond {
            let body = self.apply(plan, &mut test.expr, &[]);
            branch.then_branch.stmts = vec![Stmt::Expr(body, None)];
            to_option_pattern(&mut test.pat);
        }
    }

    /// Lowers `subject`, and gives the code that stands for the arms, which have these `attributes`.
    fn apply(&mut self, plan: Plan, subject: &mut Expr, attributes: &[Attribute]) -> Expr {
        let Plan { choosing, way, target, source, is_shadow_optional, .. } = plan;
        let source = self.with_error_variable(&source);
        let made_up = self.support.call("made_up", [self.error_type(&source)]);
        let arms = build::as_expression(build::block(
            vec![build::binding(&Plan::error(), made_up)],
            choosing,
        ));
        let skipped = self.under_conditions(attributes, |this| match way {
            Way::Value => this.skip_failure(&arms, &target),
            Way::Exit => this.skip_exit(&arms, &target),
        });

        let written = self.dead_copy(subject.clone());
        self.shadow_optional_if(is_shadow_optional, |this| this.lower(subject, &source));
        *subject = self.typed_by(written, &source, build::take(subject), None);
        skipped
    }
}
