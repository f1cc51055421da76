//! What a type is, as far as its spelling tells.

use proc_macro2::Ident;
use syn::visit_mut::VisitMut;
use syn::{GenericArgument, PathArguments, PathSegment, Signature, Type, TypePath, visit_mut};

pub(crate) const PRIMITIVES: &[&str] = &[
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "str", "u8", "u16",
    "u32", "u64", "u128", "usize",
];

pub(crate) fn is_option(ty: &Type) -> bool {
    last_segment(ty).is_some_and(|last| last.ident == "Option")
}

/// Whether `ty` is `Result<.., Self::name>`.
pub(crate) fn names_associated_type(ty: &Type, name: &str) -> bool {
    let error = last_segment(ty).and_then(|last| type_arguments(last).pop());
    matches!(error.map(peel_type), Some(Type::Path(TypePath { path, .. }))
        if path.segments.len() == 2 && path.segments[0].ident == "Self" && path.segments[1].ident == name)
}

/// Whether `signature` has the type `name` without generic arguments, which thus needs none.
pub(crate) fn has_bare_type(signature: &Signature, name: &Ident) -> bool {
    struct Finder<'a>(&'a Ident, bool);
    impl VisitMut for Finder<'_> {
        fn visit_type_path_mut(&mut self, ty: &mut TypePath) {
            self.1 |= ty.path.is_ident(self.0);
            visit_mut::visit_type_path_mut(self, ty);
        }
    }
    let mut finder = Finder(name, false);
    finder.visit_signature_mut(&mut signature.clone());
    finder.1
}

pub(crate) fn type_arguments(segment: &PathSegment) -> Vec<&Type> {
    let PathArguments::AngleBracketed(list) = &segment.arguments else { return Vec::new() };
    list.args.iter().filter_map(as_type).collect()
}

pub(crate) fn as_type(argument: &GenericArgument) -> Option<&Type> {
    match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    }
}

pub(crate) fn peel_type(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => peel_type(&group.elem),
        Type::Paren(paren) => peel_type(&paren.elem),
        _ => ty,
    }
}

pub(crate) fn last_segment(ty: &Type) -> Option<&PathSegment> {
    match peel_type(ty) {
        Type::Path(ty) => ty.path.segments.last(),
        _ => None,
    }
}

/// The name of `ty`, if that is one word with no generic arguments but lifetimes.
pub(crate) fn plain_name(ty: &Type) -> Option<&Ident> {
    let Type::Path(TypePath { qself: None, path, .. }) = peel_type(ty) else { return None };
    let only = path.segments.first().filter(|_| path.segments.len() == 1)?;
    let is_plain = match &only.arguments {
        PathArguments::AngleBracketed(list) => {
            list.args.iter().all(|it| matches!(it, GenericArgument::Lifetime(_)))
        }
        other => other.is_none(),
    };
    is_plain.then_some(&only.ident)
}
