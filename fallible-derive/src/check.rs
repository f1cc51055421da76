//! `--cfg fallible_check`: the statement that compares the twins before the body runs.
//!
//! ```text
//! let _checked = outermost("f", |rival| {
//!     let (a, b) = (copy of x, copy of x);
//!     compare(f(a).ok(), match rival { Shadow => f_opt(b), Itself => f(b).ok() })
//! }, || show x);
//! ```
//!
//! The rich twin runs on a copy too, since its real result may borrow the state to be compared.

use proc_macro2::{Group, Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{FnArg, ReceiverKind, Safety, Signature, Type, parse_quote};

use crate::attributes;
use crate::function::{parameter_name, split_body};
use crate::options::Options;
use crate::result_type::{ResultType, peel};
use crate::support::Support;
use crate::tokens::{braced, has_word, private_ident};

/// How to run one twin.
pub(crate) enum Twin {
    /// A method, by its path.
    Path(TokenStream),
    /// Any other function may or may not be in an `impl`, so no path is sure to reach it.
    Body(Group),
}

struct Parameter {
    name: Ident,
    is_mutable_reference: bool,
    is_generic: bool,
}

/// `signature` has names for its parameters, and `patterns` binds what they replaced. `None` for
/// a function that cannot be checked.
pub(crate) fn statement(
    (signature, patterns): (&Signature, &TokenStream),
    result: &ResultType<'_>,
    type_parameters: &[Ident],
    options: &Options,
    [rich, shadow]: [Twin; 2],
) -> Option<TokenStream> {
    let is_ordinary = signature.constness.is_none()
        && signature.asyncness.is_none()
        && !matches!(signature.safety, Safety::Unsafe(_))
        && (signature.receiver().is_some() || result.error(&options.support()).is_some());
    let parameters: Vec<Parameter> = (signature.inputs.iter())
        .map(|input| Parameter::of(input, type_parameters))
        .collect::<Option<_>>()
        .filter(|_| is_ordinary)?;

    let support = options.support();
    let copies = |set: &str| -> Vec<Ident> {
        (0..parameters.len()).map(|index| private_ident(&format!("{set}_{index}"))).collect()
    };
    let (firsts, seconds) = (copies("first"), copies("second"));
    let copying: Vec<TokenStream> = parameters.iter().map(|each| each.copy(&support)).collect();
    let run = |twin: &Twin, copies: &[Ident], output: &TokenStream| {
        let arguments = parameters.iter().zip(copies).map(|(each, copy)| each.pass(copy, &support));
        match twin {
            Twin::Path(path) => quote!(#path(#(#arguments),*)),
            Twin::Body(body) => {
                let (names, (_, code)) =
                    (parameters.iter().map(|each| &each.name), split_body(body));
                let block = braced(quote!(#(let _ = &#names;)* #patterns #code), body.span());
                let bindings = signature.inputs.iter().filter_map(|input| match input {
                    FnArg::Typed(typed) => Some(&typed.pat),
                    FnArg::Receiver(_) => None,
                });
                quote!({
                    #(let #bindings = #arguments;)*
                    #support::once(move || -> #output #block)
                })
            }
        }
    };
    // Each twin has an `impl Trait` of its own, so those values cannot be compared.
    let erase = result.is_opaque().then(|| quote!(.map(|_| ())));
    let output = result.for_closure(&support);
    let [first, again] = [&firsts, &seconds].map(|copies| run(&rich, copies, &output));
    let second = run(&shadow, &seconds, &result.option_for_closure(&support));

    let [rival, one, other, found] = ["rival", "one", "other", "found"].map(private_ident);
    let compare = |what: &str, one: TokenStream, other: TokenStream| {
        let ladder = quote!(#support::check::ladder_of(#one));
        quote!(#support::check::difference(#what, [#one, #other], #ladder.differ(), #ladder.show()))
    };
    let values = compare("the value", quote!(&#one), quote!(&#other));
    let states = (parameters.iter().zip(firsts.iter().zip(&seconds)))
        .filter(|(each, _)| each.is_mutable_reference && options.omit_effects.is_none())
        .map(|(each, (first, second))| {
            let [first, second] = [first, second].map(|copy| quote!(#support::check::view(&#copy)));
            compare(&format!("`{}`", each.name), first, second)
        });
    let shown = parameters.iter().map(|Parameter { name, .. }| {
        let label = name.unraw().to_string().replace("_argument_", "argument ");
        quote!((#label, #support::check::ladder_of(&#name).show()(&#name)))
    });
    let (function, quiet, checked) =
        (signature.ident.unraw().to_string(), attributes::quiet(), private_ident("_checked"));
    Some(quote! {
        #quiet
        let #checked = #support::check::outermost(#function, |#rival| {
            #(let (mut #firsts, mut #seconds) = (#copying?, #copying?);)*
            let #found = {
                let #one = ::core::result::Result::ok(#first) #erase;
                let #other = match #rival {
                    #support::check::Rival::Shadow => #support::same(#second) #erase,
                    #support::check::Rival::Itself => ::core::result::Result::ok(#again) #erase,
                };
                #support::check::success(&#one, &#other).or(#values)
            };
            ::core::option::Option::Some(#found #(.or(#states))*)
        }, || ::core::convert::From::from([#(#shown),*]));
    })
}

impl Parameter {
    fn of(input: &FnArg, type_parameters: &[Ident]) -> Option<Self> {
        let ty: Type = match input {
            FnArg::Typed(typed) if !attributes::conditions(&typed.attrs).is_empty() => return None,
            FnArg::Typed(typed) => Type::clone(&typed.ty),
            FnArg::Receiver(receiver) => match &receiver.kind {
                ReceiverKind::Reference(_, lifetime, mutable) => {
                    parse_quote!(&#lifetime #mutable Self)
                }
                ReceiverKind::Typed(_, ty) => Type::clone(ty),
                _ => parse_quote!(Self),
            },
        };
        let is_mutable_reference = match peel(&ty) {
            Type::Reference(reference) if reference.mutability.is_some() => {
                // A copy may not live as long as a named lifetime asks.
                reference.lifetime.as_ref().is_none_or(|name| name.ident == "_").then_some(true)?
            }
            _ => false,
        };
        let names: Vec<String> = type_parameters.iter().map(Ident::to_string).collect();
        let words: Vec<&str> = names.iter().map(String::as_str).chain(["impl"]).collect();
        let is_generic = has_word(&ty, &words);
        Some(Self { name: parameter_name(input)?, is_mutable_reference, is_generic })
    }

    /// An `Option` of a copy of the argument, or of what it points to.
    fn copy(&self, support: &Support) -> TokenStream {
        let name = &self.name;
        let (value, copy) = match (self.is_mutable_reference, self.is_generic) {
            (true, true) => (quote!(&*#name), quote!(generic_own)),
            (true, false) => (quote!(&*#name), quote!(own)),
            (false, true) => (quote!(&#name), quote!(generic_copier())),
            (false, false) => (quote!(&#name), quote!(copier())),
        };
        quote!(#support::check::ladder_of(#value).#copy(#value))
    }

    fn pass(&self, copy: &Ident, support: &Support) -> TokenStream {
        if self.is_mutable_reference {
            quote!(#support::check::lend(&mut #copy))
        } else {
            copy.to_token_stream()
        }
    }
}
