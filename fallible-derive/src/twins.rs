//! Emits a function and its shadow.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::{
    Block, Error, FnArg, Generics, ItemImpl, ItemTrait, Result, ReturnType, Signature, Type,
    Visibility,
};

use crate::check::{self, Twin};
use crate::function::{self, Body, Function, hand_on, name_parameters, split_body};
use crate::inherent::InherentImpl;
use crate::options::Options;
use crate::result_type::ResultType;
use crate::rewrite::{self, Settings, Sibling};
use crate::support::Support;
use crate::tokens::{as_generated, braced, generated_at, has_word};
use crate::{attributes, companions, hook, overrides, statics};

/// Where the shadow goes.
pub(crate) enum Place<'a> {
    /// Beside a function that has the attribute itself, in a module, an impl or a trait.
    Unknown,
    Impl(&'a ItemImpl),
    Trait(&'a ItemTrait),
    TraitImpl(&'a ItemImpl),
    BesideTraitImpl(Box<InherentImpl<'a>>),
}

impl Place<'_> {
    /// The part of a path that comes before the name of a rich twin.
    pub(crate) fn owner(&self) -> TokenStream {
        let trait_of = |item: &ItemImpl| item.trait_.as_ref().map(|(path, _)| quote!(#path));
        let owner = match self {
            Self::Unknown | Self::Impl(_) => None,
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

    fn generics(&self) -> Option<&Generics> {
        match self {
            Self::Unknown => None,
            Self::Impl(item) | Self::TraitImpl(item) => Some(&item.generics),
            Self::Trait(item) => Some(&item.generics),
            Self::BesideTraitImpl(inherent) => Some(&inherent.item.generics),
        }
    }
}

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
        if let (Body::Block(body), Some(rewritten)) = (&self.function.body, rewritten) {
            let output = result.for_closure(self.support);
            let signature = &mut function.signature;
            let mut hooked =
                hook::wrap(body.clone(), signature, self.options, &output, &quote!(is_err));
            if self.options.is_checked
                && let Some(check) = self.check(signature, result, [body, rewritten])
            {
                hooked = with_preamble(&check, &hooked);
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

    fn check(
        &self,
        signature: &mut Signature,
        result: &ResultType<'_>,
        bodies: [&Group; 2],
    ) -> Option<TokenStream> {
        let twins = if signature.receiver().is_some() {
            let (name, generics) = (&signature.ident, function::turbofish(signature));
            let (owner, shadow_owner) = (self.place.owner(), self.place.shadow_owner());
            let shadow = self.options.shadow_name(name);
            [quote!(#owner::#name #generics), quote!(#shadow_owner::#shadow #generics)]
                .map(Twin::Path)
        } else {
            bodies.map(|body| Twin::Body(body.clone()))
        };
        let mut named = signature.clone();
        let patterns = name_parameters(&mut named);
        let generic = self.type_parameters();
        let check = check::statement((&named, &patterns), result, &generic, self.options, twins)?;
        *signature = named;
        Some(quote!(#check #patterns))
    }

    fn type_parameters(&self) -> Vec<Ident> {
        let generics = self.place.generics().into_iter().chain([&self.function.signature.generics]);
        let names = generics.flat_map(Generics::type_params).map(|ty| ty.ident.clone());
        let this = Ident::new("Self", Span::call_site());
        names.chain(matches!(self.place, Place::Trait(_)).then_some(this)).collect()
    }

    /// The shadow's body, or `None` for a required method.
    fn rewrite(&self) -> Result<Option<Group>> {
        let (function, support) = (self.function, self.support);
        let (Body::Block(body), Some(result)) = (&function.body, self.result()) else {
            return Ok(None);
        };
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
            type_parameters: self.type_parameters(),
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
        if self.may_be_in_trait_or_its_impl() && function.is_surely_associated() {
            let warning = Ident::new("lone_method_may_be_in_trait", function.name().span());
            warnings.push(quote!(#support::ladder(#support::unknown::<*const Self>()).unless_sized().#warning();));
        }
        warnings
    }

    pub(crate) fn may_be_in_trait_or_its_impl(&self) -> bool {
        matches!(self.place, Place::Unknown) && !self.function.has_visibility()
    }

    fn result(&self) -> Option<ResultType<'_>> {
        self.function.return_type().and_then(ResultType::possible)
    }

    fn shadow(&self, rewritten: Option<Group>) -> TokenStream {
        let (function, support) = (self.function, self.support);
        let Some(result) = self.result() else { return TokenStream::new() };
        let mut signature = function.signature.clone();
        set_output(&mut signature, result.option(support));

        let (owner, name) = (self.place.owner(), function.name());
        let by_rich = |signature: &Signature| hand_on(signature, &quote!(#owner::#name));
        let is_provided = matches!(self.place, Place::Trait(_));
        // An override has an `impl Trait` of its own, so one body cannot give both.
        let body = if let Some(body) = rewritten.filter(|_| !(is_provided && result.is_opaque())) {
            let output = result.option_for_closure(support);
            let body = hook::wrap(body, &signature, self.options, &output, &quote!(is_none));
            if is_provided {
                let patterns = name_parameters(&mut signature);
                let (question, rich) =
                    (overrides::question(&owner, &signature), by_rich(&signature));
                with_preamble(&quote!(if #question { return #rich.ok(); } #patterns), &body)
            } else {
                body
            }
        } else {
            function::prepare_to_hand_on(&mut signature);
            let rich = by_rich(&signature);
            Group::new(Delimiter::Brace, quote!(#rich.ok()))
        };
        for input in &mut signature.inputs {
            if let FnArg::Typed(typed) = input {
                attributes::for_parameter(typed);
            }
        }

        let companions = companions::emit(self, &signature, &body);
        signature.ident = self.options.shadow_name(name);
        let (doc, kept) = (self.doc(), attributes::for_shadow(&function.attributes, self.options));
        let must_use = (!matches!(self.place, Place::TraitImpl(_))).then(|| quote!(#[must_use]));
        let visibility = &function.visibility;
        let item = |signature: &Signature, body: &dyn ToTokens| {
            let head = as_generated(quote!(#visibility #signature));
            quote!(#[doc = #doc] #must_use #(#kept)* #head #body)
        };
        let shadow = item(&signature, &body);

        // rustdoc would print the projection that finds the success type.
        match (result.likely_value(), visibility, self.place) {
            (Some(value), Visibility::Public(_), _) | (Some(value), _, Place::Trait(_)) => {
                set_output(&mut signature, quote!(::core::option::Option<#value>));
                let documented = item(&signature, &quote!({ #support::unreachable() }));
                quote!(#[cfg(not(doc))] #shadow #[cfg(doc)] #documented #companions)
            }
            _ => quote!(#shadow #companions),
        }
    }

    fn doc(&self) -> String {
        let name = self.function.name().unraw();
        let target =
            if self.is_associated() { format!("Self::{name}") } else { format!("fn@{name}") };
        format!(" Like [`{name}`]({target}), but fails with `None` and builds no error.")
    }

    pub(crate) fn is_associated(&self) -> bool {
        !matches!(self.place, Place::Unknown) || self.function.is_surely_associated()
    }

    /// The shadow names its twin, so that using the shadow counts as using both. That takes a
    /// path that surely resolves, needs no inference and draws no warning.
    fn path_to_rich(&self) -> Option<TokenStream> {
        let Function { attributes, signature, .. } = self.function;
        let is_nameable = matches!(self.place, Place::Impl(_) | Place::Trait(_))
            && !attributes.iter().any(|attribute| has_word(attribute, &["deprecated"]))
            && !self.sets_dead_code_level()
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

fn with_preamble(preamble: &TokenStream, body: &Group) -> Group {
    let (inner_attributes, mut statements) = split_body(body);
    // Clippy has advice on an item after a statement, and rustc on braces around one expression.
    let parsed = Block::parse_within.parse2(statements.clone()).unwrap_or_default();
    if matches!(parsed[..], [syn::Stmt::Item(_), ..]) {
        statements = braced(statements, body.span()).into_token_stream();
    }
    braced(quote!(#(#inner_attributes)* #preamble #statements), body.span())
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
