//! Emits a function and its shadow.

use proc_macro2::{Delimiter, Group, Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Error, FnArg, Result, ReturnType, Signature, Type, Visibility};

use crate::analyze::context::Settings;
use crate::emit::body::{parse_body, with_preamble};
use crate::emit::check::Check;
use crate::emit::forward::{
    hand_on, instantiated, name_parameters, prepare_to_hand_on, with_owner,
};
use crate::emit::hidden_items::HiddenItems;
use crate::emit::{check, on_fail, trait_overrides};
use crate::input::callbacks::Callback;
use crate::input::function::{Body, Function};
use crate::input::methods::Sibling;
use crate::input::options::{Build, Options};
use crate::input::place::Place;
use crate::input::result_type::ResultType;
use crate::input::{attributes, callbacks, validate};
use crate::rewrite::function_body::{ShadowBody, rich_body, shadow_body};
use crate::runtime::paths::Support;
use crate::syntax::build;
use crate::syntax::spans::{Extent, as_generated, generated_at};
use crate::syntax::tokens::has_word;

pub(crate) struct Twins {
    pub(crate) rich: TokenStream,
    /// The shadow, and the hidden items beside it.
    pub(crate) shadow: TokenStream,
}

pub(crate) struct Pair<'a> {
    pub(crate) function: &'a Function,
    pub(crate) options: &'a Options,
    pub(crate) place: &'a Place<'a>,
    pub(crate) siblings: &'a [Sibling],
    pub(crate) support: &'a Support,
}

impl Pair<'_> {
    /// A refused function keeps a shadow where it can, so that its callers see no further errors.
    pub(crate) fn emit(&self, errors: &mut Vec<Error>) -> Twins {
        let adopted = match self.place {
            Place::BesideTraitImpl(inherent) => inherent.adopt(self.function).ok(),
            _ => None,
        };
        let beside = Pair { function: adopted.as_ref().unwrap_or(self.function), ..*self };
        let twins = self.function.check(self.options).and_then(|()| {
            let rewritten = beside.rewrite()?;
            let rich = self.rich(rewritten.as_ref().map(|body| &body.block))?;
            Ok(Twins { rich, shadow: beside.shadow(rewritten) })
        });
        twins.unwrap_or_else(|error| {
            errors.push(error);
            let support = self.support;
            let placeholder = ShadowBody::of(quote!(#support::unreachable()));
            Twins {
                rich: self.function.to_token_stream(),
                shadow: beside.shadow(Some(placeholder)),
            }
        })
    }

    /// A method of the block that returns no `Result`. Only `shadow_ignored` changes it.
    pub(crate) fn without_shadow(&self, errors: &mut Vec<Error>) -> Function {
        let mut function = self.function.clone();
        match self.with_shadows_for_ignored(false) {
            Ok(Some(body)) => function.body = Body::Block(body),
            Ok(None) => {}
            Err(error) => errors.push(error),
        }
        function
    }

    fn rich(&self, rewritten: Option<&Group>) -> Result<TokenStream> {
        let mut function = self.function.clone();
        if let Some(body) = self.with_shadows_for_ignored(true)? {
            function.body = Body::Block(body);
        }
        if let (Body::Block(body), Some(result)) = (&function.body, &self.result()) {
            let (output, signature) = (result.for_closure(self.support), &mut function.signature);
            let mut hooked =
                on_fail::on_fail(body.clone(), signature, self.options, &output, &quote!(is_err));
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
        Ok(quote!(#(#attributes)* #head #body))
    }

    /// The rich twin's body, if `shadow_ignored` changes it. The check gets the body as written, so
    /// that it compares the shadows with what the user wrote.
    fn with_shadows_for_ignored(&self, has_shadow: bool) -> Result<Option<Group>> {
        let is_wanted =
            self.options.shadow_ignored.is_some() && self.options.build == Build::Ordinary;
        let (Body::Block(body), true) = (&self.function.body, is_wanted) else { return Ok(None) };
        let (inner_attributes, Ok(block)) = parse_body(body) else { return Ok(None) };
        // The rich twin may build errors, and its own callbacks give `Result`s.
        let mut options = self.options.clone();
        options.strict = None;
        rich_body(&self.settings(&options, &[]), block, &quote!(#(#inner_attributes)*), has_shadow)
    }

    fn settings<'s>(&'s self, options: &'s Options, callbacks: &'s [Callback]) -> Settings<'s> {
        let Self { function, place, siblings, support, .. } = *self;
        Settings { support, options, siblings, place, function: Some(function), callbacks }
    }

    /// The shadow's body, or `None` if it must fall back on the rich twin.
    fn rewrite(&self) -> Result<Option<ShadowBody>> {
        let (function, result) = (self.function, self.result());
        let Body::Block(body) = &function.body else { return Ok(None) };
        // An override has an `impl Trait` of its own, so one body cannot give both.
        if matches!(self.place, Place::Trait(_))
            && result.as_ref().is_some_and(ResultType::is_opaque)
        {
            return Ok(None);
        }
        let (inner_attributes, block) = parse_body(body);
        let mut block = match (block, &result) {
            (Ok(block), _) => block,
            (Err(error), None) => return Err(error),
            (Err(error), Some(result)) => {
                return Ok(Some(unreadable(&error, body, result, self.support)));
            }
        };
        attributes::for_body(&mut block);
        validate::check_statics(&mut block)?;
        if self.options.always_fails.is_some() {
            validate::check_always_fails(&mut block)?;
        }

        let callbacks = callbacks::of(&function.signature, self.options)?;
        let settings = self.settings(self.options, &callbacks);
        let preamble = match self.place {
            Place::BesideTraitImpl(inherent) => inherent.trait_import(),
            _ => self.path_to_rich().map(|rich| quote!(let _ = #rich;)),
        };
        let inner_attributes = attributes::built_in(&inner_attributes);
        let preamble = quote!(#(#inner_attributes)* #preamble);
        shadow_body(&settings, result.as_ref(), block, &preamble, self.warnings()).map(Some)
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
        self.function.result(self.options)
    }

    fn shadow(&self, rewritten: Option<ShadowBody>) -> TokenStream {
        let Self { function, options, place, support, .. } = *self;
        let (mut signature, result) = (function.signature.clone(), self.result());
        callbacks::convert(&mut signature, options);
        let spares_other_errors = rewritten.as_ref().is_some_and(|it| it.spares_other_errors);
        let body = match (&result, rewritten) {
            (Some(result), rewritten) => {
                set_output(&mut signature, result.option(support));
                self.wrapped_body(&mut signature, result, rewritten.map(|it| it.block))
            }
            (None, Some(rewritten)) if function.is_helper(options) => rewritten.block,
            (None, _) => return TokenStream::new(),
        };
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
        let must_use = (result.is_some() && !matches!(place, Place::TraitImpl(_)))
            .then(|| quote!(#[must_use]));
        let visibility = options.shadow_visibility(&function.visibility);
        let item = |signature: &Signature, body: &dyn ToTokens| {
            let head = as_generated(quote!(#visibility #signature));
            quote!(#[doc = #doc] #must_use #(#kept)* #head #body)
        };
        // For rustdoc and editors: `Option<T>` in place of `Option<ValueOf<Result<T, E>>>`.
        let legible = || {
            let mut signature = signature.clone();
            if let Some(value) = result.as_ref().and_then(ResultType::likely_value) {
                set_output(&mut signature, quote!(::core::option::Option<#value>));
            }
            item(&signature, &quote!({ loop {} }))
        };
        if options.build == Build::Editor {
            return legible();
        }

        let shadow = item(&signature, &body);
        // Only `shadow!` or its own block reaches a helper's shadow, so that needs no hidden items.
        let Some(result) = &result else { return shadow };
        // See the core's `private/lookup/choice.rs`.
        let is_irreplaceable = result.is_opaque()
            || signature.asyncness.is_some()
            || options.strict.is_some() && spares_other_errors;
        let hidden_items =
            HiddenItems { function, options, place }.emit(&signature, &body, is_irreplaceable);
        if matches!((visibility, place), (Visibility::Public(_), _) | (_, Place::Trait(_)))
            && result.likely_value().is_some()
        {
            let legible = legible();
            return quote!(#[cfg(not(doc))] #shadow #[cfg(doc)] #legible #hidden_items);
        }
        quote!(#shadow #hidden_items)
    }

    /// Gives the parameters in `signature` names if the body hands them on to the rich twin.
    fn wrapped_body(
        &self,
        signature: &mut Signature,
        result: &ResultType<'_>,
        rewritten: Option<Group>,
    ) -> Group {
        let (support, place, name) = (self.support, self.place, self.function.name());
        let is_checked = self.options.build == Build::Check;
        let by_rich = |signature: &Signature| {
            let rich = with_owner(place, &|owner| hand_on(signature, &quote!(#owner::#name)));
            if !is_checked || signature.asyncness.is_some() {
                return quote!(#rich.ok());
            }
            let rich =
                support.call_at("check::observed", [build::template(rich)], Extent::of(name));
            quote!((#support::check::fall_back(), #rich).1.ok())
        };
        let Some(body) = rewritten else {
            prepare_to_hand_on(signature);
            return Group::new(Delimiter::Brace, by_rich(signature));
        };
        let output = result.option_for_closure(support);
        let body = on_fail::on_fail(body, signature, self.options, &output, &quote!(is_none));
        let mut preamble = TokenStream::new();
        if matches!(self.place, Place::Trait(_)) {
            let patterns = name_parameters(signature);
            let question = with_owner(place, &|owner| trait_overrides::question(owner, signature));
            let rich = by_rich(signature);
            preamble = quote!(if #question { return #rich; } #patterns);
        }
        if is_checked {
            preamble.extend(check::shadow_preamble(signature, support));
        }
        if preamble.is_empty() { body } else { with_preamble(&preamble, &body) }
    }

    fn doc(&self) -> String {
        let name = self.function.name().unraw();
        let link = match self.place {
            // It may be in an impl after all, and then this form is shown as text.
            place if place.may_be_module(self.function) => format!("[`{name}()`]"),
            // `Self::name` finds a trait's method only if the trait is imported.
            Place::BesideTraitImpl(_) => format!("[`{name}`](Self#method.{name})"),
            Place::TraitImpl(_) => format!("[`{name}`](#method.{name})"),
            _ => format!("[`{name}`](Self::{name})"),
        };
        if self.function.is_helper(self.options) {
            return format!(" Like {link}, but its callbacks fail with `None`.");
        }
        format!(" Like {link}, but fails with `None` and builds no error.")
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
        let mut name = signature.ident.clone();
        name.set_span(generated_at(name.span()));
        let path = |owner: &TokenStream| instantiated(&quote!(#owner::#name), signature);
        is_nameable.then(|| with_owner(self.place, &path))
    }

    /// Whether the function has its own `allow` or `expect` for dead code. An `expect` must stay
    /// fulfilled, so the shadow then does not count as a use.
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
fn unreadable(
    error: &Error,
    body: &Group,
    result: &ResultType<'_>,
    support: &Support,
) -> ShadowBody {
    let message = format!("`#[fallible]` cannot parse this: {error}");
    let report =
        quote::quote_spanned!(error.span()=> const { ::core::assert!(false, "{}", #message) });
    let output = result.for_closure(support);
    ShadowBody::of(quote!(#report; #support::once(move || -> #output #body).ok()))
}
