//! The parts of a call: its function, its name and its arguments.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::{Expr, ExprCall, ExprPath, Path};

use crate::syntax::expressions::{peel, peel_mut};
use crate::syntax::tokens::{ends_in, is_any};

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
pub(crate) fn innermost_call(expr: &Expr) -> &Expr {
    match peel(expr) {
        Expr::Await(awaited) => innermost_call(&awaited.base),
        Expr::Call(call) if is_pin(call) => innermost_call(&call.args[0]),
        other => other,
    }
}

pub(crate) fn innermost_call_mut(expr: &mut Expr) -> &mut Expr {
    let expr = peel_mut(expr);
    match (matches!(expr, Expr::Call(call) if is_pin(call)), expr) {
        (_, Expr::Await(awaited)) => innermost_call_mut(&mut awaited.base),
        (true, Expr::Call(call)) => innermost_call_mut(&mut call.args[0]),
        (_, expr) => expr,
    }
}

pub(crate) fn arguments_mut(call: &mut Expr) -> impl Iterator<Item = &mut Expr> {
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

pub(crate) fn rename(call: &mut Expr, mut shadow: Ident) {
    if let Some(name) = callee_name(call) {
        shadow.set_span(name.span());
        *name = shadow;
    }
}

/// `name`, of `Self::name`.
pub(crate) fn name_after_self(path: &ExprPath) -> Option<&Ident> {
    let segments = &path.path.segments;
    (path.qself.is_none() && segments.len() == 2 && segments[0].ident == "Self")
        .then(|| &segments[1].ident)
}

pub(crate) fn is_own_root(first: &Ident) -> bool {
    is_any(first, &["self", "super", "crate", "$crate"])
}

/// A type, or a constructor.
pub(crate) fn is_capitalised(name: &Ident) -> bool {
    name.unraw().to_string().starts_with(char::is_uppercase)
}

/// `expr` as a call of `Ok` or `Err`.
pub(crate) fn variant_call<'e>(expr: &'e Expr, name: &str) -> Option<&'e ExprCall> {
    let Expr::Call(call) = peel(expr) else { return None };
    (call.args.len() == 1 && ends_in(callee_path(call)?, &[name])).then_some(call)
}

pub(crate) fn callee_path(call: &ExprCall) -> Option<&Path> {
    match peel(&call.func) {
        Expr::Path(function) => Some(&function.path),
        _ => None,
    }
}
