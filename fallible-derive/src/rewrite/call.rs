//! Sends a call to its shadow.
//!
//! ```text
//! helper(x)         helper_opt(x)
//! lexer.token()     lexer.__token_needs_fallible_or_call_needs_plain()           under `deep`
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{Error, Expr, ExprCall, ExprPath, parse_quote};

use super::callee::Callee;
use super::chain::Link;
use super::effects::is_self;
use super::{Rewriter, Sink, macros, std_calls};
use crate::tokens::{Extent, is_any, peel, peel_mut};
use crate::{helper, names};

/// The name of the function that `expr` calls, awaits a call of, or is the path of.
pub(crate) fn callee_name(expr: &mut Expr) -> Option<&mut Ident> {
    match innermost_call_mut(expr) {
        Expr::Call(call) => match peel_mut(&mut call.func) {
            path @ Expr::Path(_) => callee_name(path),
            _ => None,
        },
        Expr::MethodCall(call) => Some(&mut call.method),
        Expr::Path(path) => path.path.segments.last_mut().map(|last| &mut last.ident),
        _ => None,
    }
}

/// Looks through `.await`, and through the `Box::pin(..)` that async recursion needs.
pub(super) fn innermost_call(expr: &Expr) -> &Expr {
    match peel(expr) {
        Expr::Await(awaited) => innermost_call(&awaited.base),
        Expr::Call(call) if is_pin(call) => innermost_call(&call.args[0]),
        other => other,
    }
}

pub(super) fn innermost_call_mut(expr: &mut Expr) -> &mut Expr {
    let expr = peel_mut(expr);
    match (matches!(expr, Expr::Call(call) if is_pin(call)), expr) {
        (_, Expr::Await(awaited)) => innermost_call_mut(&mut awaited.base),
        (true, Expr::Call(call)) => innermost_call_mut(&mut call.args[0]),
        (_, expr) => expr,
    }
}

pub(super) fn arguments_mut(call: &mut Expr) -> impl Iterator<Item = &mut Expr> {
    let arguments = match call {
        Expr::Call(call) => Some(&mut call.args),
        Expr::MethodCall(call) => Some(&mut call.args),
        _ => None,
    };
    arguments.into_iter().flatten()
}

fn is_pin(call: &ExprCall) -> bool {
    let Expr::Path(function) = peel(&call.func) else { return false };
    let names = function.path.segments.iter().rev().map(|segment| segment.ident.to_string());
    call.args.len() == 1 && names.take(2).eq(["pin", "Box"])
}

impl Rewriter<'_> {
    pub(super) fn call_shadow(
        &mut self,
        expr: &mut Expr,
        callee: Callee,
        sink: &Sink,
    ) -> TokenStream {
        let (support, extent) = (self.support, Extent::of(expr));
        match &callee {
            Callee::OfSelf(callee) => return self.call_if_marked(expr, callee, sink),
            Callee::Optional(lookup) => return self.call_if_found(expr, lookup, sink),
            _ => {}
        }
        let Some(name) = self.prepare_call(expr, &callee) else {
            return quote!(#support::nothing());
        };
        let call = innermost_call_mut(expr);
        match callee {
            Callee::Callback => {}
            Callee::Sibling(shadow) | Callee::Itself(shadow) => rename(call, shadow),
            Callee::Named(shadow) => {
                self.rename_with_advice(call, shadow.unwrap_or_else(|| names::shadow(&name)));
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
            Callee::Conversion if !self.is_const() => {
                self.name_relay(call, &name);
                return self.discard_audited(quote!(#support::convert(#expr, 0)), extent);
            }
            Callee::Relayed | Callee::Conversion => {
                self.needs_io_relays |=
                    matches!(call, Expr::MethodCall(call) if std_calls::may_be_io(call, "*"));
                self.name_relay(call, &name);
                // std's relays give a `Result`.
                if !self.is_const() && std_calls::has_relay(&name) {
                    return self.discard_audited(expr.to_token_stream(), extent);
                }
            }
            Callee::Hidden | Callee::OfSelf(_) | Callee::Optional(_) => {
                let written = self.observed(expr.to_token_stream(), extent);
                return quote!(#support::discard(#written));
            }
        }
        match expr {
            // Its receiver may be a block, which would end a statement.
            Expr::MethodCall(_) | Expr::Await(_) => {
                support.call(&quote!(same), expr.to_token_stream(), extent)
            }
            _ => expr.to_token_stream(),
        }
    }

    /// Removes `shadow!`, visits the receiver and the arguments, and gives the function's name.
    fn prepare_call(&mut self, expr: &mut Expr, callee: &Callee) -> Option<Ident> {
        let call = innermost_call_mut(expr);
        let is_marked = macros::known(call).is_some();
        if is_marked && self.unwrap_marker(call) {
            return self.prepare_call(call, callee);
        }
        if let Expr::Call(ExprCall { func, .. }) = call
            && macros::known(peel(func)).is_some()
        {
            self.unwrap_marker(peel_mut(func));
        }
        let name = match call {
            Expr::MethodCall(link) if Link::of(link).is_some() && !is_self(&link.receiver) => None,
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
                let callbacks = self.callbacks_of(call, callee);
                self.visit_shadow_arguments(call, callbacks.as_deref());
            }
        }
        name
    }

    /// For a shadow that may be missing. The call around the advice has the user's span again, so
    /// that a wrong argument reads the same in both twins and is printed once.
    pub(super) fn rename_with_advice(&self, call: &mut Expr, shadow: Ident) {
        let name = shadow.to_string();
        rename(call, shadow);
        let callee = match call {
            Expr::Call(call) => peel_mut(&mut call.func),
            method_call => method_call,
        };
        let advised = helper::advise_attribute(self.support, &callee.to_token_stream(), &name);
        *callee = Expr::Verbatim(self.support.call(&quote!(same), advised, Extent::of(callee)));
    }

    fn name_relay(&self, call: &mut Expr, name: &Ident) {
        if let Some(method) = callee_name(call) {
            *method = names::relay(name);
        }
        // std's traits give way to those that have the relays.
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
            *call.func = parse_quote!(<#ty as #support::relays::#relays>::#relay);
        }
    }
}

pub(super) fn rename(call: &mut Expr, mut shadow: Ident) {
    if let Some(name) = callee_name(call) {
        shadow.set_span(name.span());
        *name = shadow;
    }
}
