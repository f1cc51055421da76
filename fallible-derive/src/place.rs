//! Where a shadow goes.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{ItemImpl, ItemTrait};

use crate::function::Function;
use crate::inherent::InherentImpl;

pub(crate) enum Place<'a> {
    /// Beside a *lone* function, which has the attribute itself, in a module, an impl or a trait.
    Unknown,
    Impl,
    Trait(&'a ItemTrait),
    TraitImpl(&'a ItemImpl),
    BesideTraitImpl(Box<InherentImpl<'a>>),
}

impl Place<'_> {
    /// The part of a path that comes before the name of a rich twin.
    pub(crate) fn owner(&self) -> TokenStream {
        let trait_of = |item: &ItemImpl| item.trait_.as_ref().map(|(path, _)| quote!(#path));
        let owner = match self {
            Self::Unknown | Self::Impl => None,
            Self::Trait(ItemTrait { ident, generics, .. }) => {
                let (_, arguments, _) = generics.split_for_impl();
                Some(quote!(#ident #arguments))
            }
            Self::TraitImpl(item) => trait_of(item),
            Self::BesideTraitImpl(inherent) => trait_of(inherent.item),
        };
        owner.map_or_else(|| quote!(Self), |owner| quote!(<Self as #owner>))
    }

    /// The same for a shadow.
    pub(crate) fn shadow_owner(&self) -> TokenStream {
        if matches!(self, Self::BesideTraitImpl(_)) { quote!(Self) } else { self.owner() }
    }

    pub(crate) fn may_be_trait_or_its_impl(&self, function: &Function) -> bool {
        matches!(self, Self::Unknown) && !function.has_visibility()
    }

    pub(crate) fn may_be_module(&self, function: &Function) -> bool {
        matches!(self, Self::Unknown) && !function.is_surely_associated()
    }
}
