//! `#[fallible]`: finds the functions in the item and decides where their shadows go.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Error, ItemImpl, ReceiverKind, Result};

use crate::companions::Companions;
use crate::container::{Container, Header, Member};
use crate::function::{Body, Function};
use crate::inherent::InherentImpl;
use crate::options::{self, Build, Options};
use crate::place::Place;
use crate::result_type::{ResultType, is_option, names_associated_type};
use crate::rewrite::Sibling;
use crate::tokens::ends_in;
use crate::twins::Emitter;
use crate::{attributes, callbacks, fragments, overrides};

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
    let (place, support) = (&Place::Unknown, &options.support());
    let twins = Emitter { function, options, place, siblings: &[], support }.emit(errors);
    let (rich, shadow) = (twins.rich, twins.shadow);
    Ok(quote!(#rich #shadow))
}

/// Recognises a lone `from_str` or `try_from` by its use of the trait's error type.
fn implements_std_trait(function: &Function) -> bool {
    let fails_with =
        |name| function.return_type().is_some_and(|ty| names_associated_type(ty, name));
    !function.has_visibility()
        && (function.name() == "from_str" && fails_with("Err")
            || function.name() == "try_from" && fails_with("Error"))
}

fn misplaced_inherent(options: &Options) -> Option<Error> {
    let message = "`inherent` belongs on an `impl Trait for Type` block";
    options.inherent.as_ref().map(|word| Error::new(word.span(), message))
}

/// A function of an `impl` or a `trait`, less its `#[fallible]`.
struct Method {
    function: Function,
    /// `None` if it gets no shadow.
    options: Option<Options>,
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
        } else if let Some(Method { function, options: own }) = remaining.next() {
            let Some(options) = own else {
                function.to_tokens(&mut body);
                body.extend(relay_to_itself(function, options, &place).filter(|_| !is_for_editor));
                continue;
            };
            let (place, siblings, support) = (&place, &siblings[..], &options.support());
            let twins = Emitter { function, options, place, siblings, support }.emit(errors);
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
            let [members, export] = overrides::declare(item, &provided, &support);
            [with_member(members), export].into_iter().collect()
        }
        // Another macro may add methods that this one does not see.
        Place::TraitImpl(ItemImpl { trait_: Some((path, _)), attrs, .. })
            if attributes::unknown(attrs, options).is_empty()
                && !is_for_editor
                && !container.members.iter().any(|member| matches!(member, Member::Macro(_))) =>
        {
            let names: Vec<_> = methods.iter().map(|method| method.function.name()).collect();
            overrides::list(path, &names, &support, with_member)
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

fn methods(
    outer: &Options,
    container: &Container,
    place: &Place<'_>,
    errors: &mut Vec<Error>,
) -> Vec<Method> {
    let is_beside = matches!(place, Place::BesideTraitImpl(_));
    errors.extend(misplaced_inherent(outer).filter(|_| !is_beside));
    errors.extend(outer.callbacks.iter().next().map(|name| {
        Error::new(name.span(), "`callback` belongs on the method that has this parameter")
    }));
    let mut methods = Vec::new();
    for member in &container.members {
        let Member::Function(function) = member else { continue };
        let mut function = Function::clone(function);
        // The attribute also opts in an alias whose name does not end in `Result`.
        let returns_result = function.return_type().and_then(ResultType::named).is_some();
        let own = Options::of_item(&function.attributes, errors)
            .or_else(|| returns_result.then(Options::default))
            .filter(|own| own.skip.is_none());
        errors.extend(own.as_ref().and_then(misplaced_inherent));
        function.attributes.retain(|attribute| !options::is_ours(attribute));
        methods.push(Method { function, options: own });
    }

    let mut outer = outer.clone();
    let shadows = methods.iter().filter(|method| method.options.is_some()).count();
    if let Some(name) = outer.name.take_if(|_| shadows > 1) {
        let message = "several shadows cannot share one name; put `name` on a single method";
        errors.push(Error::new(name.span(), message));
    }
    // Under `cfg`, two functions of one name may never meet.
    let is_always_there =
        |function: &Function| attributes::conditions(&function.attributes).is_empty();
    let functions = methods.iter().map(|method| &method.function);
    let taken: Vec<_> =
        functions.filter(|f| !is_beside && is_always_there(f)).map(|f| f.name().clone()).collect();
    for Method { function, options } in &mut methods {
        // A block's `vis` keeps shadows in, and lets no private one out.
        let is_private = matches!(place, Place::Impl) && !function.has_visibility();
        let mut outer = outer.clone();
        outer.vis.take_if(|_| is_private);
        *options = options.take().map(|own| own.within(&outer));
        if let (Some(options), Place::Trait(_) | Place::TraitImpl(_)) = (&mut *options, place) {
            options.fit_trait(errors);
        }
        let shadow = options.as_ref().map(|options| options.shadow_name(function.name()));
        if let Some(shadow) =
            shadow.filter(|name| is_always_there(function) && taken.contains(name))
        {
            let message = format!(
                "the shadow's name `{shadow}` is taken; give it another with \
                 `#[fallible(name = ..)]` on this method, or none with `#[fallible(skip)]`"
            );
            errors.push(Error::new(shadow.span(), message));
            *options = None;
        }
    }
    methods
}

impl Method {
    fn as_sibling(&self) -> Sibling {
        let function = &self.function;
        let receiver = function.signature.receiver();
        Sibling {
            name: function.name().clone(),
            shadow: self.options.as_ref().map(|options| options.shadow_name(function.name())),
            callbacks: (self.options.as_ref())
                .and_then(|it| callbacks::of(&function.signature, it).ok())
                .unwrap_or_default(),
            returns_option: function.return_type().is_some_and(is_option),
            changes_self: receiver
                .is_some_and(|this| matches!(this.kind, ReceiverKind::Reference(_, _, Some(_)))),
        }
    }
}

/// Under `deep`, a caller cannot tell `lexer.peek().context(..)` from a call that has a shadow.
fn relay_to_itself(
    function: &Function,
    options: &Options,
    place: &Place<'_>,
) -> Option<TokenStream> {
    let name = function.name();
    let is_wanted = matches!(place, Place::Impl)
        && function.signature.receiver().is_some()
        && function.return_type().is_some_and(is_option);
    is_wanted.then(|| {
        Companions { function, options, place }
            .relay(function.signature.clone(), &quote!(Self::#name))
    })
}

#[cfg(test)]
mod tests {
    /// The manual shows a function and then its expansion, less the prefixes of paths.
    #[test]
    fn the_manual_shows_a_real_expansion() {
        let manual = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/macro.md");
        let manual = std::fs::read_to_string(manual).unwrap().replace("\r\n", "\n");
        let section = manual.split_once("## An expansion").unwrap().1;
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
