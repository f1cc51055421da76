//! Sends a call to its shadow.
//!
//! ```text
//! helper(x)         helper_opt(x)
//! self.token()      if const { <token has a mark> } { self.token_opt() } else { discard(self.token()) }
//! lexer.token()     lexer.token_needs_fallible_or_call_needs_plain()           under `deep`
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Error, Expr, ExprCall, ExprPath, parse_quote};

use super::callee::{Callee, Question, Trust, is_capitalised, is_own_root};
use super::chain::Link;
use super::effects::is_self;
use super::scope::Meaning;
use super::{Rewriter, Sink, macros, std_calls};
use crate::tokens::{Extent, is_any, peel, peel_mut, private_ident};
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

fn innermost_call_mut(expr: &mut Expr) -> &mut Expr {
    let expr = peel_mut(expr);
    match (matches!(expr, Expr::Call(call) if is_pin(call)), expr) {
        (_, Expr::Await(awaited)) => innermost_call_mut(&mut awaited.base),
        (true, Expr::Call(call)) => innermost_call_mut(&mut call.args[0]),
        (_, expr) => expr,
    }
}

fn is_pin(call: &ExprCall) -> bool {
    let Expr::Path(function) = peel(&call.func) else { return false };
    let names = function.path.segments.iter().rev().map(|segment| segment.ident.to_string());
    call.args.len() == 1 && names.take(2).eq(["pin", "Box"])
}

impl Rewriter<'_> {
    pub(super) fn call_shadow(&mut self, expr: &mut Expr, callee: Callee) -> TokenStream {
        let (support, extent) = (self.support, Extent::of(expr));
        if let Callee::Marked(question) = callee {
            return self.call_if_marked(expr, &question);
        }
        let Some(name) = self.prepare_call(expr) else { return quote!(#support::nothing()) };
        let call = innermost_call_mut(expr);
        match callee {
            Callee::Named(shadow) => {
                let mut shadow = shadow.unwrap_or_else(|| names::shadow(&name));
                shadow.set_span(name.span());
                self.rename(call, shadow);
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
            Callee::Hidden | Callee::Marked(_) => return quote!(#support::discard(#expr)),
            Callee::Conversion if !self.is_const() => {
                let converted = self.convert(expr, &name);
                return self.discard_checked(converted, extent);
            }
            Callee::Relayed | Callee::Conversion => {
                self.name_relay(call, &name);
                // std's relays give a `Result`.
                if !self.is_const() && std_calls::has_relay(&name) {
                    return self.discard_checked(expr.to_token_stream(), extent);
                }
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
    fn prepare_call(&mut self, expr: &mut Expr) -> Option<Ident> {
        let call = innermost_call_mut(expr);
        let is_marked = macros::known(call).is_some();
        if is_marked && self.unwrap_marker(call) {
            return self.prepare_call(call);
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
            Expr::MethodCall(call) => visit_mut::visit_expr_method_call_mut(self, call),
            _ => self.visit_expr_mut(call),
        }
        name
    }

    fn rename(&self, call: &mut Expr, shadow: Ident) {
        if let Some(name) = callee_name(call) {
            *name = shadow;
        }
        if let Expr::Call(call) = call {
            *call.func = helper::advised(self.support, &call.func);
        }
    }

    /// Puts the traits that have the relays for `FromStr::` and `TryFrom::`. Returns whether the
    /// call names the type that it converts to.
    fn name_conversion_trait(&self, call: &mut Expr) -> bool {
        let function = match call {
            Expr::Call(call) => peel_mut(&mut call.func),
            other => return matches!(other, Expr::MethodCall(call) if call.turbofish.is_some()),
        };
        let Expr::Path(ExprPath { qself, path, .. }) = function else { return false };
        let (Some(owner), Some(name)) = (path.segments.iter().nth_back(1), path.segments.last())
        else {
            return true;
        };
        if !is_any(&owner.ident, &["FromStr", "TryFrom"]) {
            return true;
        }
        let support = self.support;
        let relays = if owner.ident == "FromStr" { quote!(FromText) } else { quote!(FromValue<_>) };
        let is_typed = qself.is_some();
        let ty = qself.as_ref().map_or_else(|| quote!(_), |qself| qself.ty.to_token_stream());
        *function = parse_quote!(<#ty as #support::deep::#relays>::#name);
        is_typed
    }

    /// Returns whether the call names the type that it converts to.
    fn name_relay(&self, call: &mut Expr, name: &Ident) -> bool {
        let is_typed = self.name_conversion_trait(call);
        if let Some(method) = callee_name(call) {
            *method = names::relay(name);
        }
        is_typed
    }

    /// The epilogue picks the target's shadow if it has one. That of a closure may come before
    /// an unnamed target is inferred.
    fn convert(&mut self, expr: &mut Expr, name: &Ident) -> TokenStream {
        let (support, is_typed) = (self.support, self.name_relay(innermost_call_mut(expr), name));
        let route = if self.variables.is_nested() && !is_typed {
            quote!(#support::deep::by_std())
        } else {
            let route = self.variables.name();
            self.variables.choose(quote!(#support::ladder(#route).choose_route();));
            self.note_in(&route)
        };
        // The target may be a type whose conversion is not annotated.
        let culprit = (name != "try_into").then(|| name.span());
        self.watched(&quote!(#support::deep::convert(#expr, #route)), culprit)
    }

    /// Calls the shadow if the function has a mark. If not, warns, and makes the call as written
    /// wherever a branch around it changes nothing else.
    fn call_if_marked(&mut self, expr: &mut Expr, question: &Question) -> TokenStream {
        let (support, has_mark) = (self.support, self.has_mark(question));
        let warning = Ident::new("callee_not_known_to_have_shadow", question.name.span());
        self.warn(&quote!(#support::answer(#has_mark).unless_yes().#warning();));

        let is_kept = !self.is_const() && !self.effects(innermost_call(expr)).borrows_temporary;
        let written = is_kept.then(|| self.copy_of(expr.clone()));
        let shadow = self.call_shadow(
            expr,
            if question.is_relayed { Callee::Relayed } else { Callee::Named(None) },
        );
        let Some(written) = written else { return shadow };
        self.needs_methods = true;
        let value = private_ident("value");
        quote!(#support::same({
            let #value = #support::unknown();
            if const { #support::is_yes(#has_mark) } || !#support::can_recast(#value) {
                #support::shadow_value(#value, #shadow)
            } else {
                #support::Recast(#value, #support::discard(#written)).__recast()
            }
        }))
    }

    /// A closure whose return type is `Yes` or `No`.
    fn has_mark(&self, Question { name, is_relayed, trusts }: &Question) -> TokenStream {
        let support = self.support;
        let (mark, trait_mark) = (names::mark(name), names::trait_mark(name));
        let (constant, this) = (names::constant_mark(name), private_ident("this"));
        let naming = if *is_relayed { quote!(by_any_name) } else { quote!(by_usual_name) };
        let is_trusted = match trusts {
            Trust::Any => quote!(#support::Yes),
            Trust::Inherent => quote!((*#this).#trait_mark().opposite()),
            Trust::Nobody => quote!(#support::No),
        };
        quote!({
            trait __Unmarked {
                const #constant: #support::No = #support::No;
                fn #mark(&mut self) -> #support::No { #support::No }
                fn #trait_mark(&mut self) -> #support::No { #support::No }
            }
            impl<__T: ?::core::marker::Sized> __Unmarked for __T {}
            |#this: &mut Self| (*#this).#mark().#naming().and(#is_trusted).or(Self::#constant.by_usual_name())
        })
    }

    /// For a free function that need not have a shadow: calls the one in its module if there is
    /// one. Gives the call as written, and the lowered one.
    pub(super) fn call_if_in_module(&mut self, expr: &Expr, sink: &Sink) -> Option<(Expr, Expr)> {
        let Expr::Call(ExprCall { func, .. }) = innermost_call(expr) else { return None };
        let Expr::Path(ExprPath { qself: None, path, .. }) = peel(func) else { return None };
        let segments: Vec<&Ident> = path.segments.iter().map(|segment| &segment.ident).collect();
        let (name, module) = segments.split_last()?;
        let is_free = match module.first() {
            Some(root) => is_own_root(root),
            None => matches!(self.scope.meaning(name), Meaning::Outer),
        };
        let is_plain_path = path
            .segments
            .iter()
            .all(|part| part.arguments.is_none() && !is_capitalised(&part.ident));
        // The call is copied, and one instance of a function cannot take two copies of a closure.
        let can_be_copied = !self.effects(expr).has_closure && !self.is_const();
        if !is_free || !is_plain_path || !can_be_copied || !self.finds_callees() {
            return None;
        }

        let (support, shadow, variable) =
            (self.support, names::shadow(name), self.variables.name());
        let (variable, mark) = (self.note_in(&variable), names::module_mark(name));
        let module = if module.is_empty() { quote!(self) } else { quote!(#(#module)::*) };
        let function = quote!(#support::noted(#variable, #func));
        // A glob import is the one way to name an item that may not exist.
        let best = quote!(#support::among(#function, {
            use #support::{Missing as #name, Missing as #shadow, Missing as #mark};
            { use #module::*; (#name, #shadow, #mark) }
        }).best());
        let with_function = |function| {
            let mut call = expr.clone();
            if let Expr::Call(call) = innermost_call_mut(&mut call) {
                *call.func = Expr::Verbatim(function);
            }
            call
        };
        let (written, mut lowered) = (self.copy_of(with_function(function)), with_function(best));
        self.visit_expr_mut(&mut lowered);
        let lowered = self.watched(&lowered, self.call_without_shadow(expr, sink.may_be_option));
        Some((written, Expr::Verbatim(self.discard_checked(lowered, Extent::of(expr)))))
    }
}
