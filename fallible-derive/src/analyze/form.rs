//! What kind of expression gives a `Result`, and so how it becomes an `Option`.

use proc_macro2::TokenStream;
use syn::{Block, Expr, Stmt};

use crate::analyze::adapters::Adapter;
use crate::analyze::callee::Callee;
use crate::analyze::context::Context;
use crate::analyze::destination::Destination;
use crate::analyze::known_macros;
use crate::analyze::known_macros::{KnownMacro, diverges};
use crate::input::result_type::ResultType;
use crate::syntax::calls::variant_call;
use crate::syntax::expressions::{has_branches, peel};

/// How an expression is lowered.
pub(crate) enum Form {
    /// It gives no value, so there is nothing to lower.
    Diverges,
    /// `plain!(..)`
    Plain,
    Ok,
    /// It can only be an error.
    Failure,
    /// `shadow!(some_macro!(..))`
    FailingMacro,
    Call(Callee),
    /// A variable that holds an `Option` already.
    Stored,
    Branches,
    Adapter(Adapter),
    Iteration,
    /// It is evaluated, and its error dropped.
    AsWritten,
}

/// How a `Result` that is evaluated as written must be wrapped.
pub(crate) struct Evaluation {
    /// The function's return type, if a bare value is returned, as when `Ok` was forgotten.
    pub(crate) returned: Option<TokenStream>,
    /// It may never give a value, and the code after it must not be called unreachable.
    pub(crate) may_diverge: bool,
    /// Whether `strict` looks at it. An error that gives a variable its value cannot be skipped.
    pub(crate) is_checked: bool,
}

impl Context<'_> {
    pub(crate) fn form(&self, expr: &Expr, destination: &Destination) -> Form {
        let expr = peel(expr);
        match expr {
            _ if diverges(expr) => Form::Diverges,
            _ if known_macros::known(expr) == Some(KnownMacro::Plain) => Form::Plain,
            _ if variant_call(expr, "Ok").is_some() => Form::Ok,
            _ if !self.is_rewriting() => Form::AsWritten,
            _ if self.is_failure(expr, destination.is_exit) => match expr {
                Expr::Macro(_) => Form::FailingMacro,
                _ => Form::Failure,
            },
            _ if has_branches(expr) => Form::Branches,
            _ if self.scope.stored(expr).is_some() => Form::Stored,
            _ => match (self.callee(expr, destination), expr) {
                (Some(callee), _) => Form::Call(callee),
                (None, Expr::MethodCall(call)) => match self.adapter(call, destination) {
                    Some(adapter) => Form::Adapter(adapter),
                    None if self.is_iteration(call, destination) => Form::Iteration,
                    None => Form::AsWritten,
                },
                _ => Form::AsWritten,
            },
        }
    }

    /// Whether `expr` can only be an error, which can be skipped as a whole.
    pub(crate) fn is_failure(&self, expr: &Expr, is_exit: bool) -> bool {
        let mut start = peel(expr);
        while let Expr::MethodCall(call) = start
            && self.any_adapter(call).is_some_and(Adapter::changes_only_error)
        {
            start = peel(&call.receiver);
        }
        let is_error = variant_call(start, "Err").is_some()
            || self.is_failing_selector(start)
            || self.calls_failing_helper(start)
            || known_macros::marked_macro(peel(expr)).is_some();
        is_error && self.can_skip(expr, is_exit)
    }

    /// Whether `expr` calls an `always_fails` method of this block. If an argument plainly changes
    /// something, the call is made all the same.
    fn calls_failing_helper(&self, expr: &Expr) -> bool {
        known_macros::is_call(expr)
            && self.called_sibling(expr).is_some_and(|sibling| sibling.always_fails)
            && self.effects(expr).change.is_none()
    }

    /// Whether lowering `expr` avoids building some error. If not, it is better left as it is.
    pub(crate) fn gains(&self, expr: &Expr, destination: &Destination) -> bool {
        let block_gains = |block: &Block| match block.stmts.last() {
            Some(Stmt::Expr(tail, None)) => self.gains(tail, destination),
            _ => false,
        };
        match (self.form(expr, destination), peel(expr)) {
            (Form::Diverges | Form::Plain | Form::Ok | Form::AsWritten, _) => false,
            (Form::Branches, Expr::Block(block)) => {
                block.label.is_some() || block_gains(&block.block)
            }
            (Form::Branches, Expr::Unsafe(block)) => block_gains(&block.block),
            (Form::Branches, Expr::If(branch)) => {
                branch.else_branch.as_ref().is_some_and(|(_, otherwise)| {
                    block_gains(&branch.then_branch) || self.gains(otherwise, destination)
                })
            }
            (Form::Branches, Expr::Match(choice)) => {
                choice.arms.iter().any(|arm| self.gains(&arm.body, destination))
            }
            _ => true,
        }
    }

    pub(crate) fn has_one_source_of_error(&self, expr: &Expr, destination: &Destination) -> bool {
        match (self.form(expr, destination), peel(expr)) {
            (Form::Adapter(Adapter::Value), Expr::MethodCall(call)) => {
                self.has_one_source_of_error(&call.receiver, destination)
            }
            (Form::Adapter(adapter), _) => adapter.is_dropped(),
            (Form::Branches | Form::Iteration, _) => false,
            _ => true,
        }
    }

    pub(crate) fn evaluation(&self, result: &Expr, destination: &Destination) -> Evaluation {
        let effects = self.effects(result);
        let is_bare_call =
            matches!(result, Expr::Call(_) | Expr::MethodCall(_)) && !effects.borrows_temporary;
        let may_diverge = known_macros::is_unknown(result) || self.mode.is_plain && is_bare_call;
        Evaluation {
            returned: self.return_type(destination).filter(|_| is_bare_value(result)),
            may_diverge: may_diverge && destination.is_exit,
            is_checked: !effects.initialises,
        }
    }

    /// The function's return type, if that is where `destination` leads and it can be written.
    fn return_type(&self, destination: &Destination) -> Option<TokenStream> {
        let result = ResultType::possible(self.settings.function?.return_type()?)?;
        (destination.is_return_value && !result.is_opaque() && !self.is_const())
            .then(|| result.for_closure(self.settings.support))
    }
}

fn is_bare_value(expr: &Expr) -> bool {
    match peel(expr) {
        Expr::Path(_) | Expr::Lit(_) => true,
        Expr::Binary(binary) => is_bare_value(&binary.left) && is_bare_value(&binary.right),
        Expr::Tuple(tuple) => tuple.elems.iter().all(is_bare_value),
        _ => false,
    }
}
