//! The functions of an `impl` or a `trait`, each with the options that apply to it.

use proc_macro2::Ident;
use syn::{Error, ReceiverKind};

use crate::input::callbacks::Callback;
use crate::input::container::{Container, Header, Member};
use crate::input::function::Function;
use crate::input::options::Options;
use crate::input::place::Place;
use crate::input::result_type::ResultType;
use crate::input::{attributes, callbacks, options};
use crate::syntax::types::{is_option, plain_name};

pub(crate) fn misplaced_inherent(options: &Options) -> Option<Error> {
    let message = "`inherent` belongs on an `impl Trait for Type` block";
    options.inherent.as_ref().map(|word| Error::new(word.span(), message))
}

/// A function of an `impl` or a `trait`, less its `#[fallible]`.
pub(crate) struct Method {
    pub(crate) function: Function,
    /// `None` if it gets no shadow.
    pub(crate) options: Option<Options>,
    pub(crate) is_skipped: bool,
}

pub(crate) fn methods(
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
    errors.extend(outer.always_fails.as_ref().map(|word| {
        Error::new(word.span(), "`always_fails` belongs on the method that always fails")
    }));
    let mut methods = Vec::new();
    for member in &container.members {
        let Member::Function(function) = member else { continue };
        let mut function = Function::clone(function);
        // The attribute also opts in an alias whose name does not end in `Result`.
        let returns_result = function.return_type().and_then(ResultType::named).is_some();
        let own = Options::of_item(&function.attributes, errors)
            .or_else(|| returns_result.then(Options::default));
        let is_skipped = own.as_ref().is_some_and(|own| own.skip.is_some());
        let own = own.filter(|_| !is_skipped);
        errors.extend(own.as_ref().and_then(misplaced_inherent));
        function.attributes.retain(|attribute| !options::is_ours(attribute));
        methods.push(Method { function, options: own, is_skipped });
    }

    let mut outer = outer.clone();
    if let (Header::Impl(item), Place::Impl) = (&container.header, place) {
        outer.self_type = plain_name(&item.self_ty).cloned();
    }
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
    for Method { function, options, .. } in &mut methods {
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
    pub(crate) fn as_sibling(&self) -> Sibling {
        let function = &self.function;
        let receiver = function.signature.receiver();
        let shadow = self.options.as_ref().map(|options| options.shadow_name(function.name()));
        let is_helper = self.options.as_ref().is_some_and(|options| function.is_helper(options));
        Sibling {
            name: function.name().clone(),
            shadow: shadow.clone().filter(|_| !is_helper),
            helper_shadow: shadow.filter(|_| is_helper),
            callbacks: (self.options.as_ref())
                .and_then(|it| callbacks::of(&function.signature, it).ok())
                .unwrap_or_default(),
            // Its hook must still be called.
            always_fails: (self.options.as_ref())
                .is_some_and(|it| it.always_fails.is_some() && it.on_fail.is_none()),
            can_be_stored: self.options.as_ref().is_some_and(|it| it.omit_effects.is_none())
                && function.signature.generics.type_params().next().is_none()
                && attributes::conditions(&function.attributes).is_empty(),
            returns_option: function.return_type().is_some_and(is_option),
            changes_self: receiver
                .is_some_and(|this| matches!(this.kind, ReceiverKind::Reference(_, _, Some(_)))),
        }
    }
}

/// A method of the same annotated `impl` or `trait`.
#[allow(clippy::struct_excessive_bools, reason = "they are independent")]
pub(crate) struct Sibling {
    pub(crate) name: Ident,
    /// If it returns a `Result`.
    pub(crate) shadow: Option<Ident>,
    /// If it returns none, and has a shadow for the sake of its callbacks.
    pub(crate) helper_shadow: Option<Ident>,
    pub(crate) callbacks: Vec<Callback>,
    pub(crate) always_fails: bool,
    /// Whether its shadow surely stands in for it: no type is inferred from its error, it leaves no
    /// effect out, and no `cfg` puts another in its place.
    pub(crate) can_be_stored: bool,
    pub(crate) returns_option: bool,
    pub(crate) changes_self: bool,
}
