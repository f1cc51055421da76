//! `--cfg fallible_check`: a rich twin compares itself with its shadow before it runs.
//!
//! ```text
//! let call = enter_rich_twin(SITE, |rival| {
//!     let (a, b) = (copy of x?, copy of x?);
//!     compare(f(a).ok(), match rival { Shadow => f_opt(b), Itself => f(b).ok() })
//! }, || show x);
//! let outcome = body; call.leave(&outcome); outcome
//! ```
//!
//! The rich twin runs on a copy too, since its real result may borrow the state to be compared.

use proc_macro2::{Group, Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{
    FnArg, Path, ReceiverKind, Safety, Signature, Type, TypeParamBound, WherePredicate, parse_quote,
};

use crate::emit::body::{split_body, with_preamble};
use crate::emit::forward::{instantiated_with, name_parameters, with_owner, with_shadow_owner};
use crate::emit::on_fail;
use crate::input::attributes;
use crate::input::function::{Function, parameter_name};
use crate::input::options::Options;
use crate::input::place::Place;
use crate::input::result_type::ResultType;
use crate::runtime::paths::Support;
use crate::syntax::spans::private_ident;
use crate::syntax::tokens::{braced, has_word};
use crate::syntax::types::peel_type;

pub(crate) struct Check<'a> {
    pub(crate) function: &'a Function,
    pub(crate) options: &'a Options,
    pub(crate) place: &'a Place<'a>,
    pub(crate) result: &'a ResultType<'a>,
    /// Of the rich twin and of the shadow.
    pub(crate) bodies: [&'a Group; 2],
}

struct Parameter {
    name: Ident,
    passing: Passing,
}

/// How a trial gets an argument.
enum Passing {
    Cloned,
    /// `&mut T`: the `T` is cloned, and compared afterwards.
    Mutable,
    /// `impl AsRef<str>`, by this bound: a reference will do. The type may have a parameter's name.
    Lent(Path, Option<Ident>),
}

/// The statement with which a shadow says that it is running.
pub(crate) fn shadow_preamble(signature: &Signature, support: &Support) -> Option<TokenStream> {
    let (site, entered) = (on_fail::site(&signature.ident, support), private_ident("_entered"));
    (signature.constness.is_none() && signature.asyncness.is_none())
        .then(|| quote!(let #entered = #support::check::enter_shadow(#site);))
}

impl Check<'_> {
    /// Adds the check to the rich twin's `body`, and gives the parameters in `signature` names.
    pub(crate) fn add(&self, signature: &mut Signature, body: Group) -> Group {
        let (support, name) = (self.options.support(), self.function.name());
        let (site, quiet) = (on_fail::site(name, &support), attributes::quiet());
        let obstacle = |reason: &str| quote!(#support::check::Obstacle::Function(#reason));
        let is_unchecked = self.options.unchecked.is_some();
        if is_unchecked && (signature.constness.is_some() || signature.asyncness.is_some()) {
            return body;
        }
        if signature.constness.is_some() {
            // No code in it could say so.
            let (file, line) = (name.span().unwrap().file(), name.span().unwrap().line());
            eprintln!(
                "fallible: {file}:{line}: `{name}` is not compared with its shadow: it is `const`"
            );
            return body;
        }
        if signature.asyncness.is_some() {
            let obstacle = obstacle("it is `async`");
            return with_preamble(&quote!(#support::check::not_compared(#site, #obstacle);), &body);
        }

        let mut named = signature.clone();
        let mut patterns = name_parameters(&mut named);
        let parameters = if is_unchecked {
            Err(quote!(#support::check::Obstacle::Unchecked))
        } else {
            self.parameters(&named).map_err(obstacle)
        };
        let trial = match parameters {
            Ok(parameters) => {
                *signature = named;
                self.trial(signature, &patterns, &parameters)
            }
            Err(obstacle) => {
                patterns = TokenStream::new();
                quote!(|_| ::core::result::Result::Err(#obstacle), ::core::default::Default::default)
            }
        };
        let call = private_ident("_call");
        // A closure would hide the caller.
        let body = if self.function.attributes.iter().any(|it| has_word(it, &["track_caller"])) {
            body
        } else {
            let leave = |outcome: &Ident| quote!(#call.leave(#site, &#outcome););
            on_fail::followed_by(
                &body,
                signature,
                &support,
                &self.result.for_closure(&support),
                leave,
            )
        };
        let enter = quote!(#quiet let #call = #support::check::enter_rich_twin(#site, #trial););
        with_preamble(&quote!(#enter #patterns), &body)
    }

    /// The error says why the twins cannot be compared.
    fn parameters(&self, signature: &Signature) -> Result<Vec<Parameter>, &'static str> {
        if matches!(signature.safety, Safety::Unsafe(_)) {
            return Err("it is `unsafe`");
        }
        if self.options.callbacks.iter().next().is_some() {
            return Err("its shadow takes another type of callback");
        }
        if signature.receiver().is_none() && self.result.is_opaque() {
            return Err("it takes no `self` and returns an `impl Trait`");
        }
        let parameter = |input| {
            let name = parameter_name(input).ok_or("a parameter has no name")?;
            Ok(Parameter { name, passing: self.passing(input)? })
        };
        signature.inputs.iter().map(parameter).collect()
    }

    fn passing(&self, input: &FnArg) -> Result<Passing, &'static str> {
        let ty: Type = match input {
            FnArg::Typed(typed) if !attributes::conditions(&typed.attrs).is_empty() => {
                return Err("a parameter has a `cfg`");
            }
            FnArg::Typed(typed) => Type::clone(&typed.ty),
            FnArg::Receiver(receiver) => match &receiver.kind {
                ReceiverKind::Reference(_, lifetime, mutable) => {
                    parse_quote!(&#lifetime #mutable Self)
                }
                ReceiverKind::Typed(_, ty) => Type::clone(ty),
                _ => parse_quote!(Self),
            },
        };
        Ok(match peel_type(&ty) {
            Type::Reference(reference) if reference.mutability.is_some() => {
                if reference.lifetime.as_ref().is_some_and(|name| name.ident != "_") {
                    return Err("a copy would not last for the named lifetime of its `&mut`");
                }
                Passing::Mutable
            }
            Type::ImplTrait(ty) => {
                sole_as_ref(&ty.bounds).map_or(Passing::Cloned, |bound| Passing::Lent(bound, None))
            }
            Type::Path(ty) => (ty.path.get_ident())
                .and_then(|name| Some(Passing::Lent(self.lendable(name)?, Some(name.clone()))))
                .unwrap_or(Passing::Cloned),
            _ => Passing::Cloned,
        })
    }

    /// The bound of the type parameter `name`, if that says no more than `impl AsRef<..>` would.
    fn lendable(&self, name: &Ident) -> Option<Path> {
        let Signature { generics, inputs, output, .. } = &self.function.signature;
        let names_it = |code: &dyn ToTokens| has_word(code, &[&name.to_string()]);
        let declared = generics.type_params().find(|ty| ty.ident == *name)?;
        let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let added = predicates.filter_map(|predicate| match predicate {
            WherePredicate::Type(it) if names_it(it) => Some(&it.bounds),
            _ => None,
        });
        let is_used_elsewhere = inputs.iter().filter(|input| names_it(input)).count() > 1
            || generics.type_params().any(|ty| names_it(&ty.bounds))
            || names_it(output)
            || names_it(self.bodies[0]);
        sole_as_ref(declared.bounds.iter().chain(added.flatten())).filter(|_| !is_used_elsewhere)
    }

    /// The closures that make a trial and show its input. `patterns` binds what names replaced.
    fn trial(
        &self,
        signature: &Signature,
        patterns: &TokenStream,
        parameters: &[Parameter],
    ) -> TokenStream {
        let (support, result) = (self.options.support(), self.result);
        let copies = |set: &str| -> Vec<Ident> {
            (0..parameters.len()).map(|index| private_ident(&format!("{set}_{index}"))).collect()
        };
        let (firsts, seconds) = (copies("first"), copies("second"));
        let copying: Vec<_> = parameters.iter().map(|each| each.copy(&support)).collect();
        let run = |is_shadow: bool, copies: &[Ident]| {
            let arguments = parameters.iter().zip(copies).map(|(each, copy)| match each.passing {
                Passing::Mutable => quote!(#support::check::lend(&mut #copy)),
                Passing::Cloned | Passing::Lent(..) => copy.to_token_stream(),
            });
            if signature.receiver().is_some() {
                let path = self.path(is_shadow, parameters);
                return quote!(#path(#(#arguments),*));
            }
            // It may or may not be in an `impl`, so no path is sure to reach it.
            let body = self.bodies[usize::from(is_shadow)];
            let (names, (_, code)) = (parameters.iter().map(|each| &each.name), split_body(body));
            let block = braced(quote!(#(let _ = &#names;)* #patterns #code), body.span());
            let bindings = signature.inputs.iter().filter_map(|input| match input {
                FnArg::Typed(typed) => Some(&typed.pat),
                FnArg::Receiver(_) => None,
            });
            let output =
                if is_shadow { ResultType::option_for_closure } else { ResultType::for_closure };
            let output = output(result, &support);
            quote!({ #(let #bindings = #arguments;)* #support::once(move || -> #output #block) })
        };
        let (first, again, second) =
            (run(false, &firsts), run(false, &seconds), run(true, &seconds));
        // Each twin has an `impl Trait` of its own, so those values cannot be compared.
        let erase = result.is_opaque().then(|| quote!(.map(|_| ())));

        let [rival, one, other, found] = ["rival", "one", "other", "found"].map(private_ident);
        let compare = |what: &str, one: TokenStream, other: TokenStream| {
            let ladder = quote!(#support::ladder_of(#one));
            quote!(#support::compare::difference(#what, [#one, #other], #ladder.differ(), #ladder.show()))
        };
        let values = compare("the value", quote!(&#one), quote!(&#other));
        let states = (parameters.iter().zip(firsts.iter().zip(&seconds)))
            .filter(|(each, _)| matches!(each.passing, Passing::Mutable))
            .filter(|_| self.options.omit_effects.is_none())
            .map(|(each, (first, second))| {
                let [first, second] = [first, second].map(|it| quote!(#support::check::view(&#it)));
                compare(&format!("`{}`", each.label()), first, second)
            });
        let site = on_fail::site(&signature.ident, &support);
        let shown = parameters.iter().map(|each| each.shown(&support));
        quote! {
            |#rival| {
                #(let (mut #firsts, mut #seconds) = (#copying, #copying);)*
                let #found = {
                    let #one = ::core::result::Result::ok(#first) #erase;
                    let #other = match #rival {
                        #support::check::Rival::Shadow => {
                            #support::check::try_shadow(#site);
                            #support::same(#second) #erase
                        }
                        #support::check::Rival::Itself => ::core::result::Result::ok(#again) #erase,
                    };
                    #support::compare::success(&#one, &#other).or(#values)
                };
                ::core::result::Result::Ok(#found #(.or(#states))*)
            },
            || ::core::convert::From::from([#(#shown),*])
        }
    }

    /// The path of one twin of a method.
    fn path(&self, is_shadow: bool, parameters: &[Parameter]) -> TokenStream {
        let is_lent = |name: &Ident| {
            parameters
                .iter()
                .any(|each| matches!(&each.passing, Passing::Lent(_, Some(ty)) if ty == name))
        };
        let name = self.function.name();
        let argument = |ty: &Ident| if is_lent(ty) { quote!(_) } else { quote!(#ty) };
        let path = |owner: &TokenStream, name: &Ident| {
            instantiated_with(&quote!(#owner::#name), &self.function.signature, &argument)
        };
        if is_shadow {
            with_shadow_owner(self.place, &|owner| path(owner, &self.options.shadow_name(name)))
        } else {
            with_owner(self.place, &|owner| path(owner, name))
        }
    }
}

/// The bound, if it is `AsRef<..>` and there is no other.
fn sole_as_ref<'a>(bounds: impl IntoIterator<Item = &'a TypeParamBound>) -> Option<Path> {
    let [TypeParamBound::Trait(bound)] = bounds.into_iter().collect::<Vec<_>>()[..] else {
        return None;
    };
    let last = bound.path.segments.last()?;
    (last.ident == "AsRef" && !last.arguments.is_empty()).then(|| bound.path.clone())
}

impl Parameter {
    fn label(&self) -> String {
        self.name.unraw().to_string().replace("_argument_", "argument ")
    }

    fn copy(&self, support: &Support) -> TokenStream {
        let (name, label) = (&self.name, self.label());
        match &self.passing {
            Passing::Cloned => quote!(#support::ladder_of(&#name).copy(#label, &#name)?),
            Passing::Mutable => quote!(#support::ladder_of(&*#name).own(#label, &*#name)?),
            Passing::Lent(bound, _) => quote!(&#name as &dyn #bound),
        }
    }

    /// Its label and its text.
    fn shown(&self, support: &Support) -> TokenStream {
        let (name, label) = (&self.name, self.label());
        let value = match &self.passing {
            Passing::Lent(bound, _) => quote!(<_ as #bound>::as_ref(&#name)),
            Passing::Cloned | Passing::Mutable => quote!(&#name),
        };
        quote!((#label, #support::ladder_of(#value).show()(#value)))
    }
}
