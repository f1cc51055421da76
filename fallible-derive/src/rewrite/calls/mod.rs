//! Sends a call to its shadow.
//!
//! ```text
//! helper(x)         helper_opt(x)
//! lexer.token()     lexer.__token_needs_fallible_or_call_needs_plain()           under `deep`
//! ```

pub(crate) mod handover;
pub(crate) mod lookup;
pub(crate) mod marks;

use proc_macro2::Ident;
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{Error, Expr, ExprCall, ExprPath};

use crate::analyze::adapters::Adapter;
use crate::analyze::callee::Callee;
use crate::analyze::destination::{Callees, Destination};
use crate::analyze::{known_macros, std_names};
use crate::rewrite::rewriter::Rewriter;
use crate::runtime::names::parameters;
use crate::runtime::{advice, names};
use crate::syntax::build;
use crate::syntax::calls::{arguments_mut, callee_name, innermost_call_mut, rename};
use crate::syntax::expressions::{is_self, peel, peel_mut, take_attributes};
use crate::syntax::spans::{Extent, private_ident};
use crate::syntax::tokens::is_any;

impl Rewriter<'_> {
    pub(crate) fn call_shadow(
        &mut self,
        mut expr: Expr,
        callee: Callee,
        destination: &Destination,
    ) -> Expr {
        self.spares_other_errors = true;
        let extent = Extent::of(&expr);
        match &callee {
            Callee::OfSelf(callee) => return self.call_if_marked(expr, callee, destination),
            Callee::Lookup(lookup) => return self.call_if_found(expr, lookup, destination),
            _ => {}
        }
        match self.prepare_call(&mut expr, &callee) {
            Some(name) => self.rename_call(expr, callee, &name, extent),
            None => self.support.call("nothing", []),
        }
    }

    /// Sends a call that gives no `Result` to its shadow, which takes the shadows of its callbacks.
    pub(crate) fn call_helper(&mut self, expr: &mut Expr, callee: Callee) {
        let (attributes, destination) =
            (take_attributes(expr), self.context.detached_destination(Callees::Known));
        let call = self.call_shadow(build::take(expr), callee, &destination);
        *expr = build::with_attributes(&attributes, call);
    }

    /// Visits an expression that the code around it shows to be an `Option`.
    pub(crate) fn visit_option(&mut self, expr: &mut Expr) {
        if self.context.is_marked_helper(expr) {
            self.call_helper(expr, Callee::Named(None));
        } else {
            self.visit_expr_mut(expr);
        }
    }

    /// Sends a call of `name`, whose receiver and arguments have been visited, to `callee`.
    pub(crate) fn rename_call(
        &mut self,
        mut expr: Expr,
        callee: Callee,
        name: &Ident,
        extent: Extent,
    ) -> Expr {
        let (support, call) = (self.support, innermost_call_mut(&mut expr));
        match callee {
            Callee::Callback => {}
            Callee::Sibling(shadow) | Callee::Itself(shadow) => rename(call, shadow),
            Callee::Named(shadow) => {
                self.rename_with_advice(call, shadow.unwrap_or_else(|| names::shadow(name)));
            }
            Callee::Imported(mut path) => {
                if let (Expr::Call(call), Some(last)) = (&mut *call, path.segments.last_mut())
                    && let Expr::Path(function) = peel_mut(&mut call.func)
                {
                    last.ident = names::shadow(&last.ident);
                    last.arguments = function.path.segments[0].arguments.clone();
                    function.path = path;
                }
            }
            Callee::Conversion if !self.context.is_const() => {
                self.name_relay(call, name);
                let converted = support.call("convert", [expr, build::template(quote!(0))]);
                return self.discard_checked(converted, extent);
            }
            Callee::Relayed | Callee::Conversion => {
                let is_io =
                    matches!(call, Expr::MethodCall(it) if std_names::io_trait(it).is_some());
                let arity = arguments_mut(call).count();
                self.name_relay(call, name);
                if is_io && !self.context.is_const() {
                    self.finish_io(call, name, arity);
                }
                // std's relays give a `Result`.
                if !self.context.is_const() && std_names::has_relay(name) {
                    return self.discard_checked(expr, extent);
                }
            }
            Callee::ShadowIsHidden | Callee::OfSelf(_) | Callee::Lookup(_) => {
                return support.call("discard", [self.observed(expr, extent)]);
            }
        }
        match expr {
            // Its receiver may be a block, which would end a statement.
            Expr::MethodCall(_) | Expr::Await(_) => support.call_at("same", [expr], extent),
            _ => expr,
        }
    }

    pub(crate) fn visit_arguments_of(&mut self, call: &mut Expr) {
        arguments_mut(innermost_call_mut(call)).for_each(|argument| self.visit_expr_mut(argument));
    }

    /// Removes `shadow!`, visits the receiver and the arguments, and gives the function's name.
    fn prepare_call(&mut self, expr: &mut Expr, callee: &Callee) -> Option<Ident> {
        let call = innermost_call_mut(expr);
        let is_marked = known_macros::known(call).is_some();
        if is_marked && self.unwrap_marker(call) {
            return self.prepare_call(call, callee);
        }
        if let Expr::Call(ExprCall { func, .. }) = call
            && known_macros::known(peel(func)).is_some()
        {
            self.unwrap_marker(peel_mut(func));
        }
        let name = match call {
            Expr::MethodCall(adapter)
                if Adapter::of(adapter).is_some() && !is_self(&adapter.receiver) =>
            {
                None
            }
            Expr::MethodCall(_) | Expr::Call(_) => callee_name(call).cloned(),
            _ => None,
        };
        match call {
            _ if is_marked => {}
            _ if name.is_none() => self.errors.push(Error::new_spanned(
                call,
                "`shadow!` takes a call, a function's path or a macro and nothing else, \
                 as in `shadow!(lexer.token())?`; put `?` and adapters outside it",
            )),
            _ => {
                if let Expr::MethodCall(call) = call {
                    self.visit_expr_mut(&mut call.receiver);
                }
                let callbacks = self.context.callbacks_of(call, callee);
                self.visit_shadow_arguments(call, callbacks.as_deref());
            }
        }
        name
    }

    /// Renames a call whose shadow may be missing, so that rustc's error names the cure. The
    /// `same(..)` around it has the user's span, so an error in an argument reads alike in both
    /// twins and is printed once.
    pub(crate) fn rename_with_advice(&self, call: &mut Expr, shadow: Ident) {
        rename(call, shadow);
        let Some(name) = callee_name(call).cloned() else { return };
        let callee = match call {
            Expr::Call(call) => peel_mut(&mut call.func),
            method_call => method_call,
        };
        let advised = advice::advise_attribute(self.support, callee, &name);
        *callee = self.support.call_at("same", [advised], Extent::of(callee));
    }

    /// The relay of one of `io`'s methods leaves the call to us, since the user may not have
    /// imported its trait, and then Rust takes another method of that name.
    fn finish_io(&mut self, relayed: &mut Expr, name: &Ident, arity: usize) {
        self.needs_io_relays = true;
        let (this, arguments) = (private_ident("this"), parameters(arity));
        let as_written = quote!(|#this, (#(#arguments,)*)| #this.#name(#(#arguments),*));
        *relayed =
            build::method(build::take(relayed), "__finish_io", [build::template(as_written)]);
    }

    fn name_relay(&self, call: &mut Expr, name: &Ident) {
        if matches!(call, Expr::MethodCall(_)) {
            return self.rename_with_advice(call, names::relay(name));
        }
        if let Some(method) = callee_name(call) {
            *method = names::relay(name);
        }
        // In a path such as `FromStr::from_str`, the trait is replaced by ours that has the relay.
        if let Expr::Call(call) = call
            && let Expr::Path(ExprPath { qself, path, .. }) = peel(&call.func)
            && let Some(owner) = path.segments.iter().nth_back(1)
            && is_any(&owner.ident, &["FromStr", "TryFrom", "TryInto"])
        {
            let (support, relay) = (self.support, names::relay(name));
            let relays = match owner.ident.to_string().as_str() {
                "FromStr" => quote!(FromText),
                "TryFrom" => quote!(FromValue<_>),
                _ => quote!(IntoValue<_>),
            };
            let ty = qself.as_ref().map_or_else(|| quote!(_), |qself| qself.ty.to_token_stream());
            *call.func = build::template(quote!(<#ty as #support::relays::#relays>::#relay));
        }
    }
}
