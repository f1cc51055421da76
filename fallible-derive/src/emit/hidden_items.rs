//! The hidden items beside a shadow: a *mark*, which says that it is one, and a *relay*, which
//! calls it whatever its name.
//!
//! ```text
//! fn __token_method_has_shadow(&self) -> Mark<Inherent, Yes> { Mark::NEW }
//! fn __token_needs_fallible_or_call_needs_plain(&mut self) -> Option<Token> { Self::token_opt(self) }
//! ```
//!
//! A function with its own attribute cannot see whether it is in the impl of a trait. So an
//! annotated trait declares every hidden item that such a function may get.

use proc_macro2::{Group, Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{ReceiverKind, Signature};

use crate::emit::forward::{hand_on, prepare_to_hand_on, with_shadow_owner};
use crate::input::attributes;
use crate::input::function::{Body, Function};
use crate::input::options::Options;
use crate::input::place::Place;
use crate::runtime::{advice, names};
use crate::syntax::spans::as_generated;
use crate::syntax::tokens::{has_word, is_any};

pub(crate) struct HiddenItems<'a> {
    pub(crate) function: &'a Function,
    pub(crate) options: &'a Options,
    pub(crate) place: &'a Place<'a>,
}

/// What is known of the item around a function.
enum Home {
    InherentImpl,
    Trait,
    TraitImpl,
    /// The inherent impl that holds the shadows of `FromStr` and its like.
    BesideTraitImpl,
    /// A private method with its own attribute. It may be in an inherent impl, a trait, or the impl
    /// of one.
    AnyBlock,
    /// A function with its own attribute that does not name `self` or `Self`, and so may be in a
    /// module too.
    Anywhere,
}

impl HiddenItems<'_> {
    /// `signature` and `body` are the shadow's. If it `is_irreplaceable`, a lookup that finds it may
    /// not call the rich twin instead.
    pub(crate) fn emit(
        &self,
        signature: &Signature,
        body: &Group,
        is_irreplaceable: bool,
    ) -> TokenStream {
        let Self { function, options, .. } = *self;
        let (support, is_renamed) = (options.support(), options.name.is_some());
        let [inherent, of_trait] = [quote!(Inherent), quote!(Trait)];
        let relay = || self.relay(signature.clone(), &options.shadow_name(function.name()));
        let both = |one: TokenStream, other: Option<TokenStream>| quote!(#one #other);
        let takes_self = signature.receiver().is_some();
        let usual = names::mark(function.name(), takes_self);
        let mark_and_relay = || both(self.mark(&usual, &inherent), Some(relay()));
        match self.home() {
            Home::InherentImpl => {
                both(mark_and_relay(), takes_self.then(|| self.inherent_mark(is_irreplaceable)))
            }
            Home::Trait => {
                let sized = quote!(where Self: ::core::marker::Sized);
                both(
                    self.mark(&usual, &of_trait),
                    Some(if takes_self { relay() } else { self.free_mark(&sized) }),
                )
            }
            // The trait has declared them, and they need no override.
            Home::TraitImpl => TokenStream::new(),
            Home::BesideTraitImpl => match (is_renamed, takes_self) {
                // Several impls of `TryFrom` differ only in `name`, and their hidden items would collide.
                (true, _) => TokenStream::new(),
                (false, true) => mark_and_relay(),
                // The type may have an inherent `from_str` too, with the usual mark.
                (false, false) => self.constant_mark(),
            },
            Home::AnyBlock => {
                let relay = takes_self.then(|| self.copy(signature, body));
                advice::advise_block(&support, &both(self.mark(&usual, &inherent), relay))
            }
            Home::Anywhere => {
                // A constant fits a module and an inherent impl alike, but not a trait's impl.
                let fits = function.has_visibility() || options.deep.is_some();
                let free = (!is_renamed).then(|| self.free_mark(&TokenStream::new()));
                both(quote!(#free), fits.then(|| self.constant_mark()))
            }
        }
    }

    fn home(&self) -> Home {
        match (self.place, &self.function.body) {
            (Place::Impl, _) => Home::InherentImpl,
            (Place::Trait(_), _) | (Place::Standalone, Body::Missing(_)) => Home::Trait,
            (Place::TraitImpl(_), _) => Home::TraitImpl,
            (Place::BesideTraitImpl(_), _) => Home::BesideTraitImpl,
            (Place::Standalone, Body::Block(_)) => {
                match (self.function.is_surely_associated(), self.function.has_visibility()) {
                    (true, true) => Home::InherentImpl,
                    (true, false) => Home::AnyBlock,
                    (false, _) => Home::Anywhere,
                }
            }
        }
    }

    fn mark(&self, name: &Ident, owner: &TokenStream) -> TokenStream {
        let (support, ty) = (self.options.support(), self.mark_type(owner, true));
        self.hidden(&quote!(fn #name(&self) -> #ty { #support::Mark::NEW }))
    }

    fn inherent_mark(&self, is_irreplaceable: bool) -> TokenStream {
        let (support, name) = (self.options.support(), names::inherent_mark(self.function.name()));
        let ty = self.mark_type(&quote!(Inherent), is_irreplaceable);
        self.hidden(&quote!(fn #name(&self) -> #ty { #support::Mark::NEW }))
    }

    fn constant_mark(&self) -> TokenStream {
        let (support, ty) = (self.options.support(), self.mark_type(&quote!(Inherent), true));
        let name = names::constant_mark(self.function.name());
        self.hidden(&quote!(const #name: #ty = #support::Mark::NEW;))
    }

    fn mark_type(&self, owner: &TokenStream, is_irreplaceable: bool) -> TokenStream {
        let support = self.options.support();
        let answer = |is_yes| if is_yes { quote!(#support::Yes) } else { quote!(#support::No) };
        let is_usual = answer(self.options.name.is_none());
        let way = self.function.signature.receiver().map(|this| match &this.kind {
            ReceiverKind::Reference(_, _, None) => 0,
            ReceiverKind::Reference(_, _, Some(_)) => 1,
            ReceiverKind::Value => 2,
            _ => 3,
        });
        let ways = (0..3).map(|each| way == Some(each)).chain([is_irreplaceable]).map(answer);
        quote!(#support::Mark<#support::#owner, #is_usual, (#(#ways),*)>)
    }

    fn free_mark(&self, clause: &TokenStream) -> TokenStream {
        let (support, name) = (self.options.support(), names::free_mark(self.function.name()));
        let module =
            quote!(#support::Module<{ #support::module_id(::core::module_path!(), 0, "") }>);
        self.hidden(&quote!(fn #name() -> #module #clause { #support::Module }))
    }

    fn hidden(&self, item: &TokenStream) -> TokenStream {
        let conditions = attributes::conditions(&self.function.attributes);
        let visibility = as_generated(
            self.options.shadow_visibility(&self.function.visibility).to_token_stream(),
        );
        quote!(#(#conditions)* #[doc(hidden)] #visibility #item)
    }

    /// A relay with the shadow's body. In a trait's impl, `Self::name_opt` could be another function.
    fn copy(&self, signature: &Signature, body: &Group) -> TokenStream {
        let kept = attributes::for_shadow(&self.function.attributes, self.options);
        let head = self.relay_head(signature.clone());
        quote!(#[doc(hidden)] #(#kept)* #head #body)
    }

    /// A relay that calls the function `target` beside it.
    pub(crate) fn relay(&self, mut signature: Signature, target: &Ident) -> TokenStream {
        prepare_to_hand_on(&mut signature);
        let mut kept = attributes::built_in(&self.function.attributes);
        kept.retain(|attribute| !has_word(attribute, &["inline", "cold", "doc"]));
        let call =
            with_shadow_owner(self.place, &|owner| hand_on(&signature, &quote!(#owner::#target)));
        let quiet = attributes::quiet();
        let head = self.relay_head(signature);
        // Only the target's own `inline` should count, but `target_feature` rules out `always`.
        let has_features = kept.iter().any(|attribute| has_word(attribute, &["target_feature"]));
        let inline = if has_features { quote!(#[inline]) } else { quote!(#[inline(always)]) };
        quote!(#[doc(hidden)] #inline #(#kept)* #head { #quiet { #call } })
    }

    fn relay_head(&self, signature: Signature) -> TokenStream {
        let visibility = self.options.shadow_visibility(&self.function.visibility);
        let name = self.function.name();
        // An inherent conversion comes before std's, and so must its relay.
        let is_usual = signature.receiver().is_some() || is_any(name, &["from_str", "try_from"]);
        let ident = if is_usual { names::relay(name) } else { names::function_relay(name) };
        let signature = Signature { ident, ..signature };
        as_generated(quote!(#visibility #signature))
    }
}
