//! Spans, which decide where rustc points, which names code can see, and whether lints fire.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;

/// A variable that user code cannot name.
pub(crate) fn private_ident(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// Points where `span` does, but counts as macro output, which most lints pass over.
pub(crate) fn generated_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// Sets the span of each outermost token. `$crate` keeps its own, since that is its meaning.
pub(crate) fn respan(tokens: TokenStream, span: Span) -> TokenStream {
    let respan_one = |mut token: TokenTree| {
        if !matches!(&token, TokenTree::Ident(ident) if ident == "$crate") {
            token.set_span(span);
        }
        token
    };
    tokens.into_iter().map(respan_one).collect()
}

/// Marks the keywords of an item as macro output. That exempts the item as a whole from lints
/// such as `dead_code` without an `allow`, and leaves its name, parameters and body to them.
pub(crate) fn as_generated(head: TokenStream) -> TokenStream {
    let mut past_fn = false;
    let mark = |token: TokenTree| {
        if past_fn {
            return TokenStream::from(token);
        }
        past_fn = matches!(&token, TokenTree::Ident(word) if word == "fn");
        let span = generated_at(token.span());
        respan(token.into(), span)
    };
    head.into_iter().map(mark).collect()
}

/// Where a piece of code begins and ends. Stable Rust cannot join two spans, but rustc does
/// so itself for an expression whose first and last tokens carry them.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub(crate) first: Span,
    pub(crate) last: Span,
}

impl Extent {
    pub(crate) fn of(code: &dyn ToTokens) -> Self {
        let mut spans = code.to_token_stream().into_iter().map(|token| token.span());
        let first = spans.next().unwrap_or_else(Span::call_site);
        Self { first, last: spans.last().unwrap_or(first) }
    }
}
