//! Patterns that look at a `Result` but not into its error.
//!
//! ```text
//! if let Ok(v) = helper(x) { .. }                      if let Some(v) = helper_opt(x) { .. }
//! match helper(x) { Err(e) => return Err(e.into()), .. }    match helper_opt(x) { None => return None, .. }
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::visit_mut::VisitMut;
use syn::{Expr, Pat, PatIdent, PatTupleStruct, Stmt, Token};

use super::macros::{self, Known};
use super::sink::Callees;
use super::{Exit, Rewriter, Sink};
use crate::tokens::{generated_at, may_use, peel, peel_mut};

/// A pattern, and the code that can use what it binds, if known.
pub(super) type Case<'e> = (&'e mut Pat, Option<&'e Expr>);

/// The `e` of `Err(e)`, which only skipped code uses.
pub(super) struct ErrorBinding {
    pub(super) name: Ident,
    /// Declares it there.
    pub(super) statement: TokenStream,
}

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

        let sink = self.detached_sink(Callees::OwnCode);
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

    /// Like `visit_scrutinee`, but one case may bind the error if it only passes it on. Returns the
    /// index of that case if `scrutinee` was lowered. `sink` is where the value of the cases goes.
    pub(super) fn visit_subject(
        &mut self,
        scrutinee: &mut Expr,
        mut cases: Vec<Case<'_>>,
        sink: Option<&Sink>,
    ) -> Option<(usize, ErrorBinding)> {
        let Some((index, name)) = self.case_that_passes_on(&mut cases, sink) else {
            self.visit_scrutinee(scrutinee, cases);
            return None;
        };
        let (source, _) = self.with_error_variable(&self.detached_sink(Callees::Optional));
        if !self.gains(scrutinee, &source) {
            self.visit_unlowered(scrutinee);
            return None;
        }
        let (written, mut lowered) = (self.copy_of(scrutinee.clone()), scrutinee.clone());
        self.lower(&mut lowered, &source);
        let (support, error) = (self.support, self.error_type(&source));
        *scrutinee = Expr::Verbatim(self.typed_by(&written, &source, &lowered, &quote!(value())));
        to_option_patterns(leaves(cases));
        let statement = quote!(let #name = #support::made_up_error(#error););
        Some((index, ErrorBinding { name: name.ident, statement }))
    }

    fn case_that_passes_on(
        &self,
        cases: &mut [Case<'_>],
        sink: Option<&Sink>,
    ) -> Option<(usize, PatIdent)> {
        (self.has_variables() && self.is_rewriting()).then_some(())?;
        let (index, name) = cases.iter().enumerate().find_map(|(index, (pattern, user))| {
            let name = bound_error(pattern).filter(|_| !ignores_error(pattern, *user))?;
            self.only_passes_on((*user)?, sink).then(|| (index, name.clone()))
        })?;
        let others = cases.iter_mut().enumerate().filter(|(other, _)| *other != index);
        let others = leaves(others.map(|(_, (pattern, user))| (&mut **pattern, *user)).collect());
        others.iter().all(|(pattern, user)| ignores_error(pattern, *user)).then_some((index, name))
    }

    /// Whether `body` is one error expression, which is skipped.
    fn only_passes_on(&self, body: &Expr, sink: Option<&Sink>) -> bool {
        let has_exit = !matches!(self.exit, Exit::Untouched);
        match &sole_expression(body) {
            Expr::Return(exit) => {
                has_exit && exit.expr.as_ref().is_some_and(|value| self.is_failure(value, true))
            }
            bail if macros::known(bail) == Some(Known::Bail) => {
                has_exit && self.can_skip(bail, true)
            }
            value => sink.is_some_and(|sink| self.is_failure(value, sink.is_exit)),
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

/// The `e` of `Err(e)`.
fn bound_error(pattern: &Pat) -> Option<&PatIdent> {
    let (Variant::Err, error) = variant(pattern)? else { return None };
    let Pat::Ident(name) = error.elems.first()? else { return None };
    // A capitalised name is a constant or a variant.
    (name.subpat.is_none() && !super::callee::is_capitalised(&name.ident)).then_some(name)
}

/// Each alternative of each case, but for `_`.
fn leaves<'e>(cases: Vec<Case<'e>>) -> Vec<Case<'e>> {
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

fn to_option_patterns(leaves: Vec<Case<'_>>) {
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
