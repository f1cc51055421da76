//! Gives each lowered expression the type of its error.
//!
//! The shadow has no errors, but it type-checks the expressions that would make them, and
//! `Err(x.into())` or `tag("#")(input)?` needs its error type from outside. So each lowered
//! expression is handed that type, as a value of `Fails<E>`.

use syn::Expr;

use crate::analyze::destination::{Destination, ErrorType};
use crate::rewrite::rewriter::Rewriter;
use crate::syntax::build;

impl Rewriter<'_> {
    /// The destination of the `Result` before a `?` that leaves by `exit`.
    pub(crate) fn destination_of_try(&mut self, exit: &Destination) -> Destination {
        let mut destination = self.context.detached_destination(exit.callees);
        destination.may_be_option = exit.may_be_option;
        if !exit.may_be_option && !matches!(exit.error, ErrorType::Open) {
            let target = self.error_type(exit);
            destination.error = ErrorType::Given(self.support.call("converted", [target]).into());
        }
        destination
    }

    /// An expression of type `Fails<E>`.
    pub(crate) fn error_type(&mut self, destination: &Destination) -> Expr {
        match &destination.error {
            ErrorType::Given(error) => Expr::clone(error),
            ErrorType::Variable(name) => self.variables.use_of(name),
            ErrorType::Open => self.support.call("fails", []),
        }
    }

    /// `result`, with an error type that any conversion reaches if it would otherwise have none.
    pub(crate) fn with_some_error(&mut self, result: Expr, destination: &Destination) -> Expr {
        if !matches!(destination.error, ErrorType::Open) || self.context.is_const() {
            return result;
        }
        self.needs_methods = true;
        build::method(self.support.call("Open", [result]), "__or_any_error", [])
    }

    /// Lowers a `Result` that must settle its error type itself, as before `?` or `.ok()`. If it
    /// has several parts that share the type, they get it from a dead copy of the whole.
    pub(crate) fn lower_detached(&mut self, expr: &mut Expr, destination: &Destination) {
        if self.context.has_one_source_of_error(expr, destination) {
            return self.lower(expr, destination);
        }
        let written = expr.clone();
        let shared = self.with_error_variable(destination);
        self.lower(expr, &shared);
        if matches!(&shared.error, ErrorType::Variable(name) if self.variables.is_used(name)) {
            let mut written = self.dead_copy(written);
            if !destination.may_be_option {
                written =
                    written.passed_to(self.support, "with_error", self.error_type(destination));
            }
            *expr = self.typed_by(written, &shared, build::take(expr), None);
        }
    }

    /// `destination` with a new type variable for its error, where one can be declared.
    pub(crate) fn with_error_variable(&mut self, destination: &Destination) -> Destination {
        let variable = self.context.has_variables().then(|| self.variables.name());
        let error = variable.map_or(ErrorType::Open, ErrorType::Variable);
        Destination { error, ..destination.clone() }
    }
}
