//! Patterns that look at a `Result` but not into its error.
//!
//! ```text
//! match helper(x) { Ok(v) => .., Err(_) => .. }    →    match helper_opt(x) { Some(v) => .., None => .. }
//! ```

use syn::spanned::Spanned;
use syn::token::Paren;
use syn::visit_mut::VisitMut;
use syn::{Expr, ExprPath, Pat, PatTupleStruct, Token};

use crate::analyze::patterns::{Subject, Variant, is_full_tuple, variant};
use crate::rewrite::rewriter::Rewriter;
use crate::syntax::build;
use crate::syntax::expressions::peel_mut;
use crate::syntax::spans::generated_at;

/// A pattern, and the code that can use what it binds, if known.
type CaseMut<'e> = (&'e mut Pat, Option<&'e Expr>);

impl Rewriter<'_> {
    /// Visits the subject of a `match` or a `let`, lowering it if no pattern wants its error.
    pub(crate) fn visit_scrutinee(&mut self, scrutinee: &mut Expr, cases: Vec<CaseMut<'_>>) {
        if let Expr::Tuple(tuple) = peel_mut(scrutinee)
            && cases.iter().all(|(pattern, _)| is_full_tuple(pattern, tuple.elems.len()))
        {
            let mut leaves: Vec<_> = cases.into_iter().flat_map(leaves_mut).collect();
            for (index, element) in tuple.elems.iter_mut().enumerate() {
                let column = leaves.iter_mut().filter_map(|(pattern, user)| match pattern {
                    Pat::Tuple(pattern) => Some((&mut pattern.elems[index], *user)),
                    _ => None,
                });
                self.visit_scrutinee(element, column.collect());
            }
            return;
        }
        match self.context.subject(scrutinee, cases.iter().map(|(it, user)| (&**it, *user))) {
            Subject::Other => self.visit_expr_mut(scrutinee),
            Subject::Option => self.visit_option(scrutinee),
            Subject::Lowered(destination) => {
                self.lower_detached(scrutinee, &destination);
                for (pattern, _) in cases {
                    to_option_pattern(pattern);
                }
            }
            Subject::Kept => self.visit_unlowered(scrutinee),
        }
    }
}

/// Each alternative of a case, but for `_`.
fn leaves_mut((pattern, user): CaseMut<'_>) -> Vec<CaseMut<'_>> {
    match pattern {
        Pat::Or(or) => or.cases.iter_mut().flat_map(|case| leaves_mut((case, user))).collect(),
        Pat::Paren(paren) => leaves_mut((&mut paren.pat, user)),
        Pat::Guard(guarded) => leaves_mut((&mut guarded.pat, None)),
        Pat::Wild(_) => Vec::new(),
        _ => vec![(pattern, user)],
    }
}

/// `Ok(..)` becomes `Some(..)`, and any other alternative but `_` becomes `None`.
pub(crate) fn to_option_pattern(pattern: &mut Pat) {
    for (pattern, _) in leaves_mut((pattern, None)) {
        let span = generated_at(pattern.span());
        let path = |name| build::core_path(&["option", "Option", name], span);
        let (attrs, qself) = (Vec::new(), None);
        *pattern = if let Some((Variant::Ok, PatTupleStruct { elems, .. })) = variant(pattern) {
            let (paren_token, elems) = (Paren(span), elems.clone());
            Pat::TupleStruct(PatTupleStruct {
                attrs,
                qself,
                path: path("Some"),
                paren_token,
                elems,
            })
        } else {
            Pat::Path(ExprPath { attrs, qself, path: path("None") })
        };
    }
}

/// `|_| ..` becomes `|| ..`.
pub(crate) fn drop_error_parameter(callback: &mut Expr) {
    if let Expr::Closure(closure) = peel_mut(callback) {
        closure.inputs.clear();
        // Clippy would otherwise advise on a closure that the user did not write.
        closure.inputs_begin = Token![|](generated_at(closure.inputs_begin.span));
    }
}
