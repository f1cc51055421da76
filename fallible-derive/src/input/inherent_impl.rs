//! The generic parameters of a trait's impl, split for the inherent impl that holds its shadows.

use std::mem::take;

use proc_macro2::Ident;
use quote::ToTokens;
use syn::{GenericParam, Generics, ItemImpl, Path, WherePredicate, parse_quote};

use crate::input::container::Member;
use crate::syntax::tokens::has_word;

pub(crate) struct InherentImpl<'a> {
    pub(crate) item: &'a ItemImpl,
    pub(crate) trait_path: &'a Path,
    pub(crate) associated_types: Vec<&'a Ident>,
    /// Parameters that the type mentions.
    pub(crate) on_impl: Generics,
    /// Parameters that only the trait mentions, which an inherent impl may not have.
    pub(crate) on_functions: Generics,
}

impl<'a> InherentImpl<'a> {
    pub(crate) fn new(item: &'a ItemImpl, trait_path: &'a Path, members: &'a [Member]) -> Self {
        let associated_types = members.iter().filter_map(|member| match member {
            Member::Type(name, _) => Some(name),
            _ => None,
        });
        let (on_impl, on_functions) = split_generics(item);
        Self {
            item,
            trait_path,
            associated_types: associated_types.collect(),
            on_impl,
            on_functions,
        }
    }
}

fn split_generics(item: &ItemImpl) -> (Generics, Generics) {
    let mut all = item.generics.clone();
    let mut predicates: Vec<WherePredicate> =
        all.where_clause.take().into_iter().flat_map(|clause| clause.predicates).collect();
    let (mut on_impl, mut on_functions) = (Generics::default(), Generics::default());
    let mut moved = Vec::new();
    for mut parameter in all.params {
        // A bound may name a parameter of the other group, so all become predicates.
        let name = match &mut parameter {
            GenericParam::Lifetime(lifetime) => &lifetime.lifetime.ident,
            GenericParam::Const(constant) => &constant.ident,
            GenericParam::Type(ty) => {
                let (name, bounds) = (&ty.ident, take(&mut ty.bounds));
                predicates.extend((!bounds.is_empty()).then(|| parse_quote!(#name: #bounds)));
                &ty.ident
            }
        }
        .clone();
        // Lifetimes may stay unconstrained.
        if matches!(parameter, GenericParam::Lifetime(_)) || names_parameter(&item.self_ty, &name) {
            on_impl.params.push(parameter);
        } else {
            moved.push(name);
            on_functions.params.push(parameter);
        }
    }
    for predicate in predicates {
        let is_moved = moved.iter().any(|name| names_parameter(&predicate, name));
        let owner = if is_moved { &mut on_functions } else { &mut on_impl };
        owner.make_where_clause().predicates.push(predicate);
    }
    (on_impl, on_functions)
}

fn names_parameter(code: &dyn ToTokens, name: &Ident) -> bool {
    has_word(code, &[&name.to_string()])
}
