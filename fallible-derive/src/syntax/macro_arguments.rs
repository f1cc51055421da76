//! Finds the expressions among the tokens of a macro call.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::{Expr, Macro, Result};

use crate::syntax::tokens::regroup;

/// The arguments of `mac`, once `visit` has seen each part that parses as an expression. So any
/// separators will do: `vec![x; n]`, `map! { k => v }`, `json!({ "k": v })`.
pub(crate) fn each_argument(mac: &Macro, visit: &mut dyn FnMut(&mut Expr)) -> TokenStream {
    let parse = |input: ParseStream<'_>| each_expression(input, visit);
    parse.parse2(mac.tokens.clone()).unwrap_or_else(|_| mac.tokens.clone())
}

pub(crate) fn each_expression(
    input: ParseStream<'_>,
    visit: &mut dyn FnMut(&mut Expr),
) -> Result<TokenStream> {
    let mut output = TokenStream::new();
    while !input.is_empty() {
        let ahead = input.fork();
        if let Ok(mut expr) = ahead.parse::<Expr>() {
            input.advance_to(&ahead);
            match &mut expr {
                // `name = value` names an argument.
                Expr::Assign(named) if matches!(*named.left, Expr::Path(_)) => {
                    visit(&mut named.right);
                }
                _ => visit(&mut expr),
            }
            expr.to_tokens(&mut output);
            continue;
        }
        match input.parse()? {
            TokenTree::Group(group) => {
                let inner = |input: ParseStream<'_>| each_expression(input, visit);
                regroup(&group, inner.parse2(group.stream())?).to_tokens(&mut output);
            }
            token => token.to_tokens(&mut output),
        }
    }
    Ok(output)
}
