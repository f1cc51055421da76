//! Decides whether a `Result` that is kept in a variable can be an `Option`.
//!
//! ```text
//! let outcome = self.digit();    `digit_opt`, since the error is only returned
//! self.depth -= 1;
//! outcome
//! ```
//!
//! Each mention of the variable must be one that the rewrite is sure to lower. So this counts those,
//! looking only where ordinary statements stand, and compares that with the count of all mentions.

use proc_macro2::Ident;
use quote::quote;
use syn::{Expr, ExprField, ExprIf, ExprMatch, ExprReturn, ExprUnary, Local, Pat, PatIdent, Stmt};

use crate::analyze::adapters::Adapter;
use crate::analyze::context::Context;
use crate::analyze::destination::Destination;
use crate::analyze::error_arms::ErrorArms;
use crate::analyze::ignored::ErrorUse;
use crate::analyze::known_macros;
use crate::analyze::patterns::{Case, Subject};
use crate::input::methods::Sibling;
use crate::input::place::Place;
use crate::syntax::expressions::peel;
use crate::syntax::tokens::count_variable_uses;

impl Context<'_> {
    /// The variable, if `local` keeps the `Result` of a shadow's twin and the statements `after` it
    /// never read the error. The value of their block goes to `destination`.
    pub(crate) fn stored_result(
        &self,
        local: &Local,
        after: &[Stmt],
        destination: Option<&Destination>,
    ) -> Option<Ident> {
        let Pat::Ident(PatIdent { ident, by_ref: None, mutability: None, subpat: None, .. }) =
            &local.pat
        else {
            return None;
        };
        let call = &local.init.as_ref().filter(|init| init.diverge.is_none())?.expr;
        (self.is_storable(call) && local.attrs.is_empty() && self.has_variables()).then_some(())?;

        let mut context = self.clone();
        context.scope.bind_stored(ident, ident.clone());
        // After `let value = value?;` the name means something else.
        let end = after.iter().position(|statement| binds_again(statement, ident));
        let after = end.map_or(after, |index| &after[..=index]);
        let lowered = Mentions { context: &context, name: ident }.in_block(after, destination);
        let all = count_variable_uses(&quote!(#(#after)*), ident);
        (lowered > 0 && lowered == all).then(|| ident.clone())
    }

    /// Whether `call` can go to a shadow without asking anything new of the user's code.
    fn is_storable(&self, call: &Expr) -> bool {
        // In a trait's impl, an inherent method may come before the sibling.
        let sees_all = matches!(self.settings.place, Place::Impl | Place::Trait(_));
        // A callback would need a shadow too, which only an option may ask for.
        let may_hand_over = self.settings.options.shadow_ignored.is_some();
        let is_plain = |it: &Sibling| {
            sees_all && if it.callbacks.is_empty() { it.can_be_stored } else { may_hand_over }
        };
        known_macros::is_call(call)
            && self.has_known_shadow(call)
            && self.called_sibling(call).is_none_or(is_plain)
    }
}

fn binds_again(statement: &Stmt, name: &Ident) -> bool {
    let Stmt::Local(local) = statement else { return false };
    let pattern = if let Pat::Type(typed) = &local.pat { &*typed.pat } else { &local.pat };
    local.attrs.is_empty() && matches!(pattern, Pat::Ident(binding) if binding.ident == *name)
}

/// Counts the mentions of a variable that are lowered.
struct Mentions<'a> {
    context: &'a Context<'a>,
    name: &'a Ident,
}

impl Mentions<'_> {
    fn in_block(&self, statements: &[Stmt], destination: Option<&Destination>) -> usize {
        let in_statement = |(index, statement): (usize, &Stmt)| match statement {
            Stmt::Expr(tail, None) if index + 1 == statements.len() => {
                self.in_expr(tail, destination)
            }
            Stmt::Expr(expr, _) => self.in_expr(expr, None),
            Stmt::Local(Local { pat, init: Some(init), .. }) => {
                let otherwise = init.diverge.iter().map(|(_, block)| self.in_expr(block, None));
                self.in_subject(&init.expr, [(pat, None)]) + otherwise.sum::<usize>()
            }
            _ => 0,
        };
        statements.iter().enumerate().map(in_statement).sum()
    }

    /// With a `destination`, `expr` is a `Result` that is lowered.
    fn in_expr(&self, expr: &Expr, destination: Option<&Destination>) -> usize {
        let exit = self.context.exit_destination();
        match peel(expr) {
            _ if destination.is_some() && self.starts_chain(expr) => 1,
            Expr::Try(question) => self.in_expr(&question.expr, exit.as_ref()),
            Expr::Return(ExprReturn { expr: Some(value), .. }) => {
                self.in_expr(value, exit.as_ref())
            }
            // What is skipped keeps its mentions as they are written.
            _ if self.context.is_failure(expr, true) => 0,
            Expr::Call(call) => self.in_all(&call.args),
            Expr::MethodCall(call) if self.starts_chain(&call.receiver) => usize::from(
                self.context.error_use(call).is_some_and(|it| !matches!(it, ErrorUse::Kept)),
            ),
            Expr::MethodCall(call) => {
                let arguments =
                    call.args.iter().filter(|_| self.context.any_adapter(call).is_none());
                self.in_expr(&call.receiver, None) + self.in_all(arguments)
            }
            Expr::Struct(fields) => self.in_all(fields.fields.iter().map(|field| &field.expr)),
            Expr::Assign(assign) => self.in_expr(&assign.right, None),
            Expr::Binary(both) => self.in_expr(&both.left, None) + self.in_expr(&both.right, None),
            Expr::Unary(ExprUnary { expr, .. }) | Expr::Field(ExprField { base: expr, .. }) => {
                self.in_expr(expr, None)
            }
            Expr::Tuple(tuple) => self.in_all(&tuple.elems),
            Expr::Let(test) => self.in_subject(&test.expr, [(&*test.pat, None)]),
            Expr::Block(block) => self.in_block(&block.block.stmts, destination),
            Expr::If(branch) => self.in_if(branch, destination),
            Expr::Match(choice) => self.in_match(choice, destination),
            _ => 0,
        }
    }

    fn in_all<'e>(&self, parts: impl IntoIterator<Item = &'e Expr>) -> usize {
        parts.into_iter().map(|part| self.in_expr(part, None)).sum()
    }

    fn in_if(&self, branch: &ExprIf, destination: Option<&Destination>) -> usize {
        let otherwise = branch.else_branch.iter().map(|(_, expr)| self.in_expr(expr, destination));
        let destination = destination.filter(|_| branch.else_branch.is_some());
        let first = match (self.context.plan_for_if(branch, destination), &*branch.cond) {
            (Some(arms), Expr::Let(test)) => self.passed_on(&arms, &test.expr),
            _ => {
                self.in_expr(&branch.cond, None)
                    + self.in_block(&branch.then_branch.stmts, destination)
            }
        };
        first + otherwise.sum::<usize>()
    }

    fn in_match(&self, choice: &ExprMatch, destination: Option<&Destination>) -> usize {
        let (subject, skipped) =
            if let Some((range, arms)) = self.context.plan_for_match(choice, destination) {
                (self.passed_on(&arms, &choice.expr), range)
            } else {
                let cases = choice.arms.iter().map(|arm| (&arm.pat, Some(&*arm.body)));
                (self.in_subject(&choice.expr, cases), 0..0)
            };
        let arms = choice.arms.iter().enumerate().filter(|(index, _)| !skipped.contains(index));
        subject + arms.map(|(_, arm)| self.in_expr(&arm.body, destination)).sum::<usize>()
    }

    fn passed_on(&self, arms: &ErrorArms, subject: &Expr) -> usize {
        usize::from(
            matches!(arms, ErrorArms::Skipped(plan) if plan.is_plain) && self.starts_chain(subject),
        )
    }

    fn in_subject<'e>(&self, subject: &Expr, cases: impl IntoIterator<Item = Case<'e>>) -> usize {
        match self.context.subject(subject, cases) {
            Subject::Lowered(destination) => self.in_expr(subject, Some(&destination)),
            Subject::Other | Subject::Option | Subject::Kept => self.in_expr(subject, None),
        }
    }

    /// Whether `expr` is the variable, or a chain of adapters on it that needs no error.
    fn starts_chain(&self, expr: &Expr) -> bool {
        match peel(expr) {
            Expr::Path(path) => path.path.is_ident(self.name),
            Expr::MethodCall(call) => {
                // The others have callees of their own, which would then need shadows.
                let is_simple = |it: Adapter| it.changes_only_error() || it == Adapter::Value;
                self.starts_chain(&call.receiver)
                    && self.context.rewritable_adapter(call).is_some_and(is_simple)
            }
            _ => false,
        }
    }
}
