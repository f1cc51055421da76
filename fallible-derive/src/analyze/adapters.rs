//! The methods that adapt a `Result`, such as `map_err` and `and_then`, and which of them a shadow rewrites.

use syn::{Expr, ExprMethodCall};

use crate::analyze::context::Context;
use crate::analyze::destination::Destination;
use crate::analyze::known_macros;
use crate::analyze::known_macros::KnownMacro;
use crate::analyze::patterns::{ignores_its_error, sole_expression};
use crate::syntax::expressions::peel;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Adapter {
    /// `map_err`: changes the error of a `Result`.
    MapError,
    /// `context`: the same, on a `Result` or an `Option`.
    Context,
    /// `with_input`: like `Context`, but the name is common, so it proves nothing by itself.
    Input,
    /// `ok_or`: makes a `Result` of an `Option`.
    OkOr,
    /// `map`: the same on both types.
    Value,
    AndThen,
    OrElse,
    And,
    Or,
}

impl Adapter {
    pub(crate) fn of(call: &ExprMethodCall) -> Option<Self> {
        let adapter = match call.method.to_string().as_str() {
            "map_err" | "inspect_err" => Self::MapError,
            "context" | "with_context" | "wrap_err" | "wrap_err_with" => Self::Context,
            "with_input" => Self::Input,
            "ok_or" | "ok_or_else" => Self::OkOr,
            "map" | "inspect" => Self::Value,
            "and_then" => Self::AndThen,
            "or_else" => Self::OrElse,
            "and" => Self::And,
            "or" => Self::Or,
            _ => return None,
        };
        (call.args.len() == 1).then_some(adapter)
    }

    pub(crate) fn changes_only_error(self) -> bool {
        matches!(self, Self::MapError | Self::Context | Self::Input)
    }

    pub(crate) fn is_dropped(self) -> bool {
        self.changes_only_error() || self == Self::OkOr
    }
}

impl Context<'_> {
    /// The adapter that `call` is, whether std's, ours or a library's.
    pub(crate) fn any_adapter(&self, call: &ExprMethodCall) -> Option<Adapter> {
        Adapter::of(call).or_else(|| self.library_adapter(call))
    }

    /// The adapter, if the shadow can do without the error that passes through it.
    pub(crate) fn rewritable_adapter(&self, call: &ExprMethodCall) -> Option<Adapter> {
        let (adapter, argument) = (self.any_adapter(call)?, &call.args[0]);
        match adapter {
            // It may log the error, or keep it for a report.
            Adapter::MapError
                if self.mode.serves_rich_twin
                    && Adapter::of(call).is_some()
                    && !ignores_its_error(argument) =>
            {
                None
            }
            Adapter::OrElse if self.only_fails(argument) => Some(Adapter::MapError),
            Adapter::OrElse => ignores_its_error(argument).then_some(adapter),
            Adapter::Value | Adapter::AndThen => Some(adapter),
            // `.ok_or(make()?)` can fail even when there is a value, so it must run.
            _ => self.can_skip(argument, false).then_some(adapter),
        }
    }

    /// `|error| Err(..)`, which makes `or_else` a `map_err`.
    fn only_fails(&self, callback: &Expr) -> bool {
        let Expr::Closure(closure) = peel(callback) else { return false };
        let body = &sole_expression(&closure.body);
        let is_bail =
            known_macros::known(body) == Some(KnownMacro::Bail) && self.can_skip(body, true);
        closure.inputs.len() == 1
            && (is_bail
                || self.is_failure(body, true) && known_macros::marked_macro(body).is_none())
    }

    /// The adapter that `call` is, if lowering the chain up to it spares some error.
    pub(crate) fn adapter(
        &self,
        call: &ExprMethodCall,
        destination: &Destination,
    ) -> Option<Adapter> {
        let (adapter, argument) = (self.rewritable_adapter(call)?, &call.args[0]);
        let argument_gains = match adapter {
            Adapter::MapError | Adapter::Context | Adapter::OkOr => true,
            Adapter::Value | Adapter::Input => false,
            Adapter::AndThen | Adapter::OrElse => self.callback_gains(argument, destination),
            Adapter::And | Adapter::Or => self.gains(argument, destination),
        };
        (argument_gains
            || self.gains(&call.receiver, &self.receiver_destination(adapter, destination)))
        .then_some(adapter)
    }

    /// Whether `expr` is surely a `Result`, where `.unwrap_or(..)` would fit an `Option` too.
    pub(crate) fn is_surely_result(&self, expr: &Expr) -> bool {
        let Expr::MethodCall(call) = peel(expr) else {
            return self.has_known_shadow(expr) || self.scope.stored(expr).is_some();
        };
        match self.rewritable_adapter(call) {
            _ if self.has_known_shadow(expr) => true,
            // A library's adapter may follow a call that has no shadow.
            Some(_) if Adapter::of(call).is_none() => self.is_surely_result(&call.receiver),
            Some(Adapter::MapError | Adapter::Context | Adapter::OkOr | Adapter::OrElse) => true,
            Some(_) => self.is_surely_result(&call.receiver),
            None => false,
        }
    }

    pub(crate) fn receiver_destination(
        &self,
        adapter: Adapter,
        destination: &Destination,
    ) -> Destination {
        let may_be_option = match adapter {
            Adapter::Value | Adapter::AndThen | Adapter::And => return destination.clone(),
            Adapter::Context | Adapter::Input | Adapter::OkOr => true,
            Adapter::MapError | Adapter::OrElse => false,
            Adapter::Or => destination.may_be_option,
        };
        Destination { may_be_option, ..self.detached_destination(destination.callees) }
    }

    /// Whether lowering `callback`, a closure or a path that gives a `Result`, spares some error.
    pub(crate) fn callback_gains(&self, callback: &Expr, destination: &Destination) -> bool {
        let Expr::Closure(closure) = peel(callback) else {
            return self.callee_of_path(callback, destination).is_some();
        };
        closure.asyncness.is_none()
            && self.finds_callees()
            && (self.gains(&closure.body, destination) || self.effects(&closure.body).exits())
    }
}
