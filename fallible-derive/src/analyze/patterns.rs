//! What the patterns of a `match` or a `let` do with the error of their subject.

use syn::{Expr, Pat, PatGuard, PatTupleStruct, Stmt, parse_quote};

use crate::analyze::context::Context;
use crate::analyze::destination::Destination;
use crate::analyze::known_macros::diverges;
use crate::syntax::expressions::{peel, to_expression};
use crate::syntax::tokens::{ends_in, may_use};
use crate::syntax::types::is_option;

/// A pattern, and the code that can use what it binds, if known.
pub(crate) type Case<'e> = (&'e Pat, Option<&'e Expr>);

/// What is done with the subject of a `match` or a `let`.
pub(crate) enum Subject {
    /// Nothing shows that it is a `Result`.
    Other,
    /// A pattern shows that it is an `Option`.
    Option,
    /// No pattern wants its error, so it is lowered for this destination.
    Lowered(Destination),
    /// It stays a `Result`.
    Kept,
}

impl Context<'_> {
    pub(crate) fn subject<'e>(
        &self,
        subject: &Expr,
        cases: impl IntoIterator<Item = Case<'e>>,
    ) -> Subject {
        let leaves: Vec<Case<'_>> = cases.into_iter().flat_map(leaves).collect();
        // A pattern of `_` alone fits any type, so then the subject itself must show that it is a
        // `Result`.
        let is_result = leaves.iter().any(|(pattern, _)| variant(pattern).is_some())
            || leaves.is_empty() && self.is_surely_result(subject);
        if !is_result {
            let is_option = leaves.iter().any(|(pattern, _)| takes_option(pattern));
            return if is_option { Subject::Option } else { Subject::Other };
        }
        let destination = self.detached_destination(self.usual_callees());
        if !leaves.into_iter().any(wants_error) && self.gains(subject, &destination) {
            return Subject::Lowered(destination);
        }
        Subject::Kept
    }
}

/// Looks through braces around one expression, or around one statement that does not end.
pub(crate) fn sole_expression(expr: &Expr) -> Expr {
    if let Expr::Block(syn::ExprBlock { label: None, block, .. }) = peel(expr)
        && let [only] = &block.stmts[..]
    {
        let mut only = only.clone();
        to_expression(&mut only);
        match only {
            Stmt::Expr(only, None) => return sole_expression(&only),
            Stmt::Expr(only, _) if diverges(&only) => return only,
            _ => {}
        }
    }
    peel(expr).clone()
}

/// The `e` of `Err(e)`, with the guard of the whole.
pub(crate) fn error_pattern(pattern: &Pat) -> Option<Pat> {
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

pub(crate) fn takes_only_ok(pattern: &Pat) -> bool {
    match pattern {
        Pat::Guard(guarded) => takes_only_ok(&guarded.pat),
        Pat::Or(or) => or.cases.iter().all(takes_only_ok),
        _ => matches!(variant(pattern), Some((Variant::Ok, _))),
    }
}

/// Each alternative of a case, but for `_`.
fn leaves((pattern, user): Case<'_>) -> Vec<Case<'_>> {
    match pattern {
        Pat::Or(or) => or.cases.iter().flat_map(|case| leaves((case, user))).collect(),
        Pat::Paren(paren) => leaves((&paren.pat, user)),
        // The guard can use a binding too.
        Pat::Guard(guarded) => leaves((&guarded.pat, None)),
        Pat::Wild(_) => Vec::new(),
        _ => vec![(pattern, user)],
    }
}

/// `Some(..)`, or a pattern with the type `Option<..>`.
fn takes_option(pattern: &Pat) -> bool {
    match pattern {
        Pat::TupleStruct(variant) => ends_in(&variant.path, &["Some"]),
        Pat::Type(typed) => is_option(&typed.ty),
        _ => false,
    }
}

/// Whether some alternative of a case would not fit an `Option`.
pub(crate) fn wants_error(case: Case<'_>) -> bool {
    !leaves(case).into_iter().all(|(pattern, user)| ignores_error(pattern, user))
}

/// Whether each alternative of `pattern` is `_` or a tuple of just `len` patterns.
pub(crate) fn is_full_tuple(pattern: &Pat, len: usize) -> bool {
    leaves((pattern, None)).iter().all(|(leaf, _)| {
        matches!(leaf, Pat::Tuple(tuple)
            if tuple.elems.len() == len && !tuple.elems.iter().any(|p| matches!(p, Pat::Rest(_))))
    })
}

pub(crate) enum Variant {
    Ok,
    Err,
}

pub(crate) fn variant(pattern: &Pat) -> Option<(Variant, &PatTupleStruct)> {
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

/// Whether `callback` is a closure such as `|_| ..`.
pub(crate) fn ignores_its_error(callback: &Expr) -> bool {
    matches!(peel(callback), Expr::Closure(closure)
        if closure.inputs.len() == 1 && binds_nothing(&closure.inputs[0], Some(&closure.body)))
}
