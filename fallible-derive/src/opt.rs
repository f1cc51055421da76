//! `opt!`: a body rewritten in place, with a label for its exits.
//!
//! ```text
//! opt! { let a = first(s)?; second(a) }
//! 'opt: { let a = match first_opt(s) { Some(v) => v, None => break 'opt None }; second_opt(a) }
//! ```

use proc_macro2::{Span, TokenStream};
use syn::parse::{ParseStream, Parser};
use syn::{Block, Error, Result};

use crate::rewrite::{self, Settings, Siblings};
use crate::support::Support;

pub(crate) fn expand(input: TokenStream) -> Result<TokenStream> {
    let parse =
        |input: ParseStream<'_>| Ok((input.parse::<Support>()?, Block::parse_within(input)?));
    let (support, stmts) = parse.parse2(input)?;
    if !matches!(stmts.last(), Some(syn::Stmt::Expr(..) | syn::Stmt::Macro(_))) {
        let message = "`opt!` must end in a `Result`, as in `opt!(parse(text))`";
        return Err(Error::new(Span::call_site(), message));
    }
    let siblings = Siblings::default();
    let settings =
        Settings { support: &support, siblings: &siblings, strict: false, is_const: false };
    rewrite::opt_body(&settings, Block { brace_token: syn::token::Brace::default(), stmts })
}
