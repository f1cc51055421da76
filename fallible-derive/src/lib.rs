//! The procedural macros of `fallible-core`, which re-exports them. Depend on that crate.

#![forbid(unsafe_code)]

mod analyze;
mod emit;
mod expand;
mod input;
mod rewrite;
mod runtime;
mod syntax;

use proc_macro::TokenStream;

use crate::expand::{assert_agree, attribute, error_block, lazy, opt};
use crate::input::options::Build;
use crate::runtime::advice;

/// Keeps `fn f(..) -> Result<T, E>` as written, and adds its shadow, `fn f_opt(..) -> Option<T>`.
///
/// The shadow skips the code that makes an error, so **side effects in that code do not happen**.
/// With `#[fallible(deep)]` it calls the shadow of each callee: annotate your own, and put other
/// crates' in `plain!(..)`.
#[proc_macro_attribute]
pub fn fallible(options: TokenStream, item: TokenStream) -> TokenStream {
    attribute::attribute(options.into(), &item.into(), Build::Ordinary).into()
}

/// `#[fallible]` under `--cfg fallible_check`.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn __fallible_checked(options: TokenStream, item: TokenStream) -> TokenStream {
    attribute::attribute(options.into(), &item.into(), Build::Check).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn __opt(input: TokenStream) -> TokenStream {
    opt::expand(&input.into()).unwrap_or_else(|error| error_block(&error)).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn __lazy(input: TokenStream) -> TokenStream {
    lazy::expand(&input.into()).unwrap_or_else(|error| error_block(&error)).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn __assert_agree(input: TokenStream) -> TokenStream {
    assert_agree::expand(&input.into()).unwrap_or_else(|error| error_block(&error)).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn __claim_name(input: TokenStream) -> TokenStream {
    advice::claim_name(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn __claim_items(items: TokenStream) -> TokenStream {
    advice::claim_items(items.into()).into()
}
