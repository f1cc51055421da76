//! Advice for a helper that has no shadow.
//!
//! rustc words that error itself ("cannot find function `digit_opt`"), and adds the name of the
//! macro that the missing name came from. So the name passes through a macro whose own name is
//! the cure.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Expr, ExprPath};

use crate::support::Support;
use crate::tokens::Extent;

/// `path`, through that macro. The call around it has the user's span again, so that a wrong
/// argument reads the same in both twins and is printed once.
pub(crate) fn advised(support: &Support, path: &Expr) -> Expr {
    let advised = quote!(#support::helper_needs_fallible_or_call_needs_plain!(#path));
    Expr::Verbatim(support.call(&quote!(same), advised, Extent::of(path)))
}

pub(crate) fn expand(tokens: TokenStream) -> TokenStream {
    let Ok(mut path) = syn::parse2::<ExprPath>(tokens.clone()) else { return tokens };
    if let Some(last) = path.path.segments.last_mut() {
        // With this hygiene the name finds items, but no variable that is called `name_opt`.
        last.ident.set_span(Span::mixed_site().located_at(last.ident.span()));
    }
    path.into_token_stream()
}
