//! Advice on errors that rustc words itself, such as "cannot find function `digit_opt`".
//!
//! rustc adds the name of the macro that the faulty token came from. So the token passes through a
//! macro whose own name is the cure.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Expr;

use crate::runtime::paths::Support;
use crate::syntax::build;
use crate::syntax::spans::{Extent, respan};

/// `code`, where the last `name` in it may not exist.
pub(crate) fn advise_attribute(support: &Support, code: &Expr, name: &Ident) -> Expr {
    // `#[track_caller]` sees the outermost macro call, so that reaches from `name` to the end of `code`.
    let helper = support.item("helper_needs_fallible_or_call_needs_plain");
    let (helper, text) = (respan(quote!(#helper!), name.span()), name.to_string());
    let arguments = respan(quote!((#text #code)), Extent::of(code).last);
    build::template(quote!(#helper #arguments))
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
