//! `opt!`.

use proc_macro2::{Span, TokenStream};
use syn::parse::{ParseStream, Parser};
use syn::{Block, Error, Result};

use crate::analyze::context::Settings;
use crate::input::options::Options;
use crate::input::place::Place;
use crate::rewrite::opt_block::opt_body;
use crate::runtime::paths::Support;
use crate::syntax::fragments;

pub(crate) fn expand(input: &TokenStream) -> Result<TokenStream> {
    let parse =
        |input: ParseStream<'_>| Ok((input.parse::<Support>()?, Block::parse_within(input)?));
    let (support, stmts) = parse.parse2(fragments::keep_grouping(input))?;
    if !matches!(stmts.last(), Some(syn::Stmt::Expr(..) | syn::Stmt::Macro(_))) {
        let message = "`opt!` must end in a `Result`, as in `opt!(parse(text))`";
        return Err(Error::new(Span::call_site(), message));
    }
    let settings = Settings {
        support: &support,
        options: &Options::default(),
        siblings: &[],
        place: &Place::Standalone,
        function: None,
        callbacks: &[],
    };
    opt_body(&settings, Block { brace_token: syn::token::Brace::default(), stmts })
}
