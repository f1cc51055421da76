//! `on_fail = path`.
//!
//! ```text
//! { body }    →    { let outcome = once(move || { body }); if failed { path(&SITE) } outcome }
//! ```
//!
//! Only a closure sees every exit, those hidden in macros too, so this is the one case where
//! a body is wrapped.

use proc_macro2::{Group, Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, ExprPath, FnArg, Pat, Signature};

use crate::support::Support;
use crate::tokens::{braced, generated_at, may_use, private_ident};

pub(crate) struct Hook<'a> {
    pub(crate) path: &'a ExprPath,
    pub(crate) signature: &'a Signature,
    pub(crate) support: &'a Support,
}

impl Hook<'_> {
    /// `has_failed` names the method that tells failure on `output`.
    pub(crate) fn wrap(
        &self,
        body: &Group,
        output: &TokenStream,
        has_failed: &TokenStream,
    ) -> Group {
        let Self { path, signature, support } = self;
        let split = |input: ParseStream<'_>| {
            Ok((input.call(Attribute::parse_inner)?, input.parse::<TokenStream>()?))
        };
        let (inner_attributes, statements) =
            split.parse2(body.stream()).unwrap_or_else(|_| (Vec::new(), body.stream()));

        // A closure drops its captures in the order of first use; parameters drop last first.
        let captures = self.parameters().filter(|name| may_use(body, name)).rev();
        let captures = quote!(#(let _ = &#captures;)*);
        let run = if signature.asyncness.is_some() {
            quote!(async move {
                if false { return #support::nothing::<#output>(); }
                #captures #statements
            }.await)
        } else {
            quote!(#support::once(move || -> #output { #captures #statements }))
        };

        let function = signature.ident.unraw().to_string();
        let line = signature.ident.span().unwrap().line();
        let line = proc_macro2::Literal::usize_unsuffixed(line);
        let site = quote_spanned! {generated_at(syn::spanned::Spanned::span(path))=>
            &const { #support::site(#function, ::core::file!(), #line) }
        };
        let outcome = private_ident("outcome");
        let wrapped = quote! {
            #(#inner_attributes)*
            let #outcome = #run;
            if #outcome.#has_failed() {
                #path(#site);
            }
            #outcome
        };
        braced(wrapped, body.span())
    }

    fn parameters(&self) -> impl DoubleEndedIterator<Item = Ident> {
        self.signature.inputs.iter().filter_map(|input| match input {
            FnArg::Receiver(receiver) => Some(Ident::from(receiver.self_token)),
            FnArg::Typed(typed) => match &*typed.pat {
                Pat::Ident(name) if !crate::tokens::has_word(typed, &["cfg"]) => {
                    Some(name.ident.clone())
                }
                _ => None,
            },
        })
    }
}
