//! *Dead copies*: code that is printed a second time for its types alone, and never runs.
//!
//! ```text
//! helper(x).map_err(wrap)    chain(<type of helper(x), under `if false`>, helper_opt(x)).skip(..)
//! ```
//!
//! A dead copy calls rich twins, escapes `strict`, and has a placeholder for each callback, so it
//! would be wrong to run it. Only this file can print one, and it does so in a dead branch.

use syn::Expr;
use syn::visit_mut::VisitMut;

use crate::analyze::destination::{Destination, ErrorType};
use crate::rewrite::rewriter::Rewriter;
use crate::runtime::paths::Support;
use crate::syntax::build;

/// Its expression is private, and it has no `ToTokens`.
pub(crate) struct DeadCopy(Expr);

impl DeadCopy {
    /// The copy as the second argument of a support function.
    pub(crate) fn passed_to(self, support: &Support, function: &str, first: Expr) -> Self {
        Self(support.call(function, [first, self.0]))
    }
}

impl Rewriter<'_> {
    /// `expr` as written, but for its exits.
    pub(crate) fn dead_copy(&mut self, mut expr: Expr) -> DeadCopy {
        self.in_mode(|mode| mode.is_dead = true, |this| this.visit_expr_mut(&mut expr));
        DeadCopy(expr)
    }

    /// The `Option` that is `lowered`, with the types of the `Result` that is `written`. If an adapter
    /// is left out after it, `skipped` is the closure that holds that.
    pub(crate) fn typed_by(
        &mut self,
        mut written: DeadCopy,
        destination: &Destination,
        lowered: Expr,
        skipped: Option<Expr>,
    ) -> Expr {
        let support = self.support;
        if matches!(&destination.error, ErrorType::Variable(name) if self.variables.is_used(name)) {
            written = written.passed_to(support, "with_any_error", self.error_type(destination));
        }
        let ty = support.dead(&support.call("type_of", [written.0]));
        if self.context.is_const() {
            return support.call("after", [ty, lowered]);
        }
        self.needs_methods = true;
        let chain = build::method(support.call("chain", [ty, lowered]), "__tie", []);
        build::method(chain, if skipped.is_some() { "skip" } else { "value" }, skipped)
    }
}
