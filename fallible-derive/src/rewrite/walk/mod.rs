//! Walks ordinary code to the places where a `Result` loses its error: `?`, `return`, `.ok()`, a pattern.
//!
//! It hands each such `Result` to `lower`, and adjusts the code around it to take an `Option`.
//!
//! ```text
//! if let Ok(n) = number(text) { .. }    →    if let Some(n) = number_opt(text) { .. }
//! ```

pub(crate) mod error_arms;
pub(crate) mod flow;
pub(crate) mod ignored;
pub(crate) mod macros;
pub(crate) mod patterns;

use syn::visit_mut::VisitMut;
use syn::{Attribute, Block, Expr, ExprClosure, Item, visit_mut};

use crate::analyze::callee::Callee;
use crate::analyze::context::Exit;
use crate::analyze::destination::Destination;
use crate::rewrite::rewriter::Rewriter;
use crate::syntax::build;
use crate::syntax::expressions::has_branches;
use crate::syntax::spans::Extent;

impl Rewriter<'_> {
    /// Visits the body of a closure that leaves by `exit`.
    pub(crate) fn in_closure_body(
        &mut self,
        closure: &mut ExprClosure,
        exit: Exit,
        visit: impl FnOnce(&mut Self, &mut Expr),
    ) {
        self.with_exit(exit, |this| {
            this.context.scope.bind_parameters(closure);
            if let Some(block) = this.with_own_variables(&mut *closure.body, visit) {
                *closure.body = build::as_expression(block);
            }
        });
    }

    /// Visits a block that may run many times, or later.
    pub(crate) fn visit_own_block(&mut self, block: &mut Block) {
        if let Some(new) = self.with_own_variables(block, |this, block| this.block(block, None)) {
            *block = new;
        }
    }

    fn visit_try(&mut self, expr: &mut Expr, exit: &Destination) {
        let extent = Extent::of(expr);
        let Expr::Try(question) = expr else { return };
        let destination = self.destination_of_try(exit);
        self.lower_detached(&mut question.expr, &destination);
        if matches!(self.context.exit, Exit::Opt(..)) {
            let code = self.value_or_leave(&question.expr);
            self.substitute(expr, extent, code);
        }
    }

    fn visit_return(&mut self, expr: &mut Expr, destination: &Destination) {
        let Expr::Return(syn::ExprReturn { expr: Some(value), attrs, .. }) = expr else { return };
        self.lower(value, destination);
        if matches!(self.context.exit, Exit::Opt(..)) {
            *expr = build::with_attributes(attrs, self.leave_with(value));
        }
    }
}

impl VisitMut for Rewriter<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        if let Some(shadow) = self.context.helper_shadow(expr) {
            return self.call_helper(expr, Callee::Sibling(shadow));
        }
        match expr {
            _ if has_branches(expr) => self.visit_branches(expr, None),
            Expr::Try(_) | Expr::Return(_) => match self.context.exit_destination() {
                Some(destination) if matches!(expr, Expr::Try(_)) => {
                    self.visit_try(expr, &destination);
                }
                Some(destination) => self.visit_return(expr, &destination),
                None => visit_mut::visit_expr_mut(self, expr),
            },
            Expr::Break(_) | Expr::Continue(_) => self.visit_jump(expr),
            Expr::Let(test) => {
                self.visit_scrutinee(&mut test.expr, vec![(&mut *test.pat, None)]);
                self.context.scope.bind(&test.pat);
            }
            Expr::MethodCall(_) => self.visit_method_call(expr),
            Expr::Macro(_) => self.visit_macro(expr),
            Expr::Closure(closure) => {
                self.in_closure_body(closure, Exit::Untouched, Self::visit_expr_mut);
            }
            Expr::Async(syn::ExprAsync { block, .. })
            | Expr::TryBlock(syn::ExprTryBlock { block, .. }) => {
                self.with_exit(Exit::Untouched, |this| this.visit_own_block(block));
            }
            Expr::Const(_) => {}
            Expr::Path(_) => {
                if let Some(callback) = self.context.own_callback(expr).cloned() {
                    self.visit_own_callback(expr, &callback);
                } else if let Some(error) = self.context.scope.stored(expr) {
                    // Only a dead copy gets here, and it needs the rich twin's type.
                    *expr = self
                        .support
                        .call("as_result", [build::variable(&error), build::take(expr)]);
                }
            }
            _ => visit_mut::visit_expr_mut(self, expr),
        }
    }

    fn visit_item_mut(&mut self, _: &mut Item) {}

    fn visit_type_mut(&mut self, _: &mut syn::Type) {}

    fn visit_attribute_mut(&mut self, _: &mut Attribute) {}
}
