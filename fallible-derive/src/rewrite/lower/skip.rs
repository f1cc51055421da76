//! Error expressions, which the shadow skips.
//!
//! ```text
//! Err(error)     none(skip(|| Err(error)))
//! bail!(..)      { skip(|| bail!(..)); return None }
//! ```
//!
//! The closure is made and dropped, but never called. It keeps the expression type-checked, its
//! variables used, and releases what the expression would have moved. A `return` or a `break` that
//! a macro hides in it does not compile.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::parse::ParseStream;
use syn::visit_mut::VisitMut;
use syn::{Expr, ExprMacro, Macro, MacroDelimiter, Result};

use crate::analyze::destination::Destination;
use crate::analyze::effects::Effects;
use crate::rewrite::rewriter::Rewriter;
use crate::syntax::build;
use crate::syntax::macro_arguments::each_argument;
use crate::syntax::spans::{Extent, private_ident};
use crate::syntax::tokens::{ends_in, find_word};

impl Rewriter<'_> {
    /// Warns if `error` has a side effect that syntax shows.
    pub(crate) fn effects_of_skipped(&mut self, error: &Expr) -> Effects {
        let effects = self.context.effects(error);
        if let Some(change) =
            effects.change.filter(|_| self.context.settings.options.omit_effects.is_none())
        {
            self.warn(&self.support.warning("effect_in_error_expression", change));
        }
        effects
    }

    /// The body of a closure that is never called, in which `code` may await.
    pub(crate) fn never_awaited(&self, code: Expr, effects: &Effects) -> Expr {
        if effects.awaits {
            return self.support.call("output_of", [build::template(quote!(async { #code }))]);
        }
        code
    }

    /// The `Type` of `result`, with the destination's error type, for skipped code to give back.
    pub(crate) fn value_type(&mut self, result: Expr, destination: &Destination) -> Expr {
        let result = self.support.call("with_error", [self.error_type(destination), result]);
        self.support.call("value_type", [self.with_some_error(result, destination)])
    }

    /// Skips `value`, which stands for the error expression `error` and may leave by `exit`.
    fn skip(&mut self, error: &Expr, value: Expr, exit: Option<&Destination>) -> Expr {
        let (support, effects) = (self.support, self.effects_of_skipped(error));
        let code = build::as_expression(build::block(Vec::new(), build::ok(value)));
        let code = Expr::Closure(build::closure(&[], self.never_awaited(code, &effects)));
        let error = if let Some(exit) = exit {
            self.error_type(exit)
        } else {
            let no_exit = support.item("ErrorExpressionHidesAnExitAndNeedsPlain");
            build::template(quote!(#support::fails::<#no_exit>()))
        };
        if self.context.is_const() {
            return support.dead(&support.call("skip_const", [error, code]));
        }
        let skipped = support.call("skip", [error, code]);
        match exit {
            Some(exit) => self.with_some_error(skipped, exit),
            None => skipped,
        }
    }

    /// `None` for a `Result` that can only be an error.
    pub(crate) fn skip_failure(&mut self, failure: &Expr, destination: &Destination) -> Expr {
        let value = self.value_type(failure.clone(), destination);
        let skipped = self.skip(failure, value, destination.is_exit.then_some(destination));
        self.support.call("none", [skipped])
    }

    /// `None` for `code`, if the types show that it can only be an error. If not, rustc shows the
    /// name `success`.
    pub(crate) fn skip_proven_failure(
        &mut self,
        code: &Expr,
        success: &str,
        destination: &Destination,
    ) -> Expr {
        let (support, never) = (self.support, self.support.item(success));
        let typed = build::template(quote!(#support::same::<::core::result::Result<#never, _>>));
        let value = self.value_type(build::call(typed, [code.clone()]), destination);
        let skipped = self.skip(code, value, destination.is_exit.then_some(destination));
        support.call("after", [skipped, build::none()])
    }

    /// `bail!(..)`. An argument that must run is evaluated first, and the rest skipped.
    pub(crate) fn skip_bail(&mut self, mac: &Macro, exit: &Destination) -> Expr {
        let mut bindings = Vec::new();
        let tokens = each_argument(mac, &mut |argument| {
            if self.context.effects(argument).must_run() {
                let name = private_ident(&format!("argument_{}", bindings.len()));
                self.visit_expr_mut(argument);
                let value = std::mem::replace(argument, build::variable(&name));
                bindings.push(build::binding(&name, value));
            }
        });
        let mac = if bindings.is_empty() { mac.clone() } else { Macro { tokens, ..mac.clone() } };
        let exit = self.skip_exit(&Expr::Macro(ExprMacro { attrs: Vec::new(), mac }), exit);
        if bindings.is_empty() { exit } else { build::template(quote!({ #(#bindings)* #exit })) }
    }

    /// The shadow's exit, for code that always leaves with an error.
    pub(crate) fn skip_exit(&mut self, code: &Expr, exit: &Destination) -> Expr {
        let skipped = self.skip(code, self.always_failing(code), Some(exit));
        let leave = self.leave_with(&build::none());
        build::template(quote!({ #skipped; #leave }))
    }

    /// A block that holds `code`, and warns if the types do not show that it always fails. It goes
    /// inside the `Ok(..)` that a closure ends with.
    pub(crate) fn always_failing(&self, code: &Expr) -> Expr {
        let (support, mut code) = (self.support, code.clone());
        let mut culprit = find_word(&code, &["bail"]).map(|word| word.span());
        if let Expr::Macro(ExprMacro { mac, .. }) = &mut code {
            // In braces it may be several statements, and end in a semicolon.
            mac.delimiter = MacroDelimiter::Brace(syn::token::Brace(*mac.delimiter.span()));
            // No type shows that `ensure!(false, ..)` fails.
            culprit = (!ends_in(&mac.path, &["ensure"])).then(|| Extent::of(&mac.path).last);
        }
        let Some(culprit) = culprit else { return build::template(quote!({ if true { #code; } })) };
        let (value, warning) =
            (support.maybe_diverging(&code), Ident::new("bail_may_go_on", culprit));
        let [name, success] = ["value", "success"].map(private_ident);
        // A `return Ok(..)` in the macro would give `success` a type. The `warn` undoes the
        // `allow(warnings)` around the body.
        build::template(quote!({
            let #success = #support::nothing();
            if false { return ::core::result::Result::Ok(#success); }
            let #name = #value;
            #[warn(warnings)] #support::ends(&#name, &#success).#warning();
            #success
        }))
    }

    /// `ensure!(condition, ..)` becomes `if !(condition) { <as bail!> }`.
    pub(crate) fn skip_ensure(&mut self, mac: &Macro, exit: &Destination) -> Result<Expr> {
        let split =
            |input: ParseStream<'_>| Ok((input.parse::<Expr>()?, input.parse::<TokenStream>()?));
        let (mut condition, rest) = mac.parse_body_with(split)?;
        self.visit_expr_mut(&mut condition);
        // The condition has been evaluated and may have moved a value.
        let failing = Macro { tokens: quote!(false #rest), ..mac.clone() };
        let fail = self.skip_bail(&failing, exit);
        Ok(build::template(quote!(if !(#condition) #fail)))
    }
}
