//! The own-code rule: which calls go to a shadow.

use proc_macro2::Ident;
use quote::format_ident;
use syn::ext::IdentExt;
use syn::visit_mut::{self, VisitMut};
use syn::{Error, Expr, ExprPath};

use super::macros::{self, Known};
use super::{Exit, Mode, Rewriter, Sink, chain, iterators};
use crate::helper;
use crate::tokens::{is_any, peel, peel_mut};

pub(crate) fn shadow_name(name: &Ident) -> Ident {
    format_ident!("{}_opt", name, span = name.span())
}

/// The name of the function that `expr` calls, awaits a call of, or is the path of.
pub(crate) fn callee_name(expr: &mut Expr) -> Option<&mut Ident> {
    match innermost_call(expr) {
        Expr::Call(call) => path_name(&mut call.func),
        Expr::MethodCall(call) => Some(&mut call.method),
        other => path_name(other),
    }
}

fn path_name(expr: &mut Expr) -> Option<&mut Ident> {
    match peel_mut(expr) {
        Expr::Path(path) => path.path.segments.last_mut().map(|last| &mut last.ident),
        _ => None,
    }
}

/// Looks through `.await`, and through the `Box::pin(..)` that async recursion needs.
fn innermost_call(expr: &mut Expr) -> &mut Expr {
    let expr = peel_mut(expr);
    let is_pinned = pinned(expr).is_some();
    match (is_pinned, expr) {
        (_, Expr::Await(awaited)) => innermost_call(&mut awaited.base),
        (true, Expr::Call(call)) => innermost_call(&mut call.args[0]),
        (_, expr) => expr,
    }
}

fn pinned(expr: &Expr) -> Option<&Expr> {
    let Expr::Call(call) = expr else { return None };
    let Expr::Path(function) = peel(&call.func) else { return None };
    let mut names = function.path.segments.iter().rev().map(|segment| &segment.ident);
    (names.next()? == "pin" && names.next()? == "Box").then(|| call.args.first())?
}

fn is_self(expr: &Expr) -> bool {
    matches!(peel(expr), Expr::Path(path) if path.path.is_ident("self"))
}

impl Rewriter<'_> {
    /// Whether `expr` is a call, perhaps awaited, that goes to a shadow.
    pub(super) fn is_shadowed_call(&self, expr: &Expr, sink: &Sink) -> bool {
        match peel(expr) {
            Expr::Await(awaited) => {
                self.is_shadowed_call(pinned(peel(&awaited.base)).unwrap_or(&awaited.base), sink)
            }
            Expr::Call(call) => self.is_shadowed_path(&call.func, sink),
            Expr::MethodCall(call) if is_self(&call.receiver) => {
                self.follows_own_code_rule() && !self.returns_option(&call.method)
            }
            Expr::MethodCall(call) => {
                sink.every_call
                    && self.follows_own_code_rule()
                    && !chain::is_link(call)
                    && !iterators::is_consumer(call)
            }
            other => self.is_marked(other),
        }
    }

    /// Whether `expr` names a function that has a shadow.
    pub(super) fn is_shadowed_path(&self, expr: &Expr, sink: &Sink) -> bool {
        let Expr::Path(ExprPath { qself, path, .. }) = peel(expr) else {
            return self.is_marked(expr);
        };
        let (Some(first), Some(last)) = (path.segments.first(), path.segments.last()) else {
            return false;
        };
        let is_constructor = last.ident.unraw().to_string().starts_with(char::is_uppercase);
        if is_constructor || !self.follows_own_code_rule() {
            return false;
        }
        match path.segments.len() {
            _ if qself.is_some() || path.leading_colon.is_some() => sink.every_call,
            1 => !self.scope.hides_own_function(&last.ident),
            2 if first.ident == "Self" => !self.returns_option(&last.ident),
            _ => sink.every_call || is_any(&first.ident, &["self", "super", "crate", "$crate"]),
        }
    }

    /// Whether `expr` is a call that surely gives a `Result` and has a shadow.
    pub(super) fn is_known_shadowed_call(&self, expr: &Expr) -> bool {
        let name = match peel(expr) {
            Expr::MethodCall(call) if is_self(&call.receiver) => &call.method,
            Expr::Call(call) => match peel(&call.func) {
                Expr::Path(ExprPath { path, .. })
                    if path.segments.len() == 2 && path.segments[0].ident == "Self" =>
                {
                    &path.segments[1].ident
                }
                other => return self.is_marked(other),
            },
            Expr::Await(awaited) => return self.is_known_shadowed_call(&awaited.base),
            other => return self.is_marked(other),
        };
        self.follows_own_code_rule() && self.settings.siblings.shadowed.contains(name)
    }

    pub(super) fn follows_own_code_rule(&self) -> bool {
        self.mode == Mode::Shadow && !matches!(self.exit, Exit::Untouched)
    }

    fn is_marked(&self, expr: &Expr) -> bool {
        self.mode == Mode::Shadow && macros::known(peel(expr)) == Some(Known::Shadow)
    }

    fn returns_option(&self, method: &Ident) -> bool {
        self.settings.siblings.returning_option.contains(method)
    }

    /// `helper(arguments)` becomes `helper_opt(arguments)`, and `helper` becomes `helper_opt`.
    pub(super) fn call_shadow(&mut self, expr: &mut Expr) {
        let call = innermost_call(expr);
        if let Expr::Call(syn::ExprCall { func, .. }) = call
            && macros::known(peel(func)).is_some()
        {
            self.unwrap_marker(peel_mut(func));
        } else if macros::known(call).is_some() {
            if self.unwrap_marker(call) {
                self.call_shadow(call);
            }
            return;
        }
        let is_adapter = matches!(call, Expr::MethodCall(call) if chain::is_link(call) && !is_self(&call.receiver));
        if is_adapter || callee_name(call).is_none() {
            self.errors.push(Error::new_spanned(
                call,
                "`shadow!` takes a call or a function's path and nothing else, \
                 as in `shadow!(lexer.token())?`; put `?` and adapters outside it",
            ));
            return;
        }
        match call {
            Expr::MethodCall(call) => visit_mut::visit_expr_method_call_mut(self, call),
            _ => self.visit_expr_mut(call),
        }
        if let Some(name) = callee_name(call) {
            *name = shadow_name(name);
        }
        match call {
            Expr::Call(call) => *call.func = helper::advised(self.support, &call.func),
            Expr::Path(_) => *call = helper::advised(self.support, call),
            _ => {}
        }
    }
}
