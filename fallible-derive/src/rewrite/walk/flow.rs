//! Blocks, branches and loops: their scopes, and which of their parts give their value.

use proc_macro2::Ident;
use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{Arm, AttrStyle, Attribute, Block, Expr, ExprIf, ExprMatch, ExprWhile, LocalInit, Stmt};

use crate::analyze::context::Exit;
use crate::analyze::destination::{Callees, Destination, ErrorType};
use crate::analyze::error_arms::ErrorArms;
use crate::analyze::known_macros::{diverges, is_call};
use crate::analyze::patterns::error_pattern;
use crate::analyze::scope::BindingId;
use crate::input::attributes;
use crate::rewrite::rewriter::{BreakTarget, Rewriter};
use crate::syntax::build;
use crate::syntax::expressions::{attributes_mut, peel, to_expression};
use crate::syntax::spans::Extent;

impl Rewriter<'_> {
    fn in_break_target(
        &mut self,
        label: Option<&syn::Label>,
        is_loop: bool,
        destination: Option<&Destination>,
        visit: impl FnOnce(&mut Self),
    ) {
        let label = label.map(|label| label.name.ident.clone());
        self.break_targets.push(BreakTarget { label, is_loop, destination: destination.cloned() });
        self.in_scope(visit);
        self.break_targets.pop();
    }

    pub(crate) fn under_conditions<T>(
        &mut self,
        attributes: &[Attribute],
        visit: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.conditions.len();
        self.conditions.extend(attributes::conditions(attributes));
        let value = visit(self);
        self.conditions.truncate(outer);
        value
    }

    /// Visits an expression that `has_branches`, lowering its value if `destination` is given.
    pub(crate) fn visit_branches(&mut self, expr: &mut Expr, destination: Option<&Destination>) {
        match expr {
            Expr::Block(syn::ExprBlock { label, block, .. }) => {
                self.in_break_target(label.as_ref(), false, destination, |this| {
                    this.block(block, destination);
                });
            }
            Expr::Unsafe(unsafe_block) => self.block(&mut unsafe_block.block, destination),
            Expr::Loop(syn::ExprLoop { label, body, .. }) => {
                self.in_break_target(label.as_ref(), true, destination, |this| {
                    this.visit_own_block(body);
                });
            }
            Expr::While(repeated) => {
                if let Some(unfolded) = self.visit_while(repeated) {
                    *expr = unfolded;
                }
            }
            Expr::ForLoop(syn::ExprForLoop { label, pat, expr, body, .. }) => {
                self.visit_expr_mut(expr);
                self.in_break_target(label.as_ref(), true, None, |this| {
                    this.context.scope.bind(pat);
                    this.visit_own_block(body);
                });
            }
            Expr::If(branch) => self.visit_if(branch, destination),
            Expr::Match(choice) => self.visit_match(choice, destination),
            _ => {}
        }
    }

    /// If the condition has type variables, gives the same as a `loop` that declares them in each
    /// round, since their types may borrow what the body changes.
    fn visit_while(&mut self, repeated: &mut ExprWhile) -> Option<Expr> {
        let ExprWhile { attrs, label, cond, body, .. } = repeated;
        let outer = self.variables.count();
        self.in_break_target(label.as_ref(), true, None, |this| {
            this.visit_expr_mut(cond);
            this.visit_own_block(body);
        });
        let own = self.variables.split_off(outer)?;
        let round = own.around(&quote!(if #cond #body else { break }), &[], self.support);
        let (inner, outer): (Vec<_>, Vec<_>) =
            attrs.iter().partition(|it| matches!(it.style, AttrStyle::Inner(_)));
        Some(build::template(quote!(#(#outer)* #label loop { #(#inner)* #round })))
    }

    fn visit_if(&mut self, branch: &mut ExprIf, destination: Option<&Destination>) {
        let destination = destination.filter(|_| branch.else_branch.is_some());
        let plan = self.context.plan_for_if(branch, destination);
        if let Some(ErrorArms::Skipped(plan)) = plan {
            self.skip_error_branch(branch, *plan);
        } else {
            self.in_scope(|this| {
                if let Expr::Let(test) = &mut *branch.cond {
                    let body = build::as_expression(branch.then_branch.clone());
                    this.visit_scrutinee(&mut test.expr, vec![(&mut test.pat, Some(&body))]);
                    this.context.scope.bind(&test.pat);
                } else {
                    this.visit_expr_mut(&mut branch.cond);
                }
                this.shadow_optional_if(plan.is_some(), |this| {
                    this.block(&mut branch.then_branch, destination);
                });
            });
        }
        if let Some((_, otherwise)) = &mut branch.else_branch {
            self.visit_or_lower(otherwise, destination);
        }
    }

    fn visit_match(&mut self, choice: &mut ExprMatch, destination: Option<&Destination>) {
        let (skipped, examining) = match self.context.plan_for_match(choice, destination) {
            Some((arms, ErrorArms::Skipped(plan))) => {
                let start = arms.start;
                self.skip_error_arms(choice, arms, *plan);
                (Some(start), 0..0)
            }
            plan => {
                let arms = choice.arms.iter_mut().map(|arm| (&mut arm.pat, Some(&*arm.body)));
                self.visit_scrutinee(&mut choice.expr, arms.collect());
                (None, plan.map(|(arms, _)| arms).unwrap_or_default())
            }
        };
        for (index, arm) in choice.arms.iter_mut().enumerate() {
            if Some(index) != skipped {
                let examines = examining.contains(&index) && error_pattern(&arm.pat).is_some();
                self.shadow_optional_if(examines, |this| this.visit_arm(arm, destination));
            }
        }
    }

    fn visit_arm(&mut self, arm: &mut Arm, destination: Option<&Destination>) {
        self.under_conditions(&arm.attrs, |this| {
            this.in_scope(|this| {
                this.context.scope.bind(&arm.pat);
                this.visit_pat_mut(&mut arm.pat);
                this.visit_or_lower(&mut arm.body, destination);
            });
        });
    }

    fn visit_or_lower(&mut self, expr: &mut Expr, destination: Option<&Destination>) {
        match destination {
            Some(destination) => self.lower(expr, destination),
            None => self.visit_expr_mut(expr),
        }
    }

    pub(crate) fn block(&mut self, block: &mut Block, destination: Option<&Destination>) {
        self.in_scope(|this| {
            for statement in &mut block.stmts {
                to_expression(statement);
                if let Stmt::Item(item) = statement {
                    this.context.scope.bind_item(item);
                }
            }
            let tails = destination.map(|_| tail_positions(block)).unwrap_or_default();
            let last = block.stmts.len().saturating_sub(1);
            let mut stored_calls = Vec::new();
            for index in 0..block.stmts.len() {
                let [statement, after @ ..] = &mut block.stmts[index..] else { break };
                this.under_conditions(&attributes_of(statement), |this| match statement {
                    Stmt::Expr(expr, None) if tails.contains(&index) => {
                        this.visit_or_lower(expr, destination);
                    }
                    Stmt::Local(local) => {
                        // With several tails, `cfg` decides which one gives the value.
                        let destination = destination.filter(|_| tails == [last]);
                        match this.context.stored_result(local, after, destination) {
                            Some(name) => this.lower_stored(local, &name),
                            None => {
                                stored_calls.extend(this.visit_let(local).map(|it| (index, it)));
                            }
                        }
                    }
                    _ => this.visit_statement(statement, index == last),
                });
            }
            for (index, binding) in stored_calls {
                this.check_stored_call(&mut block.stmts[index], binding);
            }
            if destination.is_some() && tails.is_empty() {
                this.end_without_value(block);
            }
        });
    }

    /// A block that should give a `Result` and has no final expression must diverge, and rustc
    /// checks that in the rich twin. The shadow may no longer show it, as when `plain!` has wrapped
    /// a macro, so it gets an unreachable value.
    fn end_without_value(&self, block: &mut Block) {
        let support = self.support;
        let last = block.stmts.iter().rposition(|statement| !matches!(statement, Stmt::Item(_)));
        if let Some(Stmt::Expr(last, _)) = last.map(|last| &block.stmts[last])
            && diverges(peel(last))
        {
            return;
        }
        let last = last.map(|last| block.stmts.remove(last));
        let end = quote!(if true { #last } #support::nothing());
        block.stmts.push(Stmt::Expr(build::template(end), None));
    }

    /// Makes the variable `name` hold an `Option`, and keeps the type of its error for dead copies.
    fn lower_stored(&mut self, local: &mut syn::Local, name: &Ident) {
        let Some(LocalInit { expr: call, .. }) = &mut local.init else { return };
        let (error, mut source) =
            (self.variables.name(), self.context.detached_destination(Callees::Known));
        self.variables.use_of(&error);
        source.error = ErrorType::Variable(error.clone());
        let written = self.dead_copy(Expr::clone(call));
        self.lower(call, &source);
        **call = self.typed_by(written, &source, build::take(call), None);
        self.context.scope.bind_stored(name, error);
    }

    /// Returns the variable, if the statement stores the value of a call in one.
    fn visit_let(&mut self, local: &mut syn::Local) -> Option<BindingId> {
        let mut has_call = false;
        if let Some(init) = &mut local.init {
            has_call = is_call(&init.expr);
            self.visit_scrutinee(&mut init.expr, vec![(&mut local.pat, None)]);
            if let Some((_, otherwise)) = &mut init.diverge {
                self.visit_expr_mut(otherwise);
            }
            if has_call && matches!(local.pat, syn::Pat::Wild(_)) {
                let extent = Extent::of(&init.expr);
                self.check_if_result(&mut init.expr, extent);
            }
        }
        if local.init.is_none() {
            self.context.scope.declare(&local.pat);
            return None;
        }
        self.context.scope.bind(&local.pat).filter(|_| has_call)
    }

    /// `break` or `continue`
    pub(crate) fn visit_jump(&mut self, jump: &mut Expr) {
        let (label, value) = match jump {
            Expr::Break(jump) => (&jump.label, jump.expr.as_mut()),
            Expr::Continue(jump) => (&jump.label, None),
            _ => return,
        };
        let target = self.break_targets.iter().rfind(|target| match label {
            Some(label) => target.label.as_ref() == Some(&label.ident),
            None => target.is_loop,
        });
        let leaves_opt = target.is_none() && matches!(self.context.exit, Exit::Opt(..));
        let destination = target.and_then(|target| target.destination.clone());
        if let Some(value) = value {
            self.visit_or_lower(value, destination.as_ref());
        }
        if leaves_opt {
            self.jump_after_opt(jump);
        }
    }
}

/// The statements that can be the block's value: the last, or several that `cfg` picks among.
fn tail_positions(block: &mut Block) -> Vec<usize> {
    let mut tails = Vec::new();
    for (index, statement) in block.stmts.iter_mut().enumerate().rev() {
        let is_conditional = !attributes::conditions(&attributes_of(statement)).is_empty();
        let Stmt::Expr(expr, semicolon) = statement else { break };
        let gives_nothing = matches!(expr, Expr::Block(inner) if matches!(inner.block.stmts.last(), Some(Stmt::Expr(_, Some(_)))));
        if semicolon.is_none() && (is_conditional && !gives_nothing || tails.is_empty()) {
            tails.push(index);
        }
        if !is_conditional {
            break;
        }
    }
    tails
}

fn attributes_of(statement: &mut Stmt) -> Vec<Attribute> {
    match statement {
        Stmt::Local(local) => local.attrs.clone(),
        Stmt::Expr(expr, _) => attributes_mut(expr).cloned().unwrap_or_default(),
        Stmt::Item(_) | Stmt::Macro(_) => Vec::new(),
    }
}
