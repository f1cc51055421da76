//! Which attributes of a function its shadow gets.
//!
//! | attribute | on the shadow | why |
//! |---|---|---|
//! | those in `KEPT`, and `doc(hidden)` | kept | they describe the body or its callers |
//! | `expect` | `allow` | the lint may fire in one twin only |
//! | `cfg_attr` | its contents, by these rules | |
//! | docs | dropped | doctests would run twice |
//! | any other | dropped | a macro may count on the `Result`, or register the function |
//!
//! No lint is ever allowed by name, since that is an error under `#![forbid(..)]`.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, Meta, PatType, Token};

use crate::tokens::{Extent, has_word, is_any, regroup};

const KEPT: &[&str] = &[
    "allow",
    "cfg",
    "cold",
    "deny",
    "deprecated",
    "forbid",
    "inline",
    "target_feature",
    "track_caller",
    "warn",
];

pub(crate) fn for_shadow(attributes: &[Attribute]) -> Vec<Attribute> {
    let convert = |attribute: &Attribute| {
        let meta = convert(attribute.meta.clone(), is_kept)?;
        Some(Attribute { meta, ..attribute.clone() })
    };
    attributes.iter().filter_map(convert).collect()
}

/// Goes on the shadow's parameters and body, whose warnings the rich twin already gives. On the
/// function itself it would keep `dead_code` from both twins.
pub(crate) fn quiet() -> Attribute {
    syn::parse_quote!(#[allow(warnings)])
}

pub(crate) fn for_parameter(parameter: &mut PatType) {
    // The `#` has the parameter's span, which must not change if errors are to read the same.
    let pound_token = Token![#](Extent::of(parameter).first);
    parameter.attrs = for_shadow(&parameter.attrs);
    parameter.attrs.push(Attribute { pound_token, ..quiet() });
}

/// Turns each `expect` in a body into `allow`.
pub(crate) fn for_body(body: TokenStream) -> TokenStream {
    let mut after_pound = false;
    let convert = |token: TokenTree| {
        let is_attribute = after_pound;
        after_pound = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '#' || after_pound && punct.as_char() == '!');
        match token {
            TokenTree::Group(group) if has_word(&group, &["expect"]) => {
                let meta = is_attribute
                    .then(|| convert(syn::parse2(group.stream()).ok()?, |_| true))
                    .flatten();
                let content =
                    meta.map_or_else(|| for_body(group.stream()), Meta::into_token_stream);
                regroup(&group, content).into()
            }
            other => other,
        }
    };
    body.into_iter().map(convert).collect()
}

fn is_kept(meta: &Meta) -> bool {
    meta.path().get_ident().is_some_and(|name| {
        is_any(name, KEPT) || name == "doc" && has_word(meta, &["hidden", "cfg"])
    })
}

fn convert(mut meta: Meta, keep: fn(&Meta) -> bool) -> Option<Meta> {
    if let Meta::List(list) = &mut meta {
        if list.path.is_ident("expect") {
            let name = &mut list.path.segments[0].ident;
            *name = Ident::new("allow", name.span());
        } else if list.path.is_ident("cfg_attr") {
            let (condition, contents) = list.parse_args_with(cfg_attr_arguments).ok()?;
            let kept: Vec<Meta> = contents.filter_map(|meta| convert(meta, keep)).collect();
            list.tokens = quote!(#(#condition)*, #(#kept),*);
            return (!kept.is_empty()).then_some(meta);
        }
    }
    keep(&meta).then_some(meta)
}

fn cfg_attr_arguments(
    input: ParseStream<'_>,
) -> syn::Result<(Vec<TokenTree>, syn::punctuated::IntoIter<Meta>)> {
    let mut condition = Vec::new();
    while input.parse::<Option<Token![,]>>()?.is_none() {
        condition.push(input.parse()?);
    }
    Ok((condition, Punctuated::<Meta, Token![,]>::parse_terminated(input)?.into_iter()))
}
