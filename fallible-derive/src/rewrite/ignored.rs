//! Places where code looks at a `Result` but not at its error.
//!
//! ```text
//! helper(x).is_ok()                          helper_opt(x).is_some()
//! if let Ok(v) = helper(x) { .. }            if let Some(v) = helper_opt(x) { .. }
//! ```

use proc_macro2::Ident;
use quote::{ToTokens, quote_spanned};
use syn::spanned::Spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, ExprMethodCall, Pat, PatTupleStruct, Token};

use super::{Rewriter, Sink};
use crate::tokens::{Extent, generated_at, may_use, peel, peel_mut};

/// A pattern, and the code that can use what it binds, if known.
pub(super) type Case<'e> = (&'e mut Pat, Option<&'e Expr>);

/// How a method treats the error of its receiver.
enum Method {
    /// `.ok()`
    Convert,
    /// Only `Result` has it; `Option` has this one instead.
    Renamed(&'static str),
    /// Its first argument is a closure that takes the error.
    Recover,
    /// `Option` has it too.
    Shared,
    /// It uses the error, but may still drop it.
    Inspect,
}

impl Method {
    fn of(call: &ExprMethodCall) -> Option<Self> {
        Some(match (call.method.to_string().as_str(), call.args.len()) {
            ("ok", 0) => Self::Convert,
            ("is_ok", 0) => Self::Renamed("is_some"),
            ("is_err", 0) => Self::Renamed("is_none"),
            ("is_ok_and", 1) => Self::Renamed("is_some_and"),
            ("unwrap_or_else", 1) | ("map_or_else", 2) if ignores_its_error(&call.args[0]) => {
                Self::Recover
            }
            ("unwrap_or", 1) | ("unwrap_or_default", 0) | ("map_or", 2) => Self::Shared,
            ("unwrap_or_else" | "or_else" | "or" | "is_err_and", 1)
            | ("map_or_else", 2)
            | ("err", 0) => Self::Inspect,
            _ => return None,
        })
    }
}

impl Rewriter<'_> {
    pub(super) fn visit_method_call(&mut self, expr: &mut Expr) {
        let Expr::MethodCall(call) = expr else { return };
        let Some(method) = Method::of(call) else {
            return visit_mut::visit_expr_method_call_mut(self, call);
        };
        let sink = Sink::default();
        let is_ignored = match method {
            Method::Inspect => false,
            Method::Shared => self.is_surely_result(&call.receiver),
            _ => true,
        };
        let is_lowered = is_ignored && self.spares(&call.receiver, &sink);
        let extent = is_lowered.then(|| Extent::of(call));
        if is_lowered {
            self.lower_operand(&mut call.receiver, &sink);
        } else {
            self.visit_suspect(&mut call.receiver);
        }
        call.args.iter_mut().for_each(|argument| self.visit_expr_mut(argument));

        let Some(extent) = extent else { return };
        match method {
            Method::Convert => {
                let option = call.receiver.to_token_stream();
                self.substitute(expr, extent, option);
            }
            Method::Renamed(name) => call.method = Ident::new(name, call.method.span()),
            Method::Recover => drop_error_parameter(&mut call.args[0]),
            Method::Shared | Method::Inspect => {}
        }
    }

    /// Visits the subject of a `match` or a `let`, lowering it if no pattern wants its error.
    pub(super) fn visit_scrutinee(&mut self, scrutinee: &mut Expr, cases: Vec<Case<'_>>) {
        let mut leaves = Vec::new();
        for (pattern, user) in cases {
            alternatives(pattern, user, &mut leaves);
        }
        leaves.retain(|(pattern, _)| !matches!(pattern, Pat::Wild(_)));

        if let Expr::Tuple(tuple) = peel_mut(scrutinee)
            && leaves.iter().all(|(pattern, _)| is_full_tuple(pattern, tuple.elems.len()))
        {
            for (index, element) in tuple.elems.iter_mut().enumerate() {
                let column = leaves.iter_mut().filter_map(|(pattern, user)| match pattern {
                    Pat::Tuple(pattern) => Some((&mut pattern.elems[index], *user)),
                    _ => None,
                });
                self.visit_scrutinee(element, column.collect());
            }
            return;
        }

        let sink = Sink::default();
        // `_` alone fits any type, so it takes other proof of a `Result`.
        let is_discarded = leaves.is_empty() && self.is_surely_result(scrutinee);
        if !is_discarded && !leaves.iter().any(|(pattern, _)| variant(pattern).is_some()) {
            self.visit_expr_mut(scrutinee);
        } else if leaves.iter().all(|(pattern, user)| ignores_error(pattern, *user))
            && self.spares(scrutinee, &sink)
        {
            self.lower_operand(scrutinee, &sink);
            for (pattern, _) in leaves {
                to_option_pattern(pattern);
            }
        } else {
            self.visit_suspect(scrutinee);
        }
    }
}

fn alternatives<'e>(pattern: &'e mut Pat, user: Option<&'e Expr>, leaves: &mut Vec<Case<'e>>) {
    match pattern {
        Pat::Or(or) => or.cases.iter_mut().for_each(|case| alternatives(case, user, leaves)),
        Pat::Paren(paren) => alternatives(&mut paren.pat, user, leaves),
        // The guard can use a binding too.
        Pat::Guard(guarded) => alternatives(&mut guarded.pat, None, leaves),
        _ => leaves.push((pattern, user)),
    }
}

fn is_full_tuple(pattern: &Pat, len: usize) -> bool {
    matches!(pattern, Pat::Tuple(tuple)
        if tuple.elems.len() == len && !tuple.elems.iter().any(|p| matches!(p, Pat::Rest(_))))
}

enum Variant {
    Ok,
    Err,
}

fn variant(pattern: &Pat) -> Option<(Variant, &PatTupleStruct)> {
    let Pat::TupleStruct(pattern) = pattern else { return None };
    let mut names = pattern.path.segments.iter().rev().map(|segment| segment.ident.to_string());
    let variant = match names.next()?.as_str() {
        "Ok" => Variant::Ok,
        "Err" => Variant::Err,
        _ => return None,
    };
    names.next().is_none_or(|owner| owner == "Result").then_some((variant, pattern))
}

fn ignores_error(pattern: &Pat, user: Option<&Expr>) -> bool {
    match variant(pattern) {
        Some((Variant::Ok, _)) => true,
        Some((Variant::Err, error)) => error.elems.iter().all(|error| binds_nothing(error, user)),
        None => false,
    }
}

/// `_`, or a name such as `_error` that `user` leaves alone.
fn binds_nothing(pattern: &Pat, user: Option<&Expr>) -> bool {
    match pattern {
        Pat::Wild(_) | Pat::Rest(_) => true,
        Pat::Type(typed) => binds_nothing(&typed.pat, user),
        Pat::Ident(name) => {
            name.subpat.is_none()
                && name.ident.to_string().starts_with('_')
                && user.is_some_and(|user| !may_use(user, &name.ident))
        }
        _ => false,
    }
}

fn to_option_pattern(pattern: &mut Pat) {
    let span = generated_at(pattern.span());
    let converted = if let Some((Variant::Ok, PatTupleStruct { elems, .. })) = variant(pattern) {
        quote_spanned!(span=> ::core::option::Option::Some(#elems))
    } else {
        quote_spanned!(span=> ::core::option::Option::None)
    };
    // Parsed again, since the scope must still find the names that it binds.
    if let Ok(converted) = syn::parse::Parser::parse2(Pat::parse_single, converted) {
        *pattern = converted;
    }
}

/// Whether `callback` is a closure such as `|_| ..`.
pub(super) fn ignores_its_error(callback: &Expr) -> bool {
    matches!(peel(callback), Expr::Closure(closure)
        if closure.inputs.len() == 1 && binds_nothing(&closure.inputs[0], Some(&closure.body)))
}

/// `|_| ..` becomes `|| ..`.
pub(super) fn drop_error_parameter(callback: &mut Expr) {
    if let Expr::Closure(closure) = peel_mut(callback) {
        closure.inputs.clear();
        // Clippy would otherwise advise on a closure that the user did not write.
        closure.inputs_begin = Token![|](generated_at(closure.inputs_begin.span));
    }
}
