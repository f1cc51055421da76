//! Calls that hand all of a function's parameters on to another function.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{
    FnArg, GenericParam, ItemTrait, Pat, ReceiverKind, Safety, Signature, Type, parse_quote,
};

use crate::input::attributes;
use crate::input::function::parameter_name;
use crate::input::place::Place;
use crate::syntax::spans::private_ident;

/// Gives each parameter a plain name, so that it can be handed on. Returns the statements that
/// bind the patterns which were there.
pub(crate) fn name_parameters(signature: &mut Signature) -> TokenStream {
    let mut bindings = TokenStream::new();
    for (index, input) in signature.inputs.iter_mut().enumerate() {
        if let FnArg::Typed(typed) = input
            && !matches!(&*typed.pat, Pat::Ident(name) if name.by_ref.is_none() && name.subpat.is_none())
        {
            let name = private_ident(&format!("_argument_{}", index + 1));
            let pattern = std::mem::replace(&mut *typed.pat, parse_quote!(mut #name));
            let attributes = &typed.attrs;
            bindings.extend(quote!(#(#attributes)* let #pattern = #name;));
        }
    }
    bindings
}

/// `path` with the type and const parameters of `signature` as its arguments: `path::<T, N>`.
pub(crate) fn instantiated(path: &TokenStream, signature: &Signature) -> TokenStream {
    instantiated_with(path, signature, &|name| name.to_token_stream())
}

/// The same, with the `argument` for each parameter.
pub(crate) fn instantiated_with(
    path: &TokenStream,
    signature: &Signature,
    argument: &dyn Fn(&Ident) -> TokenStream,
) -> TokenStream {
    let parameters = signature.generics.params.iter();
    let parameters = parameters.filter(|it| !matches!(it, GenericParam::Lifetime(_)));
    for_each_cfg(parameters, argument, &|arguments| {
        if arguments.is_empty() { path.clone() } else { quote!(#path::<#arguments>) }
    })
}

/// The expression that `code` makes of the part of a path that comes before the name of a rich twin.
pub(crate) fn with_owner(
    place: &Place<'_>,
    code: &dyn Fn(&TokenStream) -> TokenStream,
) -> TokenStream {
    let item = match place {
        Place::Standalone | Place::Impl => return code(&quote!(Self)),
        Place::Trait(ItemTrait { ident, generics, .. }) => {
            return for_each_cfg(&generics.params, &ToTokens::to_token_stream, &|arguments| {
                code(&quote!(<Self as #ident<#arguments>>))
            });
        }
        Place::TraitImpl(item) => item,
        Place::BesideTraitImpl(inherent) => inherent.item,
    };
    let path = item.trait_.as_ref().map(|(path, _)| path);
    code(&quote!(<Self as #path>))
}

/// The same for a shadow.
pub(crate) fn with_shadow_owner(
    place: &Place<'_>,
    code: &dyn Fn(&TokenStream) -> TokenStream,
) -> TokenStream {
    match place {
        Place::BesideTraitImpl(_) => code(&quote!(Self)),
        _ => with_owner(place, code),
    }
}

/// The expression that `code` makes of the arguments for `parameters`. A generic argument cannot
/// have a `#[cfg]`, so where a parameter has one, the expression is written with it and without it.
fn for_each_cfg<'p>(
    parameters: impl IntoIterator<Item = &'p GenericParam>,
    argument: &dyn Fn(&Ident) -> TokenStream,
    code: &dyn Fn(&TokenStream) -> TokenStream,
) -> TokenStream {
    let describe = |parameter: &GenericParam| match parameter {
        GenericParam::Type(it) => (attributes::predicate(&it.attrs), argument(&it.ident)),
        GenericParam::Const(it) => (attributes::predicate(&it.attrs), argument(&it.ident)),
        GenericParam::Lifetime(it) => {
            (attributes::predicate(&it.attrs), it.lifetime.to_token_stream())
        }
    };
    let parameters: Vec<_> = parameters.into_iter().map(describe).collect();
    with_arguments(&TokenStream::new(), &parameters, code)
}

fn with_arguments(
    taken: &TokenStream,
    rest: &[(Option<TokenStream>, TokenStream)],
    code: &dyn Fn(&TokenStream) -> TokenStream,
) -> TokenStream {
    let Some(((predicate, argument), rest)) = rest.split_first() else { return code(taken) };
    let with = with_arguments(&quote!(#taken #argument,), rest, code);
    let Some(predicate) = predicate else { return with };
    let without = with_arguments(taken, rest, code);
    quote!(({ #[cfg(#predicate)] { #with } #[cfg(not(#predicate))] { #without } }))
}

/// A call of `path` with the parameters of `signature`, which have names.
pub(crate) fn hand_on(signature: &Signature, path: &TokenStream) -> TokenStream {
    let arguments = signature.inputs.iter().map(|input| {
        let conditions = match input {
            FnArg::Receiver(_) => Vec::new(),
            FnArg::Typed(typed) => attributes::conditions(&typed.attrs),
        };
        let name = parameter_name(input);
        quote!(#(#conditions)* #name)
    });
    let (path, awaited) =
        (instantiated(path, signature), signature.asyncness.map(|_| quote!(.await)));
    let call = quote!(#path(#(#arguments),*) #awaited);
    if matches!(signature.safety, Safety::Unsafe(_)) { quote!((unsafe { #call })) } else { call }
}

/// For a body that only hands its parameters on, and that may be in a trait.
pub(crate) fn prepare_to_hand_on(signature: &mut Signature) {
    name_parameters(signature);
    let mut takes_self_by_value = false;
    for input in &mut signature.inputs {
        match input {
            FnArg::Receiver(receiver) => {
                receiver.mutability = None;
                takes_self_by_value = match &receiver.kind {
                    ReceiverKind::Typed(_, ty) => {
                        matches!(&**ty, Type::Path(ty) if ty.path.is_ident("Self"))
                    }
                    kind => matches!(kind, ReceiverKind::Value),
                };
            }
            FnArg::Typed(typed) => {
                if let Pat::Ident(name) = &mut *typed.pat {
                    name.mutability = None;
                }
            }
        }
    }
    if takes_self_by_value {
        let sized = parse_quote!(Self: ::core::marker::Sized);
        signature.generics.make_where_clause().predicates.push(sized);
    }
}
