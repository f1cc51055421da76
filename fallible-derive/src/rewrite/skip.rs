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
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::visit_mut::VisitMut;
use syn::{Expr, ExprMacro, Macro, MacroDelimiter, Result};

use super::effects::Effects;
use super::{Rewriter, Sink, macros};
use crate::tokens::{Extent, ends_in, find_word, private_ident};

impl Rewriter<'_> {
    /// Failing in an error expression is harmless only where its own error takes the same exit.
    pub(super) fn can_skip(&self, error: &Expr, is_exit: bool) -> bool {
        let effects = self.effects(error);
        !effects.must_run() && (is_exit || !effects.fails)
    }

    /// Warns if `error` has a side effect that syntax shows.
    pub(super) fn effects_of_skipped(&mut self, error: &Expr) -> Effects {
        let effects = self.effects(error);
        if let Some(change) =
            effects.change.filter(|_| self.settings.options.omit_effects.is_none())
        {
            self.warn(&self.support.warning("effect_in_error_expression", change));
        }
        effects
    }

    /// The body of a closure that is never called, in which `code` may await.
    pub(super) fn never_awaited(&self, code: TokenStream, effects: &Effects) -> TokenStream {
        let support = self.support;
        if effects.awaits { quote!(#support::output_of(async { #code })) } else { code }
    }

    /// The `Type` of `result`, with the sink's error type, for skipped code to give back.
    pub(super) fn value_type(&mut self, result: &dyn ToTokens, sink: &Sink) -> TokenStream {
        let (support, error) = (self.support, self.error_type(sink));
        let result = self.with_some_error(quote!(#support::with_error(#error, #result)), sink);
        quote!(#support::value_type(#result))
    }

    /// Skips `value`, which stands for the error expression `error` and may leave by `exit`.
    fn skip(&mut self, error: &Expr, value: &TokenStream, exit: Option<&Sink>) -> TokenStream {
        let (support, effects) = (self.support, self.effects_of_skipped(error));
        let code = quote!({ ::core::result::Result::Ok(#value) });
        let code = self.never_awaited(code, &effects);
        let error = if let Some(exit) = exit {
            self.error_type(exit)
        } else {
            quote!(#support::fails::<#support::ErrorExpressionHidesAnExitAndNeedsPlain>())
        };
        if self.is_const() {
            return support.dead(&quote!(#support::skip_const(#error, || #code)));
        }
        let skipped = quote!(#support::skip(#error, || #code));
        match exit {
            Some(exit) => self.with_some_error(skipped, exit),
            None => skipped,
        }
    }

    /// `None` for a `Result` that can only be an error.
    pub(super) fn skip_failure(&mut self, failure: &Expr, sink: &Sink) -> TokenStream {
        let (support, value) = (self.support, self.value_type(failure, sink));
        let skipped = self.skip(failure, &value, sink.is_exit.then_some(sink));
        quote!(#support::none(#skipped))
    }

    /// `None` for `shadow!(parse_error!(..))`, if the types show that it can only be an error.
    pub(super) fn skip_failing_macro(&mut self, call: &Expr, sink: &Sink) -> TokenStream {
        let support = self.support;
        let never = quote!(#support::MacroMustAlwaysFailOrNeedsPlain);
        let result = quote!(#support::same::<::core::result::Result<#never, _>>(#call));
        let value = self.value_type(&result, sink);
        let skipped = self.skip(call, &value, sink.is_exit.then_some(sink));
        quote!(#support::after(#skipped, ::core::option::Option::None))
    }

    /// `bail!(..)`. An argument that must run is evaluated first, and the rest skipped.
    pub(super) fn skip_bail(&mut self, mac: &Macro, exit: &Sink) -> TokenStream {
        let (mut names, mut values) = (Vec::new(), Vec::new());
        let tokens = macros::each_argument(mac, &mut |argument| {
            if self.effects(argument).must_run() {
                let name = private_ident(&format!("argument_{}", names.len()));
                self.visit_expr_mut(argument);
                values.push(std::mem::replace(argument, syn::parse_quote!(#name)));
                names.push(name);
            }
        });
        let mac = if names.is_empty() { mac.clone() } else { Macro { tokens, ..mac.clone() } };
        let exit = self.skip_exit(&Expr::Macro(ExprMacro { attrs: Vec::new(), mac }), exit);
        if names.is_empty() { exit } else { quote!({ #(let #names = #values;)* #exit }) }
    }

    /// The shadow's exit, for code that always leaves with an error.
    pub(super) fn skip_exit(&mut self, code: &Expr, exit: &Sink) -> TokenStream {
        let value = self.always_failing(code);
        let (skipped, leave) = (self.skip(code, &value, Some(exit)), self.leave_with_none());
        quote!({ #skipped; #leave })
    }

    /// A block that holds `code`, and warns if its type does not show that it always fails.
    pub(super) fn always_failing(&self, code: &Expr) -> TokenStream {
        let (support, mut code) = (self.support, code.clone());
        let mut culprit = find_word(&code, &["bail"]).map(|word| word.span());
        if let Expr::Macro(ExprMacro { mac, .. }) = &mut code {
            // In braces it may be several statements, and end in a semicolon.
            mac.delimiter = MacroDelimiter::Brace(syn::token::Brace(*mac.delimiter.span()));
            // No type shows that `ensure!(false, ..)` fails.
            culprit = (!ends_in(&mac.path, &["ensure"])).then(|| Extent::of(&mac.path).last);
        }
        let Some(culprit) = culprit else { return quote!({ if true { #code; } }) };
        let (value, warning) =
            (support.maybe_diverging(&code), Ident::new("bail_may_go_on", culprit));
        let name = private_ident("value");
        // This undoes the `allow(warnings)` around the body.
        quote!({ let #name = #value; #[warn(warnings)] #support::ladder_of(&#name).#warning(); })
    }

    /// `ensure!(condition, ..)` becomes `if !(condition) { <as bail!> }`.
    pub(super) fn skip_ensure(&mut self, mac: &Macro, exit: &Sink) -> Result<TokenStream> {
        let split =
            |input: ParseStream<'_>| Ok((input.parse::<Expr>()?, input.parse::<TokenStream>()?));
        let (mut condition, rest) = mac.parse_body_with(split)?;
        self.visit_expr_mut(&mut condition);
        // The condition has been evaluated and may have moved a value.
        let failing = Macro { tokens: quote!(false #rest), ..mac.clone() };
        let fail = self.skip_bail(&failing, exit);
        Ok(quote!(if !(#condition) #fail))
    }
}
