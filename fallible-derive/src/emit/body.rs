//! Takes apart a body that is still tokens, and adds statements to its start.

use proc_macro2::{Group, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::token::Brace;
use syn::{Attribute, Block, Stmt};

use crate::syntax::tokens::braced;

/// A body's inner attributes, and the rest.
pub(crate) fn split_body(body: &Group) -> (Vec<Attribute>, TokenStream) {
    let split = |input: ParseStream<'_>| Ok((input.call(Attribute::parse_inner)?, input.parse()?));
    split.parse2(body.stream()).unwrap_or_else(|_| (Vec::new(), body.stream()))
}

/// The same, with the rest as a syntax tree.
pub(crate) fn parse_body(body: &Group) -> (Vec<Attribute>, syn::Result<Block>) {
    let (inner_attributes, statements) = split_body(body);
    let stmts = Block::parse_within.parse2(statements);
    (inner_attributes, stmts.map(|stmts| Block { brace_token: Brace(body.span()), stmts }))
}

pub(crate) fn with_preamble(preamble: &TokenStream, body: &Group) -> Group {
    let (inner_attributes, mut statements) = split_body(body);
    // Clippy has advice on an item after a statement, and rustc on braces around one expression.
    let parsed = Block::parse_within.parse2(statements.clone()).unwrap_or_default();
    if matches!(parsed[..], [Stmt::Item(_), ..]) {
        statements = braced(statements, body.span()).into_token_stream();
    }
    braced(quote!(#(#inner_attributes)* #preamble #statements), body.span())
}
