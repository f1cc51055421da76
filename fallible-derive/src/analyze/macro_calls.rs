//! What a macro call means for the shadow.

use syn::{Expr, ExprMacro, Macro};

use crate::analyze::context::Context;
use crate::analyze::known_macros::{KnownMacro, argument, is_unknown, known, marked_macro};
use crate::syntax::expressions::peel;

/// What a macro call is to the code around it.
pub(crate) enum MacroCall {
    /// It runs as written, and an error that it returns must be caught.
    HidesExit,
    /// `shadow!(some_macro!(..))`
    MarkedAsFailing(Macro),
    Plain,
    Bail,
    Ensure,
    /// It is defined in the body with a `return`, and has no marker.
    NeedsMarker,
    /// Only its arguments matter.
    Other,
}

/// A macro call that needs care as a statement, where it may be several statements.
pub(crate) enum MacroStatement {
    /// It is skipped like a `bail!`.
    MarkedAsFailing(Macro),
    HidesExit,
    /// The same, inside `plain!`.
    HidesExitUnderPlain,
}

impl Context<'_> {
    pub(crate) fn macro_call(&self, expr: &Expr) -> MacroCall {
        let Expr::Macro(ExprMacro { mac, .. }) = expr else { return MacroCall::Other };
        if self.hides_exit(expr) {
            return MacroCall::HidesExit;
        }
        if let Some(failing) = marked_macro(expr).filter(|_| self.is_rewriting()) {
            return MacroCall::MarkedAsFailing(failing);
        }
        match known(expr) {
            Some(KnownMacro::Plain) => MacroCall::Plain,
            Some(KnownMacro::Bail) => MacroCall::Bail,
            Some(KnownMacro::Ensure) => MacroCall::Ensure,
            None if mac.path.get_ident().is_some_and(|it| self.scope.is_exiting_macro(it)) => {
                MacroCall::NeedsMarker
            }
            _ => MacroCall::Other,
        }
    }

    /// `None` if the statement `expr` can be treated like any expression.
    pub(crate) fn macro_statement(
        &self,
        expr: &Expr,
        has_semicolon: bool,
        is_last: bool,
    ) -> Option<MacroStatement> {
        match self.macro_call(expr) {
            _ if is_last && !has_semicolon => None,
            MacroCall::MarkedAsFailing(failing) if has_semicolon => {
                Some(MacroStatement::MarkedAsFailing(failing))
            }
            MacroCall::HidesExit => Some(MacroStatement::HidesExit),
            MacroCall::Plain if argument(expr).is_ok_and(|inner| is_unknown(peel(&inner))) => {
                Some(MacroStatement::HidesExitUnderPlain)
            }
            _ => None,
        }
    }

    /// Whether `expr` is a macro that runs as written and may leave with an error.
    fn hides_exit(&self, expr: &Expr) -> bool {
        let Expr::Macro(ExprMacro { mac, .. }) = expr else { return false };
        let is_plain = self.mode.is_plain || self.settings.options.plain.has(&mac.path);
        is_plain && matches!(known(expr), None | Some(KnownMacro::Bail | KnownMacro::Ensure))
    }
}
