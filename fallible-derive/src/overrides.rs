//! Keeps the shadow of a trait's provided method from bypassing an override.
//!
//! ```text
//! trait:   fn f_opt(&self) { if self.__instance_may_override(F) { return self.f().ok(); } .. }
//! impl:    fn __instance_may_override(&self, method) -> bool { method == G }
//! ```
//!
//! By default any method may be overridden. An annotated impl knows better, and says so. It may do
//! that only if the trait declares the two methods, which it cannot see. So such a trait also
//! exports a macro under its own name, which the impl calls in place of one that gives nothing.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::{ItemTrait, Path, Signature, WherePredicate};

use crate::attributes;
use crate::function::Function;
use crate::support::Support;
use crate::tokens::has_word;

/// For a trait with provided methods: its members, and the item beside it.
pub(crate) fn declare(
    item: &ItemTrait,
    provided: &[&Function],
    support: &Support,
) -> [TokenStream; 2] {
    // One such function has cost the trait its dyn-compatibility already.
    let is_called_unsized = provided.iter().any(|function| {
        function.signature.receiver().is_none() && !needs_sized_self(&function.signature)
    });
    let sized = (!is_called_unsized).then(|| quote!(where Self: ::core::marker::Sized));
    let members = quote! {
        #[doc(hidden)]
        #[inline]
        #[must_use]
        fn __may_override(_: u64) -> bool #sized { true }

        #[doc(hidden)]
        #[inline]
        fn __instance_may_override(&self, _: u64) -> bool { true }
    };
    let (visibility, name) = (&item.vis, &item.ident);
    [members, quote!(#[doc(hidden)] #visibility use #support::list_overrides as #name;)]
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
    let method = number(&signature.ident);
    if let Some(this) = signature.receiver().map(|receiver| receiver.self_token) {
        quote!(#owner::__instance_may_override(&#this, #method))
    } else {
        quote!(#owner::__may_override(#method))
    }
}

/// An impl of `trait_path`, made by `with_member`, that lists `methods` if the trait asks for that.
pub(crate) fn list(
    trait_path: &Path,
    methods: &[&Ident],
    support: &Support,
    with_member: impl FnOnce(TokenStream) -> TokenStream,
) -> TokenStream {
    let numbers = methods.iter().map(|name| number(name));
    let item = with_member(quote!(__overrides! { #(#numbers)* }));
    let (root, names) = (trait_path.leading_colon, trait_path.segments.iter().map(|s| &s.ident));
    let quiet = attributes::quiet();
    quote! {
        const _: () = {
            #quiet use #support::ignore_overrides as __overrides;
            {
                #quiet use #root #(#names)::* as __overrides;
                #item
            }
        };
    }
}

/// FNV-1a. Should two names collide, a shadow is only slower.
fn number(name: &Ident) -> Literal {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    Literal::u64_suffixed(name.unraw().to_string().bytes().fold(0xcbf2_9ce4_8422_2325, step))
}
