//! Which calls go to a shadow, and by what name. `call` does the rewriting.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::{Expr, ExprMethodCall, ExprPath, Path};

use super::call::innermost_call;
use super::chain::Link;
use super::effects::is_self;
use super::handover::hands_over;
use super::macros::{self, Known};
use super::optional::Lookup;
use super::scope::Meaning;
use super::sink::Callees;
use super::std_calls::Owner;
use super::{Exit, Rewriter, Sibling, Sink, iterators, std_calls};
use crate::names;
use crate::place::Place;
use crate::result_type::{ResultType, has_bare_type, is_option};
use crate::tokens::{is_any, may_use, peel};

pub(super) enum Callee {
    /// A function of the same annotated block, with the name of its shadow.
    Sibling(Ident),
    /// The function itself, with the name of its shadow.
    Itself(Ident),
    /// A parameter that in the shadow gives an `Option`.
    Callback,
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
    /// A function that need not have a shadow.
    Optional(Lookup),
}

#[derive(Clone)]
pub(super) struct OfSelf {
    pub(super) name: Ident,
    pub(super) is_method: bool,
    /// Whether a trait's mark counts, though an inherent function could hide the trait's.
    pub(super) trusts_traits: bool,
}

/// What the attribute sees of the function that `self.name(..)` or `Self::name(..)` calls.
enum Seen {
    Sibling(Ident),
    /// A lone function whose options leave no doubt that it means itself.
    Itself,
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
        let call = innermost_call(expr);
        let callee = match call {
            Expr::Call(call) => self.callee_of_path(&call.func, sink),
            Expr::MethodCall(call) => self.callee_of_method(call, sink),
            other => self.marked_callee(other),
        };
        let Some(Callee::Optional(lookup)) = &callee else { return callee };
        // The call is made in two forms, which cannot share a closure or a callback. Where each is a
        // branch, that drops temporaries early, but what reads or writes keeps none of them.
        let effects = self.effects(call);
        let is_io = matches!(call, Expr::MethodCall(call) if self.is_on_buffer(call));
        let is_cut_short =
            effects.borrows_temporary && !is_io && !matches!(lookup, Lookup::Module(_));
        if effects.has_closure || hands_over(call) || is_cut_short {
            return (is_io && sink.callees == Callees::Deep).then_some(Callee::Relayed);
        }
        callee
    }

    /// `shadow!(..)`
    fn marked_callee(&self, marker: &Expr) -> Option<Callee> {
        let is_marked = self.is_rewriting() && macros::known(marker) == Some(Known::Shadow);
        let sibling = macros::argument(marker)
            .ok()
            .and_then(|call| self.called_sibling(&call)?.shadow.clone());
        (is_marked && macros::marked_macro(marker).is_none()).then_some(Callee::Named(sibling))
    }

    pub(super) fn called_sibling(&self, call: &Expr) -> Option<&Sibling> {
        match innermost_call(call) {
            Expr::MethodCall(call) if self.is_like_self(&call.receiver) => {
                self.sibling(&call.method)
            }
            Expr::Call(call) => self.called_sibling(&call.func),
            Expr::Path(path) => self.sibling(name_after_self(path)?),
            _ => None,
        }
    }

    fn is_like_self(&self, receiver: &Expr) -> bool {
        is_self(receiver) || self.scope.declared(receiver).is_like_self
    }

    /// Whether `expr` is a call that surely gives a `Result` and has a shadow.
    pub(super) fn has_known_shadow(&self, expr: &Expr) -> bool {
        let is_marked = match innermost_call(expr) {
            Expr::Call(call) => {
                self.marked_callee(peel(&call.func)).is_some()
                    || self.is_rewriting() && self.own_callback(&call.func).is_some()
            }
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
        let may_be_other =
            std_calls::is_method(name, sink.may_be_option) || sink.callees == Callees::Optional;
        if is_self(&call.receiver)
            && !(is_on_outcome && Link::of(call).is_some())
            && !self.may_be_std(name, may_be_other)
        {
            return self.callee_of_self(name, true, sink);
        }
        if self.scope.declared(&call.receiver).is_like_self
            && let Some(Sibling { shadow: Some(shadow), .. }) = self.sibling(name)
        {
            return Some(Callee::Sibling(shadow.clone()));
        }
        let is_adapter = Link::of(call).is_some() || iterators::is_consumer(call);
        let on_inherent = || self.on_receiver(call, names::inherent_mark(name));
        match sink.callees {
            Callees::Deep if std_calls::is_conversion_method(call) => Some(Callee::Conversion),
            Callees::Deep if is_adapter => {
                iterators::may_be_own_method(call).then_some(Callee::Relayed)
            }
            Callees::Deep if std_calls::is_evaluated(name, sink.may_be_option) => on_inherent(),
            // A buffer has std's relay too, which is wrong if the user has not imported its trait.
            Callees::Deep if self.is_on_buffer(call) => {
                self.on_receiver(call, names::mark(name, true)).or(Some(Callee::Relayed))
            }
            Callees::Deep => Some(Callee::Relayed),
            Callees::Optional => on_inherent().filter(|_| self.is_deep() && !is_adapter),
            Callees::All => (!is_adapter).then_some(Callee::Named(None)),
            Callees::OwnCode => None,
        }
    }

    fn is_on_buffer(&self, call: &ExprMethodCall) -> bool {
        let methods = self.scope.declared(&call.receiver).io_methods;
        std_calls::may_be_io(call, methods) && self.can_move_receiver()
    }

    /// The receiver is named in several branches, so it must be a variable or a field of one.
    fn on_receiver(&self, call: &ExprMethodCall, mark: Ident) -> Option<Callee> {
        let mut place = peel(&call.receiver);
        let is_field = matches!(place, Expr::Field(_));
        while let Expr::Field(field) = place {
            place = peel(&field.base);
        }
        let Expr::Path(path) = place else { return None };
        let variable = path.path.get_ident().filter(|name| !is_capitalised(name))?;
        let is_beyond_asking = call.turbofish.is_some()
            || self.is_const()
            // The receiver is borrowed before the arguments are evaluated, and not only reserved.
            || may_use(&call.args, variable)
            || is_field && std_calls::is_of_number(&call.method);
        // Asking is slow to compile, and the methods of a `str` are std's.
        let is_text = self.scope.declared(place).is_text;
        (!is_beyond_asking && !is_text).then_some(Callee::Optional(Lookup::Receiver(mark)))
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
        if self.own_callback(expr).is_some() {
            return self.is_rewriting().then_some(Callee::Callback);
        }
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
        let is_name = qself.is_none() && path.leading_colon.is_none() && path.segments.len() == 1;
        let is_own = is_name || qself.is_none() && is_own_root(first);
        let is_required = sink.callees != Callees::Optional;
        match if is_name { self.scope.meaning(name) } else { Meaning::Outer } {
            Meaning::Local | Meaning::Parameter(_) | Meaning::Callback => None,
            Meaning::Annotated(shadow) => Some(Callee::Named(Some(shadow))),
            Meaning::Imported(path) => {
                let whole = ExprPath { attrs: Vec::new(), qself: None, path };
                let is_reached = is_own_root(&whole.path.segments[0].ident)
                    || self.is_deep()
                        && matches!(std_calls::owner(&whole), Owner::Other | Owner::Conversion);
                (is_required && is_reached).then_some(Callee::Imported(whole.path))
            }
            Meaning::OuterWithHiddenShadow => is_required.then_some(Callee::Hidden),
            Meaning::Outer if is_name && self.is_recursive(name) && is_required => {
                Some(Callee::Itself(self.settings.options.shadow_name(name)))
            }
            Meaning::Outer => match (sink.callees, std_calls::owner(whole)) {
                (Callees::All, _) | (Callees::Deep, Owner::Other) => Some(Callee::Named(None)),
                (Callees::OwnCode, _) => is_own.then_some(Callee::Named(None)),
                (Callees::Deep, Owner::Conversion) => Some(Callee::Conversion),
                (Callees::Deep, Owner::TypeLikeStd) => {
                    // Nothing would infer a type's parameters where it is asked for a shadow.
                    has_bare_type(&self.settings.function?.signature, first).then_some(())?;
                    matches!(self.scope.meaning(first), Meaning::Outer).then_some(())?;
                    self.optional(whole, Lookup::Type(first.clone()))
                }
                (Callees::Deep, Owner::ModuleLikeStd) => {
                    self.optional(whole, Lookup::Module(path.clone()))
                }
                (Callees::Deep | Callees::Optional, Owner::Std) => None,
                // Looking in a module does not compile where two globs bring in a shadow of that
                // name, so it is done only where the user has asked that no error be built.
                (Callees::Optional, _) => {
                    let is_free = qself.is_none()
                        && !path.segments.iter().any(|it| is_capitalised(&it.ident));
                    let is_asked = is_free && (self.is_deep() || is_own && self.is_strict());
                    self.optional(whole, Lookup::Module(path.clone())).filter(|_| is_asked)
                }
            },
        }
    }

    /// Whether `name` is the function itself, and that is a free one.
    fn is_recursive(&self, name: &Ident) -> bool {
        let is_free = |function| self.settings.place.may_be_module(function);
        self.is_own_name(name)
            && self.has_unusual_shadow()
            && self.settings.function.is_some_and(is_free)
    }

    fn has_unusual_shadow(&self) -> bool {
        self.settings.options.name.is_some() || !self.settings.callbacks.is_empty()
    }

    /// A stand-in has no generic parameters to match a turbofish, and is not `const`.
    fn optional(&self, function: &ExprPath, lookup: Lookup) -> Option<Callee> {
        let is_plain = function.path.segments.iter().all(|segment| segment.arguments.is_none());
        (is_plain && !self.is_const() && self.has_variables()).then_some(Callee::Optional(lookup))
    }

    /// `self.name(..)` or `Self::name(..)`
    fn callee_of_self(&self, name: &Ident, is_method: bool, sink: &Sink) -> Option<Callee> {
        let place = self.settings.place;
        let ask = |trusts_traits| {
            let callee = OfSelf { name: name.clone(), is_method, trusts_traits };
            (sink.callees != Callees::Optional).then_some(Callee::OfSelf(callee))
        };
        match self.seen(name) {
            Seen::Sibling(shadow) => Some(Callee::Sibling(shadow)),
            Seen::Itself => Some(Callee::Itself(self.settings.options.shadow_name(name))),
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
        match (own, self.sibling(name)) {
            (Some(Place::Unknown), _) if self.has_unusual_shadow() => Seen::Itself,
            (Some(Place::Unknown | Place::TraitImpl(_) | Place::BesideTraitImpl(_)), ..) => {
                Seen::Namesake
            }
            (_, Some(Sibling { shadow: Some(shadow), .. })) => Seen::Sibling(shadow.clone()),
            (_, Some(Sibling { returns_option: true, .. })) => Seen::GivesOption,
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
