//! Which calls go to a shadow, and by what name.

use proc_macro2::Ident;
use syn::visit_mut::VisitMut;
use syn::{Expr, ExprMethodCall, ExprPath, Path, visit_mut};

use crate::analyze::adapters::Adapter;
use crate::analyze::callbacks::hands_over;
use crate::analyze::context::{Context, Exit};
use crate::analyze::destination::{Callees, Destination};
use crate::analyze::known_macros::KnownMacro;
use crate::analyze::lookup::Lookup;
use crate::analyze::scope::Meaning;
use crate::analyze::std_names::Owner;
use crate::analyze::{iterators, known_macros, std_names};
use crate::input::callbacks::Callback;
use crate::input::methods::Sibling;
use crate::input::place::Place;
use crate::input::result_type::ResultType;
use crate::syntax::calls::{innermost_call, is_capitalised, is_own_root, name_after_self};
use crate::syntax::expressions::{is_self, peel};
use crate::syntax::tokens::is_any;
use crate::syntax::types::is_option;

pub(crate) enum Callee {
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
    ShadowIsHidden,
    /// A method under `deep`, by its relay.
    Relayed,
    /// `parse`, `from_str`, `try_from` or `try_into` under `deep`.
    Conversion,
    /// A function of `Self` that is declared elsewhere. Its mark says whether it has a shadow.
    OfSelf(OfSelf),
    /// A function that need not have a shadow.
    Lookup(Lookup),
}

#[derive(Clone)]
pub(crate) struct OfSelf {
    pub(crate) name: Ident,
    pub(crate) is_method: bool,
    /// Whether the mark of a trait's method is enough. An inherent function without a shadow could
    /// come before that method.
    pub(crate) trusts_traits: bool,
}

/// What the attribute sees of the function that `self.name(..)` or `Self::name(..)` calls.
enum Seen {
    Sibling(Ident),
    /// The function calls itself, and has `name` or `callback`, so its shadow is not the usual one.
    Itself,
    GivesOption,
    /// It has the caller's name. In a trait's impl that is usually no recursion, but a call of the
    /// inherent function.
    Namesake,
    Nothing,
}

impl Context<'_> {
    /// Without `deep`, the calls in a closure that keeps its `Result` are left alone.
    pub(crate) fn finds_callees(&self) -> bool {
        let keeps_result = self.mode.is_in_closure && matches!(self.exit, Exit::Untouched);
        self.is_rewriting() && (self.is_deep() || !keeps_result)
    }

    /// The shadow that `expr`, a call that is perhaps awaited, goes to.
    pub(crate) fn callee(&self, expr: &Expr, destination: &Destination) -> Option<Callee> {
        match innermost_call(expr) {
            whole @ Expr::Call(call) => self.callee_of_function(&call.func, whole, destination),
            Expr::MethodCall(call) => self.callee_of_method(call, destination),
            other => self.marked_callee(other),
        }
    }

    /// `shadow!(..)`
    fn marked_callee(&self, marker: &Expr) -> Option<Callee> {
        let is_marked =
            self.is_rewriting() && known_macros::known(marker) == Some(KnownMacro::Shadow);
        let sibling = known_macros::argument(marker)
            .ok()
            .and_then(|call| self.called_sibling(&call)?.shadow.clone());
        (is_marked && known_macros::marked_macro(marker).is_none())
            .then_some(Callee::Named(sibling))
    }

    pub(crate) fn called_sibling(&self, call: &Expr) -> Option<&Sibling> {
        match innermost_call(call) {
            Expr::MethodCall(call) if self.is_like_self(&call.receiver) => {
                self.sibling(&call.method)
            }
            Expr::Call(call) => self.called_sibling(&call.func),
            Expr::Path(path) => self.sibling(name_after_self(path)?),
            _ => None,
        }
    }

    pub(crate) fn is_like_self(&self, receiver: &Expr) -> bool {
        is_self(receiver) || self.scope.declared(receiver).is_like_self
    }

    /// Whether `expr` is a call that surely gives a `Result` and has a shadow.
    pub(crate) fn has_known_shadow(&self, expr: &Expr) -> bool {
        let is_marked = match innermost_call(expr) {
            Expr::Call(call) => {
                self.marked_callee(peel(&call.func)).is_some()
                    || self.is_rewriting() && self.own_callback(&call.func).is_some()
            }
            Expr::MethodCall(_) => false,
            other => {
                return self.is_rewriting()
                    && known_macros::known(other) == Some(KnownMacro::Shadow);
            }
        };
        is_marked
            || self.finds_callees()
                && self.called_sibling(expr).is_some_and(|sibling| sibling.shadow.is_some())
    }

    /// Whether some call or path in `expr` goes to a shadow.
    pub(crate) fn calls_shadow(&self, expr: &Expr, destination: &Destination) -> bool {
        struct Finder<'a>(&'a dyn Fn(&Expr) -> bool, bool);
        impl VisitMut for Finder<'_> {
            fn visit_expr_mut(&mut self, expr: &mut Expr) {
                self.1 |= self.0(expr);
                visit_mut::visit_expr_mut(self, expr);
            }
        }
        let goes_to_shadow = |part: &Expr| {
            self.callee(part, destination)
                .or_else(|| self.callee_of_path(part, destination))
                .is_some()
        };
        let mut finder = Finder(&goes_to_shadow, false);
        finder.visit_expr_mut(&mut expr.clone());
        finder.1
    }

    fn callee_of_method(&self, call: &ExprMethodCall, destination: &Destination) -> Option<Callee> {
        let name = &call.method;
        if !self.finds_callees() {
            return None;
        }
        // In an extension trait for `Option` or `Result`, `self.context(..)` is the adapter.
        let is_on_outcome = matches!(self.settings.place, Place::TraitImpl(item)
            if is_option(&item.self_ty) || ResultType::named(&item.self_ty).is_some());
        let may_be_other = std_names::is_method(name, destination.may_be_option)
            || destination.callees == Callees::Known;
        if is_self(&call.receiver)
            && !(is_on_outcome && Adapter::of(call).is_some())
            && !self.may_be_std(name, may_be_other)
        {
            return self.callee_of_self(name, true, destination);
        }
        if self.scope.declared(&call.receiver).is_like_self
            && let Some(Sibling { shadow: Some(shadow), .. }) = self.sibling(name)
        {
            return Some(Callee::Sibling(shadow.clone()));
        }
        let is_adapter = self.any_adapter(call).is_some() || iterators::is_consumer(call);
        let on_inherent = || self.lookup_on_receiver(call).map(Callee::Lookup);
        match destination.callees {
            Callees::Deep if std_names::is_conversion_method(call) => Some(Callee::Conversion),
            Callees::Deep if is_adapter => {
                iterators::may_be_own_method(call).then_some(Callee::Relayed)
            }
            Callees::Deep
                if std_names::is_evaluated(name, destination.may_be_option)
                    || self.gives_option(name, destination) =>
            {
                on_inherent()
            }
            // An own trait's `read` and `io::Read`'s would both have a relay there.
            Callees::Deep if self.is_on_buffer(call) => match self.lookup_on_buffer(call) {
                Some(lookup) => Some(Callee::Lookup(lookup)),
                None => self.is_strict().then_some(Callee::Relayed),
            },
            Callees::Deep => Some(Callee::Relayed),
            Callees::Known if self.is_deep() && !is_adapter => on_inherent(),
            Callees::All => (!is_adapter).then_some(Callee::Named(None)),
            Callees::Known | Callees::OwnCode => None,
        }
    }

    /// A name such as chrono's `from_hms_opt` before `.context(..)`. It gives an `Option` already.
    ///
    /// `strict` needs the shadow of the user's own `parse_opt`, so there the name must show more.
    fn gives_option(&self, name: &Ident, destination: &Destination) -> bool {
        let name = name.to_string();
        let is_constructor = name.starts_with("from_") || name.starts_with("and_");
        destination.may_be_option && name.ends_with("_opt") && (is_constructor || !self.is_strict())
    }

    /// `bytes.read(..)` and its like, on a parameter that is a buffer of std's.
    fn is_on_buffer(&self, call: &ExprMethodCall) -> bool {
        let traits = self.scope.declared(&call.receiver).io_traits;
        std_names::io_trait(call).is_some_and(|called| traits.contains(&called))
    }

    /// Whether a function of `Self` may be std's, as in `self.write_all(..)`.
    fn may_be_std(&self, name: &Ident, has_std_name: bool) -> bool {
        self.is_deep() && has_std_name && self.sibling(name).is_none() && !self.is_own_name(name)
    }

    fn is_own_name(&self, name: &Ident) -> bool {
        self.settings.function.is_some_and(|function| function.name() == name)
    }

    /// The shadow of the function that `expr` names.
    pub(crate) fn callee_of_path(&self, expr: &Expr, destination: &Destination) -> Option<Callee> {
        self.callee_of_function(expr, expr, destination)
    }

    /// Like `callee_of_path`, for a path that is the function of `call`.
    fn callee_of_function(
        &self,
        expr: &Expr,
        call: &Expr,
        destination: &Destination,
    ) -> Option<Callee> {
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
            return self.callee_of_self(name, false, destination);
        }
        let is_name = qself.is_none() && path.leading_colon.is_none() && path.segments.len() == 1;
        let is_own = is_name || qself.is_none() && is_own_root(first);
        let is_required = destination.callees != Callees::Known;
        match if is_name { self.scope.meaning(name) } else { Meaning::Outer } {
            Meaning::Local | Meaning::Parameter(_) | Meaning::Callback | Meaning::Stored(_) => None,
            Meaning::Annotated(shadow) => Some(Callee::Named(Some(shadow))),
            Meaning::Imported(path) => {
                let whole = ExprPath { attrs: Vec::new(), qself: None, path };
                let is_reached = is_own_root(&whole.path.segments[0].ident)
                    || self.is_deep()
                        && matches!(std_names::owner(&whole), Owner::Other | Owner::Conversion);
                (is_required && is_reached).then_some(Callee::Imported(whole.path))
            }
            Meaning::OuterWithHiddenShadow => is_required.then_some(Callee::ShadowIsHidden),
            Meaning::Outer if is_name && self.is_recursive(name) && is_required => {
                Some(Callee::Itself(self.settings.options.shadow_name(name)))
            }
            Meaning::Outer => match (destination.callees, std_names::owner(whole)) {
                (Callees::Deep, Owner::Other)
                    if !is_own && self.gives_option(name, destination) =>
                {
                    match path.segments.len() {
                        2 if is_capitalised(first) => self.lookup_on_any_type(whole, call),
                        _ => self.lookup_in_module(whole, call),
                    }
                    .map(Callee::Lookup)
                }
                (Callees::All, _) | (Callees::Deep, Owner::Other) => Some(Callee::Named(None)),
                (Callees::OwnCode, _) => is_own.then_some(Callee::Named(None)),
                (Callees::Deep, Owner::Conversion) => Some(Callee::Conversion),
                (Callees::Deep | Callees::Known, Owner::Std) => None,
                (Callees::Deep, Owner::TypeLikeStd) => {
                    self.lookup_on_type(whole, call).map(Callee::Lookup)
                }
                (Callees::Deep, Owner::ModuleLikeStd) | (Callees::Known, _) => {
                    self.lookup_in_module(whole, call).map(Callee::Lookup)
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

    /// `self.name(..)` or `Self::name(..)`
    fn callee_of_self(
        &self,
        name: &Ident,
        is_method: bool,
        destination: &Destination,
    ) -> Option<Callee> {
        let place = self.settings.place;
        let ask = |trusts_traits| {
            let callee = OfSelf { name: name.clone(), is_method, trusts_traits };
            (destination.callees != Callees::Known).then_some(Callee::OfSelf(callee))
        };
        match self.seen(name) {
            Seen::Sibling(shadow) => Some(Callee::Sibling(shadow)),
            Seen::Itself => Some(Callee::Itself(self.settings.options.shadow_name(name))),
            Seen::GivesOption => None,
            // Asking for a mark would find the caller's own, which says nothing of the callee.
            Seen::Namesake
                if matches!(place, Place::BesideTraitImpl(_))
                    && self.settings.options.name.is_none() =>
            {
                Some(Callee::ShadowIsHidden)
            }
            Seen::Namesake => ask(false),
            // `opt!` goes by names.
            Seen::Nothing if self.settings.function.is_none() => Some(Callee::Named(None)),
            Seen::Nothing => ask(self.is_deep() || matches!(place, Place::Trait(_))),
        }
    }

    /// Whether `call` can be a branch for each twin. If not, the shadow is called in any case.
    pub(crate) fn can_call_either_twin(&self, call: &Expr) -> bool {
        // A branch would drop a temporary early, a `const fn` cannot drop an error, and a shadow's
        // callback fits no rich twin.
        !self.effects(innermost_call(call)).borrows_temporary
            && !self.is_const()
            && !hands_over(call)
    }

    fn seen(&self, name: &Ident) -> Seen {
        let own = self.is_own_name(name).then_some(self.settings.place);
        match (own, self.sibling(name)) {
            (Some(Place::Standalone), _) if self.has_unusual_shadow() => Seen::Itself,
            (Some(Place::Standalone | Place::TraitImpl(_) | Place::BesideTraitImpl(_)), ..) => {
                Seen::Namesake
            }
            (_, Some(Sibling { shadow: Some(shadow), .. })) => Seen::Sibling(shadow.clone()),
            (_, Some(Sibling { returns_option: true, .. })) => Seen::GivesOption,
            _ => Seen::Nothing,
        }
    }

    /// The callbacks of the function that `call` calls, if the attribute sees it.
    pub(crate) fn callbacks_of(&self, call: &Expr, callee: &Callee) -> Option<Vec<Callback>> {
        match callee {
            Callee::Itself(_) => Some(self.settings.callbacks.to_vec()),
            Callee::Sibling(_) | Callee::Named(Some(_)) => {
                Some(self.called_sibling(call)?.callbacks.clone())
            }
            _ => None,
        }
    }
}
