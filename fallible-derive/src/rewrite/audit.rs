//! Wherever the shadow still builds an error: `strict` refuses that, and the check notes it.
//!
//! Only rustc knows an error's type, so `strict` adds `const { strict() }`, which asserts that the
//! inferred type has no destructor. Such a constant is evaluated during code generation.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::visit_mut::VisitMut;
use syn::{Expr, Stmt};

use super::Rewriter;
use super::macros::{self, Known};
use super::scope::BindingId;
use crate::options::Build;
use crate::tokens::{Extent, braced, peel, unparenthesize};

impl Rewriter<'_> {
    /// A `const fn` cannot drop such an error in the first place.
    pub(super) fn is_strict(&self) -> bool {
        self.settings.options.strict.is_some() && !self.is_const() && !self.mode.is_copy
    }

    fn is_observed(&self) -> bool {
        self.settings.options.build == Build::Check && self.is_rewriting() && !self.is_const()
    }

    fn proof(&self, extent: Extent) -> TokenStream {
        let name = if self.is_deep() { quote!(strict_and_deep) } else { quote!(strict) };
        let assertion = self.support.call(&name, TokenStream::new(), extent);
        let block = braced(assertion, extent.last);
        let keyword = syn::Token![const](extent.first);
        quote!(#keyword #block)
    }

    /// `value` passed through the support function `check`, if the function is strict.
    pub(super) fn checked(
        &self,
        check: &TokenStream,
        value: TokenStream,
        extent: Extent,
    ) -> TokenStream {
        if !self.is_strict() {
            return value;
        }
        let (support, proof) = (self.support, self.proof(extent));
        quote!(#support::#check(#value, #proof))
    }

    /// `outcome`, a `Result` or an `Option` that the shadow evaluates, seen by the check.
    pub(super) fn observed(&self, outcome: TokenStream, extent: Extent) -> TokenStream {
        if self.is_observed() {
            return self.support.call(&quote!(check::observed), outcome, extent);
        }
        outcome
    }

    /// The same, and by `strict`.
    pub(super) fn audited(&self, outcome: TokenStream, extent: Extent) -> TokenStream {
        self.observed(self.checked(&quote!(checked), outcome, extent), extent)
    }

    /// The `Option` of that.
    pub(super) fn discard_audited(&self, outcome: TokenStream, extent: Extent) -> TokenStream {
        self.support.call(&quote!(discard), self.audited(outcome, extent), extent)
    }

    /// Visits an expression that is used like a `Result` and is not lowered.
    pub(super) fn visit_unlowered(&mut self, expr: &mut Expr) {
        if let Expr::Path(variable) = peel(expr)
            && let Some(name) = variable.path.get_ident()
        {
            self.scope.note_use_as_result(name);
        }
        let extent = is_call(expr).then(|| Extent::of(expr));
        let is_observed = self.is_observed() && macros::known(peel(expr)) != Some(Known::Plain);
        self.visit_expr_mut(expr);
        let Some(extent) = extent else { return };
        self.check_if_result(expr, extent);
        if is_observed {
            self.needs_methods = true;
            unparenthesize(expr);
            let (support, call) = (self.support, quote_spanned!(extent.first=> .__observed()));
            *expr = Expr::Verbatim(quote!(#support::MaybeResult(#expr) #call));
        }
    }

    /// Checks `let result = call();` once later code has shown that it is a `Result`.
    pub(super) fn check_stored_call(&mut self, statement: &mut Stmt, variable: BindingId) {
        if self.scope.is_used_as_result(variable)
            && let Stmt::Local(syn::Local { init: Some(init), .. }) = statement
        {
            let extent = Extent::of(&init.expr);
            self.check_if_result(&mut init.expr, extent);
        }
    }

    pub(super) fn check_if_result(&mut self, expr: &mut Expr, extent: Extent) {
        if !self.is_strict() {
            return;
        }
        self.needs_methods = true;
        unparenthesize(expr);
        let (support, proof, value) = (self.support, self.proof(extent), expr.to_token_stream());
        *expr = Expr::Verbatim(quote!(#support::MaybeResult(#value).__checked(#proof)));
    }
}

/// Whether `expr` makes a new value, which can be moved through a check.
pub(super) fn is_call(expr: &Expr) -> bool {
    match peel(expr) {
        Expr::Call(_) | Expr::MethodCall(_) | Expr::Await(_) => true,
        other => match macros::known(other) {
            Some(Known::Plain | Known::Shadow) => {
                macros::argument(other).is_ok_and(|e| is_call(&e))
            }
            _ => false,
        },
    }
}
