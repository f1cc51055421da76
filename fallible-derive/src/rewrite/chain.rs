//! Method chains on a `Result`. Each method of one is a *link*.
//!
//! ```text
//! first(x).or_else(|_| second(x))       first_opt(x).or_else(|| second_opt(x))
//! s.parse().map_err(wrap).map(f)        start_chain(s.parse()).skip(|r| r.map_err(wrap)).map(f)
//! helper(x).context("a")                chain(<type of helper(x)>, helper_opt(x)).skip(|r| r.context("a"))
//! ```

use std::mem::replace;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{Expr, ExprClosure, ExprMethodCall, ReturnType, Type, parse_quote};

use super::handover::{behind_references, parameters};
use super::macros::{self, Known};
use super::patterns::{drop_error_parameter, ignores_its_error, sole_expression};
use super::{ErrorType, Exit, Rewriter, Sink};
use crate::result_type::{ResultType, is_option};
use crate::tokens::{Extent, peel, peel_mut, private_ident};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Link {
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

impl Link {
    pub(super) fn of(call: &ExprMethodCall) -> Option<Self> {
        let link = match call.method.to_string().as_str() {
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
        (call.args.len() == 1).then_some(link)
    }

    pub(super) fn changes_only_error(self) -> bool {
        matches!(self, Self::MapError | Self::Context | Self::Input)
    }

    pub(super) fn is_dropped(self) -> bool {
        self.changes_only_error() || self == Self::OkOr
    }
}

impl Rewriter<'_> {
    /// The link, if the shadow can do without the error that passes through it.
    fn rewritable_link(&self, call: &ExprMethodCall) -> Option<Link> {
        let (link, argument) = (Link::of(call)?, &call.args[0]);
        match link {
            Link::OrElse if self.only_fails(argument) => Some(Link::MapError),
            Link::OrElse => ignores_its_error(argument).then_some(link),
            Link::Value | Link::AndThen => Some(link),
            // `.ok_or(make()?)` can fail even when there is a value, so it must run.
            _ => self.can_skip(argument, false).then_some(link),
        }
    }

    /// `|error| Err(..)`, which makes `or_else` a `map_err`.
    fn only_fails(&self, callback: &Expr) -> bool {
        let Expr::Closure(closure) = peel(callback) else { return false };
        let body = &sole_expression(&closure.body);
        let is_bail = macros::known(body) == Some(Known::Bail) && self.can_skip(body, true);
        closure.inputs.len() == 1
            && (is_bail || self.is_failure(body, true) && macros::marked_macro(body).is_none())
    }

    /// The link, if lowering it gains something.
    pub(super) fn link(&self, call: &ExprMethodCall, sink: &Sink) -> Option<Link> {
        let (link, argument) = (self.rewritable_link(call)?, &call.args[0]);
        let argument_gains = match link {
            Link::MapError | Link::Context | Link::OkOr => true,
            Link::Value | Link::Input => false,
            Link::AndThen | Link::OrElse => self.callback_gains(argument, sink),
            Link::And | Link::Or => self.gains(argument, sink),
        };
        (argument_gains || self.gains(&call.receiver, &self.receiver_sink(link, sink)))
            .then_some(link)
    }

    /// Whether `expr` is surely a `Result`, where `.unwrap_or(..)` would fit an `Option` too.
    pub(super) fn is_surely_result(&self, expr: &Expr) -> bool {
        let Expr::MethodCall(call) = peel(expr) else { return self.has_known_shadow(expr) };
        match self.rewritable_link(call) {
            _ if self.has_known_shadow(expr) => true,
            Some(Link::MapError | Link::Context | Link::OkOr | Link::OrElse) => true,
            Some(_) => self.is_surely_result(&call.receiver),
            None => false,
        }
    }

    fn receiver_sink(&self, link: Link, sink: &Sink) -> Sink {
        let may_be_option = match link {
            Link::Value | Link::AndThen | Link::And => return sink.clone(),
            Link::Context | Link::Input | Link::OkOr => true,
            Link::MapError | Link::OrElse => false,
            Link::Or => sink.may_be_option,
        };
        Sink { may_be_option, ..self.detached_sink(sink.callees) }
    }

    pub(super) fn lower_link(
        &mut self,
        call: &mut ExprMethodCall,
        link: Link,
        sink: &Sink,
    ) -> TokenStream {
        if link.is_dropped() {
            return self.drop_link(call, link, sink);
        }
        let receiver_sink = self.receiver_sink(link, sink);
        if matches!(link, Link::OrElse | Link::Or) {
            self.lower_detached(&mut call.receiver, &receiver_sink);
            // Their first type parameter is the new error.
            call.turbofish = None;
        } else {
            self.lower(&mut call.receiver, &receiver_sink);
        }
        let argument = &mut call.args[0];
        match link {
            Link::AndThen => self.lower_callback(argument, 1, sink),
            Link::OrElse => {
                drop_error_parameter(argument);
                self.lower_callback(argument, 0, &Sink { may_be_option: false, ..sink.clone() });
            }
            // The argument is evaluated whether or not it is the result.
            Link::And | Link::Or => self.lower(argument, &Sink { is_exit: false, ..sink.clone() }),
            _ => self.visit_expr_mut(argument),
        }
        call.to_token_stream()
    }

    fn drop_link(&mut self, call: &mut ExprMethodCall, link: Link, sink: &Sink) -> TokenStream {
        let (support, result) = (self.support, private_ident("result"));
        let mut receiver = replace(&mut *call.receiver, parse_quote!(#result));
        // A literal uses no variable and has its own type, so nothing of it need stay.
        let skip =
            (!matches!(peel(&call.args[0]), Expr::Lit(_))).then(|| self.skip_link(call, sink));

        let receiver_sink = self.receiver_sink(link, sink);
        if link != Link::OkOr && self.gains(&receiver, &receiver_sink) {
            let Some(skip) = skip else {
                self.lower_detached(&mut receiver, &receiver_sink);
                return receiver.into_token_stream();
            };
            let written = self.copy_of(receiver.clone());
            let (receiver_sink, _) = self.with_error_variable(&receiver_sink);
            self.lower(&mut receiver, &receiver_sink);
            return self.typed_by(&written, &receiver_sink, &receiver, &skip);
        }
        let extent = Extent::of(&receiver);
        let is_accepted = macros::known(peel(&receiver)) == Some(Known::Plain);
        self.visit_expr_mut(&mut receiver);
        // Method calls, so that the receiver may be behind a reference.
        let start = if link == Link::OkOr {
            quote!((#receiver).ok_or(()).ok())
        } else {
            self.needs_methods = true;
            let outcome = self.checked(&quote!(checked), quote!((#receiver).__outcome()), extent);
            if is_accepted { outcome } else { self.observed(outcome, extent) }
        };
        let Some(skip) = skip else { return quote!(#support::discard(#start)) };
        quote!(#support::start_chain(#start).#skip)
    }

    /// The call of `Chain::skip` that holds `link`, whose receiver is `result`.
    fn skip_link(&mut self, link: &mut ExprMethodCall, sink: &Sink) -> TokenStream {
        let (support, result) = (self.support, private_ident("result"));
        let effects = self.effects_of_skipped(&link.args[0]);
        if let Expr::Closure(closure) = peel_mut(&mut link.args[0])
            && let bail @ Expr::Macro(_) = sole_expression(&closure.body)
            && link.method == "or_else"
        {
            let never = self.always_failing(&bail);
            let error = quote!(#support::error_of(|| ::core::result::Result::Ok(#never)));
            *closure.body = parse_quote!({ ::core::result::Result::Err(#error) });
        }
        let value = self.value_type(link, sink);
        let skipped = self.never_awaited(value, &effects);
        quote!(skip(|#result| #skipped))
    }

    /// Whether lowering a function argument that returns a `Result` gains something.
    pub(super) fn callback_gains(&self, callback: &Expr, sink: &Sink) -> bool {
        let Expr::Closure(closure) = peel(callback) else {
            return self.callee_of_path(callback, sink).is_some();
        };
        closure.asyncness.is_none()
            && self.finds_callees()
            && (self.gains(&closure.body, sink) || self.effects(&closure.body).exits())
    }

    /// Makes a function argument that returns a `Result` return an `Option`.
    pub(super) fn lower_callback(&mut self, callback: &mut Expr, arity: usize, sink: &Sink) {
        if self.callee_of_path(callback, sink).is_some() {
            let (names, function) = (parameters(arity), behind_references(callback));
            *callback = parse_quote!(|#(#names),*| #function(#(#names),*));
        }
        if let Expr::Closure(closure) = peel_mut(callback) {
            return self.lower_closure(closure, Sink { is_exit: true, ..sink.clone() });
        }
        let extent = Extent::of(callback);
        self.visit_expr_mut(callback);
        let function = self.checked(&quote!(checked_callback), callback.to_token_stream(), extent);
        let function = if sink.may_be_option {
            self.support.call(&quote!(discarding), function, extent)
        } else {
            let error = self.error_type(sink);
            self.support.call(&quote!(dropping_error), quote!(#error, #function), extent)
        };
        *callback = Expr::Verbatim(function);
    }

    pub(super) fn lower_closure(&mut self, closure: &mut ExprClosure, sink: Sink) {
        self.lower_closure_of(closure, sink, false);
    }

    /// With `takes_self`, the first parameter has the methods of `self`.
    pub(super) fn lower_closure_of(
        &mut self,
        closure: &mut ExprClosure,
        mut sink: Sink,
        takes_self: bool,
    ) {
        if let ReturnType::Type(_, ty) = &mut closure.output
            && !is_option(ty)
            && let Some(result) = ResultType::possible(ty)
        {
            self.declare_result(&mut sink, &result);
            **ty = Type::Verbatim(result.option(self.support));
        }
        let lower = |this: &mut Self| {
            this.scope.bind_parameters(closure);
            if let Some(first) = closure.inputs.first().filter(|_| takes_self) {
                this.scope.bind_like_self(first);
            }
            this.lower(&mut closure.body, &sink);
        };
        self.with_exit(Exit::Return(sink.clone()), lower);
    }

    /// Takes in what a written type says of the `Result` that is bound for `sink`.
    pub(super) fn declare_result(&self, sink: &mut Sink, result: &ResultType<'_>) {
        sink.may_be_option = false;
        if let Some(error) = result.error(self.support) {
            sink.error = ErrorType::named(&error, self.support);
        }
    }
}
