//! Blocks, branches and loops: their scopes, and which of their parts give their value.

use proc_macro2::Ident;
use syn::visit_mut::VisitMut;
use syn::{Block, Expr, Stmt};

use super::{Rewriter, Sink, lower, macros, scope, strict};

/// A loop or a labelled block.
pub(super) struct BreakTarget {
    label: Option<Ident>,
    is_loop: bool,
    /// Set if its value is a `Result` being lowered.
    sink: Option<Sink>,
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

    /// Visits an `if`, a `match`, a loop or a block, lowering its value if `sink` is given.
    /// Returns false for any other expression.
    pub(super) fn visit_control_flow(&mut self, expr: &mut Expr, sink: Option<&Sink>) -> bool {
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
            Expr::If(branch) => {
                let sink = sink.filter(|_| branch.else_branch.is_some());
                self.in_scope(|this| {
                    this.visit_expr_mut(&mut branch.cond);
                    this.block(&mut branch.then_branch, sink);
                });
                if let Some((_, otherwise)) = &mut branch.else_branch {
                    self.visit_or_lower(otherwise, sink);
                }
            }
            Expr::Match(choice) => {
                let arms = choice.arms.iter_mut().map(|arm| (&mut arm.pat, Some(&*arm.body)));
                self.visit_scrutinee(&mut choice.expr, arms.collect());
                for arm in &mut choice.arms {
                    self.in_scope(|this| {
                        this.scope.bind(&arm.pat);
                        this.visit_pat_mut(&mut arm.pat);
                        this.visit_or_lower(&mut arm.body, sink);
                    });
                }
            }
            _ => return false,
        }
        true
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
            let tails = sink.map(|_| lower::tail_positions(block)).unwrap_or_default();
            let last = block.stmts.len().saturating_sub(1);
            let mut stored_calls = Vec::new();
            for (index, statement) in block.stmts.iter_mut().enumerate() {
                match statement {
                    Stmt::Expr(expr, None) if tails.contains(&index) => {
                        this.visit_or_lower(expr, sink);
                    }
                    Stmt::Local(local) => {
                        stored_calls.extend(this.visit_let(local).map(|binding| (index, binding)));
                    }
                    _ => {
                        if index != last || !this.visit_closing_macro(statement) {
                            this.visit_stmt_mut(statement);
                        }
                    }
                }
            }
            for (index, binding) in stored_calls {
                this.check_stored_call(&mut block.stmts[index], binding);
            }
            if sink.is_some() && tails.is_empty() {
                this.end_without_value(block);
            }
        });
    }

    /// Returns the variable, if the statement stores the value of a call in one.
    fn visit_let(&mut self, local: &mut syn::Local) -> Option<scope::BindingId> {
        let mut is_call = false;
        if let Some(init) = &mut local.init {
            is_call = strict::is_call(&init.expr);
            self.visit_scrutinee(&mut init.expr, vec![(&mut local.pat, None)]);
            if let Some((_, otherwise)) = &mut init.diverge {
                self.visit_expr_mut(otherwise);
            }
            if is_call && matches!(local.pat, syn::Pat::Wild(_)) {
                self.check_if_result(&mut init.expr);
            }
        }
        self.scope.bind(&local.pat).filter(|_| is_call)
    }

    pub(super) fn visit_break(&mut self, jump: &mut syn::ExprBreak) {
        let target = self.break_targets.iter().rfind(|target| match &jump.label {
            Some(label) => target.label.as_ref() == Some(&label.ident),
            None => target.is_loop,
        });
        let sink = target.and_then(|target| target.sink.clone());
        if let Some(value) = &mut jump.expr {
            self.visit_or_lower(value, sink.as_ref());
        }
    }
}
