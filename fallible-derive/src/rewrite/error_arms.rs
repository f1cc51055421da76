//! The arms of a `match` that take its error only to fail with another. They are skipped as one.
//!
//! ```text
//! match helper(x) { Ok(v) => v, Err(A(e)) => return Err(e), Err(_) => bail!(..) }
//! match helper_opt(x) { Some(v) => v, None => { skip(|| match <an error> { A(e) => .., _ => .. }); return None } }
//! ```

use std::ops::Range;

use quote::quote;
use syn::{Block, Expr, ExprIf, ExprMatch, Pat, Stmt, parse_quote};

use super::lower::variant_call;
use super::macros::{self, Known};
use super::patterns::{
    error_pattern, ignores_error, leaves, sole_expression, takes_only_ok, to_option_patterns,
};
use super::sink::Callees;
use super::{Rewriter, Sink};
use crate::tokens::{as_expression, peel, private_ident};

/// A pattern of the error itself, with its guard, and the code that it leads to.
type ErrorArm = (Pat, Expr);

/// How some code fails.
#[derive(Clone, Copy, PartialEq)]
enum Way {
    /// By `return Err(..)` or `bail!`.
    Exit,
    /// Its value is an `Err`, where it does not leave by an exit that comes to the same.
    Value,
}

impl Rewriter<'_> {
    /// Lowers the subject of `choice`, if its error arms only fail. Returns the index of the one
    /// arm that is left of those. `sink` is where the value of the arms goes.
    pub(super) fn skip_error_arms(
        &mut self,
        choice: &mut ExprMatch,
        sink: Option<&Sink>,
    ) -> Option<usize> {
        let Range { start, end } = error_arms(choice)?;
        let arms = choice.arms[start..end].iter().map(|arm| (&arm.pat, &*arm.body));
        let arms = arms.filter_map(|(pattern, body)| Some((error_pattern(pattern)?, body.clone())));
        let body = self.skip_arms(&mut choice.expr, &arms.collect::<Vec<_>>(), sink)?;

        let mut index = 0;
        choice.arms.retain(|arm| {
            index += 1;
            index <= start + 1 || error_pattern(&arm.pat).is_none()
        });
        let arm = &mut choice.arms[start];
        (arm.pat, *arm.body, arm.comma) = (parse_quote!(Err(_)), body, Some(parse_quote!(,)));
        to_option_patterns(leaves(
            choice.arms.iter_mut().map(|arm| (&mut arm.pat, None)).collect(),
        ));
        Some(start)
    }

    /// The same for `if let Err(error) = ..`. Returns whether it was lowered.
    pub(super) fn skip_error_branch(&mut self, branch: &mut ExprIf, sink: Option<&Sink>) -> bool {
        let Expr::Let(test) = &mut *branch.cond else { return false };
        let body = as_expression(branch.then_branch.clone());
        let pattern = error_pattern(&test.pat).filter(takes_any);
        let Some(pattern) = pattern.filter(|_| !ignores_error(&test.pat, Some(&body))) else {
            return false;
        };
        let Some(body) = self.skip_arms(&mut test.expr, &[(pattern, body)], sink) else {
            return false;
        };
        branch.then_branch.stmts = vec![Stmt::Expr(body, None)];
        to_option_patterns(vec![(&mut *test.pat, None)]);
        true
    }

    /// Lowers `subject`, and gives the code that stands for `arms`.
    fn skip_arms(
        &mut self,
        subject: &mut Expr,
        arms: &[ErrorArm],
        sink: Option<&Sink>,
    ) -> Option<Expr> {
        (self.has_variables() && self.is_rewriting()).then_some(())?;
        let (support, error) = (self.support, private_ident("error"));
        let (patterns, bodies): (Vec<_>, Vec<_>) = arms.iter().cloned().unzip();
        let choosing = quote!(match #error { #(#patterns => #bodies,)* });
        let way = self.way_to_fail(&parse_quote!(#choosing), sink)?;

        // Only the plainest arm has always asked a shadow of its callee, and only under `deep`.
        let is_plain = matches!(arms, [(pattern, body)] if takes_any(pattern) && self.way_to_end(&sole_expression(body), sink).is_some());
        let callees = if is_plain && self.is_deep() { Callees::Deep } else { Callees::Optional };
        let (source, _) = self.with_error_variable(&self.detached_sink(callees));
        self.gains(subject, &source).then_some(())?;
        let (written, mut lowered) = (self.copy_of(subject.clone()), subject.clone());
        self.lower(&mut lowered, &source);
        let ty = self.error_type(&source);
        *subject = Expr::Verbatim(self.typed_by(&written, &source, &lowered, &quote!(value())));

        let code = parse_quote!({ let #error = #support::made_up(#ty); #choosing });
        Some(Expr::Verbatim(match (way, sink) {
            (Way::Value, Some(sink)) => self.skip_failure(&code, sink),
            _ => self.skip_exit(&code, &self.exit_sink()?),
        }))
    }

    /// `None` unless `code` always fails, and does nothing else on its way that could matter.
    fn way_to_fail(&self, code: &Expr, sink: Option<&Sink>) -> Option<Way> {
        let ways = match peel(code) {
            Expr::Block(block) if block.label.is_none() => {
                return self.way_of_block(&block.block, sink);
            }
            Expr::Match(choice) => {
                let guards = choice.arms.iter().filter_map(|arm| match &arm.pat {
                    Pat::Guard(guarded) => Some(&*guarded.guard),
                    _ => None,
                });
                guards.chain([&*choice.expr]).all(|it| self.only_looks(it)).then_some(())?;
                choice.arms.iter().map(|arm| self.way_to_fail(&arm.body, sink)).collect()
            }
            Expr::If(ExprIf { cond, then_branch, else_branch: Some((_, otherwise)), .. }) => {
                self.only_looks(cond).then_some(())?;
                vec![self.way_of_block(then_branch, sink), self.way_to_fail(otherwise, sink)]
            }
            end => return self.way_to_end(end, sink),
        };
        join(ways, sink)
    }

    fn way_of_block(&self, block: &Block, sink: Option<&Sink>) -> Option<Way> {
        let last = block.stmts.len().checked_sub(1)?;
        let ways = block.stmts.iter().cloned().enumerate().filter_map(|(index, mut statement)| {
            macros::to_expression(&mut statement);
            match statement {
                Stmt::Expr(end, semicolon) if index == last => {
                    Some(self.way_to_fail(&end, sink.filter(|_| semicolon.is_none())))
                }
                Stmt::Expr(Expr::If(ExprIf { cond, then_branch, else_branch: None, .. }), _) => {
                    Some(self.way_of_block(&then_branch, None).filter(|_| self.only_looks(&cond)))
                }
                Stmt::Local(syn::Local { init: Some(init), .. })
                    if index < last && init.diverge.is_none() && self.only_looks(&init.expr) =>
                {
                    None
                }
                _ => Some(None),
            }
        });
        join(ways.collect(), sink)
    }

    /// For one error expression.
    fn way_to_end(&self, end: &Expr, sink: Option<&Sink>) -> Option<Way> {
        let is_exit = match end {
            Expr::Return(exit) => exit.expr.as_ref().is_some_and(|it| self.is_failure(it, true)),
            Expr::Try(exit) => {
                variant_call(&exit.expr, "Err").is_some() && self.can_skip(end, true)
            }
            _ => macros::known(end) == Some(Known::Bail) && self.can_skip(end, true),
        };
        if is_exit {
            return self.exit_sink().map(|_| Way::Exit);
        }
        sink.filter(|sink| self.is_failure(end, sink.is_exit)).map(|_| Way::Value)
    }
}

fn join(ways: Vec<Option<Way>>, sink: Option<&Sink>) -> Option<Way> {
    let ways: Vec<Way> = ways.into_iter().collect::<Option<_>>()?;
    match (ways.contains(&Way::Exit), ways.contains(&Way::Value)) {
        (_, false) => Some(Way::Exit),
        (false, true) => Some(Way::Value),
        (true, true) => sink.filter(|sink| sink.is_exit).map(|_| Way::Value),
    }
}

/// From the first arm for an error to the last, if they take every error and one of them uses it.
fn error_arms(choice: &mut ExprMatch) -> Option<Range<usize>> {
    let arms = &mut choice.arms;
    let start = arms.iter().position(|arm| error_pattern(&arm.pat).is_some())?;
    let end = arms.iter().rposition(|arm| error_pattern(&arm.pat).is_some())? + 1;
    let is_closed = error_pattern(&arms[end - 1].pat).is_some_and(|last| takes_any(&last));
    let mut is_used = false;
    for (index, arm) in arms.iter_mut().enumerate() {
        if error_pattern(&arm.pat).is_some() {
            (arm.attrs.is_empty() || end - start == 1).then_some(())?;
            let cases = leaves(vec![(&mut arm.pat, Some(&*arm.body))]);
            is_used |= !cases.iter().all(|(pattern, user)| ignores_error(pattern, *user));
        } else {
            let is_past_errors = is_closed && index >= end;
            (takes_only_ok(&arm.pat) || is_past_errors && matches!(arm.pat, Pat::Wild(_)))
                .then_some(())?;
        }
    }
    is_used.then_some(start..end)
}

/// `error` or `_`. A capitalised name is a constant or a variant.
fn takes_any(pattern: &Pat) -> bool {
    match pattern {
        Pat::Ident(name) => name.subpat.is_none() && !super::callee::is_capitalised(&name.ident),
        other => matches!(other, Pat::Wild(_)),
    }
}
