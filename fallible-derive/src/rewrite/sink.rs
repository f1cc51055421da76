//! A *sink* is the place that a `Result` is bound for, and what is known there of its error.
//!
//! The shadow has no errors, but it type-checks the expressions that would make them, and
//! `Err(x.into())` or `tag("#")(input)?` needs its error type from outside. So each lowered
//! expression is handed that type, as a value of `Fails<E>`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::Expr;

use super::Rewriter;
use crate::support::Support;

#[derive(Clone)]
pub(super) struct Sink {
    pub(super) error: ErrorType,
    /// `.context(..)` takes an `Option` too, so below it syntax cannot tell which this is.
    pub(super) may_be_option: bool,
    /// The error leaves by the same exit as a `?` would.
    pub(super) is_exit: bool,
    /// It is what the function returns, with no link between.
    pub(super) is_return_value: bool,
    pub(super) callees: Callees,
}

/// Which calls go to a shadow.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Callees {
    OwnCode,
    /// All but std's.
    Deep,
    /// In `opt!`.
    All,
    /// Those that turn out to have one, in a `match` that binds the error.
    Optional,
}

#[derive(Clone)]
pub(super) enum ErrorType {
    /// An expression of type `Fails<E>`.
    Given(TokenStream),
    /// A type variable, which is declared only if something asks for it.
    Variable(Ident),
    /// Nothing says, as in `opt!`. Each error expression has its own type.
    Open,
}

impl ErrorType {
    pub(super) fn named(ty: &TokenStream, support: &Support) -> Self {
        Self::Given(quote!(#support::fails::<#ty>()))
    }
}

impl Sink {
    pub(super) fn exit(error: ErrorType) -> Self {
        Self {
            error,
            may_be_option: false,
            is_exit: true,
            is_return_value: false,
            callees: Callees::OwnCode,
        }
    }
}

impl Rewriter<'_> {
    pub(super) fn usual_callees(&self) -> Callees {
        if self.is_deep() { Callees::Deep } else { Callees::OwnCode }
    }

    /// The sink of a `Result` whose error is dropped or replaced, and so may have any type.
    pub(super) fn detached_sink(&self, callees: Callees) -> Sink {
        let support = self.support;
        let error = ErrorType::Given(quote!(#support::fails()));
        Sink { error, may_be_option: false, is_exit: false, is_return_value: false, callees }
    }

    pub(super) fn sink_of_try(&mut self, exit: &Sink) -> Sink {
        let mut sink =
            Sink { may_be_option: exit.may_be_option, ..self.detached_sink(exit.callees) };
        if !exit.may_be_option && !matches!(exit.error, ErrorType::Open) {
            let support = self.support;
            let target = self.error_type(exit);
            sink.error = ErrorType::Given(quote!(#support::converted(#target)));
        }
        sink
    }

    /// An expression of type `Fails<E>`.
    pub(super) fn error_type(&mut self, sink: &Sink) -> TokenStream {
        let support = self.support;
        match &sink.error {
            ErrorType::Given(error) => error.clone(),
            ErrorType::Variable(name) => self.variables.use_of(name),
            ErrorType::Open => quote!(#support::fails()),
        }
    }

    /// `result`, with an error type that any conversion reaches if it would otherwise have none.
    pub(super) fn with_some_error(&mut self, result: TokenStream, sink: &Sink) -> TokenStream {
        if !matches!(sink.error, ErrorType::Open) || self.is_const() {
            return result;
        }
        self.needs_methods = true;
        let support = self.support;
        quote!(#support::Open(#result).__or_any_error())
    }

    /// Lowers a `Result` that must settle its error type itself, as before `?` or `.ok()`. If it
    /// has several parts that share the type, they get it from a dead copy of the whole.
    pub(super) fn lower_detached(&mut self, expr: &mut Expr, sink: &Sink) {
        if self.has_one_source_of_error(expr, sink) {
            return self.lower(expr, sink);
        }
        let written = expr.clone();
        let (shared, variable) = self.with_error_variable(sink);
        self.lower(expr, &shared);
        if variable.is_some_and(|name| self.variables.is_used(&name)) {
            let mut written = self.copy_of(written).into_token_stream();
            if !sink.may_be_option {
                let (support, error) = (self.support, self.error_type(sink));
                written = quote!(#support::with_error(#error, #written));
            }
            *expr = Expr::Verbatim(self.typed_by(&written, &shared, expr, &quote!(value())));
        }
    }

    pub(super) fn with_error_variable(&mut self, sink: &Sink) -> (Sink, Option<Ident>) {
        let variable = self.has_variables().then(|| self.variables.name());
        let error = variable.clone().map_or(ErrorType::Open, ErrorType::Variable);
        (Sink { error, ..sink.clone() }, variable)
    }

    /// `Chain::method` on `lowered`, with the types of the `Result` that is `written`.
    pub(super) fn typed_by(
        &mut self,
        written: &dyn ToTokens,
        sink: &Sink,
        lowered: &dyn ToTokens,
        method: &TokenStream,
    ) -> TokenStream {
        let support = self.support;
        let written = match &sink.error {
            ErrorType::Variable(name) if self.variables.is_used(name) => {
                let error = self.error_type(sink);
                quote!(#support::with_any_error(#error, #written))
            }
            _ => written.to_token_stream(),
        };
        let ty = support.dead(&quote!(#support::type_of(#written)));
        if self.is_const() {
            return quote!(#support::after(#ty, #lowered));
        }
        self.needs_methods = true;
        quote!(#support::chain(#ty, #lowered).__tie().#method)
    }
}
