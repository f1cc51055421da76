//! Rewrites an expression of type `Result<T, E>` into one of type `Option<T>`.
//!
//! ```text
//! Ok(value)      some(Ok(value))
//! Err(error)     { if false { forget(Err(error)); unreachable() } None }
//! helper(x)      helper_opt(x)
//! s.parse()      drop_error(s.parse())
//! ```

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{Block, Expr, ExprCall, Path, Stmt};

use super::macros::{self, Known};
use super::{ErrorType, Mode, Rewriter, Sink, attributes_mut, take_attributes};
use crate::result_type::type_arguments;
use crate::tokens::{
    Extent, ends_in, has_word, is_any, peel, peel_mut, private_ident, respan, unparenthesize,
};

/// Functions of std that do not return.
const DIVERGING: &[&str] =
    &["abort", "exit", "panic_any", "resume_unwind", "unreachable_unchecked"];

impl Rewriter<'_> {
    pub(super) fn lower(&mut self, expr: &mut Expr, sink: &Sink) {
        if !self.lower_if_known(peel_mut(expr), sink) {
            self.lower_foreign(expr, sink);
        }
    }

    /// Like `lower`, for the operand of `?`, which must stay fit for a postfix operator.
    pub(super) fn lower_operand(&mut self, expr: &mut Expr, sink: &Sink) {
        let extent = Extent::of(expr);
        unparenthesize(expr);
        let is_block_once_lowered = variant_call(expr, "Err").is_some();
        if !self.lower_if_known(peel_mut(expr), sink) {
            // An `Option` is let through, so that only the rich twin reports it.
            self.lower_foreign(expr, &Sink { may_be_option: true, ..sink.clone() });
        } else if is_block_once_lowered {
            self.substitute(expr, extent, expr.to_token_stream());
        }
    }

    /// Returns false, with `expr` untouched, if all that can be done is to evaluate it.
    fn lower_if_known(&mut self, expr: &mut Expr, sink: &Sink) -> bool {
        if diverges(expr) {
            self.visit_expr_mut(expr);
        } else if macros::known(expr) == Some(Known::Plain) {
            if self.unwrap_marker(expr) {
                self.in_mode(Mode::Plain, |this| this.lower(expr, sink));
            }
        } else if self.mode != Mode::Shadow {
            return false;
        } else if self.is_shadowed_call(expr, sink) {
            self.call_shadow(expr);
        } else if variant_call(expr, "Ok").is_some() {
            self.lower_ok(expr);
        } else if variant_call(expr, "Err").is_some_and(|call| !decides_more(call, sink)) {
            self.lower_err(expr, sink);
        } else {
            return self.lower_valueless_loop(expr)
                || self.visit_control_flow(expr, Some(sink))
                || self.lower_chain(expr, sink)
                || self.lower_iteration(expr, sink);
        }
        true
    }

    /// Whether lowering `expr` can spare the building of an error.
    pub(super) fn spares(&self, expr: &Expr, sink: &Sink) -> bool {
        let block_spares = |block: &Block| match block.stmts.last() {
            Some(Stmt::Expr(tail, None)) => self.spares(tail, sink),
            _ => false,
        };
        let expr = peel(expr);
        match expr {
            _ if self.mode != Mode::Shadow => false,
            _ if self.is_shadowed_call(expr, sink) => true,
            Expr::Call(_) => variant_call(expr, "Err").is_some(),
            Expr::MethodCall(call) => {
                self.chain_spares(call, sink) || self.iteration_spares(call, sink)
            }
            Expr::Block(block) => block.label.is_some() || block_spares(&block.block),
            Expr::Unsafe(block) => block_spares(&block.block),
            Expr::If(branch) => branch.else_branch.as_ref().is_some_and(|(_, otherwise)| {
                block_spares(&branch.then_branch) || self.spares(otherwise, sink)
            }),
            Expr::Match(choice) => choice.arms.iter().any(|arm| self.spares(&arm.body, sink)),
            Expr::Loop(_) => true,
            _ => false,
        }
    }

    fn lower_ok(&mut self, expr: &mut Expr) {
        let attributes = take_attributes(expr);
        let extent = Extent::of(expr);
        let Expr::Call(call) = expr else { return };
        call.args.iter_mut().for_each(|value| self.visit_expr_mut(value));
        let path = variant_path(call);
        let value_type = path.and_then(|path| path.segments.iter().flat_map(type_arguments).next());
        let turbofish = value_type.map(|ty| quote!(::<#ty>));

        let is_const = self.settings.is_const;
        let variant = if is_const {
            quote!(::core::option::Option::Some #turbofish)
        } else {
            quote!(::core::result::Result::Ok)
        };
        *call.func = Expr::Verbatim(respan(variant, extent.first));
        let lowered = if is_const {
            call.to_token_stream()
        } else {
            self.support.call(&quote!(some #turbofish), call.to_token_stream(), extent)
        };
        *expr = Expr::Verbatim(quote!(#(#attributes)* #lowered));
    }

    fn lower_err(&mut self, expr: &mut Expr, sink: &Sink) {
        let attributes = take_attributes(expr);
        self.in_mode(Mode::Dead, |this| this.visit_expr_mut(expr));
        let path = variant_call(expr, "Err").and_then(variant_path);
        let names_types =
            path.is_some_and(|path| path.segments.iter().any(|s| !s.arguments.is_none()));
        let none = quote!(::core::option::Option::None);
        let code = if names_types && !self.settings.is_const {
            self.typed_like(expr, sink, &none)
        } else {
            let (support, error) = (self.support, sink.error_or_infer());
            let value = if names_types { quote!(_) } else { quote!(()) };
            let error = quote!(#support::error_of::<#value, #error>(#expr));
            let dead = support.dead_branch(&self.settle_unless_known(error, sink));
            quote!(#dead #none)
        };
        *expr = Expr::Verbatim(quote!(#(#attributes)* { #code }));
    }

    /// `live`, with its value type taken from `rich`, a `Result` that is never evaluated.
    pub(super) fn typed_like(
        &mut self,
        rich: &dyn ToTokens,
        sink: &Sink,
        live: &dyn ToTokens,
    ) -> TokenStream {
        let (support, value, error) = (self.support, private_ident("value"), sink.error_or_infer());
        let error = quote!(#value.is_value_of::<#error>(#rich));
        let dead = support.dead_branch(&self.settle_if_open(error, sink));
        self.unify(&quote!({ let #value = #support::Type::unknown(); #dead #value }), live)
    }

    /// `error` is an `Option` of an error. Away from its destination its type may be open, as
    /// in `Err(x.into())`. It then gets one that any conversion reaches, or else, as
    /// `Err(de::Error::custom(x))` needs, the function's own error type.
    pub(super) fn settle_unless_known(&mut self, error: TokenStream, sink: &Sink) -> TokenStream {
        if matches!(sink.error, ErrorType::Known(_)) || self.settings.is_const {
            return error;
        }
        let support = self.support;
        let converts = has_word(&error, &["into", "From", "bail", "ensure"]);
        let usual = if converts { quote!(#support::AnyError) } else { self.usual_error.clone() };
        self.unify(&quote!(#support::Type::<#usual>::unknown()), &error)
    }

    pub(super) fn settle_if_open(&mut self, error: TokenStream, sink: &Sink) -> TokenStream {
        match sink.error {
            ErrorType::Open => self.settle_unless_known(error, sink),
            _ => error,
        }
    }

    fn unify(&mut self, ty: &TokenStream, option: &dyn ToTokens) -> TokenStream {
        self.needs_fallback_traits = true;
        let support = self.support;
        quote!(#support::Unify(#ty, #option).if_possible())
    }

    /// Evaluates `expr` as written and drops its error.
    pub(super) fn lower_foreign(&mut self, expr: &mut Expr, sink: &Sink) {
        let attributes = take_attributes(expr);
        let extent = Extent::of(expr);
        unparenthesize(expr);
        let may_diverge =
            macros::is_unknown(peel(expr)) || self.mode == Mode::Plain && is_bare_call(expr);
        self.visit_expr_mut(expr);

        let support = self.support;
        let result = if may_diverge && !matches!(sink.error, ErrorType::Settled) {
            support.maybe_diverging(expr)
        } else if let Some(declared) = &sink.declared
            && is_bare_value(expr)
            && !self.settings.is_const
        {
            // Where `Ok` was forgotten, rustc then says the same of both twins, and says it once.
            quote!(#support::once(|| -> #declared { #expr }))
        } else {
            expr.to_token_stream()
        };
        let error = sink.error_or_infer();
        let lowered = if self.settings.is_const {
            let value = private_ident("value");
            quote!(#support::same(match #support::same::<::core::result::Result<_, #error>>(#result) {
                ::core::result::Result::Ok(#value) => ::core::option::Option::Some(#value),
                ::core::result::Result::Err(_) => ::core::option::Option::None,
            }))
        } else if sink.may_be_option {
            support.call(&quote!(discard), self.checked(&quote!(checked), result, extent), extent)
        } else {
            let result = self.checked(&quote!(checked_result), result, extent);
            support.call(&quote!(drop_error::<_, #error>), result, extent)
        };
        *expr = Expr::Verbatim(quote!(#(#attributes)* #lowered));
    }

    /// A `for`, a `while` or a lone `if` gives no `Result`, so the author forgot one.
    fn lower_valueless_loop(&mut self, expr: &mut Expr) -> bool {
        let is_valueless = matches!(
            expr,
            Expr::ForLoop(_) | Expr::While(_) | Expr::If(syn::ExprIf { else_branch: None, .. })
        );
        if is_valueless && !has_cfg(expr) {
            self.visit_expr_mut(expr);
            let support = self.support;
            *expr = Expr::Verbatim(quote!({ #expr #support::nothing() }));
            return true;
        }
        false
    }

    /// A block that should give a `Result` and has no tail either diverges or is wrong. The
    /// rich twin says which, and the shadow stays quiet.
    pub(super) fn end_without_value(&self, block: &mut Block) {
        let support = self.support;
        let last = block.stmts.iter().rposition(|statement| !matches!(statement, Stmt::Item(_)));
        if let Some(Stmt::Expr(last, _)) = last.map(|last| &block.stmts[last])
            && diverges(peel(last))
        {
            return;
        }
        let last = last.map(|last| block.stmts.remove(last));
        let end = quote!(if true { #last } #support::nothing());
        block.stmts.push(Stmt::Expr(Expr::Verbatim(end), None));
    }
}

/// The statements that can be the block's value: the last, or several that `cfg` picks among.
pub(super) fn tail_positions(block: &mut Block) -> Vec<usize> {
    let mut tails = Vec::new();
    for (index, statement) in block.stmts.iter_mut().enumerate().rev() {
        let Stmt::Expr(expr, semicolon) = statement else { break };
        let is_conditional = has_cfg(expr);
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

fn has_cfg(expr: &mut Expr) -> bool {
    attributes_mut(expr).is_some_and(|all| all.iter().any(|a| a.path().is_ident("cfg")))
}

/// `expr` as a call of `Ok` or `Err`.
fn variant_call<'e>(expr: &'e Expr, name: &str) -> Option<&'e ExprCall> {
    let Expr::Call(call) = peel(expr) else { return None };
    (call.args.len() == 1 && ends_in(variant_path(call)?, &[name])).then_some(call)
}

fn variant_path(call: &ExprCall) -> Option<&Path> {
    match peel(&call.func) {
        Expr::Path(function) => Some(&function.path),
        _ => None,
    }
}

/// Whether `expr` is `Err(..)` or `bail!(..)`, perhaps in braces, and nothing else.
pub(super) fn is_failure(expr: &Expr) -> bool {
    match peel(expr) {
        Expr::Block(block) => {
            matches!(&block.block.stmts[..], [Stmt::Expr(only, None)] if is_failure(only))
        }
        other => {
            (variant_call(other, "Err").is_some() || macros::known(other) == Some(Known::Bail))
                && !has_word(other, &["return"])
        }
    }
}

/// An error expression that can jump elsewhere decides more than the error, so it must run.
/// A `?` in it is harmless only where the error leaves by the same exit.
fn decides_more(call: &ExprCall, sink: &Sink) -> bool {
    has_word(&call.args, &["return", "break", "continue"])
        || matches!(sink.error, ErrorType::Settled)
            && has_word(&call.args, &["?", "bail", "ensure"])
}

fn diverges(expr: &Expr) -> bool {
    match expr {
        Expr::Return(_) | Expr::Break(_) | Expr::Continue(_) => true,
        Expr::Macro(_) => matches!(macros::known(expr), Some(Known::Bail | Known::Panic)),
        Expr::Call(call) => variant_path(call).is_some_and(|path| {
            path.segments.len() > 1 && ends_in(path, DIVERGING) && is_std(path)
        }),
        _ => false,
    }
}

fn is_std(path: &Path) -> bool {
    path.segments.iter().any(|segment| is_any(&segment.ident, &["process", "panic", "hint"]))
}

/// A call that borrows no temporary, so that a block around it changes no drop order.
fn is_bare_call(expr: &Expr) -> bool {
    let is_bare = |argument: &Expr| match peel(argument) {
        Expr::Reference(reference) => matches!(peel(&reference.expr), Expr::Path(_)),
        other => matches!(other, Expr::Path(_) | Expr::Lit(_) | Expr::Field(_) | Expr::Macro(_)),
    };
    match peel(expr) {
        Expr::Call(call) => call.args.iter().all(is_bare),
        Expr::MethodCall(call) => is_bare(&call.receiver) && call.args.iter().all(is_bare),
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
