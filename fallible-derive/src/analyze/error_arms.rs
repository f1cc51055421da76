//! Finds the arms of a `match` that take its error only to fail with another.
//!
//! ```text
//! match helper(x) {
//!     Ok(v) => v,
//!     Err(A(e)) => return Err(e),    these two only fail, so the shadow can skip them as one
//!     Err(_) => bail!(..),
//! }
//! ```

use std::ops::Range;

use proc_macro2::Ident;
use quote::ToTokens;
use syn::{Arm, BinOp, Block, Expr, ExprIf, ExprMatch, ExprReturn, Local, Pat, Stmt};

use crate::analyze::context::Context;
use crate::analyze::destination::{Callees, Destination};
use crate::analyze::known_macros;
use crate::analyze::known_macros::KnownMacro;
use crate::analyze::patterns::{error_pattern, sole_expression, takes_only_ok, wants_error};
use crate::syntax::build;
use crate::syntax::calls::{is_capitalised, variant_call};
use crate::syntax::expressions::{peel, to_expression};
use crate::syntax::spans::private_ident;

/// A pattern of the error itself, with its guard, and the code that it leads to.
type ErrorArm = (Pat, Expr);

/// How some code fails.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Way {
    /// By `return Err(..)` or `bail!`.
    Exit,
    /// By having an `Err` as its value. Some of its branches may `return` one instead, if that
    /// comes to the same.
    Value,
}

/// What becomes of error arms that only fail.
pub(crate) enum ErrorArms {
    Skipped(Box<Plan>),
    /// They examine the error of a call that runs as written, and so do they.
    Run,
}

/// How error arms are skipped.
pub(crate) struct Plan {
    /// Those arms, as a `match` on the error alone.
    pub(crate) choosing: Expr,
    pub(crate) way: Way,
    /// Whether they are one arm that only passes the error on.
    pub(crate) is_plain: bool,
    /// Where their error goes.
    pub(crate) target: Destination,
    /// Where the subject's error goes.
    pub(crate) source: Destination,
    /// Whether a closure in the subject may call what has no shadow, as it could if it ran as written.
    pub(crate) is_shadow_optional: bool,
}

impl Plan {
    /// The variable that `choosing` matches.
    pub(crate) fn error() -> Ident {
        private_ident("error")
    }
}

impl Context<'_> {
    /// The error arms of `choice`, if they only fail. The value of its arms goes to `destination`.
    pub(crate) fn plan_for_match(
        &self,
        choice: &ExprMatch,
        destination: Option<&Destination>,
    ) -> Option<(Range<usize>, ErrorArms)> {
        let range = error_arms(&choice.arms)?;
        let for_error = |arm: &Arm| Some((error_pattern(&arm.pat)?, Expr::clone(&arm.body)));
        let arms = choice.arms[range.clone()].iter().filter_map(for_error).collect();
        Some((range, self.plan(&choice.expr, arms, destination)?))
    }

    /// The same for the first branch of `if let Err(error) = ..`.
    pub(crate) fn plan_for_if(
        &self,
        branch: &ExprIf,
        destination: Option<&Destination>,
    ) -> Option<ErrorArms> {
        let Expr::Let(test) = &*branch.cond else { return None };
        let pattern = error_pattern(&test.pat).filter(takes_any)?;
        let body = build::as_expression(branch.then_branch.clone());
        wants_error((&test.pat, Some(&body))).then_some(())?;
        self.plan(&test.expr, vec![(pattern, body)], destination)
    }

    fn plan(
        &self,
        subject: &Expr,
        arms: Vec<ErrorArm>,
        destination: Option<&Destination>,
    ) -> Option<ErrorArms> {
        (self.has_variables() && self.is_rewriting()).then_some(())?;
        let is_plain = matches!(&arms[..], [(pattern, body)]
            if takes_any(pattern) && self.way_to_end(&sole_expression(body), destination).is_some());
        let choosing = build::matching(build::variable(&Plan::error()), arms);
        // What the arms bind is in scope only for this question.
        let way = self.clone().way_to_fail(&choosing, destination)?;
        let target = match way {
            Way::Value => destination?.clone(),
            Way::Exit => self.exit_destination()?,
        };
        let callees = if is_plain && self.is_deep() { Callees::Deep } else { Callees::Known };
        let source = self.detached_destination(callees);
        let is_examined = !is_plain && !self.is_strict();
        if is_examined && !self.calls_shadow(subject, &source) {
            return Some(ErrorArms::Run);
        }
        self.gains(subject, &source).then_some(())?;
        let is_shadow_optional = is_examined && !self.is_deep();
        Some(ErrorArms::Skipped(
            Plan { choosing, way, is_plain, target, source, is_shadow_optional }.into(),
        ))
    }

    /// `None` unless `code` always fails, and does nothing else on its way that could matter.
    fn way_to_fail(&mut self, code: &Expr, destination: Option<&Destination>) -> Option<Way> {
        let ways = match peel(code) {
            Expr::Block(block) if block.label.is_none() => {
                return self.way_of_block(&block.block, destination);
            }
            Expr::Match(choice) => {
                self.look_at(&choice.expr, choice.arms.iter().map(|arm| &arm.pat))?;
                let way_of_arm = |arm: &Arm| {
                    if let Pat::Guard(guarded) = &arm.pat {
                        self.look_at_condition(&guarded.guard)?;
                    }
                    self.way_to_fail(&arm.body, destination)
                };
                choice.arms.iter().map(way_of_arm).collect()
            }
            Expr::If(ExprIf { cond, then_branch, else_branch: Some((_, otherwise)), .. }) => {
                self.look_at_condition(cond)?;
                vec![
                    self.way_of_block(then_branch, destination),
                    self.way_to_fail(otherwise, destination),
                ]
            }
            Expr::Return(ExprReturn { expr: Some(value), .. }) => {
                return self.way_to_fail(value, Some(&self.exit_destination()?)).map(|_| Way::Exit);
            }
            end @ Expr::Try(exit) if variant_call(&exit.expr, "Err").is_some() => {
                return self
                    .exit_destination()
                    .filter(|_| self.can_skip(end, true))
                    .map(|_| Way::Exit);
            }
            end => return self.way_to_end(end, destination),
        };
        join(ways, destination)
    }

    fn way_of_block(&mut self, block: &Block, destination: Option<&Destination>) -> Option<Way> {
        let mut statements = block.stmts.clone();
        statements.iter_mut().for_each(to_expression);
        let (Stmt::Expr(end, semicolon), steps) = statements.split_last()? else { return None };
        let mut ways = Vec::new();
        for step in steps {
            match step {
                Stmt::Expr(Expr::If(ExprIf { cond, then_branch, else_branch: None, .. }), _) => {
                    self.look_at_condition(cond)?;
                    ways.push(self.way_of_block(then_branch, None));
                }
                // `let _guard = ..` is there for its effect.
                Stmt::Local(Local { pat, init: Some(init), .. })
                    if init.diverge.is_none() && !is_meant_unused(pat) =>
                {
                    self.look_at(&init.expr, [pat])?;
                }
                _ => return None,
            }
        }
        ways.push(self.way_to_fail(end, destination.filter(|_| semicolon.is_none())));
        join(ways, destination)
    }

    /// `None` if `source` may have an effect. If it reads a variable of the function, the names
    /// that `patterns` bind may refer to that, so they count as such variables from here on.
    fn look_at<'p>(
        &mut self,
        source: &Expr,
        patterns: impl IntoIterator<Item = &'p Pat>,
    ) -> Option<()> {
        let effects = self.effects(source);
        for pattern in patterns.into_iter().filter(|_| effects.reads_state) {
            self.scope.bind(pattern);
        }
        effects.only_looks().then_some(())
    }

    fn look_at_condition(&mut self, condition: &Expr) -> Option<()> {
        match peel(condition) {
            Expr::Let(test) => self.look_at(&test.expr, [&*test.pat]),
            Expr::Binary(both) if matches!(both.op, BinOp::And(_)) => {
                self.look_at_condition(&both.left)?;
                self.look_at_condition(&both.right)
            }
            other => self.look_at(other, []),
        }
    }

    /// How `end` fails, if it is a single error expression.
    fn way_to_end(&self, end: &Expr, destination: Option<&Destination>) -> Option<Way> {
        let is_exit = match end {
            Expr::Return(exit) => exit.expr.as_ref().is_some_and(|it| self.is_failure(it, true)),
            _ => known_macros::known(end) == Some(KnownMacro::Bail) && self.can_skip(end, true),
        };
        if is_exit {
            return self.exit_destination().map(|_| Way::Exit);
        }
        destination
            .filter(|destination| self.is_failure(end, destination.is_exit))
            .map(|_| Way::Value)
    }
}

fn join(ways: Vec<Option<Way>>, destination: Option<&Destination>) -> Option<Way> {
    let ways: Vec<Way> = ways.into_iter().collect::<Option<_>>()?;
    match (ways.contains(&Way::Exit), ways.contains(&Way::Value)) {
        (_, false) => Some(Way::Exit),
        (false, true) => Some(Way::Value),
        (true, true) => destination.filter(|destination| destination.is_exit).map(|_| Way::Value),
    }
}

/// From the first arm that wants the error to the one that takes the last of them. The arms outside
/// must fit an `Option` too.
fn error_arms(arms: &[Arm]) -> Option<Range<usize>> {
    let is_for_error = |arm: &Arm| wants_error((&arm.pat, Some(&arm.body)));
    let start = arms.iter().position(is_for_error)?;
    let arms = &arms[start..];
    let closing =
        arms.iter().position(|arm| error_pattern(&arm.pat).as_ref().is_some_and(takes_any));
    let (inside, after) = arms.split_at(closing.map_or(arms.len(), |last| last + 1));
    let fits = |arm: &Arm| match error_pattern(&arm.pat) {
        Some(_) => arm.attrs.is_empty() || inside.len() == 1,
        None => takes_only_ok(&arm.pat),
    };
    (inside.iter().all(fits) && !after.iter().any(is_for_error))
        .then_some(start..start + inside.len())
}

/// `_`, or a name such as `_guard`.
fn is_meant_unused(pattern: &Pat) -> bool {
    let first = pattern.to_token_stream().into_iter().next();
    first.is_some_and(|token| token.to_string().starts_with('_'))
}

/// `error` or `_`. A capitalised name is a constant or a variant.
fn takes_any(pattern: &Pat) -> bool {
    match pattern {
        Pat::Ident(name) => name.subpat.is_none() && !is_capitalised(&name.ident),
        other => matches!(other, Pat::Wild(_)),
    }
}
