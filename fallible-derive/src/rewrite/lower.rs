//! *Lowering* rewrites an expression of type `Result<T, E>` into one of type `Option<T>`.
//!
//! ```text
//! Ok(value)      some(Ok(value))
//! Err(error)     None, by `skip`
//! helper(x)      helper_opt(x)
//! s.parse()      drop_error(s.parse())
//! ```

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{Block, Expr, ExprCall, Path, Stmt};

use super::callee::Callee;
use super::chain::Link;
use super::macros::{self, Known};
use super::{ErrorType, Rewriter, Sink, flow, take_attributes};
use crate::result_type::{ResultType, type_arguments};
use crate::tokens::{
    Extent, ends_in, is_any, peel, peel_mut, private_ident, respan, unparenthesize,
};

/// Functions of std that do not return.
const DIVERGING: &[&str] =
    &["abort", "exit", "panic_any", "resume_unwind", "unreachable_unchecked"];

/// How an expression is lowered.
enum Form {
    /// It gives no value, so there is nothing to lower.
    Diverges,
    /// `plain!(..)`
    Plain,
    Ok,
    /// It can only be an error.
    Failure,
    /// `shadow!(some_macro!(..))`
    FailingMacro,
    Call(Callee),
    Branches,
    Link(Link),
    Iteration,
    /// It is evaluated, and its error dropped.
    AsWritten,
}

impl Rewriter<'_> {
    fn form(&self, expr: &Expr, sink: &Sink) -> Form {
        let expr = peel(expr);
        match expr {
            _ if diverges(expr) => Form::Diverges,
            _ if macros::known(expr) == Some(Known::Plain) => Form::Plain,
            _ if variant_call(expr, "Ok").is_some() => Form::Ok,
            _ if !self.is_rewriting() => Form::AsWritten,
            _ if self.is_failure(expr, sink.is_exit) => match expr {
                Expr::Macro(_) => Form::FailingMacro,
                _ => Form::Failure,
            },
            _ if flow::has_branches(expr) => Form::Branches,
            _ => match (self.callee(expr, sink), expr) {
                (Some(callee), _) => Form::Call(callee),
                (None, Expr::MethodCall(call)) => match self.link(call, sink) {
                    Some(link) => Form::Link(link),
                    None if self.is_iteration(call, sink) => Form::Iteration,
                    None => Form::AsWritten,
                },
                _ => Form::AsWritten,
            },
        }
    }

    /// Whether `expr` can only be an error, which can be skipped as a whole.
    pub(super) fn is_failure(&self, expr: &Expr, is_exit: bool) -> bool {
        let mut start = peel(expr);
        while let Expr::MethodCall(call) = start
            && Link::of(call).is_some_and(Link::changes_only_error)
        {
            start = peel(&call.receiver);
        }
        let is_error =
            variant_call(start, "Err").is_some() || macros::marked_macro(peel(expr)).is_some();
        is_error && self.can_skip(expr, is_exit)
    }

    /// Whether lowering `expr` avoids building some error. If not, it is better left as it is.
    pub(super) fn gains(&self, expr: &Expr, sink: &Sink) -> bool {
        let block_gains = |block: &Block| match block.stmts.last() {
            Some(Stmt::Expr(tail, None)) => self.gains(tail, sink),
            _ => false,
        };
        match (self.form(expr, sink), peel(expr)) {
            (Form::Diverges | Form::Plain | Form::Ok | Form::AsWritten, _) => false,
            (Form::Branches, Expr::Block(block)) => {
                block.label.is_some() || block_gains(&block.block)
            }
            (Form::Branches, Expr::Unsafe(block)) => block_gains(&block.block),
            (Form::Branches, Expr::If(branch)) => {
                branch.else_branch.as_ref().is_some_and(|(_, otherwise)| {
                    block_gains(&branch.then_branch) || self.gains(otherwise, sink)
                })
            }
            (Form::Branches, Expr::Match(choice)) => {
                choice.arms.iter().any(|arm| self.gains(&arm.body, sink))
            }
            _ => true,
        }
    }

    pub(super) fn has_one_source_of_error(&self, expr: &Expr, sink: &Sink) -> bool {
        match (self.form(expr, sink), peel(expr)) {
            (Form::Link(Link::Value), Expr::MethodCall(call)) => {
                self.has_one_source_of_error(&call.receiver, sink)
            }
            (Form::Link(link), _) => link.is_dropped(),
            (Form::Branches | Form::Iteration, _) => false,
            _ => true,
        }
    }

    pub(super) fn lower(&mut self, expr: &mut Expr, sink: &Sink) {
        let form = self.form(expr, sink);
        match form {
            Form::Diverges => return self.visit_expr_mut(expr),
            Form::Branches => return self.visit_branches(peel_mut(expr), Some(sink)),
            Form::Plain if self.unwrap_marker(peel_mut(expr)) => {
                return self.in_mode(|mode| mode.is_plain = true, |this| this.lower(expr, sink));
            }
            _ => {}
        }
        let attributes = take_attributes(expr);
        let extent = Extent::of(expr);
        unparenthesize(expr);
        let upstream = &Sink { is_return_value: false, ..sink.clone() };
        let (support, inner) = (self.support, peel_mut(expr));
        let code = match (form, inner) {
            (Form::Ok, Expr::Call(call)) => self.lower_ok(call, extent),
            (Form::Failure, failure) => self.skip_failure(failure, sink),
            (Form::FailingMacro, marker) => {
                self.unwrap_marker(marker);
                self.skip_failing_macro(marker, sink)
            }
            (Form::Call(callee), call) => self.call_shadow(call, callee, sink),
            (Form::Link(link), Expr::MethodCall(call)) => {
                support.call(&quote!(same), self.lower_link(call, link, upstream), extent)
            }
            (Form::Iteration, Expr::MethodCall(call)) => {
                support.call(&quote!(same), self.lower_iteration(call, upstream), extent)
            }
            (_, result) => self.evaluate(result, sink, extent),
        };
        *expr = Expr::Verbatim(quote!(#(#attributes)* #code));
    }

    fn lower_ok(&mut self, call: &mut ExprCall, extent: Extent) -> TokenStream {
        call.args.iter_mut().for_each(|value| self.visit_expr_mut(value));
        let path = callee_path(call);
        let value_type = path.and_then(|path| path.segments.iter().flat_map(type_arguments).next());
        let turbofish = value_type.map(|ty| quote!(::<#ty>));
        if self.is_const() {
            let some = quote!(::core::option::Option::Some #turbofish);
            *call.func = Expr::Verbatim(respan(some, extent.first));
            return call.to_token_stream();
        }
        *call.func = Expr::Verbatim(respan(quote!(::core::result::Result::Ok), extent.first));
        self.support.call(&quote!(some #turbofish), call.to_token_stream(), extent)
    }

    /// The function's return type, if that is where `sink` leads and it can be written.
    fn return_type(&self, sink: &Sink) -> Option<TokenStream> {
        let result = ResultType::possible(self.settings.function?.return_type()?)?;
        (sink.is_return_value && !result.is_opaque() && !self.is_const())
            .then(|| result.for_closure(self.support))
    }

    /// Evaluates `result` as written and drops its error.
    fn evaluate(&mut self, result: &mut Expr, sink: &Sink, extent: Extent) -> TokenStream {
        let support = self.support;
        let effects = self.effects(result);
        let is_bare_call =
            matches!(result, Expr::Call(_) | Expr::MethodCall(_)) && !effects.borrows_temporary;
        let may_diverge = macros::is_unknown(result) || self.mode.is_plain && is_bare_call;
        let returned = self.return_type(sink).filter(|_| is_bare_value(result));
        self.visit_expr_mut(result);
        let mut result = result.to_token_stream();
        if let Some(ty) = returned {
            // Where `Ok` was forgotten, rustc then says the same of both twins, and says it once.
            result = quote!(#support::once(|| -> #ty { #result }));
        }
        if may_diverge && sink.is_exit {
            result = support.maybe_diverging(&result);
        }
        if sink.may_be_option {
            return self.discard_audited(result, extent);
        }
        let error = self.error_type(sink);
        if self.is_const() {
            let value = private_ident("value");
            return quote!(#support::same(match #support::with_error(#error, #result) {
                ::core::result::Result::Ok(#value) => ::core::option::Option::Some(#value),
                ::core::result::Result::Err(_) => ::core::option::Option::None,
            }));
        }
        if self.mode.is_copy && matches!(sink.error, ErrorType::Open) {
            result = self.with_some_error(result, sink);
        }
        // An error expression that initialises cannot be skipped, and `strict` does not ask that.
        if !effects.initialises {
            result = self.checked(&quote!(checked_result), result, extent);
        }
        let result = self.observed(result, extent);
        support.call(&quote!(drop_error), quote!(#error, #result), extent)
    }
}

/// `expr` as a call of `Ok` or `Err`.
pub(super) fn variant_call<'e>(expr: &'e Expr, name: &str) -> Option<&'e ExprCall> {
    let Expr::Call(call) = peel(expr) else { return None };
    (call.args.len() == 1 && ends_in(callee_path(call)?, &[name])).then_some(call)
}

pub(super) fn callee_path(call: &ExprCall) -> Option<&Path> {
    match peel(&call.func) {
        Expr::Path(function) => Some(&function.path),
        _ => None,
    }
}

pub(super) fn diverges(expr: &Expr) -> bool {
    let is_std = |path: &Path| {
        path.segments.iter().any(|segment| is_any(&segment.ident, &["process", "panic", "hint"]))
    };
    match expr {
        Expr::Return(_) | Expr::Break(_) | Expr::Continue(_) => true,
        Expr::Macro(_) => matches!(macros::known(expr), Some(Known::Bail | Known::Panic)),
        Expr::Call(call) => {
            callee_path(call).is_some_and(|path| ends_in(path, DIVERGING) && is_std(path))
        }
        _ => false,
    }
}

fn is_bare_value(expr: &Expr) -> bool {
    match peel(expr) {
        Expr::Path(_) | Expr::Lit(_) => true,
        Expr::Binary(binary) => is_bare_value(&binary.left) && is_bare_value(&binary.right),
        Expr::Tuple(tuple) => tuple.elems.iter().all(is_bare_value),
        _ => false,
    }
}
