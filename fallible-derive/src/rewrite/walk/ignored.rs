//! Methods that look at a `Result` but not at its error.
//!
//! ```text
//! helper(x).is_ok()                          helper_opt(x).is_some()
//! helper(x).unwrap_or_else(|_| 0)            helper_opt(x).unwrap_or_else(|| 0)
//! helper(x).or_else(|_| other(x))            helper_opt(x).ok_or(..).or_else(|_| other(x))
//! ```

use proc_macro2::Ident;
use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{Expr, Pat, visit_mut};

use crate::analyze::ignored::{ErrorUse, is_of_option};
use crate::rewrite::rewriter::Rewriter;
use crate::rewrite::walk::patterns::drop_error_parameter;
use crate::syntax::build;
use crate::syntax::expressions::peel_mut;
use crate::syntax::spans::Extent;

impl Rewriter<'_> {
    pub(crate) fn visit_method_call(&mut self, expr: &mut Expr) {
        let Expr::MethodCall(call) = expr else { return };
        if is_of_option(call) {
            self.visit_option(&mut call.receiver);
            return call.args.iter_mut().for_each(|argument| self.visit_expr_mut(argument));
        }
        let Some(error_use) = self.context.error_use(call) else {
            return visit_mut::visit_expr_method_call_mut(self, call);
        };
        let extent = Extent::of(call);
        if matches!(error_use, ErrorUse::Kept) {
            self.visit_unlowered(&mut call.receiver);
        } else {
            let destination = self.context.detached_destination(self.context.usual_callees());
            self.lower_detached(&mut call.receiver, &destination);
        }
        call.args.iter_mut().for_each(|argument| self.visit_expr_mut(argument));
        match error_use {
            ErrorUse::Convert => {
                let option = build::take(&mut call.receiver);
                self.substitute(expr, extent, option);
            }
            ErrorUse::Renamed(name) => call.method = Ident::new(name, call.method.span()),
            ErrorUse::Recover => drop_error_parameter(&mut call.args[0]),
            ErrorUse::Replaced => {
                // With `()`, clippy would advise on the user's `|_|`.
                let unit = build::template(quote!(::core::marker::PhantomData::<()>));
                *call.receiver = build::method(build::take(&mut call.receiver), "ok_or", [unit]);
                drop_parameter_type(&mut call.args[0]);
            }
            ErrorUse::Shared | ErrorUse::Kept => {}
        }
    }
}

/// `|_: Error| ..` becomes `|_| ..`.
fn drop_parameter_type(callback: &mut Expr) {
    if let Expr::Closure(closure) = peel_mut(callback)
        && let Pat::Type(typed) = &closure.inputs[0]
    {
        closure.inputs[0] = (*typed.pat).clone();
    }
}
