//! Methods that look at a `Result` but not at its error.
//!
//! ```text
//! helper(x).is_ok()                          helper_opt(x).is_some()
//! helper(x).unwrap_or_else(|_| 0)            helper_opt(x).unwrap_or_else(|| 0)
//! ```

use proc_macro2::Ident;
use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, ExprMethodCall};

use super::patterns::{drop_error_parameter, ignores_its_error};
use super::{Rewriter, std_calls};
use crate::tokens::{Extent, peel};

/// How a method treats the error of its receiver.
enum Method {
    /// `.ok()`
    Convert,
    /// Only `Result` has it; `Option` has this one instead.
    Renamed(&'static str),
    /// Its first argument is a closure that takes the error.
    Recover,
    /// `Option` has it too.
    Shared,
    /// It uses the error, but may still drop it.
    Inspect,
}

impl Method {
    fn of(call: &ExprMethodCall) -> Option<Self> {
        Some(match (call.method.to_string().as_str(), call.args.len()) {
            ("ok", 0) => Self::Convert,
            ("is_ok", 0) => Self::Renamed("is_some"),
            ("is_err", 0) => Self::Renamed("is_none"),
            ("is_ok_and", 1) => Self::Renamed("is_some_and"),
            ("unwrap_or_else", 1) | ("map_or_else", 2) if ignores_its_error(&call.args[0]) => {
                Self::Recover
            }
            ("unwrap_or", 1) | ("unwrap_or_default", 0) | ("map_or", 2) => Self::Shared,
            ("unwrap_or_else" | "or_else" | "or" | "is_err_and", 1)
            | ("map_or_else", 2)
            | ("err", 0) => Self::Inspect,
            _ => return None,
        })
    }
}

impl Rewriter<'_> {
    pub(super) fn visit_method_call(&mut self, expr: &mut Expr) {
        let Expr::MethodCall(call) = expr else { return };
        let Some(method) = Method::of(call) else {
            return visit_mut::visit_expr_method_call_mut(self, call);
        };
        let sink = self.detached_sink(self.usual_callees());
        let is_ignored = match method {
            Method::Inspect => false,
            Method::Shared => self.is_surely_result(&call.receiver),
            _ => true,
        };
        // As in `cell.borrow().is_ok()`, what std gives may only point to a `Result`.
        let may_be_pointer = matches!(peel(&call.receiver), Expr::MethodCall(inner)
            if std_calls::is_evaluated(&inner.method, false) && !self.has_known_shadow(&call.receiver));
        let is_lowered = is_ignored && !may_be_pointer && self.gains(&call.receiver, &sink);
        let extent = is_lowered.then(|| Extent::of(call));
        if is_lowered {
            self.lower_detached(&mut call.receiver, &sink);
        } else {
            self.visit_unlowered(&mut call.receiver);
        }
        call.args.iter_mut().for_each(|argument| self.visit_expr_mut(argument));

        let Some(extent) = extent else { return };
        match method {
            Method::Convert => {
                let option = call.receiver.to_token_stream();
                self.substitute(expr, extent, option);
            }
            Method::Renamed(name) => call.method = Ident::new(name, call.method.span()),
            Method::Recover => drop_error_parameter(&mut call.args[0]),
            Method::Shared | Method::Inspect => {}
        }
    }
}
