//! `#[fallible]`: finds the functions in the item and decides where their shadows go.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Error, ItemImpl, Result, Visibility};

use crate::container::{Container, Header, Member};
use crate::function::Function;
use crate::inherent::InherentImpl;
use crate::options::Options;
use crate::result_type::{ResultType, is_option};
use crate::rewrite::Siblings;
use crate::tokens::{ends_in, has_word};
use crate::twins::{self, Place};

/// Traits of std with methods that return a `Result`. They declare no shadows.
const STD_TRAITS: &[&str] = &["FromStr", "TryFrom", "TryInto", "Display", "Debug"];

/// Whatever is refused, the item is still emitted, so that its users see no further errors.
pub(crate) fn attribute(arguments: TokenStream, item: &TokenStream) -> TokenStream {
    let mut errors = Vec::new();
    let mut options = Options::default();
    errors.extend(options.read(arguments).err());
    let mut output = expand_item(&options, item, &mut errors).unwrap_or_else(|error| {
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
    let twins = twins::emit(function, options, &Place::Unknown, &Siblings::default(), errors);
    let (rich, shadow) = (twins.rich, twins.shadow);
    Ok(quote!(#rich #shadow))
}

/// Recognises a lone `from_str` or `try_from` by its use of the trait's error type.
fn implements_std_trait(function: &Function) -> bool {
    let output = function.signature.output.to_token_stream().to_string().replace(' ', "");
    matches!(function.visibility, Visibility::Inherited)
        && (function.name() == "from_str" && output.contains("Self::Err>")
            || function.name() == "try_from" && output.contains("Self::Error>"))
}

fn misplaced_inherent(options: &Options) -> Option<Error> {
    let message = "`inherent` belongs on an `impl Trait for Type` block";
    options.inherent.as_ref().map(|word| Error::new(word.span(), message))
}

fn expand_container(
    options: &Options,
    container: &Container,
    errors: &mut Vec<Error>,
) -> TokenStream {
    let siblings = siblings(container);
    let place = match &container.header {
        Header::Trait(item) => Place::Trait(item),
        Header::Impl(item @ ItemImpl { trait_: Some((path, _)), .. })
            if options.inherent.is_some() || ends_in(path, STD_TRAITS) =>
        {
            Place::BesideTraitImpl(InherentImpl::new(item, path, &container.members).into())
        }
        Header::Impl(ItemImpl { trait_: Some(_), .. }) => Place::TraitImpl,
        Header::Impl(_) => Place::Impl,
    };
    if !matches!(place, Place::BesideTraitImpl(_)) {
        errors.extend(misplaced_inherent(options));
    }

    let mut options = options.clone();
    if let Some(name) = options.name.take_if(|_| siblings.shadowed.len() > 1) {
        let message = "several shadows cannot share one name; put `name` on a single method";
        errors.push(Error::new(name.span(), message));
    }

    let mut body = TokenStream::new();
    let mut inherent_shadows = TokenStream::new();
    for member in &container.members {
        let mut function = match member {
            Member::Function(function) => Function::clone(function),
            Member::Type(_, tokens) | Member::Other(tokens) => {
                tokens.to_tokens(&mut body);
                continue;
            }
        };
        let Some(own_options) = take_options(&mut function, errors) else {
            function.to_tokens(&mut body);
            continue;
        };
        let twins =
            twins::emit(&function, &own_options.within(&options), &place, &siblings, errors);
        body.extend(twins.rich);
        match place {
            Place::BesideTraitImpl(_) => inherent_shadows.extend(twins.shadow),
            _ => body.extend(twins.shadow),
        }
    }

    let mut output = container.with_body(body);
    if let Place::BesideTraitImpl(inherent) = &place {
        output.extend(inherent.with_body(&inherent_shadows));
    }
    output
}

/// Removes a method's `#[fallible]` and returns its options, or `None` if it gets no shadow.
/// The attribute also opts in an alias whose name does not end in `Result`.
fn take_options(function: &mut Function, errors: &mut Vec<Error>) -> Option<Options> {
    let mut options = Options::default();
    let mut wanted = returns_result(function);
    function.attributes.retain(|attribute| {
        let is_ours = ends_in(attribute.path(), &["fallible"]);
        if is_ours {
            wanted = true;
            errors.extend(options.read_attribute(attribute).err());
        }
        !is_ours
    });
    errors.extend(misplaced_inherent(&options));
    (wanted && options.skip.is_none()).then_some(options)
}

fn returns_result(function: &Function) -> bool {
    function.return_type().and_then(ResultType::named).is_some()
}

fn siblings(container: &Container) -> Siblings {
    let names = |keep: &dyn Fn(&Function) -> bool| -> Vec<Ident> {
        let name = |member: &Member| match member {
            Member::Function(function) if keep(function) => Some(function.name().clone()),
            _ => None,
        };
        container.members.iter().filter_map(name).collect()
    };
    let is_skipped = |function: &Function| {
        let mut ours = function.attributes.iter().filter(|a| ends_in(a.path(), &["fallible"]));
        ours.any(|attribute| has_word(attribute, &["skip"]))
    };
    Siblings {
        shadowed: names(&|function| returns_result(function) && !is_skipped(function)),
        returning_option: names(&|function| function.return_type().is_some_and(is_option)),
    }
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

        let expansion =
            super::attribute(proc_macro2::TokenStream::new(), &function.parse().unwrap());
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
        file.items.remove(0);
        let shadow = prettyplease::unparse(&file);
        assert_eq!(blocks[1].strip_prefix("text\n").unwrap(), shadow, "it is now:\n{shadow}");
    }
}
