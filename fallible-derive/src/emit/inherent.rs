//! The inherent `impl` that holds the shadows of a trait impl such as `FromStr`.
//!
//! ```text
//! impl<T: Unit> TryFrom<Raw<T>> for Day {        impl Day {
//!     fn try_from(raw: Raw<T>)                        pub fn try_from_opt<T>(raw: Raw<T>)
//!         -> Result<Self, Self::Error> { .. }             -> Option<Self> where T: Unit { .. }
//! }                                              }
//! ```

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Error, Path, Result, Type, parse_quote};

use crate::input::attributes;
use crate::input::function::Function;
use crate::input::inherent_impl::InherentImpl;
use crate::input::options::Options;
use crate::syntax::spans::{private_ident, respan};
use crate::syntax::tokens::{is_any, regroup};
use crate::syntax::types::{PRIMITIVES, peel_type, type_arguments};

const STD_TYPES_AND_CRATES: &[&str] = &["Box", "Option", "String", "Vec", "alloc", "core", "std"];

impl InherentImpl<'_> {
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
    match peel_type(ty) {
        Type::Path(ty) => ty.path.segments.first().is_some_and(|first| {
            is_any(&first.ident, PRIMITIVES) || is_any(&first.ident, STD_TYPES_AND_CRATES)
        }),
        Type::Array(_) | Type::Reference(_) | Type::Slice(_) | Type::Tuple(_) => true,
        _ => false,
    }
}
