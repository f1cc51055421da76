//! `#[fallible]`: finds the functions in the item and decides where their shadows go.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Error, ItemImpl, Result};

use crate::emit::hidden_items::HiddenItems;
use crate::emit::pair::Pair;
use crate::emit::trait_overrides;
use crate::input::attributes;
use crate::input::container::{Container, Header, Member};
use crate::input::function::{Body, Function};
use crate::input::inherent_impl::InherentImpl;
use crate::input::methods::{Method, Sibling, methods, misplaced_inherent};
use crate::input::options::{Build, Options};
use crate::input::place::Place;
use crate::syntax::fragments;
use crate::syntax::tokens::ends_in;
use crate::syntax::types::{is_option, names_associated_type};

/// Traits of std with methods that return a `Result`. They declare no shadows.
const STD_TRAITS: &[&str] = &["FromStr", "TryFrom", "TryInto", "Display", "Debug"];

/// Whatever is refused, the item is still emitted, so that its users see no further errors.
pub(crate) fn attribute(arguments: TokenStream, item: &TokenStream, build: Build) -> TokenStream {
    let mut errors = Vec::new();
    let mut options = Options::default();
    options.build = build.or_editor();
    errors.extend(options.read(arguments).err());
    let grouped = fragments::keep_grouping(item);
    let mut output = expand_item(&options, &grouped, &mut errors).unwrap_or_else(|error| {
        errors.push(error);
        item.clone()
    });
    output.extend(errors.iter().map(Error::to_compile_error));
    output
}

fn expand_item(
    options: &Options,
    item: &TokenStream,
    errors: &mut Vec<Error>,
) -> Result<TokenStream> {
    if let Some(word) = &options.skip {
        let message = "`skip` belongs on a method of a `#[fallible]` impl or trait; \
                       here, remove the attribute";
        return Err(Error::new(word.span(), message));
    }
    if let Ok(function) = syn::parse2(item.clone()) {
        return expand_function(options, &function, errors);
    }
    let message = "`#[fallible]` goes on a function, an `impl` block or a `trait`";
    let container = Container::parse(item).ok_or_else(|| Error::new(Span::call_site(), message))?;
    Ok(expand_container(options, &container?, errors))
}

fn expand_function(
    options: &Options,
    function: &Function,
    errors: &mut Vec<Error>,
) -> Result<TokenStream> {
    errors.extend(misplaced_inherent(options));
    if implements_std_trait(function) {
        return Err(Error::new(
            function.name().span(),
            "this trait has no room for a shadow; move `#[fallible]` to the `impl` block, \
             and the shadow becomes an inherent function",
        ));
    }
    let options = &mut options.clone();
    if matches!(function.body, Body::Missing(_)) {
        options.fit_trait(errors);
    }
    let (place, support) = (&Place::Standalone, &options.support());
    let twins = Pair { function, options, place, siblings: &[], support }.emit(errors);
    let (rich, shadow) = (twins.rich, twins.shadow);
    Ok(quote!(#rich #shadow))
}

/// Whether this is the `from_str` or `try_from` of a trait's impl, which shows in its use of
/// `Self::Err` or `Self::Error`.
fn implements_std_trait(function: &Function) -> bool {
    let fails_with =
        |name| function.return_type().is_some_and(|ty| names_associated_type(ty, name));
    !function.has_visibility()
        && (function.name() == "from_str" && fails_with("Err")
            || function.name() == "try_from" && fails_with("Error"))
}

fn expand_container(
    options: &Options,
    container: &Container,
    errors: &mut Vec<Error>,
) -> TokenStream {
    let place = match &container.header {
        Header::Trait(item) => Place::Trait(item),
        Header::Impl(item @ ItemImpl { trait_: Some((path, _)), .. })
            if options.inherent.is_some() || ends_in(path, STD_TRAITS) =>
        {
            Place::BesideTraitImpl(InherentImpl::new(item, path, &container.members).into())
        }
        Header::Impl(item @ ItemImpl { trait_: Some(_), .. }) => Place::TraitImpl(item),
        Header::Impl(_) => Place::Impl,
    };
    let methods = methods(options, container, &place, errors);
    let siblings: Vec<Sibling> = methods.iter().map(Method::as_sibling).collect();

    let is_for_editor = options.build == Build::Editor;
    let (mut body, mut beside, mut conversions) = Default::default();
    let mut remaining = methods.iter();
    for member in &container.members {
        if let Member::Type(_, tokens) | Member::Macro(tokens) | Member::Other(tokens) = member {
            tokens.to_tokens(&mut body);
        } else if let Some(Method { function, options: own, is_skipped }) = remaining.next() {
            if own.as_ref().is_none_or(|own| function.is_helper(own)) && !is_for_editor {
                body.extend(relay_to_itself(function, options, &place));
            }
            let options = own.as_ref().unwrap_or(options);
            let (place, siblings, support) = (&place, &siblings[..], &options.support());
            let pair = Pair { function, options, place, siblings, support };
            if own.is_none() {
                let function = if *is_skipped { function } else { &pair.without_shadow(errors) };
                function.to_tokens(&mut body);
                continue;
            }
            let twins = pair.emit(errors);
            body.extend(twins.rich);
            if let Place::BesideTraitImpl(inherent) = place {
                twins.shadow.to_tokens(&mut beside);
                inherent.conversion(function, options).to_tokens(&mut conversions);
            } else {
                body.extend(twins.shadow);
            }
        }
    }

    let support = options.support();
    let with_member = |member: TokenStream| container.with_body(quote!(#body #member));
    let provided = methods.iter().filter(|method| {
        method.options.is_some() && matches!(method.function.body, Body::Block(_))
    });
    let provided: Vec<&Function> = provided.map(|method| &method.function).collect();
    match &place {
        Place::Trait(item) if !is_for_editor => {
            let [members, export] = trait_overrides::declare(item, &provided, &support);
            [with_member(members), export].into_iter().collect()
        }
        // Another macro may add methods that this one does not see.
        Place::TraitImpl(ItemImpl { trait_: Some((path, _)), attrs, .. })
            if attributes::unknown(attrs, options).is_empty()
                && !is_for_editor
                && !container.members.iter().any(|member| matches!(member, Member::Macro(_))) =>
        {
            let names: Vec<_> = methods.iter().map(|method| method.function.name()).collect();
            trait_overrides::list(path, &names, &support, with_member)
        }
        Place::BesideTraitImpl(inherent) => {
            let shadows = inherent
                .with_body(&beside, &conversions)
                .unwrap_or_else(|error| error.to_compile_error());
            [container.with_body(body), shadows].into_iter().collect()
        }
        _ => container.with_body(body),
    }
}

/// A relay for a method that gives an `Option`. Under `deep`, a caller cannot tell
/// `lexer.token().context(..)` from a call that has a shadow, so it calls the relay in both cases.
fn relay_to_itself(
    function: &Function,
    options: &Options,
    place: &Place<'_>,
) -> Option<TokenStream> {
    let name = function.name();
    let is_wanted = matches!(place, Place::Impl)
        && function.signature.receiver().is_some()
        && function.return_type().is_some_and(is_option);
    is_wanted
        .then(|| HiddenItems { function, options, place }.relay(function.signature.clone(), name))
}

#[cfg(test)]
mod tests {
    /// The manual shows a function and then its expansion, less the prefixes of paths.
    #[test]
    fn the_manual_shows_a_real_expansion() {
        let manual = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/architecture.md");
        let manual = std::fs::read_to_string(manual).unwrap().replace("\r\n", "\n");
        let section = manual.split_once("### A real expansion").unwrap().1;
        let blocks: Vec<&str> = section.split("```").skip(1).step_by(2).collect();
        let function = blocks[0].split_once("#[fallible]").unwrap().1;

        let expansion = super::attribute(
            proc_macro2::TokenStream::new(),
            &function.parse().unwrap(),
            super::Build::Ordinary,
        );
        let prefixes = [
            ":: fallible_core :: __private ::",
            ":: core :: option :: Option ::",
            ":: core :: option ::",
            ":: core :: result :: Result ::",
            ":: core :: result ::",
        ];
        let short =
            prefixes.iter().fold(expansion.to_string(), |text, prefix| text.replace(prefix, ""));
        let mut file = syn::parse_file(&short).unwrap();
        file.items = vec![file.items.remove(1)];
        let shadow = prettyplease::unparse(&file);
        assert_eq!(blocks[1].strip_prefix("text\n").unwrap(), shadow, "it is now:\n{shadow}");
    }
}
