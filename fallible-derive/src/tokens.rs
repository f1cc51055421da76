//! Searching and respanning raw tokens.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Block, Expr, ExprBlock, Path};

/// The first token, at any depth, that `wanted` accepts. Lifetimes and labels are not offered.
fn find(tokens: TokenStream, wanted: &dyn Fn(&TokenTree) -> bool) -> Option<TokenTree> {
    let mut tokens = tokens.into_iter();
    while let Some(token) = tokens.next() {
        let found = match &token {
            TokenTree::Group(group) => find(group.stream(), wanted),
            TokenTree::Punct(punct) if punct.as_char() == '\'' => tokens.next().and(None),
            _ => wanted(&token).then_some(token),
        };
        if found.is_some() {
            return found;
        }
    }
    None
}

/// The first of `words` in `code`.
pub(crate) fn find_word(code: &dyn ToTokens, words: &[&str]) -> Option<TokenTree> {
    let is_wanted =
        |token: &TokenTree| matches!(token, TokenTree::Ident(word) if is_any(word, words));
    find(code.to_token_stream(), &is_wanted)
}

pub(crate) fn has_word(code: &dyn ToTokens, words: &[&str]) -> bool {
    find_word(code, words).is_some()
}

/// Whether `code` may use the variable `name`, by itself or inside a format string.
pub(crate) fn may_use(code: &dyn ToTokens, name: &Ident) -> bool {
    let captured = format!("{{{name}");
    let uses = |token: &TokenTree| match token {
        TokenTree::Ident(ident) => ident == name,
        TokenTree::Literal(literal) => literal.to_string().contains(&captured),
        _ => false,
    };
    find(code.to_token_stream(), &uses).is_some()
}

pub(crate) fn is_any(ident: &Ident, names: &[&str]) -> bool {
    names.contains(&ident.to_string().as_str())
}

pub(crate) fn ends_in(path: &Path, names: &[&str]) -> bool {
    path.segments.last().is_some_and(|last| is_any(&last.ident, names))
}

/// Looks through parentheses and the invisible groups that `macro_rules!` leaves.
pub(crate) fn peel(expr: &Expr) -> &Expr {
    match expr {
        Expr::Group(group) => peel(&group.expr),
        Expr::Paren(paren) => peel(&paren.expr),
        _ => expr,
    }
}

pub(crate) fn peel_mut(expr: &mut Expr) -> &mut Expr {
    match expr {
        Expr::Group(group) => peel_mut(&mut group.expr),
        Expr::Paren(paren) => peel_mut(&mut paren.expr),
        _ => expr,
    }
}

/// Removes parentheses that would draw `unused_parens` once `expr` is an argument. Printing
/// puts back any that are needed.
pub(crate) fn unparenthesize(expr: &mut Expr) {
    while let Expr::Paren(paren) = expr
        && paren.attrs.is_empty()
    {
        *expr = std::mem::replace(&mut *paren.expr, Expr::PLACEHOLDER);
    }
}

pub(crate) fn as_expression(block: Block) -> Expr {
    Expr::Block(ExprBlock { attrs: Vec::new(), label: None, block })
}

pub(crate) fn braced(content: TokenStream, span: Span) -> Group {
    let mut block = Group::new(Delimiter::Brace, content);
    block.set_span(span);
    block
}

/// `content` in the delimiters of `group`.
pub(crate) fn regroup(group: &Group, content: TokenStream) -> Group {
    let mut regrouped = Group::new(group.delimiter(), content);
    regrouped.set_span(group.span());
    regrouped
}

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

/// Any number of errors as one expression.
pub(crate) fn error_block(error: &syn::Error) -> TokenStream {
    let error = error.to_compile_error();
    quote!({ #error })
}
