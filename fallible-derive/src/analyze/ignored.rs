//! Methods that look at a `Result` but not at its error, such as `is_ok`.

use syn::{Expr, ExprMethodCall};

use crate::analyze::context::Context;
use crate::analyze::patterns::ignores_its_error;
use crate::analyze::std_names;
use crate::syntax::expressions::peel;
use crate::syntax::tokens::is_any;

/// How a method treats the error of its receiver.
pub(crate) enum ErrorUse {
    /// `.ok()`
    Convert,
    /// Only `Result` has it; `Option` has this one instead.
    Renamed(&'static str),
    /// Its first argument is a closure that takes the error.
    Recover,
    /// `.or_else(|_| ..)`: its value stays a `Result`, with another error.
    Replaced,
    /// `Option` has it too.
    Shared,
    /// The receiver stays a `Result`, since its error is used or there is none to spare.
    Kept,
}

impl ErrorUse {
    fn of(call: &ExprMethodCall) -> Option<Self> {
        Some(match (call.method.to_string().as_str(), call.args.len()) {
            ("ok", 0) => Self::Convert,
            ("is_ok", 0) => Self::Renamed("is_some"),
            ("is_err", 0) => Self::Renamed("is_none"),
            ("is_ok_and", 1) => Self::Renamed("is_some_and"),
            ("unwrap_or_else", 1) | ("map_or_else", 2) if ignores_its_error(&call.args[0]) => {
                Self::Recover
            }
            ("or_else", 1) if ignores_its_error(&call.args[0]) => Self::Replaced,
            ("unwrap_or", 1) | ("unwrap_or_default", 0) | ("map_or", 2) => Self::Shared,
            ("unwrap_or_else" | "or_else" | "or" | "is_err_and", 1)
            | ("map_or_else", 2)
            | ("err", 0) => Self::Kept,
            _ => return None,
        })
    }
}

impl Context<'_> {
    /// How `call` treats the error of its receiver, or `None` if it is no known method of `Result`.
    pub(crate) fn error_use(&self, call: &ExprMethodCall) -> Option<ErrorUse> {
        let (error_use, receiver) = (ErrorUse::of(call)?, &*call.receiver);
        let is_ignored = match error_use {
            ErrorUse::Kept => false,
            ErrorUse::Replaced => self.settings.options.shadow_ignored.is_some(),
            ErrorUse::Shared => self.is_surely_result(receiver),
            _ => true,
        };
        // As in `cell.borrow().is_ok()`, what std gives may only point to a `Result`.
        let may_be_pointer = matches!(peel(receiver), Expr::MethodCall(inner)
            if std_names::is_evaluated(&inner.method, false) && !self.has_known_shadow(receiver));
        let is_lowered = is_ignored
            && !may_be_pointer
            && self.gains(receiver, &self.detached_destination(self.usual_callees()));
        Some(if is_lowered { error_use } else { ErrorUse::Kept })
    }
}

/// Whether `call` shows that its receiver is an `Option`.
pub(crate) fn is_of_option(call: &ExprMethodCall) -> bool {
    is_any(&call.method, &["is_none", "is_some"])
}
