//! `assert_agree!`.
//!
//! ```text
//! assert_agree!(parse(input()))    →    compare(parse(input()).ok(), parse_opt(input()))
//! ```

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Expr, Result, Token};

use crate::analyze::known_macros;
use crate::analyze::known_macros::KnownMacro;
use crate::runtime::names;
use crate::runtime::paths::Support;
use crate::syntax::calls::{arguments_mut, callee_name, innermost_call, innermost_call_mut};
use crate::syntax::fragments;
use crate::syntax::spans::private_ident;

pub(crate) fn expand(input: &TokenStream) -> Result<TokenStream> {
    let parse = |input: ParseStream<'_>| {
        let (support, call) = (input.parse::<Support>()?, input.parse::<Expr>()?);
        input.parse::<Option<Token![,]>>()?;
        Ok((support, call, input.parse::<TokenStream>()?))
    };
    let (support, rich, note) = parse.parse2(fragments::keep_grouping(input))?;
    let shadow = shadow_call(rich.clone()).ok_or_else(|| {
        let message = "`assert_agree!` takes one call to a function that has a shadow, as in \
                       `assert_agree!(parse(text))`";
        Error::new_spanned(&rich, message)
    })?;
    let note = if note.is_empty() { quote!("") } else { note };
    let [one, other, ladder] = ["rich", "shadow", "ladder"].map(private_ident);
    // In a `match`, the temporaries of the arguments last as long as the values that borrow them.
    Ok(quote! {
        match (#support::agree::enter(), ::core::result::Result::ok(#rich), #shadow) {
            (_, ref #one, ref #other) => {
                let #ladder = #support::ladder_of(#one);
                #support::agree::assert(
                    ::core::stringify!(#rich),
                    #support::ladder_of(&(#one, #other)).difference(#one, #other, #ladder.differ(), #ladder.show()),
                    ::core::format_args!(#note),
                );
            }
        }
    })
}

/// `call` with the names of shadows for its function and for each path that it has in `shadow!`.
fn shadow_call(mut call: Expr) -> Option<Expr> {
    if !matches!(innermost_call(&call), Expr::Call(_) | Expr::MethodCall(_)) {
        return None;
    }
    to_shadow(&mut call)?;
    for argument in arguments_mut(innermost_call_mut(&mut call)) {
        if known_macros::known(argument) == Some(KnownMacro::Shadow) {
            *argument = known_macros::argument(argument).ok()?;
            to_shadow(argument)?;
        }
    }
    Some(call)
}

fn to_shadow(callee: &mut Expr) -> Option<()> {
    callee_name(callee).map(|name| *name = names::shadow(name))
}
