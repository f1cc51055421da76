//! The inherent `impl` that holds the shadows of a trait impl such as `FromStr`.
//!
//! ```text
//! impl<T: Unit> TryFrom<Raw<T>> for Day {        impl Day {
//!     fn try_from(raw: Raw<T>)                        pub fn try_from_opt<T>(raw: Raw<T>)
//!         -> Result<Self, Self::Error> { .. }             -> Option<Self> where T: Unit { .. }
//! }                                              }
//! ```

use std::mem::take;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{
    Error, GenericParam, Generics, ItemImpl, Path, Result, Type, WherePredicate, parse_quote,
};

use crate::attributes;
use crate::container::Member;
use crate::function::Function;
use crate::options::Options;
use crate::result_type::{PRIMITIVES, peel, type_arguments};
use crate::tokens::{has_word, is_any, private_ident, regroup, respan};

const STD_TYPES_AND_CRATES: &[&str] = &["Box", "Option", "String", "Vec", "alloc", "core", "std"];

pub(crate) struct InherentImpl<'a> {
    pub(crate) item: &'a ItemImpl,
    trait_path: &'a Path,
    associated_types: Vec<&'a Ident>,
    /// Parameters that the type mentions.
    on_impl: Generics,
    /// Parameters that only the trait mentions, which an inherent impl may not have.
    on_functions: Generics,
}

impl<'a> InherentImpl<'a> {
    pub(crate) fn new(item: &'a ItemImpl, trait_path: &'a Path, members: &'a [Member]) -> Self {
        let associated_types = members.iter().filter_map(|member| match member {
            Member::Type(name, _) => Some(name),
            _ => None,
        });
        let (on_impl, on_functions) = split_generics(item);
        Self {
            item,
            trait_path,
            associated_types: associated_types.collect(),
            on_impl,
            on_functions,
        }
    }

    /// The method as it must be written outside the trait impl.
    pub(crate) fn adopt(&self, method: &Function) -> Result<Function> {
        let mut adopted: Function = syn::parse2(self.qualify_types(method.to_token_stream()))?;
        adopted.visibility = parse_quote!(pub);
        let generics = &mut adopted.signature.generics;
        generics.params.extend(self.on_functions.params.iter().cloned());
        if let Some(clause) = &self.on_functions.where_clause {
            generics.make_where_clause().predicates.extend(clause.predicates.iter().cloned());
        }
        Ok(adopted)
    }

    /// A trait is in scope inside its impl even if it was never imported.
    pub(crate) fn trait_import(&self) -> Option<TokenStream> {
        let Path { leading_colon, segments } = self.trait_path;
        let names = segments.iter().map(|segment| &segment.ident);
        let import = quote!(use #leading_colon #(#names)::* as _;);
        (segments.len() > 1).then(|| respan(import, Span::call_site()))
    }

    /// For `FromStr` and `TryFrom`: lets `text.parse()` and its like find the shadow by type.
    pub(crate) fn conversion(&self, method: &Function, options: &Options) -> Option<TokenStream> {
        let (support, last) = (options.support(), self.trait_path.segments.last()?);
        let source = match type_arguments(last)[..] {
            [] if last.ident == "FromStr" => quote!(#support::Text<'_>),
            [source] if last.ident == "TryFrom" => quote!(#support::Value<#source>),
            _ => return None,
        };
        let (parameters, _, clause) = self.item.generics.split_for_impl();
        let (ty, shadow) = (&self.item.self_ty, options.shadow_name(method.name()));
        let (conditions, quiet) = (attributes::conditions(&method.attributes), attributes::quiet());
        let value = private_ident("source");
        Some(quote! {
            #(#conditions)*
            #[doc(hidden)]
            #quiet
            impl #parameters #support::ConvertsFrom<#source> for #ty #clause {
                #[inline]
                fn shadow(#value: #source) -> ::core::option::Option<Self> {
                    Self::#shadow(#value.0)
                }
            }
        })
    }

    pub(crate) fn with_body(
        &self,
        shadows: &TokenStream,
        after: &TokenStream,
    ) -> Result<TokenStream> {
        let ty = &self.item.self_ty;
        if is_surely_foreign(ty) {
            let message = "the shadow would be an inherent function of this type, which is not \
                           yours; move the body to a `#[fallible]` function or a method of your \
                           own type, and call that from here";
            return Err(Error::new_spanned(ty, message));
        }
        let attributes = attributes::built_in(&self.item.attrs);
        let (parameters, _, clause) = self.on_impl.split_for_impl();
        Ok(quote!(#(#attributes)* impl #parameters #ty #clause { #shadows } #after))
    }

    /// `Self::Err` becomes `<Self as FromStr>::Err`, inside macro arguments too.
    fn qualify_types(&self, tokens: TokenStream) -> TokenStream {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let qualify = |(index, token): (usize, &TokenTree)| match &tokens[index..] {
            [TokenTree::Ident(this), TokenTree::Punct(colon), _, TokenTree::Ident(name), ..]
                if this == "Self"
                    && colon.as_char() == ':'
                    && self.associated_types.contains(&name) =>
            {
                let trait_path = self.trait_path;
                quote!(<#this as #trait_path>)
            }
            [TokenTree::Group(group), ..] => {
                regroup(group, self.qualify_types(group.stream())).into_token_stream()
            }
            _ => token.to_token_stream(),
        };
        tokens.iter().enumerate().map(qualify).collect()
    }
}

fn is_surely_foreign(ty: &Type) -> bool {
    match peel(ty) {
        Type::Path(ty) => ty.path.segments.first().is_some_and(|first| {
            is_any(&first.ident, PRIMITIVES) || is_any(&first.ident, STD_TYPES_AND_CRATES)
        }),
        Type::Array(_) | Type::Reference(_) | Type::Slice(_) | Type::Tuple(_) => true,
        _ => false,
    }
}

fn split_generics(item: &ItemImpl) -> (Generics, Generics) {
    let mut all = item.generics.clone();
    let mut predicates: Vec<WherePredicate> =
        all.where_clause.take().into_iter().flat_map(|clause| clause.predicates).collect();
    let (mut on_impl, mut on_functions) = (Generics::default(), Generics::default());
    let mut moved = Vec::new();
    for mut parameter in all.params {
        // A bound may name a parameter of the other group, so all become predicates.
        let name = match &mut parameter {
            GenericParam::Lifetime(lifetime) => &lifetime.lifetime.ident,
            GenericParam::Const(constant) => &constant.ident,
            GenericParam::Type(ty) => {
                let (name, bounds) = (&ty.ident, take(&mut ty.bounds));
                predicates.extend((!bounds.is_empty()).then(|| parse_quote!(#name: #bounds)));
                &ty.ident
            }
        }
        .clone();
        // Lifetimes may stay unconstrained.
        if matches!(parameter, GenericParam::Lifetime(_)) || names(&item.self_ty, &name) {
            on_impl.params.push(parameter);
        } else {
            moved.push(name);
            on_functions.params.push(parameter);
        }
    }
    for predicate in predicates {
        let is_moved = moved.iter().any(|name| names(&predicate, name));
        let owner = if is_moved { &mut on_functions } else { &mut on_impl };
        owner.make_where_clause().predicates.push(predicate);
    }
    (on_impl, on_functions)
}

fn names(code: &dyn ToTokens, name: &Ident) -> bool {
    has_word(code, &[&name.to_string()])
}
