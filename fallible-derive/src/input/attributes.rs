//! Which attributes of a function its shadow gets.
//!
//! | attribute | on the shadow | why |
//! |---|---|---|
//! | those in `COPIED` or in `keep(..)`, and `doc(hidden)` | copied | they describe the body or its callers |
//! | `expect` | `allow` | the lint may fire in one twin only |
//! | `cfg_attr` | its contents, by these rules | |
//! | those in `HARMLESS` or in `omit(..)` | dropped | doctests, for one, would run twice |
//! | any other | dropped, with a warning | a macro may count on the `Result`, or change what the body does |
//!
//! No lint is ever allowed by name, since that is an error under `#![forbid(..)]`.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::visit_mut::VisitMut;
use syn::{Attribute, Block, Meta, PatType, Token};

use crate::input::options::Options;
use crate::syntax::spans::Extent;
use crate::syntax::tokens::{has_word, is_any};

const COPIED: &[&str] = &[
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

/// By the first segment of the path, which names a tool.
const HARMLESS: &[&str] = &[
    "clippy",
    "coverage",
    "diagnostic",
    "doc",
    "fallible",
    "ignore",
    "must_use",
    "rust_analyzer",
    "rustfmt",
    "should_panic",
    "test",
];

/// The attributes that the compiler itself reads.
pub(crate) fn built_in(attributes: &[Attribute]) -> Vec<Attribute> {
    filter(attributes, &mut is_copied)
}

pub(crate) fn for_shadow(attributes: &[Attribute], options: &Options) -> Vec<Attribute> {
    filter(attributes, &mut |meta| is_copied(meta) || options.keep.has(meta.path()))
}

/// Where the attributes are that may be macros, and that the options do not mention.
pub(crate) fn unknown(attributes: &[Attribute], options: &Options) -> Vec<Span> {
    let mut spans = Vec::new();
    filter(attributes, &mut |meta| {
        let path = meta.path();
        let is_known = is_copied(meta)
            || is_any(&path.segments[0].ident, HARMLESS)
            || options.keep.has(path)
            || options.omit.has(path);
        spans.extend((!is_known).then(|| Extent::of(path).last));
        false
    });
    spans
}

pub(crate) fn conditions(attributes: &[Attribute]) -> Vec<Attribute> {
    filter(attributes, &mut |meta| meta.path().is_ident("cfg"))
}

/// What must hold for `cfg` to keep an item that has these attributes, if it may remove it.
pub(crate) fn predicate(attributes: &[Attribute]) -> Option<TokenStream> {
    all_of(conditions(attributes).into_iter().map(|attribute| attribute.meta))
}

fn all_of(conditions: impl Iterator<Item = Meta>) -> Option<TokenStream> {
    let predicate = |condition: Meta| {
        let Meta::List(list) = condition else { return None };
        if list.path.is_ident("cfg") {
            let predicate = list.tokens;
            return Some(quote!(all(#predicate)));
        }
        let (applies, contents) = list.parse_args_with(cfg_attr_arguments).ok()?;
        let holds = all_of(contents)?;
        Some(quote!(any(not(#(#applies)*), #holds)))
    };
    let predicates: Vec<TokenStream> = conditions.filter_map(predicate).collect();
    (!predicates.is_empty()).then(|| quote!(all(#(#predicates),*)))
}

/// Goes on the shadow's parameters and body, whose warnings the rich twin already gives. On the
/// function itself it would keep `dead_code` from both twins.
pub(crate) fn quiet() -> Attribute {
    syn::parse_quote!(#[allow(warnings)])
}

pub(crate) fn for_parameter(parameter: &mut PatType) {
    // The `#` has the parameter's span, so that errors about the parameter still point at it.
    let pound_token = Token![#](Extent::of(parameter).first);
    parameter.attrs = built_in(&parameter.attrs);
    parameter.attrs.push(Attribute { pound_token, ..quiet() });
}

/// Turns each `expect` in a body into `allow`.
pub(crate) fn for_body(body: &mut Block) {
    struct Expectations;

    impl VisitMut for Expectations {
        fn visit_attribute_mut(&mut self, attribute: &mut Attribute) {
            if let Some(meta) = convert(attribute.meta.clone(), &mut |_| true) {
                attribute.meta = meta;
            }
        }
    }

    Expectations.visit_block_mut(body);
}

fn is_copied(meta: &Meta) -> bool {
    meta.path().get_ident().is_some_and(|name| {
        is_any(name, COPIED) || name == "doc" && has_word(meta, &["hidden", "cfg"])
    })
}

fn filter(attributes: &[Attribute], keep: &mut dyn FnMut(&Meta) -> bool) -> Vec<Attribute> {
    let convert = |attribute: &Attribute| {
        Some(Attribute { meta: convert(attribute.meta.clone(), keep)?, ..attribute.clone() })
    };
    attributes.iter().filter_map(convert).collect()
}

fn convert(mut meta: Meta, keep: &mut dyn FnMut(&Meta) -> bool) -> Option<Meta> {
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
