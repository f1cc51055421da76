//! Paths into the hidden support module of `fallible-core`.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};
use syn::{Expr, Token};

use crate::syntax::build;
use crate::syntax::spans::{Extent, private_ident, respan};

/// Prints as the path of the support module.
#[derive(Clone)]
pub(crate) struct Support {
    core: TokenStream,
}

impl Support {
    pub(crate) fn in_crate(core: TokenStream) -> Self {
        Self { core }
    }

    /// Whether the path surely means the same in a module that is declared here.
    pub(crate) fn is_absolute(&self) -> bool {
        let words: Vec<String> = self.core.clone().into_iter().map(|it| it.to_string()).collect();
        matches!(&words[..], [first, _, ..] if first != "self" && first != "super")
    }

    /// The item at `path` in the support module, such as `skip` or `check::observed`.
    pub(crate) fn item(&self, path: &str) -> TokenStream {
        let names = path.split("::").map(|name| Ident::new(name, Span::call_site()));
        quote!(#self #(::#names)*)
    }

    pub(crate) fn call(&self, function: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        build::call(build::template(self.item(function)), arguments)
    }

    /// A call that is spanned like the code it replaces, so that rustc's messages point at that code.
    pub(crate) fn call_at(
        &self,
        function: &str,
        arguments: impl IntoIterator<Item = Expr>,
        extent: Extent,
    ) -> Expr {
        let function = build::template(respan(self.item(function), extent.first));
        build::call_ending_at(function, arguments, extent.last)
    }

    /// `ty`, an expression that gives a `Type`, in a dead branch. It informs inference, but is
    /// never run, moves and borrows nothing, and leaves nothing in the binary.
    pub(crate) fn dead(&self, ty: &Expr) -> Expr {
        let found = private_ident("found");
        build::template(quote!({
            let #found = #self::unknown();
            if false { #self::unify(#found, #ty); #self::unreachable() }
            #found
        }))
    }

    /// `value`, hiding from the `unreachable_code` lint whether it diverges.
    pub(crate) fn maybe_diverging(&self, value: &dyn ToTokens) -> Expr {
        build::template(quote!(if true { #value } else { #self::nothing() }))
    }

    /// A statement that draws the warning `name` at `span`.
    pub(crate) fn warning(&self, name: &str, span: Span) -> TokenStream {
        let name = Ident::new(name, span);
        quote!(#self::Warning.#name();)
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
