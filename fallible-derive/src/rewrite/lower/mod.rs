//! *Lowering* rewrites an expression of type `Result<T, E>` into one of type `Option<T>`.
//!
//! ```text
//! Ok(value)      some(Ok(value))
//! Err(error)     None, by `skip`
//! helper(x)      helper_opt(x)
//! s.parse()      drop_error(s.parse())
//! ```

pub(crate) mod chain;
pub(crate) mod iterators;
pub(crate) mod skip;

use proc_macro2::TokenStream;
use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{Expr, ExprCall};

use crate::analyze::destination::Destination;
use crate::analyze::form::{Evaluation, Form};
use crate::rewrite::rewriter::Rewriter;
use crate::syntax::build;
use crate::syntax::calls::callee_path;
use crate::syntax::expressions::{peel_mut, take_attributes, unparenthesize};
use crate::syntax::spans::{Extent, private_ident, respan};
use crate::syntax::types::type_arguments;

impl Rewriter<'_> {
    pub(crate) fn lower(&mut self, expr: &mut Expr, destination: &Destination) {
        let form = self.context.form(expr, destination);
        match form {
            Form::Stored => return,
            Form::Diverges => return self.visit_expr_mut(expr),
            Form::Branches => return self.visit_branches(peel_mut(expr), Some(destination)),
            Form::Plain if self.unwrap_marker(peel_mut(expr)) => {
                return self
                    .in_mode(|mode| mode.is_plain = true, |this| this.lower(expr, destination));
            }
            _ => {}
        }
        let attributes = take_attributes(expr);
        let extent = Extent::of(expr);
        unparenthesize(expr);
        let upstream = &Destination { is_return_value: false, ..destination.clone() };
        let code = match (form, build::take(peel_mut(expr))) {
            (Form::Ok, Expr::Call(call)) => self.lower_ok(call, extent),
            (Form::Failure, failure) => self.skip_failure(&failure, destination),
            (Form::FailingMacro, mut marker) => {
                self.unwrap_marker(&mut marker);
                self.skip_proven_failure(&marker, "MacroMustAlwaysFailOrNeedsPlain", destination)
            }
            (Form::Call(callee), call) => self.call_shadow(call, callee, destination),
            (Form::Adapter(adapter), Expr::MethodCall(call)) => {
                self.support.call_at("same", [self.lower_adapter(call, adapter, upstream)], extent)
            }
            (Form::Iteration, Expr::MethodCall(call)) => {
                self.support.call_at("same", [self.lower_iteration(call, upstream)], extent)
            }
            (_, result) => self.evaluate(result, destination, extent),
        };
        *expr = build::with_attributes(&attributes, code);
    }

    fn lower_ok(&mut self, mut call: ExprCall, extent: Extent) -> Expr {
        call.args.iter_mut().for_each(|value| self.visit_expr_mut(value));
        let path = callee_path(&call);
        let value_type = path.and_then(|path| path.segments.iter().flat_map(type_arguments).next());
        let turbofish = value_type.map(|ty| quote!(::<#ty>));
        let function = |path: TokenStream| build::template(respan(path, extent.first));
        if self.context.is_const() {
            *call.func = function(quote!(::core::option::Option::Some #turbofish));
            return Expr::Call(call);
        }
        *call.func = function(quote!(::core::result::Result::Ok));
        let some = self.support.item("some");
        build::call_ending_at(function(quote!(#some #turbofish)), [Expr::Call(call)], extent.last)
    }

    /// Evaluates `result` as written and drops its error.
    fn evaluate(&mut self, mut result: Expr, destination: &Destination, extent: Extent) -> Expr {
        let support = self.support;
        let Evaluation { returned, may_diverge, is_checked } =
            self.context.evaluation(&result, destination);
        self.visit_expr_mut(&mut result);
        if let Some(ty) = returned {
            // Where `Ok` was forgotten, rustc then says the same of both twins, and says it once.
            result = support.call("once", [build::template(quote!(|| -> #ty { #result }))]);
        }
        if may_diverge {
            result = support.maybe_diverging(&result);
        }
        if destination.may_be_option {
            return self.discard_checked(result, extent);
        }
        let error = self.error_type(destination);
        if self.context.is_const() {
            return support.call("same", [as_option(&support.call("with_error", [error, result]))]);
        }
        if self.context.mode.is_dead {
            result = self.with_some_error(result, destination);
        }
        if is_checked {
            result = self.checked("checked_result", result, extent);
        }
        support.call_at("drop_error", [error, self.observed(result, extent)], extent)
    }
}

/// `result.ok()`, which a `const fn` cannot call.
fn as_option(result: &Expr) -> Expr {
    let value = private_ident("value");
    build::template(quote!(match #result {
        ::core::result::Result::Ok(#value) => ::core::option::Option::Some(#value),
        ::core::result::Result::Err(_) => ::core::option::Option::None,
    }))
}
