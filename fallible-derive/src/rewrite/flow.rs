//! Blocks, branches and loops: their scopes, and which of their parts give their value.

use proc_macro2::Ident;
use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{Attribute, Block, Expr, ExprIf, ExprMatch, Stmt};

use super::{Exit, Rewriter, Sink, attributes_mut, audit, lower, macros, scope};
use crate::attributes;
use crate::tokens::{Extent, as_expression, peel};

/// A loop or a labelled block.
pub(super) struct BreakTarget {
    label: Option<Ident>,
    is_loop: bool,
    /// Set if its value is a `Result` being lowered.
    sink: Option<Sink>,
}

pub(super) fn has_branches(expr: &Expr) -> bool {
    use Expr::{Block, ForLoop, If, Loop, Match, Unsafe, While};
    matches!(expr, Block(_) | ForLoop(_) | If(_) | Loop(_) | Match(_) | Unsafe(_) | While(_))
}

impl Rewriter<'_> {
    fn in_break_target(
        &mut self,
        label: Option<&syn::Label>,
        is_loop: bool,
        sink: Option<&Sink>,
        visit: impl FnOnce(&mut Self),
    ) {
        let label = label.map(|label| label.name.ident.clone());
        self.break_targets.push(BreakTarget { label, is_loop, sink: sink.cloned() });
        self.in_scope(visit);
        self.break_targets.pop();
    }

    pub(super) fn under_conditions<T>(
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

    /// Visits an expression that `has_branches`, lowering its value if `sink` is given.
    pub(super) fn visit_branches(&mut self, expr: &mut Expr, sink: Option<&Sink>) {
        match expr {
            Expr::Block(syn::ExprBlock { label, block, .. }) => {
                self.in_break_target(label.as_ref(), false, sink, |this| this.block(block, sink));
            }
            Expr::Unsafe(unsafe_block) => self.block(&mut unsafe_block.block, sink),
            Expr::Loop(syn::ExprLoop { label, body, .. }) => {
                self.in_break_target(label.as_ref(), true, sink, |this| this.block(body, None));
            }
            Expr::While(syn::ExprWhile { label, cond, body, .. }) => {
                self.in_break_target(label.as_ref(), true, None, |this| {
                    this.visit_expr_mut(cond);
                    this.block(body, None);
                });
            }
            Expr::ForLoop(syn::ExprForLoop { label, pat, expr, body, .. }) => {
                self.visit_expr_mut(expr);
                self.in_break_target(label.as_ref(), true, None, |this| {
                    this.scope.bind(pat);
                    this.block(body, None);
                });
            }
            Expr::If(branch) => self.visit_if(branch, sink),
            Expr::Match(choice) => self.visit_match(choice, sink),
            _ => {}
        }
    }

    fn visit_if(&mut self, branch: &mut ExprIf, sink: Option<&Sink>) {
        let sink = sink.filter(|_| branch.else_branch.is_some());
        if !self.skip_error_branch(branch, sink) {
            self.in_scope(|this| {
                if let Expr::Let(test) = &mut *branch.cond {
                    let body = as_expression(branch.then_branch.clone());
                    this.visit_scrutinee(&mut test.expr, vec![(&mut test.pat, Some(&body))]);
                    this.scope.bind(&test.pat);
                } else {
                    this.visit_expr_mut(&mut branch.cond);
                }
                this.block(&mut branch.then_branch, sink);
            });
        }
        if let Some((_, otherwise)) = &mut branch.else_branch {
            self.visit_or_lower(otherwise, sink);
        }
    }

    fn visit_match(&mut self, choice: &mut ExprMatch, sink: Option<&Sink>) {
        let skipped = self.skip_error_arms(choice, sink);
        if skipped.is_none() {
            let arms = choice.arms.iter_mut().map(|arm| (&mut arm.pat, Some(&*arm.body)));
            self.visit_scrutinee(&mut choice.expr, arms.collect());
        }
        let arms = choice.arms.iter_mut().enumerate().filter(|(index, _)| Some(*index) != skipped);
        for (_, syn::Arm { attrs, pat, body, .. }) in arms {
            self.under_conditions(attrs, |this| {
                this.in_scope(|this| {
                    this.scope.bind(pat);
                    this.visit_pat_mut(pat);
                    this.visit_or_lower(body, sink);
                });
            });
        }
    }

    fn visit_or_lower(&mut self, expr: &mut Expr, sink: Option<&Sink>) {
        match sink {
            Some(sink) => self.lower(expr, sink),
            None => self.visit_expr_mut(expr),
        }
    }

    pub(super) fn block(&mut self, block: &mut Block, sink: Option<&Sink>) {
        self.in_scope(|this| {
            for statement in &mut block.stmts {
                macros::to_expression(statement);
                if let Stmt::Item(item) = statement {
                    this.scope.bind_item(item);
                }
            }
            let tails = sink.map(|_| tail_positions(block)).unwrap_or_default();
            let last = block.stmts.len().saturating_sub(1);
            let mut stored_calls = Vec::new();
            for (index, statement) in block.stmts.iter_mut().enumerate() {
                this.under_conditions(&attributes_of(statement), |this| match statement {
                    Stmt::Expr(expr, None) if tails.contains(&index) => {
                        this.visit_or_lower(expr, sink);
                    }
                    Stmt::Local(local) => {
                        stored_calls.extend(this.visit_let(local).map(|binding| (index, binding)));
                    }
                    _ => {
                        if !this.visit_statement_macro(statement, index == last) {
                            this.visit_stmt_mut(statement);
                        }
                    }
                });
            }
            for (index, binding) in stored_calls {
                this.check_stored_call(&mut block.stmts[index], binding);
            }
            if sink.is_some() && tails.is_empty() {
                this.end_without_value(block);
            }
        });
    }

    /// A block that should give a `Result` and has no tail must diverge, which the rich twin
    /// checks. In the shadow, `plain!` may hide that it does.
    fn end_without_value(&self, block: &mut Block) {
        let support = self.support;
        let last = block.stmts.iter().rposition(|statement| !matches!(statement, Stmt::Item(_)));
        if let Some(Stmt::Expr(last, _)) = last.map(|last| &block.stmts[last])
            && lower::diverges(peel(last))
        {
            return;
        }
        let last = last.map(|last| block.stmts.remove(last));
        let end = quote!(if true { #last } #support::nothing());
        block.stmts.push(Stmt::Expr(Expr::Verbatim(end), None));
    }

    /// Returns the variable, if the statement stores the value of a call in one.
    fn visit_let(&mut self, local: &mut syn::Local) -> Option<scope::BindingId> {
        let mut is_call = false;
        if let Some(init) = &mut local.init {
            is_call = audit::is_call(&init.expr);
            self.visit_scrutinee(&mut init.expr, vec![(&mut local.pat, None)]);
            if let Some((_, otherwise)) = &mut init.diverge {
                self.visit_expr_mut(otherwise);
            }
            if is_call && matches!(local.pat, syn::Pat::Wild(_)) {
                let extent = Extent::of(&init.expr);
                self.check_if_result(&mut init.expr, extent);
            }
        }
        if local.init.is_none() {
            self.scope.declare(&local.pat);
            return None;
        }
        self.scope.bind(&local.pat).filter(|_| is_call)
    }

    /// `break` or `continue`
    pub(super) fn visit_jump(&mut self, jump: &mut Expr) {
        let (label, value) = match jump {
            Expr::Break(jump) => (&jump.label, jump.expr.as_mut()),
            Expr::Continue(jump) => (&jump.label, None),
            _ => return,
        };
        let target = self.break_targets.iter().rfind(|target| match label {
            Some(label) => target.label.as_ref() == Some(&label.ident),
            None => target.is_loop,
        });
        let leaves_opt = target.is_none() && matches!(self.exit, Exit::Opt(..));
        let sink = target.and_then(|target| target.sink.clone());
        if let Some(value) = value {
            self.visit_or_lower(value, sink.as_ref());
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
