//! Looks for a shadow that the callee need not have. **This is kept for released code: do not extend it.**
//!
//! A call with one of std's names, or whose error a `match` examines, runs as written. But `strict`
//! would refuse the error of such a call, and released code compiles only because the call finds its
//! shadow. So a lookup is made under `strict`, and nowhere else.
//!
//! A lookup prints the call several times and lets types choose, and a copy does not always borrow,
//! infer and resolve as the original does. So this file allows it only for simple calls.
//! `rewrite/calls/lookup.rs` prints it.

use proc_macro2::Ident;
use syn::{Expr, ExprMethodCall, ExprPath, Path, ReceiverKind};

use crate::analyze::callbacks::hands_over;
use crate::analyze::context::Context;
use crate::analyze::scope::Meaning;
use crate::analyze::std_names;
use crate::runtime::names;
use crate::syntax::calls::{innermost_call, is_capitalised, is_own_root};
use crate::syntax::expressions::{behind_references, is_self, peel, root};
use crate::syntax::tokens::may_use;
use crate::syntax::types::has_bare_type;

/// Where the shadow is looked for.
pub(crate) enum Lookup {
    /// In the module of this path.
    Module(Path),
    /// Among the inherent functions of this type that take no `self`.
    Type(Ident),
    /// On the receiver, which is a variable or a field of one, by this mark.
    Receiver(Ident),
}

impl Context<'_> {
    /// For a call that `is_on_buffer`.
    pub(crate) fn lookup_on_buffer(&self, call: &ExprMethodCall) -> Option<Lookup> {
        let can_ask = self.is_strict() && self.can_ask_receiver(call) && self.can_move_receiver();
        // What reads or writes keeps no temporary, so a branch may drop those early.
        (can_ask && self.can_repeat(&Expr::MethodCall(call.clone())))
            .then(|| Lookup::Receiver(names::mark(&call.method, true)))
    }

    /// For an inherent method.
    pub(crate) fn lookup_on_receiver(&self, call: &ExprMethodCall) -> Option<Lookup> {
        (self.is_strict()
            && self.can_ask_receiver(call)
            && self.can_branch(&Expr::MethodCall(call.clone())))
        .then(|| Lookup::Receiver(names::inherent_mark(&call.method)))
    }

    /// For `Owner::name`, where std has a type `Owner` too. `call` is the call, or the path alone.
    pub(crate) fn lookup_on_type(&self, function: &ExprPath, call: &Expr) -> Option<Lookup> {
        let owner = &function.path.segments.first()?.ident;
        // Nothing would infer a type's parameters where it is asked for a shadow.
        let is_settled = has_bare_type(&self.settings.function?.signature, owner)
            && matches!(self.scope.meaning(owner), Meaning::Outer);
        self.lookup_on_any_type(function, call).filter(|_| is_settled)
    }

    /// For `Owner::name`, where `Owner` is taken to need no generic arguments.
    pub(crate) fn lookup_on_any_type(&self, function: &ExprPath, call: &Expr) -> Option<Lookup> {
        let owner = &function.path.segments.first()?.ident;
        (function.qself.is_none() && self.can_ask_path(function) && self.can_branch(call))
            .then(|| Lookup::Type(owner.clone()))
    }

    /// For a free function. `call` is the call, or the path alone.
    pub(crate) fn lookup_in_module(&self, function: &ExprPath, call: &Expr) -> Option<Lookup> {
        let path = &function.path;
        let is_free =
            function.qself.is_none() && !path.segments.iter().any(|it| is_capitalised(&it.ident));
        let is_own = path.leading_colon.is_none() && path.segments.len() == 1
            || is_own_root(&path.segments.first()?.ident);
        let is_reached = is_free && (is_own || self.is_deep());
        (is_reached && self.can_ask_path(function) && self.can_repeat(call))
            .then(|| Lookup::Module(path.clone()))
    }

    /// Whether `argument` may have no type of its own, which a stand-in would not give it.
    pub(crate) fn needs_type_variable(&self, argument: &Expr, lookup: &Lookup) -> bool {
        // A stand-in moves a variable that the call only borrows again. That is harmless only in
        // the dead branch of a receiver, and outside a closure.
        let may_move = matches!(lookup, Lookup::Receiver(_)) && !self.mode.is_in_closure;
        let is_variable =
            root(behind_references(argument)).is_some_and(|it| self.scope.is_local(it));
        !(matches!(argument, Expr::Lit(_)) || is_variable && may_move)
    }

    pub(crate) fn is_reference(&self, variable: &Expr) -> bool {
        let this = self.settings.function.and_then(|function| function.signature.receiver());
        self.scope.declared(variable).is_reference
            || is_self(variable)
                && this.is_some_and(|it| matches!(it.kind, ReceiverKind::Reference(..)))
    }

    /// A stand-in has no generic parameters to match a turbofish.
    fn can_ask_path(&self, function: &ExprPath) -> bool {
        let is_plain = function.path.segments.iter().all(|segment| segment.arguments.is_none());
        self.is_strict() && is_plain && self.has_variables()
    }

    /// The receiver is named in several branches, so it must be a variable or a field of one.
    fn can_ask_receiver(&self, call: &ExprMethodCall) -> bool {
        let mut place = peel(&call.receiver);
        let is_field = matches!(place, Expr::Field(_));
        while let Expr::Field(field) = place {
            place = peel(&field.base);
        }
        let Expr::Path(path) = place else { return false };
        let Some(variable) = path.path.get_ident().filter(|name| !is_capitalised(name)) else {
            return false;
        };
        let is_beyond_asking = call.turbofish.is_some()
            || self.is_const()
            // The receiver is borrowed before the arguments are evaluated, and not only reserved.
            || may_use(&call.args, variable)
            || is_field && std_names::is_of_number(&call.method);
        // Asking is slow to compile, and the methods of a `str` are std's.
        !is_beyond_asking && !self.scope.declared(place).is_text
    }

    /// Two forms of a call cannot share a closure or a callback.
    fn can_repeat(&self, call: &Expr) -> bool {
        !self.effects(innermost_call(call)).has_closure && !hands_over(call)
    }

    /// A branch would drop a temporary early.
    fn can_branch(&self, call: &Expr) -> bool {
        self.can_repeat(call) && !self.effects(innermost_call(call)).borrows_temporary
    }

    /// A closure would capture a receiver by `&mut` or by value, whichever branch is taken.
    pub(crate) fn can_move_receiver(&self) -> bool {
        !self.mode.is_in_closure && !self.mode.is_in_macro
    }
}
