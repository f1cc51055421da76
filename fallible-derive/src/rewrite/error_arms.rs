//! The arms of a `match` that take its error only to fail with another. They are skipped as one.
//!
//! ```text
//! match helper(x) { Ok(v) => v, Err(A(e)) => return Err(e), Err(_) => bail!(..) }
//! match helper_opt(x) { Some(v) => v, None => { skip(|| match <an error> { A(e) => .., _ => .. }); return None } }
//! ```

use std::ops::Range;

use quote::quote;
use syn::{
    Arm, Attribute, BinOp, Block, Expr, ExprIf, ExprMatch, ExprReturn, Local, Pat, Stmt,
    parse_quote,
};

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
        let (arms, attributes) = (arms.collect::<Vec<_>>(), &choice.arms[start].attrs);
        let body = self.skip_arms(&mut choice.expr, &arms, attributes, sink)?;

        let mut index = 0;
        choice.arms.retain(|arm| {
            index += 1;
            index <= start + 1 || index > end || error_pattern(&arm.pat).is_none()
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
        let Some(body) = self.skip_arms(&mut test.expr, &[(pattern, body)], &[], sink) else {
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
        attributes: &[Attribute],
        sink: Option<&Sink>,
    ) -> Option<Expr> {
        (self.has_variables() && self.is_rewriting()).then_some(())?;
        let (support, error) = (self.support, private_ident("error"));
        let (patterns, bodies): (Vec<_>, Vec<_>) = arms.iter().cloned().unzip();
        let choosing = quote!(match #error { #(#patterns => #bodies,)* });
        let outside = self.scope.mark();
        let way = self.way_to_fail(&parse_quote!(#choosing), sink);
        self.scope.release(outside);
        let way = way?;

        // Only the plainest arm has always asked a shadow of its callee, and only under `deep`.
        let is_plain = matches!(arms, [(pattern, body)] if takes_any(pattern) && self.way_to_end(&sole_expression(body), sink).is_some());
        let callees = if is_plain && self.is_deep() { Callees::Deep } else { Callees::Optional };
        let (source, _) = self.with_error_variable(&self.detached_sink(callees));
        self.gains(subject, &source).then_some(())?;
        let (written, mut lowered) = (self.copy_of(subject.clone()), subject.clone());
        let ty = self.error_type(&source);
        self.lower(&mut lowered, &source);
        *subject = Expr::Verbatim(self.typed_by(&written, &source, &lowered, &quote!(value())));

        let code = parse_quote!({ let #error = #support::made_up(#ty); #choosing });
        let skipped = self.under_conditions(attributes, |this| match (way, sink) {
            (Way::Value, Some(sink)) => Some(this.skip_failure(&code, sink)),
            _ => Some(this.skip_exit(&code, &this.exit_sink()?)),
        });
        skipped.map(Expr::Verbatim)
    }

    /// `None` unless `code` always fails, and does nothing else on its way that could matter.
    fn way_to_fail(&mut self, code: &Expr, sink: Option<&Sink>) -> Option<Way> {
        let ways = match peel(code) {
            Expr::Block(block) if block.label.is_none() => {
                return self.way_of_block(&block.block, sink);
            }
            Expr::Match(choice) => {
                self.look_at(&choice.expr, choice.arms.iter().map(|arm| &arm.pat))?;
                let way_of_arm = |arm: &Arm| {
                    if let Pat::Guard(guarded) = &arm.pat {
                        self.look_at_condition(&guarded.guard)?;
                    }
                    self.way_to_fail(&arm.body, sink)
                };
                choice.arms.iter().map(way_of_arm).collect()
            }
            Expr::If(ExprIf { cond, then_branch, else_branch: Some((_, otherwise)), .. }) => {
                self.look_at_condition(cond)?;
                vec![self.way_of_block(then_branch, sink), self.way_to_fail(otherwise, sink)]
            }
            Expr::Return(ExprReturn { expr: Some(value), .. }) => {
                return self.way_to_fail(value, Some(&self.exit_sink()?)).map(|_| Way::Exit);
            }
            end @ Expr::Try(exit) if variant_call(&exit.expr, "Err").is_some() => {
                return self.exit_sink().filter(|_| self.can_skip(end, true)).map(|_| Way::Exit);
            }
            end => return self.way_to_end(end, sink),
        };
        join(ways, sink)
    }

    fn way_of_block(&mut self, block: &Block, sink: Option<&Sink>) -> Option<Way> {
        let mut statements = block.stmts.clone();
        statements.iter_mut().for_each(macros::to_expression);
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
                    if init.diverge.is_none() && !quote!(#pat).to_string().starts_with('_') =>
                {
                    self.look_at(&init.expr, [pat])?;
                }
                _ => return None,
            }
        }
        ways.push(self.way_to_fail(end, sink.filter(|_| semicolon.is_none())));
        join(ways, sink)
    }

    /// `None` if `source` may have an effect. What `patterns` take from the function's variables
    /// counts as one of those from here on.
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

    /// For one error expression.
    fn way_to_end(&self, end: &Expr, sink: Option<&Sink>) -> Option<Way> {
        let is_exit = match end {
            Expr::Return(exit) => exit.expr.as_ref().is_some_and(|it| self.is_failure(it, true)),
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

/// From the first arm that wants the error to the one that takes the last of them. The arms outside
/// must fit an `Option` too.
fn error_arms(choice: &mut ExprMatch) -> Option<Range<usize>> {
    let wants_error = |arm: &mut Arm| {
        let cases = leaves(vec![(&mut arm.pat, Some(&*arm.body))]);
        !cases.iter().all(|(pattern, user)| ignores_error(pattern, *user))
    };
    let start = choice.arms.iter_mut().position(wants_error)?;
    let arms = &mut choice.arms[start..];
    let closing =
        arms.iter().position(|arm| error_pattern(&arm.pat).as_ref().is_some_and(takes_any));
    let (inside, after) = arms.split_at_mut(closing.map_or(arms.len(), |last| last + 1));
    let fits = |arm: &Arm| match error_pattern(&arm.pat) {
        Some(_) => arm.attrs.is_empty() || inside.len() == 1,
        None => takes_only_ok(&arm.pat),
    };
    (inside.iter().all(fits) && !after.iter_mut().any(wants_error))
        .then_some(start..start + inside.len())
}

/// `error` or `_`. A capitalised name is a constant or a variant.
fn takes_any(pattern: &Pat) -> bool {
    match pattern {
        Pat::Ident(name) => name.subpat.is_none() && !super::callee::is_capitalised(&name.ident),
        other => matches!(other, Pat::Wild(_)),
    }
}
