//! The names of what is generated beside a function `f`.
//!
//! Anyone may call a method `f_opt`, so that name proves nothing. The hidden names here are given
//! only by the attribute, and a caller that finds one knows that it has found a shadow.

use proc_macro2::{Ident, Literal, Span};
use quote::format_ident;
use syn::ext::IdentExt;

use crate::syntax::spans::{generated_at, private_ident};

pub(crate) fn shadow(f: &Ident) -> Ident {
    format_ident!("{}_opt", f, span = f.span())
}

/// Where this is missing, rustc shows the name. For a macro's token it suggests no similar one.
pub(crate) fn relay(f: &Ident) -> Ident {
    format_ident!("__{}_needs_fallible_or_call_needs_plain", f, span = generated_at(f.span()))
}

/// The relay of an inherent function without `self`. With the name of a method's relay, its
/// stand-in would clash with a trait's relay.
pub(crate) fn function_relay(f: &Ident) -> Ident {
    format_ident!("__{}_function_relay", f, span = generated_at(f.span()))
}

/// The mark of a method differs from that of a function without `self`, since `self.f()` never
/// calls the latter.
pub(crate) fn mark(f: &Ident, takes_self: bool) -> Ident {
    let kind = if takes_self { "method" } else { "function" };
    format_ident!("__{}_{}_has_shadow", f, kind, span = Span::call_site())
}

/// A mark that only inherent methods have. Asking for a trait's mark would not compile where two
/// impls or traits fit.
pub(crate) fn inherent_mark(f: &Ident) -> Ident {
    format_ident!("__{}_is_inherent", f, span = Span::call_site())
}

/// A constant as the mark of a function that may be in a module, where a mark cannot take `&self`.
pub(crate) fn constant_mark(f: &Ident) -> Ident {
    format_ident!("__{}_HAS_SHADOW", f, span = Span::call_site())
}

/// For a caller that looks in the function's module.
pub(crate) fn free_mark(f: &Ident) -> Ident {
    format_ident!("__{}_is_annotated", f, span = Span::call_site())
}

/// How an impl names `f` to its trait: FNV-1a. Should two names collide, a shadow is only slower.
pub(crate) fn number(f: &Ident) -> Literal {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    Literal::u64_suffixed(f.unraw().to_string().bytes().fold(0xcbf2_9ce4_8422_2325, step))
}

pub(crate) fn parameters(arity: usize) -> Vec<Ident> {
    (0..arity).map(|index| private_ident(&format!("argument_{index}"))).collect()
}
