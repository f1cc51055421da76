//! Method chains on a `Result`. Each method of one is an *adapter*.
//!
//! ```text
//! first(x).or_else(|_| second(x))       first_opt(x).or_else(|| second_opt(x))
//! s.parse().map_err(wrap).map(f)        start_chain(s.parse()).skip(|r| r.map_err(wrap)).map(f)
//! helper(x).context("a")                chain(<type of helper(x)>, helper_opt(x)).skip(|r| r.context("a"))
//! ```

use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{Expr, ExprClosure, ExprMethodCall, ReturnType, Type};

use crate::analyze::adapters::Adapter;
use crate::analyze::context::Exit;
use crate::analyze::destination::{Destination, ErrorType};
use crate::analyze::known_macros;
use crate::analyze::known_macros::KnownMacro;
use crate::analyze::patterns::sole_expression;
use crate::input::result_type::ResultType;
use crate::rewrite::rewriter::Rewriter;
use crate::rewrite::walk::patterns::drop_error_parameter;
use crate::runtime::names::parameters;
use crate::syntax::build;
use crate::syntax::expressions::{behind_references, peel, peel_mut};
use crate::syntax::spans::{Extent, private_ident};
use crate::syntax::types::is_option;

impl Rewriter<'_> {
    pub(crate) fn lower_adapter(
        &mut self,
        mut call: ExprMethodCall,
        adapter: Adapter,
        destination: &Destination,
    ) -> Expr {
        if adapter.is_dropped() {
            return self.drop_adapter(call, adapter, destination);
        }
        let receiver_destination = self.context.receiver_destination(adapter, destination);
        if matches!(adapter, Adapter::OrElse | Adapter::Or) {
            self.lower_detached(&mut call.receiver, &receiver_destination);
            // Their first type parameter is the new error.
            call.turbofish = None;
        } else {
            self.lower(&mut call.receiver, &receiver_destination);
        }
        let argument = &mut call.args[0];
        match adapter {
            Adapter::AndThen => self.lower_callback(argument, 1, destination),
            Adapter::OrElse => {
                drop_error_parameter(argument);
                self.lower_callback(
                    argument,
                    0,
                    &Destination { may_be_option: false, ..destination.clone() },
                );
            }
            // The argument is evaluated whether or not it is the result.
            Adapter::And | Adapter::Or => {
                self.lower(argument, &Destination { is_exit: false, ..destination.clone() });
            }
            _ => self.visit_expr_mut(argument),
        }
        Expr::MethodCall(call)
    }

    fn drop_adapter(
        &mut self,
        mut call: ExprMethodCall,
        adapter: Adapter,
        destination: &Destination,
    ) -> Expr {
        let (support, mut receiver) = (self.support, build::take(&mut call.receiver));
        self.spares_other_errors |= adapter == Adapter::Context;
        // A literal uses no variable and has its own type, so nothing of it need stay.
        let is_literal = matches!(peel(&call.args[0]), Expr::Lit(_));
        let skipped = (!is_literal).then(|| self.skip_adapter(call, destination));

        let source = self.context.receiver_destination(adapter, destination);
        if adapter != Adapter::OkOr && self.context.gains(&receiver, &source) {
            if skipped.is_none() {
                self.lower_detached(&mut receiver, &source);
                return receiver;
            }
            let written = self.dead_copy(receiver.clone());
            let source = self.with_error_variable(&source);
            self.lower(&mut receiver, &source);
            return self.typed_by(written, &source, receiver, skipped);
        }
        let start = self.evaluate_receiver(receiver, adapter);
        match skipped {
            Some(skipped) => build::method(support.call("start_chain", [start]), "skip", [skipped]),
            None => support.call("discard", [start]),
        }
    }

    /// The receiver of an adapter that is left out, as written.
    fn evaluate_receiver(&mut self, mut receiver: Expr, adapter: Adapter) -> Expr {
        let extent = Extent::of(&receiver);
        let is_accepted = known_macros::known(peel(&receiver)) == Some(KnownMacro::Plain);
        if adapter == Adapter::OkOr {
            self.visit_option(&mut receiver);
        } else {
            self.visit_expr_mut(&mut receiver);
        }
        // Method calls, so that the receiver may be behind a reference.
        let receiver = build::parenthesized(receiver);
        if adapter == Adapter::OkOr {
            let result = build::method(receiver, "ok_or", [build::template(quote!(()))]);
            return build::method(result, "ok", []);
        }
        self.needs_methods = true;
        let outcome = self.checked("checked", build::method(receiver, "__outcome", []), extent);
        if is_accepted { outcome } else { self.observed(outcome, extent) }
    }

    /// A closure that is never called, and applies `adapter` to its parameter.
    fn skip_adapter(&mut self, mut adapter: ExprMethodCall, destination: &Destination) -> Expr {
        let result = private_ident("result");
        *adapter.receiver = build::variable(&result);
        let effects = self.effects_of_skipped(&adapter.args[0]);
        if let Expr::Closure(closure) = peel_mut(&mut adapter.args[0])
            && let bail @ Expr::Macro(_) = sole_expression(&closure.body)
            && adapter.method == "or_else"
        {
            let failing = build::closure(&[], build::ok(self.always_failing(&bail)));
            let error = self.support.call("error_of", [Expr::Closure(failing)]);
            let failure = build::template(quote!(::core::result::Result::Err(#error)));
            *closure.body = build::as_expression(build::block(Vec::new(), failure));
        }
        let value = self.value_type(Expr::MethodCall(adapter), destination);
        Expr::Closure(build::closure(&[result], self.never_awaited(value, &effects)))
    }

    /// Makes a function argument that returns a `Result` return an `Option`.
    pub(crate) fn lower_callback(
        &mut self,
        callback: &mut Expr,
        arity: usize,
        destination: &Destination,
    ) {
        if self.context.callee_of_path(callback, destination).is_some() {
            let function = behind_references(callback).clone();
            *callback = Expr::Closure(build::calling(function, &parameters(arity)));
        }
        if let Expr::Closure(closure) = peel_mut(callback) {
            return self
                .lower_closure(closure, Destination { is_exit: true, ..destination.clone() });
        }
        let extent = Extent::of(callback);
        self.visit_expr_mut(callback);
        let function = self.checked("checked_callback", build::take(callback), extent);
        *callback = if destination.may_be_option {
            self.support.call_at("discarding", [function], extent)
        } else {
            self.support.call_at("dropping_error", [self.error_type(destination), function], extent)
        };
    }

    pub(crate) fn lower_closure(&mut self, closure: &mut ExprClosure, destination: Destination) {
        self.lower_closure_of(closure, destination, false);
    }

    /// With `takes_self`, the first parameter has the methods of `self`.
    pub(crate) fn lower_closure_of(
        &mut self,
        closure: &mut ExprClosure,
        mut destination: Destination,
        takes_self: bool,
    ) {
        if let ReturnType::Type(_, ty) = &mut closure.output
            && !is_option(ty)
            && let Some(result) = ResultType::possible(ty)
        {
            self.declare_result(&mut destination, &result);
            **ty = Type::Verbatim(result.option(self.support));
        }
        let like_self = closure.inputs.first().filter(|_| takes_self).cloned();
        self.in_closure_body(closure, Exit::Return(destination.clone()), |this, body| {
            if let Some(first) = &like_self {
                this.context.scope.bind_like_self(first);
            }
            this.lower(body, &destination);
        });
    }

    /// Gives `destination` the error type that the user wrote in `result`.
    pub(crate) fn declare_result(&self, destination: &mut Destination, result: &ResultType<'_>) {
        destination.may_be_option = false;
        if let Some(error) = result.error(self.support) {
            destination.error = ErrorType::named(&error, self.support);
        }
    }
}
