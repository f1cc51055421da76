//! Advice on errors that rustc words itself, such as "cannot find function `digit_opt`".
//!
//! rustc adds the name of the macro that the faulty token came from. So the token passes through a
//! macro whose own name is the cure.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;

use crate::support::Support;
use crate::tokens::respan;

/// `code`, where the last `name` in it may not exist.
pub(crate) fn advise_attribute(support: &Support, code: &TokenStream, name: &str) -> TokenStream {
    quote!(#support::helper_needs_fallible_or_call_needs_plain!(#name #code))
}

/// `items`, which a trait that declares its shadows by hand has no room for.
pub(crate) fn advise_block(support: &Support, items: &TokenStream) -> TokenStream {
    quote!(#support::move_the_attribute_from_the_method_to_its_impl! { #items })
}

/// Makes that name a token of the macro.
pub(crate) fn claim_name(input: TokenStream) -> TokenStream {
    let mut tokens: Vec<TokenTree> = input.into_iter().collect();
    let name = tokens.remove(0).to_string();
    let is_it = |token: &&mut TokenTree| matches!(token, TokenTree::Ident(word) if word == name.trim_matches('"'));
    if let Some(token) = tokens.iter_mut().rfind(is_it) {
        // With this hygiene the name finds items, but no variable that is called `name_opt`.
        token.set_span(Span::mixed_site().located_at(token.span()));
    }
    tokens.into_iter().collect()
}

/// Makes each `fn` a token of the macro.
pub(crate) fn claim_items(items: TokenStream) -> TokenStream {
    let claim = |token: TokenTree| match &token {
        TokenTree::Ident(word) if word == "fn" => {
            respan(token.clone().into(), Span::call_site().located_at(word.span()))
        }
        _ => token.into(),
    };
    items.into_iter().map(claim).collect()
}
