//! Keeps the shadow of a trait's provided method from bypassing an override.
//!
//! ```text
//! trait:   fn f_opt(&self) { if self.__may_override_method(F) { return self.f().ok(); } .. }
//! impl:    fn __may_override_method(&self, method) -> bool { method == G }
//! ```
//!
//! By default any method may be overridden. An annotated impl knows better, and says so. It may do
//! that only if the trait declares the method, which it cannot see. So such a trait also exports a
//! macro under its own name, which the impl calls in place of one that gives nothing.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::{ItemTrait, Path, Signature, WherePredicate};

use crate::input::attributes;
use crate::input::function::Function;
use crate::runtime::names;
use crate::runtime::paths::Support;
use crate::syntax::tokens::has_word;

/// The hidden members of a trait, and the items beside it. A trait without provided methods gets
/// the member too, since its impl may find the macro of another trait with the same name.
pub(crate) fn declare(
    item: &ItemTrait,
    provided: &[&Function],
    support: &Support,
) -> [TokenStream; 2] {
    let mut members = quote! {
        #[doc(hidden)]
        #[inline]
        fn __may_override_method(&self, _method: u64) -> bool { true }
    };
    let mut lister = quote!(list_methods);
    let without_self = || provided.iter().filter(|f| f.signature.receiver().is_none());
    if without_self().next().is_some() {
        // The bound keeps the trait dyn-compatible. If a provided function lacks it, the trait is
        // not dyn-compatible anyway.
        let sized = (without_self().all(|function| needs_sized_self(&function.signature)))
            .then(|| quote!(where Self: ::core::marker::Sized));
        members.extend(quote! {
            #[doc(hidden)]
            #[inline]
            #[must_use]
            fn __may_override_function(_function: u64) -> bool #sized { true }
        });
        lister = quote!(list_functions);
    }
    let (visibility, name, quiet) = (&item.vis, &item.ident, attributes::quiet());
    let export = quote!(use #support::#lister as #name;);
    let export = if provided.is_empty() {
        TokenStream::new()
    } else if support.is_absolute() {
        // By a glob, so that a derive of the trait's name wins.
        let module = format_ident!("__{name}", span = Span::call_site());
        quote! {
            #quiet mod #module { use super::*; #[doc(hidden)] pub #export }
            #quiet #[doc(hidden)] #visibility use #module::*;
        }
    } else {
        quote!(#[doc(hidden)] #visibility #export)
    };
    [members, export]
}

fn needs_sized_self(signature: &Signature) -> bool {
    let mut predicates =
        signature.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    predicates.any(|predicate| {
        matches!(predicate, WherePredicate::Type(bound)
            if has_word(&bound.bounded_ty, &["Self"]) && has_word(&bound.bounds, &["Sized"]))
    })
}

/// Whether the method with this signature may be overridden. `owner` is `<Self as Trait>`.
pub(crate) fn question(owner: &TokenStream, signature: &Signature) -> TokenStream {
    let method = names::number(&signature.ident);
    if let Some(this) = signature.receiver().map(|receiver| receiver.self_token) {
        quote!(#owner::__may_override_method(&#this, #method))
    } else {
        quote!(#owner::__may_override_function(#method))
    }
}

/// An impl of `trait_path`, made by `with_member`, that lists `methods` if the trait asks for that.
pub(crate) fn list(
    trait_path: &Path,
    methods: &[&Ident],
    support: &Support,
    with_member: impl FnOnce(TokenStream) -> TokenStream,
) -> TokenStream {
    let numbers = methods.iter().map(|name| names::number(name));
    let item = with_member(quote!(__overrides! { #(#numbers)* }));
    let (root, quiet) = (trait_path.leading_colon, attributes::quiet());
    let import = match &trait_path.segments.iter().map(|s| &s.ident).collect::<Vec<_>>()[..] {
        // A plain `use Name` would be ambiguous if the trait's name also comes from a glob. Going
        // through a module cannot fail, but it misses a trait that is declared inside a function.
        [name] if !methods.is_empty() => quote! {
            #quiet mod __around { pub use super::*; pub struct #name {} }
            #quiet use __around::#name as __overrides;
        },
        names => quote!(#quiet use #root #(#names)::* as __overrides;),
    };
    quote!(const _: () = { #quiet use #support::list_nothing as __overrides; { #import #item } };)
}
