//! `callback(item)`: parameters that take a parser, and in the shadow take its shadow.
//!
//! ```text
//! item: impl FnMut(&mut Self) -> Result<T, E>    →    item: impl FnMut(&mut Self) -> Option<T>
//! ```

use proc_macro2::Ident;
use syn::punctuated::Punctuated;
use syn::visit_mut::VisitMut;
use syn::{
    BoundLifetimes, Error, FnArg, NamedArg, PathArguments, Result, ReturnType, Signature, Token,
    TraitBound, Type, TypeFnPtr, WherePredicate, parse_quote,
};

use crate::input::function::parameter_name;
use crate::input::options::Options;
use crate::input::result_type::ResultType;
use crate::syntax::tokens::has_word;
use crate::syntax::types::plain_name;

#[derive(Clone)]
pub(crate) struct Callback {
    pub(crate) name: Ident,
    /// Among the arguments, counted from the last, which is the same in every form of call.
    pub(crate) from_end: usize,
    pub(crate) arity: usize,
    /// Whether its first parameter is the type of the `impl`, or a reference to that.
    pub(crate) takes_self: bool,
    /// A type that can be written in an expression, and that fits wherever the rich twin's does.
    pub(crate) rich: Type,
}

/// The callbacks of a rich twin with this `signature`.
pub(crate) fn of(signature: &Signature, options: &Options) -> Result<Vec<Callback>> {
    let describe = |name| convert_one(&mut signature.clone(), name, options);
    options.callbacks.iter().map(describe).collect()
}

/// Makes the callbacks in `signature` return an `Option`.
pub(crate) fn convert(signature: &mut Signature, options: &Options) {
    for name in options.callbacks.iter() {
        // `of` reports faults. This fails too for a second callback of one type parameter.
        convert_one(signature, name, options).ok();
    }
}

fn convert_one(signature: &mut Signature, name: &Ident, options: &Options) -> Result<Callback> {
    let mut inputs = signature.inputs.iter_mut().rev().enumerate();
    let named = inputs.find(|(_, input)| parameter_name(input).as_ref() == Some(name));
    let Some((from_end, FnArg::Typed(parameter))) = named else {
        return Err(Error::new(name.span(), format!("this function has no parameter `{name}`")));
    };
    let written = Type::clone(&parameter.ty);
    let mut finder = Finder { options, found: None };
    finder.visit_type_mut(&mut parameter.ty);
    let is_nameable = finder.found.is_some() && !has_word(&written, &["impl"]);

    // Failing that, the type is a parameter with the bound.
    let is_its = |ty: &Ident| has_word(&written, &[&ty.to_string()]);
    let generics = &mut signature.generics;
    let declared = generics.params.iter_mut().filter_map(|it| match it {
        syn::GenericParam::Type(ty) if is_its(&ty.ident) => Some(&mut ty.bounds),
        _ => None,
    });
    let predicates = generics.where_clause.iter_mut().flat_map(|clause| &mut clause.predicates);
    let added = predicates.filter_map(|predicate| match predicate {
        WherePredicate::Type(it) => {
            matches!(&it.bounded_ty, Type::Path(ty) if ty.path.get_ident().is_some_and(is_its))
                .then_some(&mut it.bounds)
        }
        _ => None,
    });
    declared.chain(added).flatten().for_each(|bound| finder.visit_type_param_bound_mut(bound));

    let message = "a callback returns a `Result`, and says so in this signature: as \
                   `impl Fn(..) -> Result<..>`, as a parameter with such a bound, or as a `fn` pointer";
    let pointer = finder.found.ok_or_else(|| Error::new_spanned(&written, message))?;
    let arity = pointer.inputs.len();
    let takes_self = pointer.inputs.first().is_some_and(|first| is_self_type(&first.ty, options));
    let rich =
        if is_nameable { written } else { behind_same_references(written, Type::FnPtr(pointer)) };
    Ok(Callback { name: name.clone(), from_end, arity, takes_self, rich })
}

fn is_self_type(ty: &Type, options: &Options) -> bool {
    match ty {
        Type::Reference(reference) => is_self_type(&reference.elem, options),
        other => plain_name(other)
            .is_some_and(|name| name == "Self" || Some(name) == options.self_type.as_ref()),
    }
}

fn behind_same_references(ty: Type, target: Type) -> Type {
    let Type::Reference(mut reference) = ty else { return target };
    *reference.elem = behind_same_references(*reference.elem, target);
    Type::Reference(reference)
}

/// Converts the first function type that it meets, and keeps its `fn` pointer.
struct Finder<'a> {
    options: &'a Options,
    found: Option<TypeFnPtr>,
}

impl Finder<'_> {
    fn convert(
        &mut self,
        lifetimes: Option<&BoundLifetimes>,
        inputs: &Punctuated<NamedArg, Token![,]>,
        output: &mut ReturnType,
    ) {
        let (None, ReturnType::Type(_, ty)) = (&self.found, output) else { return };
        if let Some(result) = ResultType::possible(ty) {
            self.found = Some(parse_quote!(#lifetimes fn(#inputs) -> #ty));
            **ty = Type::Verbatim(result.option(&self.options.support()));
        }
    }
}

impl VisitMut for Finder<'_> {
    fn visit_type_fn_ptr_mut(&mut self, pointer: &mut TypeFnPtr) {
        self.convert(pointer.lifetimes.as_ref(), &pointer.inputs, &mut pointer.output);
    }

    fn visit_trait_bound_mut(&mut self, bound: &mut TraitBound) {
        if let Some(last) = bound.path.segments.last_mut()
            && let PathArguments::Parenthesized(it) = &mut last.arguments
        {
            self.convert(bound.lifetimes.as_ref(), &it.inputs, &mut it.output);
        }
    }
}
