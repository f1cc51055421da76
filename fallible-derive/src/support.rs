//! Paths into the hidden support module of `fallible-core`.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Token;
use syn::parse::{Parse, ParseStream};

use crate::tokens::{Extent, respan};

/// Prints as the path of the support module.
#[derive(Clone)]
pub(crate) struct Support {
    core: TokenStream,
}

impl Support {
    pub(crate) fn in_crate(core: TokenStream) -> Self {
        Self { core }
    }

    pub(crate) fn error_type(&self) -> TokenStream {
        let core = &self.core;
        quote!(#core::Error)
    }

    /// `support::function(arguments)`, spanned like the code it replaces. A fault in the body
    /// then reads the same in both twins, and rustc prints it once.
    pub(crate) fn call(
        &self,
        function: &TokenStream,
        arguments: TokenStream,
        extent: Extent,
    ) -> TokenStream {
        let mut call = respan(quote!(#self::#function), extent.first);
        let mut arguments = Group::new(Delimiter::Parenthesis, arguments);
        arguments.set_span(extent.last);
        arguments.to_tokens(&mut call);
        call
    }

    /// A branch that is type-checked but never run. It keeps the variables of an error
    /// expression used and their types inferred, and leaves nothing in the binary.
    pub(crate) fn dead_branch(&self, value: &TokenStream) -> TokenStream {
        quote! {
            if false {
                #self::forget(#value);
                #self::unreachable()
            }
        }
    }

    /// `value`, hiding from the `unreachable_code` lint whether it diverges.
    pub(crate) fn maybe_diverging(&self, value: &dyn ToTokens) -> TokenStream {
        quote!(if true { #value } else { #self::nothing() })
    }
}

impl Default for Support {
    fn default() -> Self {
        Self::in_crate(quote!(::fallible_core))
    }
}

/// The `$crate;` with which `opt!` and `lazy!` start their input.
impl Parse for Support {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let core: TokenTree = input.parse()?;
        input.parse::<Token![;]>()?;
        Ok(Self::in_crate(core.into()))
    }
}

impl ToTokens for Support {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let core = &self.core;
        tokens.extend(quote!(#core::__private));
    }
}
