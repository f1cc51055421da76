//! Macro calls in the body.
//!
//! ```text
//! bail!(..)             { if false { forget(|| { bail!(..) }); unreachable() } return None }
//! vec![digit(b)?]       vec![digit_opt(b)?]
//! plain!(next!(it))     match once(|| Ok(Wrapper(next!(it)))) { Ok(Wrapper(v)) => v, _ => return None }
//! ```

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::visit_mut::VisitMut;
use syn::{Error, Expr, ExprMacro, Macro, Pat, Result, Stmt, Token};

use super::{ErrorType, Mode, Rewriter, Sink, attributes_mut, take_attributes};
use crate::tokens::{Extent, has_word, peel_mut, private_ident, regroup};

/// Arguments without any of these need no rewriting, and keep their tokens exactly.
const OF_INTEREST: &[&str] = &[
    "?",
    "Err",
    "Ok",
    "bail",
    "break",
    "ensure",
    "err",
    "is_err",
    "is_err_and",
    "is_ok",
    "is_ok_and",
    "map_or",
    "map_or_else",
    "ok",
    "or",
    "or_else",
    "plain",
    "return",
    "unwrap_or",
    "unwrap_or_default",
    "unwrap_or_else",
];

/// Macros are known by their last path segment.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Known {
    Bail,
    Ensure,
    Shadow,
    Plain,
    Matches,
    Panic,
    /// Takes expressions and hides no exit.
    Transparent,
    /// Its arguments are not code of this function.
    Opaque,
}

pub(super) fn known(expr: &Expr) -> Option<Known> {
    let Expr::Macro(ExprMacro { mac, .. }) = expr else { return None };
    Some(match mac.path.segments.last()?.ident.to_string().as_str() {
        "bail" => Known::Bail,
        "ensure" => Known::Ensure,
        "shadow" => Known::Shadow,
        "plain" => Known::Plain,
        "matches" => Known::Matches,
        "panic" | "todo" | "unimplemented" | "unreachable" => Known::Panic,
        "assert" | "assert_eq" | "assert_ne" | "dbg" | "debug_assert" | "debug_assert_eq"
        | "debug_assert_ne" | "eprint" | "eprintln" | "format" | "format_args" | "lazy" | "pin"
        | "print" | "println" | "vec" | "write" | "writeln" => Known::Transparent,
        "cfg" | "concat" | "opt" | "parse_quote" | "quote" | "quote_spanned" | "stringify" => {
            Known::Opaque
        }
        _ => return None,
    })
}

pub(super) fn is_unknown(expr: &Expr) -> bool {
    matches!(expr, Expr::Macro(_)) && known(expr).is_none()
}

/// The one argument of `shadow!` or `plain!`.
pub(super) fn argument(marker: &Expr) -> Result<Expr> {
    let one_expression = |input: ParseStream<'_>| {
        let argument = input.parse()?;
        input.parse::<Option<Token![,]>>()?;
        Ok(argument)
    };
    match marker {
        Expr::Macro(marker) => marker.mac.parse_body_with(one_expression),
        _ => Err(Error::new_spanned(marker, "expected a macro")),
    }
}

/// syn has two forms for a macro statement; this leaves one.
pub(super) fn to_expression(statement: &mut Stmt) {
    if let Stmt::Macro(call) = statement {
        let expr = Expr::Macro(ExprMacro { attrs: call.attrs.clone(), mac: call.mac.clone() });
        *statement = Stmt::Expr(expr, call.semi_token);
    }
}

impl Rewriter<'_> {
    pub(super) fn visit_macro(&mut self, expr: &mut Expr) {
        let known = known(expr);
        let exit = self.exit_sink();
        let Expr::Macro(ExprMacro { mac, attrs }) = expr else { return };
        match (known, exit) {
            (Some(Known::Opaque), _) | (Some(Known::Plain), None) => {}
            (Some(Known::Plain), Some(_)) => {
                if self.unwrap_marker(expr) {
                    self.in_mode(Mode::Plain, |this| this.visit_expr_mut(expr));
                }
            }
            (None | Some(Known::Bail | Known::Ensure), Some(sink)) if self.mode == Mode::Plain => {
                let mac = mac.clone();
                let code = self.catch_exits(&mac, &mac, &sink);
                self.substitute(expr, Extent::of(&mac), code);
            }
            (Some(Known::Bail), Some(sink)) => {
                let leave = self.fail(mac, &sink);
                *expr = Expr::Verbatim(quote!(#(#attrs)* #leave));
            }
            (Some(Known::Ensure), Some(sink)) => match self.guard(mac, &sink) {
                Ok(guard) => *expr = Expr::Verbatim(quote!(#(#attrs)* #guard)),
                Err(error) => self.errors.push(error),
            },
            (None, Some(_))
                if mac.path.get_ident().is_some_and(|n| self.scope.is_exiting_macro(n)) =>
            {
                let message = "this macro hides a `return`, which the shadow cannot rewrite; \
                               wrap the call in `plain!(..)`";
                self.errors.push(Error::new_spanned(mac, message));
            }
            _ if !has_word(&mac.tokens, OF_INTEREST) => {}
            _ => {
                let rewrite = |input: ParseStream<'_>| match known {
                    Some(Known::Matches) => self.rewrite_matches(input),
                    _ => self.rewrite_arguments(input),
                };
                if let Ok(tokens) = rewrite.parse2(mac.tokens.clone()) {
                    mac.tokens = tokens;
                }
            }
        }
    }

    /// Replaces `shadow!(x)` or `plain!(x)` with `x`. Returns false if there is no such `x`.
    pub(super) fn unwrap_marker(&mut self, marker: &mut Expr) -> bool {
        let attributes = take_attributes(marker);
        let mut inner = match argument(marker) {
            Ok(inner) => inner,
            Err(error) => {
                self.errors.push(error);
                return false;
            }
        };
        match attributes_mut(&mut inner) {
            Some(own) => drop(own.splice(0..0, attributes)),
            None if attributes.is_empty() => {}
            None => inner = syn::parse_quote!(#(#attributes)* (#inner)),
        }
        if let Expr::Macro(marker) = std::mem::replace(marker, inner) {
            self.unwrapped_markers.push(marker.mac.path);
        }
        true
    }

    /// `plain!(fail!());` at the end of a block may be what makes the block diverge. With the
    /// semicolon moved inside, the block takes any type if the macro diverges, else `()`.
    pub(super) fn visit_closing_macro(&mut self, statement: &mut Stmt) -> bool {
        let Stmt::Expr(expr, Some(_)) = statement else { return false };
        let expr = peel_mut(expr);
        if known(expr) != Some(Known::Plain) || attributes_mut(expr).is_some_and(|a| !a.is_empty())
        {
            return false;
        }
        let (Some(sink), Ok(inner)) = (self.exit_sink(), argument(expr)) else { return false };
        if !is_unknown(crate::tokens::peel(&inner)) {
            return false;
        }
        self.unwrap_marker(expr);
        let code = self.catch_exits(&quote!({ #inner; }), &inner, &sink);
        *statement = Stmt::Expr(Expr::Verbatim(code), None);
        true
    }

    /// Runs `code` as written, and turns an error that it returns into the shadow's exit.
    fn catch_exits(
        &mut self,
        code: &dyn ToTokens,
        origin: &dyn ToTokens,
        sink: &Sink,
    ) -> TokenStream {
        let support = self.support;
        let error = sink.error_or_infer();
        let (wrapper, value) =
            (quote!(#support::NoReturnOkUnderPlain), support.maybe_diverging(code));
        let result = quote!(::core::result::Result<#wrapper<_>, #error>);
        let success = quote!(::core::result::Result::Ok(#wrapper(#value)));
        let run = if has_word(code, &["await"]) {
            quote!(async { if false { return #support::nothing::<#result>(); } #success }.await)
        } else {
            quote!(#support::once(|| -> #result { #success }))
        };
        let run = self.checked(&quote!(checked_result), run, Extent::of(origin));
        if matches!(sink.error, ErrorType::Known(_)) {
            return self.value_or_leave(&quote!(#support::plain_value(#run)));
        }
        let outcome = private_ident("outcome");
        let error = self.settle_unless_known(quote!(#support::error_of(#outcome)), sink);
        let dead = support.dead_branch(&error);
        self.value_or_leave(
            &quote!(match #run { #outcome => { #dead #support::plain_value(#outcome) } }),
        )
    }

    /// `{ <dead branch with the macro> return None }`
    fn fail(&mut self, mac: &Macro, sink: &Sink) -> TokenStream {
        let (support, error) = (self.support, sink.error_or_infer());
        let result = quote!(::core::result::Result<(), #error>);
        // A closure gives the macro's own `return` a `Result` to go to.
        let body = quote!(if true { #mac; } #support::nothing());
        let error = if has_word(mac, &["await"]) {
            quote!(#support::error_of(async { if false { return #support::nothing::<#result>(); } #body }.await))
        } else {
            quote!(#support::error_from(|| -> #result { #body }))
        };
        let dead = support.dead_branch(&self.settle_unless_known(error, sink));
        let leave = self.leave_with_none();
        quote!({ #dead #leave })
    }

    /// `ensure!(condition, ..)` becomes `if !(condition) { <fail> }`.
    fn guard(&mut self, mac: &Macro, sink: &Sink) -> Result<TokenStream> {
        let split =
            |input: ParseStream<'_>| Ok((input.parse::<Expr>()?, input.parse::<TokenStream>()?));
        let (mut condition, rest) = mac.parse_body_with(split)?;
        self.visit_expr_mut(&mut condition);
        // The condition may move a value, so the dead copy does without it.
        let failing = Macro { tokens: quote!(false #rest), ..mac.clone() };
        let fail = self.fail(&failing, sink);
        Ok(quote!(if !(#condition) #fail))
    }

    fn rewrite_matches(&mut self, input: ParseStream<'_>) -> Result<TokenStream> {
        let mut scrutinee: Expr = input.parse()?;
        let comma: Token![,] = input.parse()?;
        let mut pattern = Pat::parse_multi_with_leading_vert(input)?;
        self.visit_scrutinee(&mut scrutinee, vec![(&mut pattern, None)]);
        let mark = self.scope.mark();
        self.scope.bind(&pattern);
        let guard = self.rewrite_arguments(input);
        self.scope.release(mark);
        guard.map(|guard| quote!(#scrutinee #comma #pattern #guard))
    }

    /// Rewrites whatever parses as an expression, so that any separators will do: `vec![x; n]`,
    /// `map! { k => v }`, `json!({ "k": v })`.
    fn rewrite_arguments(&mut self, input: ParseStream<'_>) -> Result<TokenStream> {
        let mut output = TokenStream::new();
        while !input.is_empty() {
            let ahead = input.fork();
            if let Ok(mut expr) = ahead.parse::<Expr>() {
                input.advance_to(&ahead);
                self.visit_expr_mut(&mut expr);
                expr.to_tokens(&mut output);
                continue;
            }
            match input.parse()? {
                TokenTree::Group(group) => {
                    let rewrite = |input: ParseStream<'_>| self.rewrite_arguments(input);
                    regroup(&group, rewrite.parse2(group.stream())?).to_tokens(&mut output);
                }
                token => token.to_tokens(&mut output),
            }
        }
        Ok(output)
    }
}
