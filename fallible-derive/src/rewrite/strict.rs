//! Wherever the shadow still builds an error: `strict` refuses that, and the check notes it.
//!
//! Only rustc knows an error's type, so `strict` adds `const { strict() }`, which asserts that the
//! inferred type has no destructor. Such a constant is evaluated during code generation.

use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{Expr, Stmt};

use crate::analyze::known_macros;
use crate::analyze::known_macros::{KnownMacro, is_call};
use crate::analyze::scope::BindingId;
use crate::rewrite::rewriter::Rewriter;
use crate::syntax::build;
use crate::syntax::expressions::{peel, unparenthesize};
use crate::syntax::spans::Extent;
use crate::syntax::tokens::braced;

impl Rewriter<'_> {
    /// The constant that asserts it.
    fn proof(&self, extent: Extent) -> Expr {
        let name = if self.context.is_deep() { "strict_and_deep" } else { "strict" };
        let block = braced(self.support.call_at(name, [], extent).into_token_stream(), extent.last);
        let keyword = syn::Token![const](extent.first);
        build::template(quote!(#keyword #block))
    }

    /// `value` passed through the support function `check`, if the function is strict.
    pub(crate) fn checked(&self, check: &str, value: Expr, extent: Extent) -> Expr {
        if self.context.is_strict() {
            return self.support.call(check, [value, self.proof(extent)]);
        }
        value
    }

    /// `outcome`, a `Result` or an `Option` that the shadow evaluates, seen by the check.
    pub(crate) fn observed(&self, outcome: Expr, extent: Extent) -> Expr {
        if self.context.is_observed() {
            return self.support.call_at("check::observed", [outcome], extent);
        }
        outcome
    }

    /// The `Option` of `outcome`, seen by both `strict` and the check.
    pub(crate) fn discard_checked(&self, outcome: Expr, extent: Extent) -> Expr {
        let outcome = self.observed(self.checked("checked", outcome, extent), extent);
        self.support.call_at("discard", [outcome], extent)
    }

    /// Visits an expression that is used like a `Result` and is not lowered.
    pub(crate) fn visit_unlowered(&mut self, expr: &mut Expr) {
        if let Expr::Path(variable) = peel(expr)
            && let Some(name) = variable.path.get_ident()
        {
            self.context.scope.note_use_as_result(name);
        }
        let extent = is_call(expr).then(|| Extent::of(expr));
        let is_observed = self.context.is_observed()
            && known_macros::known(peel(expr)) != Some(KnownMacro::Plain);
        self.visit_expr_mut(expr);
        let Some(extent) = extent else { return };
        self.check_if_result(expr, extent);
        if is_observed {
            *expr = build::method_at(self.maybe_result(expr), "__observed", [], extent.first);
        }
    }

    /// Checks `let result = call();` once later code has shown that it is a `Result`.
    pub(crate) fn check_stored_call(&mut self, statement: &mut Stmt, variable: BindingId) {
        if self.context.scope.is_used_as_result(variable)
            && let Stmt::Local(syn::Local { init: Some(init), .. }) = statement
        {
            let extent = Extent::of(&init.expr);
            self.check_if_result(&mut init.expr, extent);
        }
    }

    pub(crate) fn check_if_result(&mut self, expr: &mut Expr, extent: Extent) {
        if self.context.is_strict() {
            *expr = build::method(self.maybe_result(expr), "__checked", [self.proof(extent)]);
        }
    }

    /// Takes `expr` into a wrapper whose methods do nothing unless it is a `Result`.
    fn maybe_result(&mut self, expr: &mut Expr) -> Expr {
        self.needs_methods = true;
        unparenthesize(expr);
        self.support.call("MaybeResult", [build::take(expr)])
    }
}
