//! Emits a function and its shadow.

use proc_macro2::{Delimiter, Group, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::{Block, Error, FnArg, Ident, Result, ReturnType, Signature, Type, Visibility};

use crate::check::{self, Check};
use crate::companions::Companions;
use crate::function::{self, Body, Function, hand_on, name_parameters, split_body, with_preamble};
use crate::options::{Build, Options};
use crate::place::Place;
use crate::result_type::ResultType;
use crate::rewrite::{self, Settings, Sibling};
use crate::support::Support;
use crate::tokens::{Extent, as_generated, braced, generated_at, has_word};
use crate::{attributes, callbacks, hook, overrides, statics};

pub(crate) struct Twins {
    pub(crate) rich: TokenStream,
    /// The shadow and its companions.
    pub(crate) shadow: TokenStream,
}

pub(crate) struct Emitter<'a> {
    pub(crate) function: &'a Function,
    pub(crate) options: &'a Options,
    pub(crate) place: &'a Place<'a>,
    pub(crate) siblings: &'a [Sibling],
    pub(crate) support: &'a Support,
}

impl Emitter<'_> {
    /// A refused function keeps a shadow where it can, so that its callers see no further errors.
    pub(crate) fn emit(&self, errors: &mut Vec<Error>) -> Twins {
        let adopted = match self.place {
            Place::BesideTraitImpl(inherent) => inherent.adopt(self.function).ok(),
            _ => None,
        };
        let beside = Emitter { function: adopted.as_ref().unwrap_or(self.function), ..*self };
        let twins = self.function.check(self.options).and_then(|result| {
            let rewritten = beside.rewrite()?;
            let rich = self.rich(&result, rewritten.as_ref());
            Ok(Twins { rich, shadow: beside.shadow(rewritten) })
        });
        twins.unwrap_or_else(|error| {
            errors.push(error);
            let support = self.support;
            let placeholder = Group::new(Delimiter::Brace, quote!(#support::unreachable()));
            Twins {
                rich: self.function.to_token_stream(),
                shadow: beside.shadow(Some(placeholder)),
            }
        })
    }

    fn rich(&self, result: &ResultType<'_>, rewritten: Option<&Group>) -> TokenStream {
        let mut function = self.function.clone();
        if let Body::Block(body) = &self.function.body {
            let (output, signature) = (result.for_closure(self.support), &mut function.signature);
            let mut hooked =
                hook::on_fail(body.clone(), signature, self.options, &output, &quote!(is_err));
            if let Some(rewritten) = rewritten.filter(|_| self.options.build == Build::Check) {
                let Self { function, options, place, .. } = *self;
                let check = Check { function, options, place, result, bodies: [body, rewritten] };
                hooked = check.add(signature, hooked);
            }
            function.body = Body::Block(hooked);
        }
        let Function { attributes, visibility, signature, body } = function;
        let mut head = quote!(#visibility #signature);
        // Using only the shadow must not draw a `dead_code` warning on the function.
        let is_in_trait_impl =
            matches!(self.place, Place::TraitImpl(_) | Place::BesideTraitImpl(_));
        if rewritten.is_some()
            && !is_in_trait_impl
            && self.path_to_rich().is_none()
            && !self.sets_dead_code_level()
        {
            head = as_generated(head);
        }
        quote!(#(#attributes)* #head #body)
    }

    /// The shadow's body, or `None` if it must fall back on the rich twin.
    fn rewrite(&self) -> Result<Option<Group>> {
        let (function, support) = (self.function, self.support);
        let (Body::Block(body), Some(result)) = (&function.body, self.result()) else {
            return Ok(None);
        };
        // An override has an `impl Trait` of its own, so one body cannot give both.
        if matches!(self.place, Place::Trait(_)) && result.is_opaque() {
            return Ok(None);
        }
        let (inner_attributes, statements) = split_body(body);
        let mut block = match Block::parse_within.parse2(statements) {
            Ok(stmts) => Block { brace_token: syn::token::Brace(body.span()), stmts },
            Err(error) => return Ok(Some(unreadable(&error, body, &result, support))),
        };
        attributes::for_body(&mut block);
        statics::check(&mut block)?;

        let settings = Settings {
            support,
            options: self.options,
            siblings: self.siblings,
            place: self.place,
            function: Some(function),
            callbacks: &callbacks::of(&function.signature, self.options)?,
        };
        let statements = rewrite::function_body(&settings, &result, block, self.warnings())?;
        let preamble = match self.place {
            Place::BesideTraitImpl(inherent) => inherent.trait_import(),
            _ => self.path_to_rich().map(|rich| quote!(let _ = #rich;)),
        };
        let inner_attributes = attributes::built_in(&inner_attributes);
        Ok(Some(braced(quote!(#(#inner_attributes)* #preamble #statements), body.span())))
    }

    /// The warnings that are about the function as a whole.
    fn warnings(&self) -> Vec<TokenStream> {
        let (function, support) = (self.function, self.support);
        let dropped = attributes::unknown(&function.attributes, self.options).into_iter();
        let mut warnings: Vec<_> =
            dropped.map(|span| support.warning("attribute_not_copied", span)).collect();
        if self.place.may_be_trait_or_its_impl(function) && function.is_surely_associated() {
            let warning = Ident::new("lone_method_may_be_in_trait", function.name().span());
            warnings.push(quote!(#support::ladder(#support::unknown::<*const Self>()).#warning();));
        }
        warnings
    }

    fn result(&self) -> Option<ResultType<'_>> {
        self.function.return_type().and_then(ResultType::possible)
    }

    fn shadow(&self, rewritten: Option<Group>) -> TokenStream {
        let Self { function, options, place, support, .. } = *self;
        let Some(result) = self.result() else { return TokenStream::new() };
        let mut signature = function.signature.clone();
        set_output(&mut signature, result.option(support));
        callbacks::convert(&mut signature, options);
        let body = self.shadow_body(&mut signature, &result, rewritten);
        for input in &mut signature.inputs {
            if let FnArg::Typed(typed) = input {
                attributes::for_parameter(typed);
            }
        }
        signature.ident = options.shadow_name(function.name());
        if options.build == Build::Editor {
            // Or renaming the function would give the uses of its shadow the same name.
            signature.ident.set_span(generated_at(signature.fn_token.span));
        }
        let (doc, kept) = (self.doc(), attributes::for_shadow(&function.attributes, options));
        let must_use = (!matches!(place, Place::TraitImpl(_))).then(|| quote!(#[must_use]));
        let visibility = options.shadow_visibility(&function.visibility);
        let item = |signature: &Signature, body: &dyn ToTokens| {
            let head = as_generated(quote!(#visibility #signature));
            quote!(#[doc = #doc] #must_use #(#kept)* #head #body)
        };
        // For readers, without the projection that finds the success type.
        let legible = || {
            let mut signature = signature.clone();
            if let Some(value) = result.likely_value() {
                set_output(&mut signature, quote!(::core::option::Option<#value>));
            }
            item(&signature, &quote!({ loop {} }))
        };
        if options.build == Build::Editor {
            return legible();
        }

        let shadow = item(&signature, &body);
        let companions = Companions { function, options, place }.emit(&signature, &body);
        if matches!((visibility, place), (Visibility::Public(_), _) | (_, Place::Trait(_)))
            && result.likely_value().is_some()
        {
            let legible = legible();
            return quote!(#[cfg(not(doc))] #shadow #[cfg(doc)] #legible #companions);
        }
        quote!(#shadow #companions)
    }

    /// Gives the parameters in `signature` names if the body hands them on to the rich twin.
    fn shadow_body(
        &self,
        signature: &mut Signature,
        result: &ResultType<'_>,
        rewritten: Option<Group>,
    ) -> Group {
        let (support, owner, name) = (self.support, self.place.owner(), self.function.name());
        let is_checked = self.options.build == Build::Check;
        let by_rich = |signature: &Signature| {
            let rich = hand_on(signature, &quote!(#owner::#name));
            if !is_checked || signature.asyncness.is_some() {
                return quote!(#rich.ok());
            }
            let rich = support.call(&quote!(check::observed), rich, Extent::of(name));
            quote!((#support::check::fall_back(), #rich).1.ok())
        };
        let Some(body) = rewritten else {
            function::prepare_to_hand_on(signature);
            return Group::new(Delimiter::Brace, by_rich(signature));
        };
        let output = result.option_for_closure(support);
        let body = hook::on_fail(body, signature, self.options, &output, &quote!(is_none));
        let mut preamble = TokenStream::new();
        if matches!(self.place, Place::Trait(_)) {
            let patterns = name_parameters(signature);
            let (question, rich) = (overrides::question(&owner, signature), by_rich(signature));
            preamble = quote!(if #question { return #rich; } #patterns);
        }
        if is_checked {
            preamble.extend(check::shadow_preamble(signature, support));
        }
        if preamble.is_empty() { body } else { with_preamble(&preamble, &body) }
    }

    fn doc(&self) -> String {
        let name = self.function.name().unraw();
        let owner = if self.place.may_be_module(self.function) { "fn@" } else { "Self::" };
        format!(" Like [`{name}`]({owner}{name}), but fails with `None` and builds no error.")
    }

    /// The shadow names its twin, so that using the shadow counts as using both. That takes a
    /// path that surely resolves, needs no inference and draws no warning.
    fn path_to_rich(&self) -> Option<TokenStream> {
        let Function { attributes, signature, .. } = self.function;
        let is_nameable = matches!(self.place, Place::Impl | Place::Trait(_))
            && !attributes.iter().any(|attribute| has_word(attribute, &["deprecated"]))
            && !self.sets_dead_code_level()
            && self.options.callbacks.iter().next().is_none()
            && !has_word(&signature.inputs, &["impl"]);
        let (owner, mut name) = (self.place.owner(), signature.ident.clone());
        name.set_span(generated_at(name.span()));
        let generics = function::turbofish(signature);
        is_nameable.then(|| quote!(#owner::#name #generics))
    }

    /// Then the user has taken charge of the lint, and an `expect` must stay fulfilled.
    fn sets_dead_code_level(&self) -> bool {
        let mut attributes = self.function.attributes.iter();
        attributes.any(|attribute| has_word(attribute, &["dead_code", "unused"]))
    }
}

fn set_output(signature: &mut Signature, output: TokenStream) {
    if let ReturnType::Type(_, ty) = &mut signature.output {
        **ty = Type::Verbatim(output);
    }
}

/// rustc reports a syntax error itself, once for both copies of the body, and then evaluates
/// nothing in it. So this report appears only for syntax that rustc accepts and syn does not.
fn unreadable(error: &Error, body: &Group, result: &ResultType<'_>, support: &Support) -> Group {
    let message = format!("`#[fallible]` cannot parse this: {error}");
    let report =
        quote::quote_spanned!(error.span()=> const { ::core::assert!(false, "{}", #message) });
    let output = result.for_closure(support);
    Group::new(Delimiter::Brace, quote!(#report; #support::once(move || -> #output #body).ok()))
}
