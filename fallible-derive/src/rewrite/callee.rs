//! Which calls go to a shadow, and by what name. `call` does the rewriting.

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::{Expr, ExprMethodCall, ExprPath, Path};

use super::call::innermost_call;
use super::chain::Link;
use super::effects::is_self;
use super::macros::{self, Known};
use super::scope::Meaning;
use super::sink::Callees;
use super::{Exit, Rewriter, Sibling, Sink, iterators, std_calls};
use crate::result_type::{ResultType, is_option};
use crate::tokens::{is_any, peel};
use crate::twins::Place;

pub(super) enum Callee {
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
    Marked(Question),
}

pub(super) struct Question {
    pub(super) name: Ident,
    pub(super) is_relayed: bool,
    pub(super) trusts: Trust,
}

/// Whose mark can be that of the function which the call finds.
#[derive(PartialEq)]
pub(super) enum Trust {
    Any,
    /// An inherent method without a shadow could hide the trait's.
    Inherent,
    /// The mark is the caller's own, and the caller is not what the call finds.
    Nobody,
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
            Expr::Call(call) => self.callee_of_path(&call.func, sink),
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
            Callees::OwnCode | Callees::Known => None,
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
            return self.callee_of_name(name, sink);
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
            Callees::Known => None,
        }
    }

    fn callee_of_name(&self, name: &Ident, sink: &Sink) -> Option<Callee> {
        let needs_shadow = self.is_deep() || sink.callees != Callees::Known;
        let is_recursive = self.is_own_name(name)
            && self.settings.function.is_some_and(|function| !function.is_surely_associated())
            && matches!(self.settings.place, Place::Unknown);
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
            Meaning::Outer => needs_shadow.then_some(Callee::Named(None)),
        }
    }

    /// `self.name(..)` or `Self::name(..)`
    fn callee_of_self(&self, name: &Ident, is_method: bool, sink: &Sink) -> Option<Callee> {
        let (place, renamed) = (self.settings.place, &self.settings.options.name);
        let sibling = self.sibling(name);
        // In a trait's impl, a method that names itself is usually handing on to an inherent one.
        let may_hand_on =
            self.is_own_name(name) && !matches!(place, Place::Impl(_) | Place::Trait(_));
        let trusts = match place {
            Place::BesideTraitImpl(_) if may_hand_on && renamed.is_none() => Trust::Nobody,
            Place::Trait(_) => Trust::Any,
            _ if self.is_deep() && !may_hand_on => Trust::Any,
            _ => Trust::Inherent,
        };
        match sibling {
            Some(Sibling { returns_option: true, .. }) => None,
            Some(Sibling { shadow: shadow @ Some(_), .. }) if !may_hand_on => {
                Some(Callee::Named(shadow.clone()))
            }
            None if may_hand_on && renamed.is_some() => Some(Callee::Named(renamed.clone())),
            _ if sink.callees == Callees::Known && !self.is_deep() => None,
            _ if self.settings.function.is_none() => Some(Callee::Named(None)),
            _ => {
                let is_relayed = is_method && self.is_deep();
                Some(Callee::Marked(Question { name: name.clone(), is_relayed, trusts }))
            }
        }
    }

    /// The name of the call that `result` comes from, if it is one that could have a shadow.
    pub(super) fn call_without_shadow(&self, result: &Expr, may_be_option: bool) -> Option<Span> {
        let of_path = |expr: &Expr| {
            let Expr::Path(whole) = peel(expr) else { return None };
            let name = &whole.path.segments.last()?.ident;
            let is_foreign = match whole.path.get_ident().map(|name| self.scope.meaning(name)) {
                Some(Meaning::Local) => true,
                Some(Meaning::Imported(path)) => {
                    std_calls::is_function(&ExprPath { path, ..whole.clone() })
                }
                Some(_) => std_calls::is_imported_function(name),
                None => std_calls::is_function(whole) || std_calls::is_combinator(&whole.path),
            };
            (!is_foreign && !is_capitalised(name)).then(|| name.span())
        };
        match innermost_call(result) {
            Expr::Call(call) => of_path(&call.func),
            Expr::MethodCall(call) => match (Link::of(call), iterators::callback(call)) {
                (Some(Link::AndThen), _) => self
                    .call_without_shadow(&call.receiver, may_be_option)
                    .or_else(|| of_path(&call.args[0])),
                (Some(Link::Value | Link::Input), _) => {
                    self.call_without_shadow(&call.receiver, may_be_option)
                }
                (Some(_), _) => None,
                (_, Some(Expr::Closure(closure))) => {
                    self.call_without_shadow(&closure.body, may_be_option)
                }
                (_, Some(callback)) => of_path(callback),
                _ if std_calls::runs_combinator(call) => None,
                _ if iterators::is_consumer(call) && !iterators::may_be_own_method(call) => None,
                _ => {
                    let may_be_option = may_be_option && !self.is_deep();
                    (!std_calls::is_beyond_reach(&call.method, may_be_option))
                        .then(|| call.method.span())
                }
            },
            _ => None,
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
