//! Emits a function and its shadow.

use proc_macro2::{Delimiter, Group, Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{
    Attribute, Block, Error, FnArg, GenericParam, ItemTrait, Pat, ReceiverKind, Result, ReturnType,
    Safety, Signature, Type, Visibility, parse_quote,
};

use crate::attributes;
use crate::function::{Body, Function};
use crate::hook::Hook;
use crate::inherent::InherentImpl;
use crate::options::Options;
use crate::result_type::ResultType;
use crate::rewrite::{self, Settings, Siblings, shadow_name};
use crate::support::Support;
use crate::tokens::{braced, generated_at, has_word, respan};

/// Where the shadow goes.
pub(crate) enum Place<'a> {
    /// Beside a function that has the attribute itself, in a module, an impl or a trait.
    Unknown,
    Impl,
    Trait(&'a ItemTrait),
    TraitImpl,
    BesideTraitImpl(Box<InherentImpl<'a>>),
}

pub(crate) struct Twins {
    pub(crate) rich: TokenStream,
    pub(crate) shadow: TokenStream,
}

/// A refused function keeps a shadow where it can, so that its callers see no further errors.
pub(crate) fn emit(
    function: &Function,
    options: &Options,
    place: &Place<'_>,
    siblings: &Siblings,
    errors: &mut Vec<Error>,
) -> Twins {
    let support = options.support();
    let emitter = Emitter { function, options, place, siblings, support: &support };
    let twins = function.check(options).and_then(|result| {
        Ok(Twins { rich: emitter.rich(&result), shadow: emitter.shadow(Fill::Rewritten)? })
    });
    twins.unwrap_or_else(|error| {
        errors.push(error);
        let shadow = emitter.shadow(Fill::Placeholder).unwrap_or_default();
        Twins { rich: function.to_token_stream(), shadow }
    })
}

#[derive(Clone, Copy)]
enum Fill {
    Rewritten,
    /// For a function that was refused; the error stops the build.
    Placeholder,
}

struct Emitter<'a> {
    function: &'a Function,
    options: &'a Options,
    place: &'a Place<'a>,
    siblings: &'a Siblings,
    support: &'a Support,
}

impl Emitter<'_> {
    fn rich(&self, result: &ResultType<'_>) -> TokenStream {
        let Function { attributes, visibility, signature, body } = self.function;
        let body = match (body, self.hook()) {
            (Body::Block(block), Some(hook)) => {
                let output = result.for_closure(self.support);
                hook.wrap(block, &output, &quote!(is_err)).into_token_stream()
            }
            _ => body.to_token_stream(),
        };
        let mut head = quote!(#visibility #signature);
        if self.would_seem_dead() {
            head = as_generated(head);
        }
        quote!(#(#attributes)* #head #body)
    }

    fn shadow(&self, fill: Fill) -> Result<TokenStream> {
        let adopted;
        let function = match self.place {
            Place::BesideTraitImpl(inherent) => {
                adopted = inherent.adopt(self.function)?;
                &adopted
            }
            _ => self.function,
        };
        let Some(result) = function.return_type().and_then(ResultType::possible) else {
            return Ok(TokenStream::new());
        };

        let support = self.support;
        let mut signature = function.signature.clone();
        signature.ident = self.options.name.clone().unwrap_or_else(|| shadow_name(function.name()));
        set_output(&mut signature, result.option(support));
        for input in &mut signature.inputs {
            if let FnArg::Typed(typed) = input {
                attributes::for_parameter(typed);
            }
        }
        let body = match (fill, &function.body) {
            (Fill::Placeholder, _) => placeholder(&mut signature, support),
            (Fill::Rewritten, Body::Missing(_)) => self.fallback(&mut signature),
            (Fill::Rewritten, Body::Block(body)) => {
                self.rewrite(body, &result)?.into_token_stream()
            }
        };

        let (doc, kept) = (self.doc(), attributes::for_shadow(&function.attributes));
        let must_use = (!matches!(self.place, Place::TraitImpl)).then(|| quote!(#[must_use]));
        let visibility = &function.visibility;
        let item = |signature: &Signature, body: &TokenStream| {
            let head = as_generated(quote!(#visibility #signature));
            quote!(#[doc = #doc] #must_use #(#kept)* #head #body)
        };
        let shadow = item(&signature, &body);

        // For an alias, rustdoc would print the projection that finds the success type.
        Ok(match (result.likely_value(), visibility) {
            (Some(value), Visibility::Public(_)) => {
                set_output(&mut signature, quote!(::core::option::Option<#value>));
                let documented = item(&signature, &body);
                quote!(#[cfg(not(doc))] #shadow #[cfg(doc)] #documented)
            }
            _ => shadow,
        })
    }

    fn rewrite(&self, body: &Group, result: &ResultType<'_>) -> Result<Group> {
        let parse = |input: ParseStream<'_>| {
            Ok((input.call(Attribute::parse_inner)?, input.call(Block::parse_within)?))
        };
        let (inner_attributes, stmts) = match parse.parse2(attributes::for_body(body.stream())) {
            Ok(parsed) => parsed,
            Err(error) => return Ok(unreadable(&error, body, result, self.support)),
        };
        let inner_attributes = attributes::for_shadow(&inner_attributes);
        let block = Block { brace_token: syn::token::Brace(body.span()), stmts };

        let signature = &self.function.signature;
        let settings = Settings {
            support: self.support,
            siblings: self.siblings,
            strict: self.options.strict.is_some(),
            is_const: signature.constness.is_some(),
        };
        let statements = rewrite::function_body(&settings, signature, result, block)?;
        let support = self.support;
        let preamble = match self.place {
            Place::BesideTraitImpl(inherent) => inherent.trait_import(),
            _ => self.path_to_rich().map(|rich| quote!(let _ = #rich;)),
        };
        let (quiet, statements) = (attributes::quiet(), braced(statements, body.span()));
        let rewritten =
            braced(quote!(#(#inner_attributes)* #preamble #quiet #statements), body.span());
        Ok(match self.hook() {
            Some(hook) => {
                let output = result.for_closure(support);
                let output = quote!(::core::option::Option<#support::ValueOf<#output>>);
                hook.wrap(&rewritten, &output, &quote!(is_none))
            }
            None => rewritten,
        })
    }

    /// The shadow of a required method: `Self::method(arguments).ok()`.
    fn fallback(&self, signature: &mut Signature) -> TokenStream {
        let mut arguments = Vec::new();
        let mut takes_self_by_value = false;
        for input in &mut signature.inputs {
            arguments.push(match input {
                FnArg::Receiver(receiver) => {
                    takes_self_by_value = match &receiver.kind {
                        ReceiverKind::Typed(_, ty) => ty.to_token_stream().to_string() == "Self",
                        kind => matches!(kind, ReceiverKind::Value),
                    };
                    receiver.self_token.to_token_stream()
                }
                FnArg::Typed(typed) => {
                    if !matches!(*typed.pat, Pat::Ident(_)) {
                        let name = format_ident!("argument_{}", arguments.len());
                        *typed.pat = parse_quote!(#name);
                    }
                    let conditions = typed.attrs.iter().filter(|a| a.path().is_ident("cfg"));
                    let name = &typed.pat;
                    quote!(#(#conditions)* #name)
                }
            });
        }
        if takes_self_by_value {
            let sized = parse_quote!(Self: ::core::marker::Sized);
            signature.generics.make_where_clause().predicates.push(sized);
        }

        let (owner, name, generics) = (self.owner(), self.function.name(), self.turbofish());
        let mut call = quote!(#owner::#name #generics(#(#arguments),*));
        if signature.asyncness.is_some() {
            call = quote!(#call.await);
        }
        if matches!(signature.safety, Safety::Unsafe(_)) {
            call = quote!((unsafe { #call }));
        }
        quote!({ #call.ok() })
    }

    fn hook(&self) -> Option<Hook<'_>> {
        let (signature, support) = (&self.function.signature, self.support);
        self.options.on_fail.as_ref().map(|path| Hook { path, signature, support })
    }

    fn doc(&self) -> String {
        let name = self.function.name().unraw();
        let is_free = matches!(self.place, Place::Unknown) && !self.function.is_surely_associated();
        let target = if is_free { format!("fn@{name}") } else { format!("Self::{name}") };
        format!(" Like [`{name}`]({target}), but fails with `None` and builds no error.")
    }

    fn owner(&self) -> TokenStream {
        let Place::Trait(ItemTrait { ident, generics, .. }) = self.place else {
            return quote!(Self);
        };
        let (_, arguments, _) = generics.split_for_impl();
        quote!(<Self as #ident #arguments>)
    }

    fn turbofish(&self) -> Option<TokenStream> {
        let parameters = self.function.signature.generics.params.iter();
        let names: Vec<&Ident> = parameters
            .filter_map(|parameter| match parameter {
                GenericParam::Type(ty) => Some(&ty.ident),
                GenericParam::Const(constant) => Some(&constant.ident),
                GenericParam::Lifetime(_) => None,
            })
            .collect();
        (!names.is_empty()).then(|| quote!(::<#(#names),*>))
    }

    /// The shadow names its twin, so that `dead_code` fires only if neither is used. That takes
    /// a path that surely resolves, needs no inference and draws no warning.
    fn path_to_rich(&self) -> Option<TokenStream> {
        let function = self.function;
        let is_deprecated = function.attributes.iter().any(|a| has_word(a, &["deprecated"]));
        if is_deprecated
            || self.sets_dead_code_level()
            || has_word(&function.signature.inputs, &["impl"])
        {
            return None;
        }
        let owner = match self.place {
            Place::Impl | Place::Trait(_) => Some(self.owner()),
            Place::TraitImpl | Place::BesideTraitImpl(_) => return None,
            // Without a visibility it may be in a trait impl, where `Self::name` can be ambiguous.
            Place::Unknown if function.is_surely_associated() => {
                (!matches!(function.visibility, Visibility::Inherited)).then_some(())?;
                Some(self.owner())
            }
            Place::Unknown => function.is_unindented().then_some(None)?,
        };
        let owner = owner.map(|owner| quote!(#owner::));
        let (mut name, generics) = (function.name().clone(), self.turbofish());
        // A parameter of the same name would hide a free function.
        (owner.is_some() || !has_word(&function.signature.inputs, &[&name.to_string()]))
            .then_some(())?;
        name.set_span(name.span().located_at(proc_macro2::Span::call_site()));
        Some(quote!(#owner #name #generics))
    }

    /// Whether using only the shadow would draw a false `dead_code` warning on the function.
    fn would_seem_dead(&self) -> bool {
        !matches!(self.place, Place::TraitImpl | Place::BesideTraitImpl(_))
            && matches!(self.function.body, Body::Block(_))
            && self.path_to_rich().is_none()
            && !self.sets_dead_code_level()
    }

    /// Then the user has taken charge of the lint, and an `expect` must stay fulfilled.
    fn sets_dead_code_level(&self) -> bool {
        self.function
            .attributes
            .iter()
            .any(|attribute| has_word(attribute, &["dead_code", "unused"]))
    }
}

fn set_output(signature: &mut Signature, output: TokenStream) {
    if let ReturnType::Type(_, ty) = &mut signature.output {
        **ty = Type::Verbatim(output);
    }
}

fn placeholder(signature: &mut Signature, support: &Support) -> TokenStream {
    for input in &mut signature.inputs {
        match input {
            FnArg::Receiver(receiver) => receiver.mutability = None,
            FnArg::Typed(typed) => *typed.pat = parse_quote!(_),
        }
    }
    quote!({ #support::unreachable() })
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

/// Marks the keywords up to `fn` as macro output. That exempts the item as a whole from lints
/// such as `dead_code` without an `allow`, and leaves its name, parameters and body to them.
fn as_generated(head: TokenStream) -> TokenStream {
    let mut past_fn = false;
    let mark = |token: proc_macro2::TokenTree| {
        if past_fn {
            return TokenStream::from(token);
        }
        past_fn = matches!(&token, proc_macro2::TokenTree::Ident(word) if word == "fn");
        let span = generated_at(token.span());
        respan(token.into(), span)
    };
    head.into_iter().map(mark).collect()
}
