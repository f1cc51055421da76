//! Where a shadow goes.

use syn::{ItemImpl, ItemTrait};

use crate::input::function::Function;
use crate::input::inherent_impl::InherentImpl;

pub(crate) enum Place<'a> {
    /// Beside a function that has the attribute itself. The macro cannot see whether that is in a
    /// module, an impl or a trait.
    Standalone,
    Impl,
    Trait(&'a ItemTrait),
    TraitImpl(&'a ItemImpl),
    BesideTraitImpl(Box<InherentImpl<'a>>),
}

impl Place<'_> {
    pub(crate) fn may_be_trait_or_its_impl(&self, function: &Function) -> bool {
        matches!(self, Self::Standalone) && !function.has_visibility()
    }

    pub(crate) fn may_be_module(&self, function: &Function) -> bool {
        matches!(self, Self::Standalone) && !function.is_surely_associated()
    }
}
