//! Hands the shadow of a parser to a shadow that takes a callback.
//!
//! ```text
//! self.list(Self::item)             self.list_opt(|parser| Self::item_opt(parser))
//! list(text, shadow!(item))         list_opt(text, item_opt)
//! ```

use proc_macro2::Ident;
use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{Error, Expr, parse_quote};

use super::call::{arguments_mut, innermost_call};
use super::callee::Callee;
use super::macros::{self, Known};
use super::scope::Meaning;
use super::{ErrorType, Rewriter, Sink};
use crate::callbacks::Callback;
use crate::names;
use crate::tokens::{peel, peel_mut, private_ident};

/// Whether an argument of `call` is in `shadow!`, by which the user vouches for a callback.
pub(super) fn hands_over(call: &Expr) -> bool {
    arguments_mut(&mut innermost_call(call).clone()).any(|argument| is_handed_over(argument))
}

fn is_handed_over(argument: &Expr) -> bool {
    let argument = behind_references(argument);
    macros::known(argument) == Some(Known::Shadow)
        && macros::argument(argument)
            .is_ok_and(|it| matches!(behind_references(&it), Expr::Path(_) | Expr::Closure(_)))
}

pub(super) fn behind_references(expr: &Expr) -> &Expr {
    match peel(expr) {
        Expr::Reference(reference) => behind_references(&reference.expr),
        other => other,
    }
}

pub(super) fn parameters(arity: usize) -> Vec<Ident> {
    (0..arity).map(|index| private_ident(&format!("argument_{index}"))).collect()
}

impl Rewriter<'_> {
    /// The function's own callback that `expr` names.
    pub(super) fn own_callback(&self, expr: &Expr) -> Option<&Callback> {
        let Expr::Path(path) = behind_references(expr) else { return None };
        let name = path.path.get_ident()?;
        let callback = self.settings.callbacks.iter().find(|callback| callback.name == *name)?;
        matches!(self.scope.meaning(name), Meaning::Callback).then_some(callback)
    }

    /// Visits the arguments of a call that goes to a shadow with these `callbacks`, if they are known.
    pub(super) fn visit_shadow_arguments(
        &mut self,
        call: &mut Expr,
        callbacks: Option<&[Callback]>,
    ) {
        let arguments: Vec<&mut Expr> = arguments_mut(call).collect();
        let count = arguments.len();
        for (index, argument) in arguments.into_iter().enumerate() {
            match callbacks.map(|all| all.iter().find(|it| it.from_end == count - 1 - index)) {
                Some(Some(callback)) => self.hand_over(argument, Some(callback)),
                None if is_handed_over(argument) => self.hand_over(argument, None),
                _ => self.visit_expr_mut(argument),
            }
        }
    }

    /// Where the attribute does not see the `callback`, a path is known only by its name.
    fn hand_over(&mut self, argument: &mut Expr, callback: Option<&Callback>) {
        if self.own_callback(argument).is_some() {
            return;
        }
        // The callee's error type may have names that mean nothing here.
        let sink = Sink { callees: self.usual_callees(), ..Sink::exit(ErrorType::Open) };
        let is_marked = macros::known(peel(argument)) == Some(Known::Shadow);
        match (peel_mut(argument), callback.map(|it| it.arity)) {
            (Expr::Reference(reference), _) => self.hand_over(&mut reference.expr, callback),
            (Expr::Closure(closure), _) => {
                self.lower_closure_of(closure, sink, callback.is_some_and(|it| it.takes_self));
            }
            (marker, _) if is_marked => {
                if self.unwrap_marker(marker) {
                    let is_closure = matches!(peel(marker), Expr::Closure(_));
                    self.hand_over(marker, callback.filter(|_| is_closure));
                }
            }
            (path @ Expr::Path(_), None) => {
                let sibling = self.called_sibling(path).and_then(|it| it.shadow.clone());
                let usual = super::callee_name(path).map(|name| names::shadow(name));
                if let Some(shadow) = sibling.or(usual) {
                    self.rename_with_advice(path, shadow);
                }
            }
            (function, arity) => {
                *function = self.in_closure(function, arity.unwrap_or_default());
                if let Expr::Closure(closure) = function {
                    self.lower_closure(closure, sink);
                }
            }
        }
    }

    /// A closure that calls `function`. Only that of a path captures nothing and fits a `fn` pointer.
    fn in_closure(&mut self, function: &mut Expr, arity: usize) -> Expr {
        let (support, names, made) = (self.support, parameters(arity), private_ident("function"));
        match (&*function, macros::argument(function)) {
            (Expr::Path(_), _) => parse_quote!(|#(#names),*| #function(#(#names),*)),
            (_, Ok(path @ Expr::Path(_))) if macros::known(function) == Some(Known::Plain) => {
                parse_quote!(|#(#names),*| plain!(#path(#(#names),*)))
            }
            _ => {
                self.visit_expr_mut(function);
                let call = quote!(#support::discard(#made(#(#names),*)));
                parse_quote!({ let mut #made = #function; move |#(#names),*| #call })
            }
        }
    }

    /// Visits a use of the function's own callback that is no call to a shadow.
    pub(super) fn visit_own_callback(&mut self, path: &mut Expr, callback: &Callback) {
        let (support, name) = (self.support, &callback.name);
        if !self.mode.is_copy {
            let message = format!(
                "in the shadow `{name}` gives an `Option`, and here its `Result` is wanted; pass its \
                 error on at once or ignore it, hand it to a shadow as `shadow!({name})`, or remove `callback({name})`"
            );
            return self.errors.push(Error::new_spanned(path, message));
        }
        // Only a dead copy gets here, and it needs the rich twin's types.
        let ty = &callback.rich;
        *path = parse_quote!(#support::nothing::<#ty>());
    }

    /// The callbacks of the function that `call` calls, if the attribute sees it.
    pub(super) fn callbacks_of(&self, call: &Expr, callee: &Callee) -> Option<Vec<Callback>> {
        match callee {
            Callee::Itself(_) => Some(self.settings.callbacks.to_vec()),
            Callee::Sibling(_) | Callee::Named(Some(_)) => {
                Some(self.called_sibling(call)?.callbacks.clone())
            }
            _ => None,
        }
    }
}
