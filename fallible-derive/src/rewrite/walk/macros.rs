//! Macro calls in the body. `lower/skip.rs` has `bail!` and `ensure!`.
//!
//! ```text
//! vec![digit(b)?]       vec![digit_opt(b)?]
//! plain!(next!(it))     match contained(|| Ok(Wrapper(next!(it)))) { Ok(Wrapper(v)) => v, _ => return None }
//! ```

use std::mem::take;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::visit_mut::VisitMut;
use syn::{Error, Expr, ExprMacro, Macro, Pat, Result, Stmt, Token};

use crate::analyze::destination::Destination;
use crate::analyze::known_macros::{KnownMacro, argument, known};
use crate::analyze::macro_calls::{MacroCall, MacroStatement};
use crate::rewrite::rewriter::Rewriter;
use crate::syntax::expressions::{attributes_mut, peel_mut, take_attributes};
use crate::syntax::macro_arguments::{each_argument, each_expression};
use crate::syntax::spans::Extent;
use crate::syntax::{build, fragments};

impl Rewriter<'_> {
    pub(crate) fn visit_macro(&mut self, expr: &mut Expr) {
        let Some(exit) = self.context.exit_destination() else { return self.visit_arguments(expr) };
        let role = self.context.macro_call(expr);
        let Expr::Macro(ExprMacro { mac, attrs }) = expr else { return };
        match role {
            MacroCall::HidesExit => {
                let attributes = take(attrs);
                let (extent, code) = (Extent::of(expr), self.catch_exits(expr, expr, &exit));
                *expr = build::with_attributes(
                    &attributes,
                    self.support.call_at("same", [code], extent),
                );
            }
            MacroCall::MarkedAsFailing(failing) => {
                let (extent, code) = (Extent::of(expr), self.skip_unless_value(&failing, &exit));
                self.substitute(expr, extent, code);
            }
            MacroCall::Plain => {
                if self.unwrap_marker(expr) {
                    self.in_mode(|mode| mode.is_plain = true, |this| this.visit_expr_mut(expr));
                }
            }
            MacroCall::Bail => *expr = build::with_attributes(attrs, self.skip_bail(mac, &exit)),
            MacroCall::Ensure => match self.skip_ensure(mac, &exit) {
                Ok(code) => *expr = build::with_attributes(attrs, code),
                Err(error) => self.errors.push(error),
            },
            MacroCall::NeedsMarker => {
                let message = "this macro hides a `return`, which the shadow cannot rewrite; \
                               wrap the call in `shadow!(..)` if it can only fail, and otherwise \
                               in `plain!(..)`, or name it in the option `plain(..)`";
                self.errors.push(Error::new_spanned(mac, message));
            }
            MacroCall::Other => self.visit_arguments(expr),
        }
    }

    fn visit_arguments(&mut self, expr: &mut Expr) {
        let known = known(expr);
        let Expr::Macro(ExprMacro { mac, .. }) = expr else { return };
        let unchanged = each_argument(mac, &mut |_| {});
        let rewritten = match known {
            Some(KnownMacro::Opaque | KnownMacro::Opt | KnownMacro::Plain) => return,
            Some(KnownMacro::Matches) => {
                let rewrite = |input: ParseStream<'_>| self.rewrite_matches(input);
                rewrite.parse2(mac.tokens.clone()).unwrap_or_else(|_| unchanged.clone())
            }
            // An `Option` that a helper gives is not a condition to be printed.
            _ if self.context.mode.keeps_macro_text => each_argument(mac, &mut |argument| {
                if self.context.helper_shadow(argument).is_some() {
                    self.in_mode(|mode| mode.is_in_macro = true, |it| it.visit_expr_mut(argument));
                }
            }),
            Some(_) => each_argument(mac, &mut |argument| self.visit_expr_mut(argument)),
            // It may put its arguments anywhere, even out of a type variable's reach.
            None => self.in_mode(
                |mode| mode.is_in_macro = true,
                |this| each_argument(mac, &mut |argument| this.visit_expr_mut(argument)),
            ),
        };
        // A macro may care for the exact tokens, which printing a syntax tree does not keep.
        if rewritten.to_string() != unchanged.to_string() {
            mac.tokens = fragments::keep_grouping(&rewritten);
        }
    }

    /// Replaces `shadow!(x)` or `plain!(x)` with `x`. Returns false if there is no such `x`.
    pub(crate) fn unwrap_marker(&mut self, marker: &mut Expr) -> bool {
        let attributes = take_attributes(marker);
        let mut inner = match argument(marker) {
            Ok(inner) => inner,
            Err(error) => {
                self.errors.push(error);
                return false;
            }
        };
        if !attributes.is_empty() && attributes_mut(&mut inner).is_none() {
            inner = build::parenthesized(inner);
        }
        if let Some(own) = attributes_mut(&mut inner) {
            own.splice(0..0, attributes);
        }
        if let Expr::Macro(marker) = std::mem::replace(marker, inner) {
            self.unwrapped_markers.push(marker.mac.path);
        }
        true
    }

    /// Visits a statement that is no `let` and does not give the value of its block.
    pub(crate) fn visit_statement(&mut self, statement: &mut Stmt, is_last: bool) {
        let (Stmt::Expr(expr, semicolon), Some(exit)) =
            (&mut *statement, self.context.exit_destination())
        else {
            return self.visit_stmt_mut(statement);
        };
        let expr = peel_mut(expr);
        let Some(role) = self.context.macro_statement(expr, semicolon.is_some(), is_last) else {
            return self.visit_stmt_mut(statement);
        };
        if matches!(role, MacroStatement::HidesExitUnderPlain) {
            self.unwrap_marker(expr);
        }
        let attributes = take_attributes(expr);
        let code = if let MacroStatement::MarkedAsFailing(failing) = role {
            self.skip_bail(&failing, &exit)
        } else {
            // The macro may be what makes its block diverge. With the semicolon moved inside, a
            // last statement then takes any type, and otherwise `()`.
            *semicolon = (!is_last || !attributes.is_empty()).then(Default::default);
            self.catch_exits(&quote!({ #expr; }), expr, &exit)
        };
        *expr = build::with_attributes(&attributes, code);
    }

    /// Runs `code`, which holds the macro `call`, and turns an error that it returns into the
    /// shadow's exit.
    fn catch_exits(&mut self, code: &dyn ToTokens, call: &Expr, exit: &Destination) -> Expr {
        let result = self.contain(code, self.context.effects(call).awaits, exit);
        let result = self.checked("checked_result", result, Extent::of(call));
        self.value_or_leave(&self.support.call("contained_value", [result]))
    }

    /// `shadow!(mac)` where no `Result` is wanted: an exit, unless the types show that it has a value.
    fn skip_unless_value(&mut self, mac: &Macro, exit: &Destination) -> Expr {
        self.needs_methods = true;
        let code = Expr::Closure(build::closure(&[], self.as_success(mac)));
        let marked = self.support.call("marked_macro", [self.error_type(exit), code]);
        self.value_or_leave(&build::method(marked, "__value_or_none", []))
    }

    /// The `Result` of `code` as a function of its own.
    pub(crate) fn contain(
        &mut self,
        code: &dyn ToTokens,
        awaits: bool,
        exit: &Destination,
    ) -> Expr {
        let (support, error, success) =
            (self.support, self.error_type(exit), self.as_success(code));
        let result = build::template(if awaits {
            quote!(#support::contained_async(#error, async { #success }).await)
        } else {
            let output = quote!(::core::result::Result<#support::NoReturnOkUnderPlain<_>, _>);
            quote!(#support::contained(#error, || -> #output { #success }))
        });
        self.with_some_error(result, exit)
    }

    /// `Ok(code)`, in a type that no `return Ok(..)` inside `code` can have.
    fn as_success(&self, code: &dyn ToTokens) -> Expr {
        build::ok(self.support.call("NoReturnOkUnderPlain", [self.support.maybe_diverging(code)]))
    }

    fn rewrite_matches(&mut self, input: ParseStream<'_>) -> Result<TokenStream> {
        let mut scrutinee: Expr = input.parse()?;
        let comma: Token![,] = input.parse()?;
        let mut pattern = Pat::parse_multi_with_leading_vert(input)?;
        self.visit_scrutinee(&mut scrutinee, vec![(&mut pattern, None)]);
        let mark = self.context.scope.mark();
        self.context.scope.bind(&pattern);
        let guard = each_expression(input, &mut |guard| self.visit_expr_mut(guard));
        self.context.scope.release(mark);
        guard.map(|guard| quote!(#scrutinee #comma #pattern #guard))
    }
}
