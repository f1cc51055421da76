//! Which calls go to a shadow, and by what name. `call` does the rewriting.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::{Expr, ExprMethodCall, ExprPath, Path};

use super::call::{innermost_call, is_closure};
use super::chain::Link;
use super::effects::is_self;
use super::macros::{self, Known};
use super::scope::Meaning;
use super::sink::Callees;
use super::{Exit, Rewriter, Sibling, Sink, iterators, std_calls};
use crate::place::Place;
use crate::result_type::{ResultType, is_option};
use crate::tokens::{is_any, peel};

pub(super) enum Callee {
    /// A function of the same annotated block, with the name of its shadow.
    Sibling(Ident),
    /// The shadow has this name, or else the usual one, and is found as the function is.
    Named(Option<Ident>),
    /// The body imports the function from this path, where its shadow is too.
    Imported(Path),
    /// Another function hides the shadow's name, so the call stays as it is.
    Hidden,
    /// A method under `deep`, by its relay.
    Relayed,
    /// `parse`, `from_str`, `try_from` or `try_into` under `deep`.
    Conversion,
    /// A function of `Self` that is declared elsewhere. Its mark says whether it has a shadow.
    OfSelf(OfSelf),
    /// A free function that need not have a shadow. A mark in this module says whether it has.
    InModule(TokenStream, Ident),
}

pub(super) struct OfSelf {
    pub(super) name: Ident,
    pub(super) is_method: bool,
    pub(super) is_relayed: bool,
    /// Whether a trait's mark counts, though an inherent function could hide the trait's.
    pub(super) trusts_traits: bool,
}

/// What the attribute sees of the function that `self.name(..)` or `Self::name(..)` calls.
enum Seen {
    Shadow(Ident),
    GivesOption,
    /// It has the caller's name. In a trait's impl that is usually an inherent function.
    Namesake,
    Nothing,
}

impl Rewriter<'_> {
    /// Without `deep`, the calls in a closure that keeps its `Result` are left alone.
    pub(super) fn finds_callees(&self) -> bool {
        self.is_rewriting() && (self.is_deep() || !matches!(self.exit, Exit::Untouched))
    }

    pub(super) fn sibling(&self, name: &Ident) -> Option<&Sibling> {
        self.settings.siblings.iter().find(|sibling| sibling.name == *name)
    }

    /// The shadow that `expr`, a call that is perhaps awaited, goes to.
    pub(super) fn callee(&self, expr: &Expr, sink: &Sink) -> Option<Callee> {
        match innermost_call(expr) {
            // The stand-in for a missing shadow could not tell a closure its signature.
            Expr::Call(call) => self.callee_of_path(&call.func, sink).filter(|callee| {
                !matches!(callee, Callee::InModule(..)) || !call.args.iter().any(is_closure)
            }),
            Expr::MethodCall(call) => self.callee_of_method(call, sink),
            other => self.marked_callee(other),
        }
    }

    /// `shadow!(..)`
    fn marked_callee(&self, marker: &Expr) -> Option<Callee> {
        let is_marked = self.is_rewriting() && macros::known(marker) == Some(Known::Shadow);
        let sibling = macros::argument(marker)
            .ok()
            .and_then(|call| self.called_sibling(&call)?.shadow.clone());
        (is_marked && macros::marked_macro(marker).is_none()).then_some(Callee::Named(sibling))
    }

    fn called_sibling(&self, call: &Expr) -> Option<&Sibling> {
        match innermost_call(call) {
            Expr::MethodCall(call) if is_self(&call.receiver) => self.sibling(&call.method),
            Expr::Call(call) => self.called_sibling(&call.func),
            Expr::Path(path) => self.sibling(name_after_self(path)?),
            _ => None,
        }
    }

    /// Whether `expr` is a call that surely gives a `Result` and has a shadow.
    pub(super) fn has_known_shadow(&self, expr: &Expr) -> bool {
        let is_marked = match innermost_call(expr) {
            Expr::Call(call) => self.marked_callee(peel(&call.func)).is_some(),
            Expr::MethodCall(_) => false,
            other => return self.is_rewriting() && macros::known(other) == Some(Known::Shadow),
        };
        is_marked
            || self.finds_callees()
                && self.called_sibling(expr).is_some_and(|sibling| sibling.shadow.is_some())
    }

    fn callee_of_method(&self, call: &ExprMethodCall, sink: &Sink) -> Option<Callee> {
        let name = &call.method;
        if !self.finds_callees() {
            return None;
        }
        // In an extension trait for `Option` or `Result`, `self.context(..)` is the adapter.
        let is_on_outcome = matches!(self.settings.place, Place::TraitImpl(item)
            if is_option(&item.self_ty) || ResultType::named(&item.self_ty).is_some());
        if is_self(&call.receiver)
            && !(is_on_outcome && Link::of(call).is_some())
            && !self.may_be_std(name, std_calls::is_method(name, sink.may_be_option))
        {
            return self.callee_of_self(name, true, sink);
        }
        let is_adapter = Link::of(call).is_some() || iterators::is_consumer(call);
        match sink.callees {
            _ if self.is_deep() && std_calls::is_conversion_method(call) => {
                Some(Callee::Conversion)
            }
            _ if self.is_deep() && iterators::may_be_own_method(call) => Some(Callee::Relayed),
            _ if is_adapter => None,
            _ if self.is_deep() => {
                (!std_calls::is_evaluated(name, sink.may_be_option)).then_some(Callee::Relayed)
            }
            Callees::All => Some(Callee::Named(None)),
            Callees::OwnCode | Callees::Optional => None,
        }
    }

    /// Whether a function of `Self` may be std's, as in `self.write_all(..)`.
    fn may_be_std(&self, name: &Ident, has_std_name: bool) -> bool {
        self.is_deep() && has_std_name && self.sibling(name).is_none() && !self.is_own_name(name)
    }

    fn is_own_name(&self, name: &Ident) -> bool {
        self.settings.function.is_some_and(|function| function.name() == name)
    }

    /// The shadow of the function that `expr` names.
    pub(super) fn callee_of_path(&self, expr: &Expr, sink: &Sink) -> Option<Callee> {
        let Expr::Path(whole @ ExprPath { qself, path, .. }) = peel(expr) else {
            return self.marked_callee(peel(expr));
        };
        let (first, name) = (&path.segments.first()?.ident, &path.segments.last()?.ident);
        if is_capitalised(name) || !self.finds_callees() {
            return None;
        }
        let is_conversion = is_any(name, &["from_str", "try_from"]);
        if name_after_self(whole).is_some() && !self.may_be_std(name, is_conversion) {
            return self.callee_of_self(name, false, sink);
        }
        if qself.is_none() && path.leading_colon.is_none() && path.segments.len() == 1 {
            return self.callee_of_name(path, sink);
        }
        let has_type_owner = qself.is_some()
            || path.segments.iter().nth_back(1).is_some_and(|owner| is_capitalised(&owner.ident));
        let is_own = qself.is_none() && is_own_root(first);
        match sink.callees {
            _ if self.is_deep() && std_calls::is_function(whole) => None,
            _ if self.is_deep() && is_conversion && has_type_owner => Some(Callee::Conversion),
            _ if self.is_deep() => Some(Callee::Named(None)),
            Callees::All => Some(Callee::Named(None)),
            Callees::OwnCode => is_own.then_some(Callee::Named(None)),
            Callees::Optional => self.in_module(path).filter(|_| is_own && !has_type_owner),
        }
    }

    fn callee_of_name(&self, path: &Path, sink: &Sink) -> Option<Callee> {
        let (name, place) = (&path.segments[0].ident, self.settings.place);
        let needs_shadow = self.is_deep() || sink.callees != Callees::Optional;
        let is_recursive = self.is_own_name(name)
            && self.settings.function.is_some_and(|function| place.may_be_module(function));
        match self.scope.meaning(name) {
            Meaning::Local => None,
            Meaning::Annotated(shadow) => Some(Callee::Named(Some(shadow))),
            Meaning::Imported(path) => {
                let whole = ExprPath { attrs: Vec::new(), qself: None, path };
                let is_reached = is_own_root(&whole.path.segments[0].ident)
                    || self.is_deep() && !std_calls::is_function(&whole);
                (needs_shadow && is_reached).then_some(Callee::Imported(whole.path))
            }
            Meaning::OuterWithHiddenShadow => needs_shadow.then_some(Callee::Hidden),
            Meaning::Outer if self.is_deep() && std_calls::is_imported_function(name) => None,
            Meaning::Outer if is_recursive && self.settings.options.name.is_some() => {
                Some(Callee::Named(self.settings.options.name.clone()))
            }
            Meaning::Outer if needs_shadow => Some(Callee::Named(None)),
            Meaning::Outer => self.in_module(path),
        }
    }

    /// Looking in a module does not compile where two globs bring in a shadow of that name, so it
    /// is done only where the user has asked that no error be built.
    fn in_module(&self, path: &Path) -> Option<Callee> {
        let names: Vec<&Ident> = path.segments.iter().map(|segment| &segment.ident).collect();
        let (name, module) = names.split_last()?;
        let module = if module.is_empty() { quote!(self) } else { quote!(#(#module)::*) };
        (self.is_strict() && path.segments.iter().all(|segment| segment.arguments.is_none()))
            .then(|| Callee::InModule(module, (*name).clone()))
    }

    /// `self.name(..)` or `Self::name(..)`
    fn callee_of_self(&self, name: &Ident, is_method: bool, sink: &Sink) -> Option<Callee> {
        let place = self.settings.place;
        let ask = |trusts_traits| {
            let is_relayed = is_method && self.is_deep();
            let callee = OfSelf { name: name.clone(), is_method, is_relayed, trusts_traits };
            (self.is_deep() || sink.callees != Callees::Optional).then_some(Callee::OfSelf(callee))
        };
        match self.seen(name) {
            Seen::Shadow(shadow) => Some(Callee::Sibling(shadow)),
            Seen::GivesOption => None,
            // The mark that it would find is the caller's own.
            Seen::Namesake
                if matches!(place, Place::BesideTraitImpl(_))
                    && self.settings.options.name.is_none() =>
            {
                Some(Callee::Hidden)
            }
            Seen::Namesake => ask(false),
            // `opt!` goes by names.
            Seen::Nothing if self.settings.function.is_none() => Some(Callee::Named(None)),
            Seen::Nothing => ask(self.is_deep() || matches!(place, Place::Trait(_))),
        }
    }

    fn seen(&self, name: &Ident) -> Seen {
        let own = self.is_own_name(name).then_some(self.settings.place);
        match (own, self.sibling(name), &self.settings.options.name) {
            (Some(Place::Unknown), _, Some(shadow)) => Seen::Shadow(shadow.clone()),
            (Some(Place::Unknown | Place::TraitImpl(_) | Place::BesideTraitImpl(_)), ..) => {
                Seen::Namesake
            }
            (_, Some(Sibling { shadow: Some(shadow), .. }), _) => Seen::Shadow(shadow.clone()),
            (_, Some(Sibling { returns_option: true, .. }), _) => Seen::GivesOption,
            _ => Seen::Nothing,
        }
    }
}

/// `name`, of `Self::name`.
fn name_after_self(path: &ExprPath) -> Option<&Ident> {
    let segments = &path.path.segments;
    (path.qself.is_none() && segments.len() == 2 && segments[0].ident == "Self")
        .then(|| &segments[1].ident)
}

pub(super) fn is_own_root(first: &Ident) -> bool {
    is_any(first, &["self", "super", "crate", "$crate"])
}

/// A type, or a constructor.
pub(super) fn is_capitalised(name: &Ident) -> bool {
    name.unraw().to_string().starts_with(char::is_uppercase)
}
