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

/// Keeps `fn f(..) -> Result<T, E>` as written and adds its shadow, `fn f_opt(..) -> Option<T>`.
///
/// `f_opt(x) == f(x).ok()`, but the shadow evaluates no error expression, so **their side
/// effects do not happen**. `E` may be any type.
///
/// | in the body | in the shadow |
/// |---|---|
/// | `bail!`, `ensure!`, `Err(e)` | `None` |
/// | `.context(..)`, `.map_err(..)`, `.ok_or(..)` and their like | dropped |
/// | a call whose error is passed on or ignored | a call to its shadow |
/// | any other `Result` | evaluated as written, error dropped |
///
/// With `deep`, that is every call but those to std. Without it, only calls to own code:
/// `name(..)`, a `self::`, `super::` or `crate::` path, `Self::name(..)` and `self.name(..)`;
/// `shadow!` marks any other. If the callee has no shadow, rustc reports it missing at the call:
/// annotate it, import `name_opt` beside it, or wrap the call in `plain!`.
///
/// On an `impl` block or a `trait`, each method that returns a `Result` gets a shadow. For
/// `FromStr` and `TryFrom` it is an inherent function, such as `Day::from_str_opt`.
///
/// | option | effect |
/// |---|---|
/// | `deep` | every call goes to its shadow |
/// | `strict` | `cargo build` fails wherever the shadow would build and drop an error that owns memory |
/// | `shadow_ignored` | `f` too calls a shadow wherever it ignores the error |
/// | `always_fails` | this method can only fail, so its block's shadows skip the call and its arguments |
/// | `unchecked` | `--cfg fallible_check` does not run it on copies of its arguments |
/// | `plain(name, ..)` | these macros hide an early return |
/// | `callback(name, ..)` | these parameters take a parser, and in the shadow one that gives an `Option` |
/// | `vis = pub(crate)` | the shadow's visibility, if not the function's |
/// | `keep(path, ..)`, `omit(path, ..)` | copies these attribute macros to the shadow, or leaves them off it |
/// | `omit_effects` | no warning of side effects in error expressions |
/// | `on_fail = path` | calls `path(&'static Site)` each time either twin fails |
/// | `crate = path` | where `fallible_core` is, if renamed or re-exported |
/// | `name = ident` | the shadow's name, where `f_opt` is taken |
/// | `skip` | on a method of an annotated `impl` or `trait`: no shadow |
/// | `inherent` | on an impl of a trait that declares no shadows: make them inherent functions |
///
/// `RUSTFLAGS='--cfg fallible_check' cargo test` compares the twins at each outermost call that
/// your tests make, and panics where they disagree. It notes where a shadow still builds an error.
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
