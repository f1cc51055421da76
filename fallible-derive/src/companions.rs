//! The hidden items beside a shadow, by which callers know it for one. See `names`.
//!
//! ```text
//! fn __token_has_shadow(&self) -> Yes { Yes }
//! fn token_needs_fallible_or_call_needs_plain(&mut self) -> Option<Token> { Self::token_opt(self) }
//! ```
//!
//! A function that has the attribute itself may be in a trait's impl, so an annotated trait
//! declares all that such a function can get.

use proc_macro2::{Group, Ident, TokenStream};
use quote::quote;
use syn::Signature;

use crate::function::{Body, Function, hand_on, prepare_to_hand_on};
use crate::tokens::{as_generated, generated_at, has_word};
use crate::twins::{Emitter, Place};
use crate::{attributes, names};

/// `signature` and `body` are the shadow's, but under the function's own name.
pub(crate) fn emit(emitter: &Emitter<'_>, signature: &Signature, body: &Group) -> TokenStream {
    let Emitter { function, options, place, support, .. } = *emitter;
    let (name, visibility) = (function.name(), &function.visibility);
    let conditions = attributes::conditions(&function.attributes);
    let hidden = quote!(#(#conditions)* #[doc(hidden)]);
    let answer =
        if options.name.is_some() { quote!(#support::Renamed) } else { quote!(#support::Yes) };
    let mark = |name: Ident, answer: &TokenStream| {
        let head = as_generated(quote!(#visibility fn #name(&self)));
        quote!(#hidden #[inline] #head -> #answer { #answer })
    };

    let is_inherent = matches!(place, Place::Impl(_))
        || matches!(place, Place::Unknown) && function.has_visibility();
    let module_mark = |clause: TokenStream| {
        let name = names::module_mark(name);
        let head = as_generated(quote!(#visibility fn #name()));
        quote!(#hidden #[inline] #head #clause {})
    };

    let mut items = TokenStream::new();
    match place {
        // The trait's own serve. Several impls of `TryFrom` could not each have theirs.
        Place::TraitImpl(_) => return items,
        Place::BesideTraitImpl(_) if options.name.is_some() => return items,
        _ if emitter.is_associated() => items.extend(mark(names::mark(name), &answer)),
        _ => {
            items.extend(options.name.is_none().then(|| module_mark(TokenStream::new())));
            // A constant fits a module and an impl alike, but would not fit a trait's impl.
            if function.has_visibility() || options.deep.is_some() {
                let name = names::constant_mark(name);
                let head = as_generated(quote!(#visibility const #name));
                items.extend(quote!(#hidden #head: #answer = #answer;));
            }
            return items;
        }
    }
    if matches!(place, Place::Trait(_)) || matches!(function.body, Body::Missing(_)) {
        items.extend(mark(names::trait_mark(name), &quote!(#support::Yes)));
        let sized = quote!(where Self: ::core::marker::Sized);
        items.extend(signature.receiver().is_none().then(|| module_mark(sized)));
    } else if is_inherent {
        items.extend(mark(names::trait_mark(name), &quote!(#support::No)));
    }

    if signature.receiver().is_none()
        && !(is_inherent && (name == "from_str" || name == "try_from"))
    {
        return items;
    }
    if emitter.may_be_in_trait_or_its_impl() && matches!(function.body, Body::Block(_)) {
        // In a trait's impl, `Self::name_opt` could be some other function.
        let (kept, head) = (
            attributes::for_shadow(&function.attributes, options),
            relay_head(function, signature),
        );
        items.extend(quote!(#[doc(hidden)] #(#kept)* #head #body));
    } else {
        let (owner, shadow) = (place.shadow_owner(), options.shadow_name(name));
        items.extend(relay(function, signature.clone(), &quote!(#owner::#shadow)));
    }
    items
}

/// A relay that calls `target`.
pub(crate) fn relay(
    function: &Function,
    mut signature: Signature,
    target: &TokenStream,
) -> TokenStream {
    prepare_to_hand_on(&mut signature);
    let mut kept = attributes::built_in(&function.attributes);
    kept.retain(|attribute| !has_word(attribute, &["inline", "cold", "doc"]));
    let (head, call) = (relay_head(function, &signature), hand_on(&signature, target));
    let quiet = attributes::quiet();
    // Only the target's own `inline` should count, but `target_feature` rules out `always`.
    let has_features = kept.iter().any(|attribute| has_word(attribute, &["target_feature"]));
    let inline = if has_features { quote!(#[inline]) } else { quote!(#[inline(always)]) };
    quote!(#[doc(hidden)] #inline #(#kept)* #head { #quiet { #call } })
}

fn relay_head(function: &Function, signature: &Signature) -> TokenStream {
    let mut ident = names::relay(function.name());
    ident.set_span(generated_at(ident.span()));
    let (visibility, signature) = (&function.visibility, Signature { ident, ..signature.clone() });
    as_generated(quote!(#visibility #signature))
}
