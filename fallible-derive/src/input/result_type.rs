//! What syntax tells about a `Result` type.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{GenericArgument, PathArguments, PathSegment, Token, Type, TypePath};

use crate::runtime::paths::Support;
use crate::syntax::spans::{Extent, generated_at, respan};
use crate::syntax::tokens::{has_word, is_any};
use crate::syntax::types::{PRIMITIVES, as_type, last_segment, peel_type, type_arguments};

/// Other types that are surely no alias of `Result`.
const OTHER_TYPES: &[&str] = &["Option", "Vec", "String", "Box", "Pin", "Poll", "Self"];

/// A `Result`, or an alias that may be one.
pub(crate) struct ResultType<'a>(&'a Type);

impl<'a> ResultType<'a> {
    /// Any type that could be an alias; rustc has the last word.
    pub(crate) fn possible(ty: &'a Type) -> Option<Self> {
        let by_macro = matches!(peel_type(ty), Type::Macro(_));
        let by_name = last_segment(ty).is_some_and(|last| {
            !is_any(&last.ident, OTHER_TYPES) && !is_any(&last.ident, PRIMITIVES)
        });
        (by_macro || by_name).then_some(Self(ty))
    }

    /// A type whose name ends in `Result`.
    pub(crate) fn named(ty: &'a Type) -> Option<Self> {
        last_segment(ty)?.ident.to_string().ends_with("Result").then_some(Self(ty))
    }

    /// The type arguments of a type called exactly `Result`.
    fn arguments(&self) -> Vec<&'a Type> {
        let last = last_segment(self.0).filter(|last| last.ident == "Result");
        last.map(type_arguments).unwrap_or_default()
    }

    /// `T` in `Result<T, ..>`: all but surely the success type, though only rustc can know, since
    /// `Result` may be an alias that gives `(I, O)`.
    pub(crate) fn likely_value(&self) -> Option<&'a Type> {
        self.arguments().first().copied().filter(|_| !has_hole(self.0))
    }

    pub(crate) fn is_opaque(&self) -> bool {
        has_word(self.0, &["impl"])
    }

    /// The shadow's counterpart: `Option<T>`.
    pub(crate) fn option(&self, support: &Support) -> TokenStream {
        let mut extent = Extent::of(self.0);
        let value = match self.arguments()[..] {
            // A projection would need to know the whole type.
            [value, ..] if has_hole(self.0) => value.to_token_stream(),
            _ => self.project(support, &quote!(ValueOf), self.0),
        };
        // Clippy has advice on `Option<Option<T>>` and on deep types, unless a macro wrote them.
        // A type that may be no `Result` stays the user's, so that rustc says so once.
        if Self::named(self.0).is_some()
            && last_segment(self.0).is_some_and(|last| !last.arguments.is_empty())
        {
            extent = Extent { first: generated_at(extent.first), last: generated_at(extent.last) };
        }
        generic(quote!(::core::option::Option), &value, extent)
    }

    /// The error type, if it can be written in an expression.
    pub(crate) fn error(&self, support: &Support) -> Option<TokenStream> {
        match self.arguments()[..] {
            [_, error] if has_hole(self.0) => (!has_hole(error)).then(|| error.to_token_stream()),
            _ => Some(self.project(support, &quote!(ErrorOf), &fill_holes(self.0))),
        }
    }

    /// The whole type as a closure may declare it.
    pub(crate) fn for_closure(&self, support: &Support) -> TokenStream {
        if !has_hole(self.0) {
            return self.0.to_token_stream();
        }
        let error = self.error(support).unwrap_or_else(|| quote!(_));
        quote!(::core::result::Result<_, #error>)
    }

    /// The same for the shadow's `Option`.
    pub(crate) fn option_for_closure(&self, support: &Support) -> TokenStream {
        let result = self.for_closure(support);
        quote!(::core::option::Option<#support::ValueOf<#result>>)
    }

    fn project(&self, support: &Support, alias: &TokenStream, ty: &Type) -> TokenStream {
        generic(quote!(#support::#alias), ty, Extent::of(self.0))
    }
}

/// `name<argument>`, spanning `extent`.
fn generic(name: TokenStream, argument: &dyn ToTokens, extent: Extent) -> TokenStream {
    let (name, open, close) =
        (respan(name, extent.first), Token![<](extent.first), Token![>](extent.last));
    quote!(#name #open #argument #close)
}

fn has_hole(ty: &Type) -> bool {
    has_word(ty, &["impl", "_"])
}

/// Puts `()` for the arguments of an alias that cannot be written in an expression.
fn fill_holes(alias: &Type) -> Type {
    let mut filled = peel_type(alias).clone();
    if let Type::Path(TypePath { path, .. }) = &mut filled
        && let Some(PathSegment { arguments: PathArguments::AngleBracketed(list), .. }) =
            path.segments.last_mut()
    {
        for hole in list.args.iter_mut().filter(|argument| as_type(argument).is_some_and(has_hole))
        {
            *hole = GenericArgument::Type(Type::Verbatim(quote!(())));
        }
    }
    filled
}
