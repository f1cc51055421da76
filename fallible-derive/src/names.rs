//! The names of what is generated beside a function `f`.
//!
//! Anyone may call a method `f_opt`, so that name proves nothing. The hidden names here are given
//! only by the attribute, and a caller that finds one knows that it has found a shadow.

use proc_macro2::{Ident, Span};
use quote::format_ident;

pub(crate) fn shadow(f: &Ident) -> Ident {
    format_ident!("{}_opt", f, span = f.span())
}

/// A method that calls the shadow, for `deep`. Where it is missing, rustc shows its name.
pub(crate) fn relay(f: &Ident) -> Ident {
    format_ident!("{}_needs_fallible_or_call_needs_plain", f, span = f.span())
}

/// A method of `Self` that says that `f` has a shadow.
pub(crate) fn mark(f: &Ident) -> Ident {
    format_ident!("__{}_has_shadow", f, span = Span::call_site())
}

/// Says whether that `f` is a trait's, which an inherent one without a shadow may hide.
pub(crate) fn trait_mark(f: &Ident) -> Ident {
    format_ident!("__{}_is_in_trait", f, span = Span::call_site())
}

/// The mark, as a constant, of a function that may be in no `impl`.
pub(crate) fn constant_mark(f: &Ident) -> Ident {
    format_ident!("__{}_HAS_SHADOW", f, span = Span::call_site())
}

/// The mark of such a function for a caller that looks in its module.
pub(crate) fn module_mark(f: &Ident) -> Ident {
    format_ident!("__{}_is_annotated", f, span = Span::call_site())
}
