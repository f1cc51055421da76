//! Patterns that look at a `Result` but not into its error.
//!
//! ```text
//! if let Ok(v) = helper(x) { .. }                      if let Some(v) = helper_opt(x) { .. }
//! ```

use quote::quote_spanned;
use syn::spanned::Spanned;
use syn::visit_mut::VisitMut;
use syn::{Expr, Pat, PatGuard, PatTupleStruct, Stmt, Token, parse_quote};

use super::{Rewriter, macros};
use crate::tokens::{generated_at, may_use, peel, peel_mut};

/// A pattern, and the code that can use what it binds, if known.
pub(super) type Case<'e> = (&'e mut Pat, Option<&'e Expr>);

impl Rewriter<'_> {
    /// Visits the subject of a `match` or a `let`, lowering it if no pattern wants its error.
    pub(super) fn visit_scrutinee(&mut self, scrutinee: &mut Expr, cases: Vec<Case<'_>>) {
        let mut leaves = leaves(cases);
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

        let sink = self.detached_sink(self.usual_callees());
        // `_` alone fits any type, so it takes other proof of a `Result`.
        let is_discarded = leaves.is_empty() && self.is_surely_result(scrutinee);
        let ignores = leaves.iter().all(|(pattern, user)| ignores_error(pattern, *user));
        if !is_discarded && !leaves.iter().any(|(pattern, _)| variant(pattern).is_some()) {
            self.visit_expr_mut(scrutinee);
        } else if ignores && self.gains(scrutinee, &sink) {
            self.lower_detached(scrutinee, &sink);
            to_option_patterns(leaves);
        } else {
            self.visit_unlowered(scrutinee);
        }
    }
}

/// Looks through braces around one expression, or around one statement that does not end.
pub(super) fn sole_expression(expr: &Expr) -> Expr {
    if let Expr::Block(syn::ExprBlock { label: None, block, .. }) = peel(expr)
        && let [only] = &block.stmts[..]
    {
        let mut only = only.clone();
        macros::to_expression(&mut only);
        match only {
            Stmt::Expr(only, None) => return sole_expression(&only),
            Stmt::Expr(only, _) if super::lower::diverges(&only) => return only,
            _ => {}
        }
    }
    peel(expr).clone()
}

/// The `e` of `Err(e)`, with the guard of the whole.
pub(super) fn error_pattern(pattern: &Pat) -> Option<Pat> {
    match pattern {
        Pat::Guard(it) => {
            Some(Pat::Guard(PatGuard { pat: error_pattern(&it.pat)?.into(), ..it.clone() }))
        }
        Pat::Or(or) => {
            let cases = or.cases.iter().map(error_pattern).collect::<Option<_>>()?;
            Some(Pat::Or(syn::PatOr { cases, ..or.clone() }))
        }
        _ => match variant(pattern)? {
            (Variant::Err, error) => match error.elems.first()? {
                Pat::Rest(_) => Some(parse_quote!(_)),
                error => Some(error.clone()),
            },
            (Variant::Ok, _) => None,
        },
    }
}

pub(super) fn takes_only_ok(pattern: &Pat) -> bool {
    match pattern {
        Pat::Guard(guarded) => takes_only_ok(&guarded.pat),
        Pat::Or(or) => or.cases.iter().all(takes_only_ok),
        _ => matches!(variant(pattern), Some((Variant::Ok, _))),
    }
}

/// Each alternative of each case, but for `_`.
pub(super) fn leaves<'e>(cases: Vec<Case<'e>>) -> Vec<Case<'e>> {
    let split = |(pattern, user): Case<'e>| match pattern {
        Pat::Or(or) => leaves(or.cases.iter_mut().map(|case| (case, user)).collect()),
        Pat::Paren(paren) => leaves(vec![(&mut *paren.pat, user)]),
        // The guard can use a binding too.
        Pat::Guard(guarded) => leaves(vec![(&mut *guarded.pat, None)]),
        Pat::Wild(_) => Vec::new(),
        _ => vec![(pattern, user)],
    };
    cases.into_iter().flat_map(split).collect()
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

pub(super) fn ignores_error(pattern: &Pat, user: Option<&Expr>) -> bool {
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

pub(super) fn to_option_patterns(leaves: Vec<Case<'_>>) {
    for (pattern, _) in leaves {
        let span = generated_at(pattern.span());
        let converted = if let Some((Variant::Ok, PatTupleStruct { elems, .. })) = variant(pattern)
        {
            quote_spanned!(span=> ::core::option::Option::Some(#elems))
        } else {
            quote_spanned!(span=> ::core::option::Option::None)
        };
        // Parsed again, since the scope must still find the names that it binds.
        if let Ok(converted) = syn::parse::Parser::parse2(Pat::parse_single, converted) {
            *pattern = converted;
        }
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
