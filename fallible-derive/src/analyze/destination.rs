//! A *destination* is the place that a `Result` is bound for, and what is known there of its error.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Expr;

use crate::runtime::paths::Support;
use crate::syntax::build;

#[derive(Clone)]
pub(crate) struct Destination {
    pub(crate) error: ErrorType,
    /// Whether the value may be an `Option` instead, as the receiver of `.context(..)` may.
    pub(crate) may_be_option: bool,
    /// The error leaves by the same exit as a `?` would.
    pub(crate) is_exit: bool,
    /// The function returns this very `Result`, with no adapter applied to it.
    pub(crate) is_return_value: bool,
    pub(crate) callees: Callees,
}

/// Which calls go to a shadow.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Callees {
    /// Without `deep`: those of `Self`, and functions by a bare name or a path such as `crate::f`.
    OwnCode,
    /// All but std's.
    Deep,
    /// In `opt!`.
    All,
    /// In a `match` that binds the error: those that surely have one, and what a `lookup` finds.
    Known,
}

#[derive(Clone)]
pub(crate) enum ErrorType {
    /// An expression of type `Fails<E>`.
    Given(Box<Expr>),
    /// A type variable, which is declared only if something asks for it.
    Variable(Ident),
    /// The type is written nowhere, as in `opt!`. Each error expression has its own.
    Open,
}

impl ErrorType {
    pub(crate) fn named(ty: &TokenStream, support: &Support) -> Self {
        Self::Given(build::template(quote!(#support::fails::<#ty>())).into())
    }
}

impl Destination {
    pub(crate) fn exit(error: ErrorType) -> Self {
        Self {
            error,
            may_be_option: false,
            is_exit: true,
            is_return_value: false,
            callees: Callees::OwnCode,
        }
    }
}
