//! `lazy!`.
//!
//! ```text
//! lazy!(parse(text))    →    defer((lazy_argument(text),), |(a,)| parse_opt(a()), |(a,)| parse(a()))
//! ```

use std::mem::replace;

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Expr, Result, Token};

use crate::runtime::names;
use crate::runtime::paths::Support;
use crate::syntax::calls::callee_name;
use crate::syntax::expressions::{peel, peel_mut};
use crate::syntax::spans::{Extent, private_ident};
use crate::syntax::{build, fragments};

pub(crate) fn expand(input: &TokenStream) -> Result<TokenStream> {
    let parse = |input: ParseStream<'_>| {
        let (support, call) = (input.parse::<Support>()?, input.parse::<Expr>()?);
        input.parse::<Option<Token![,]>>()?;
        Ok((support, call))
    };
    let (support, mut rich) = parse.parse2(fragments::keep_grouping(input))?;
    let not_a_call = Error::new_spanned(
        &rich,
        "`lazy!` takes one call to a function that has a shadow, as in `lazy!(parse(text))`; \
         put `?` and adapters outside it",
    );
    let arguments: Vec<&mut Expr> = match peel_mut(&mut rich) {
        Expr::Call(call) => call.args.iter_mut().collect(),
        Expr::MethodCall(call) => {
            // A place is left to the closures to borrow; anything else is evaluated once.
            let receiver = (!is_variable_or_field(&call.receiver)).then_some(&mut *call.receiver);
            receiver.into_iter().chain(&mut call.args).collect()
        }
        _ => return Err(not_a_call),
    };

    let (mut names, mut values) = (Vec::new(), Vec::new());
    for argument in arguments {
        let name = private_ident(&format!("argument_{}", names.len()));
        let value = replace(argument, build::call(build::variable(&name), []));
        let extent = Extent::of(&value);
        values.push(support.call_at("lazy_argument", [value], extent));
        names.push(name);
    }
    let mut shadow = rich.clone();
    let callee = callee_name(&mut shadow).ok_or(not_a_call)?;
    *callee = names::shadow(callee);
    let arguments = quote!((#(#names,)*));
    Ok(quote!(#support::defer((#(#values,)*), |#arguments| #shadow, |#arguments| #rich, 0)))
}

fn is_variable_or_field(expr: &Expr) -> bool {
    match peel(expr) {
        Expr::Path(_) => true,
        Expr::Field(field) => is_variable_or_field(&field.base),
        _ => false,
    }
}
