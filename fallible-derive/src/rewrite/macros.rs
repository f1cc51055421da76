//! Macro calls in the body. `skip` has `bail!` and `ensure!`.
//!
//! ```text
//! vec![digit(b)?]       vec![digit_opt(b)?]
//! plain!(next!(it))     match contained(|| Ok(Wrapper(next!(it)))) { Ok(Wrapper(v)) => v, _ => return None }
//! ```

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::visit_mut::VisitMut;
use syn::{Error, Expr, ExprMacro, Macro, Pat, Result, Stmt, Token};

use super::{Rewriter, Sink, attributes_mut, take_attributes};
use crate::fragments;
use crate::tokens::{Extent, peel, peel_mut, regroup};

/// Macros are known by their last path segment.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Known {
    Bail,
    Ensure,
    Shadow,
    Plain,
    Opt,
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
        "cfg" | "column" | "concat" | "env" | "file" | "include_bytes" | "include_str" | "line"
        | "module_path" | "option_env" | "parse_quote" | "quote" | "quote_spanned"
        | "stringify" => Known::Opaque,
        "opt" => Known::Opt,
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

/// The macro in `shadow!(some_macro!(..))`.
pub(super) fn marked_macro(marker: &Expr) -> Option<Macro> {
    let inner = argument(marker).ok().filter(|_| known(marker) == Some(Known::Shadow))?;
    match peel(&inner) {
        inner @ Expr::Macro(call) if is_unknown(inner) => Some(call.mac.clone()),
        _ => None,
    }
}

/// The arguments of `mac`, once `visit` has seen each part that parses as an expression. So any
/// separators will do: `vec![x; n]`, `map! { k => v }`, `json!({ "k": v })`.
pub(super) fn each_argument(mac: &Macro, visit: &mut dyn FnMut(&mut Expr)) -> TokenStream {
    let parse = |input: ParseStream<'_>| each_expression(input, visit);
    parse.parse2(mac.tokens.clone()).unwrap_or_else(|_| mac.tokens.clone())
}

fn each_expression(
    input: ParseStream<'_>,
    visit: &mut dyn FnMut(&mut Expr),
) -> Result<TokenStream> {
    let mut output = TokenStream::new();
    while !input.is_empty() {
        let ahead = input.fork();
        if let Ok(mut expr) = ahead.parse::<Expr>() {
            input.advance_to(&ahead);
            match &mut expr {
                // `name = value` names an argument.
                Expr::Assign(named) if matches!(*named.left, Expr::Path(_)) => {
                    visit(&mut named.right);
                }
                _ => visit(&mut expr),
            }
            expr.to_tokens(&mut output);
            continue;
        }
        match input.parse()? {
            TokenTree::Group(group) => {
                let inner = |input: ParseStream<'_>| each_expression(input, visit);
                regroup(&group, inner.parse2(group.stream())?).to_tokens(&mut output);
            }
            token => token.to_tokens(&mut output),
        }
    }
    Ok(output)
}

impl Rewriter<'_> {
    pub(super) fn visit_macro(&mut self, expr: &mut Expr) {
        let known = known(expr);
        let Some(exit) = self.exit_sink() else { return self.visit_arguments(expr) };
        if self.hides_exit(expr) {
            let attributes = take_attributes(expr);
            let (extent, code) = (Extent::of(expr), self.catch_exits(expr, expr, &exit));
            let call = self.support.call(&quote!(same), code, extent);
            *expr = Expr::Verbatim(quote!(#(#attributes)* #call));
            return;
        }
        if let Some(inner) = marked_macro(expr).filter(|_| self.is_rewriting()) {
            let (extent, code) = (Extent::of(expr), self.skip_unless_value(&inner, &exit));
            return self.substitute(expr, extent, code);
        }
        let Expr::Macro(ExprMacro { mac, attrs }) = expr else { return };
        let code = match known {
            Some(Known::Plain) => {
                if self.unwrap_marker(expr) {
                    self.in_mode(|mode| mode.is_plain = true, |this| this.visit_expr_mut(expr));
                }
                return;
            }
            Some(Known::Bail) => Ok(self.skip_bail(mac, &exit)),
            Some(Known::Ensure) => self.skip_ensure(mac, &exit),
            None if mac.path.get_ident().is_some_and(|name| self.scope.is_exiting_macro(name)) => {
                let message = "this macro hides a `return`, which the shadow cannot rewrite; \
                               wrap the call in `shadow!(..)` if it can only fail, and otherwise \
                               in `plain!(..)`, or name it in the option `plain(..)`";
                Err(Error::new_spanned(mac, message))
            }
            _ => return self.visit_arguments(expr),
        };
        match code {
            Ok(code) => *expr = Expr::Verbatim(quote!(#(#attrs)* #code)),
            Err(error) => self.errors.push(error),
        }
    }

    /// Whether `expr` is a macro that runs as written and may leave with an error.
    fn hides_exit(&self, expr: &Expr) -> bool {
        let Expr::Macro(ExprMacro { mac, .. }) = expr else { return false };
        let is_plain = self.mode.is_plain || self.settings.options.plain.has(&mac.path);
        is_plain && matches!(known(expr), None | Some(Known::Bail | Known::Ensure))
    }

    fn visit_arguments(&mut self, expr: &mut Expr) {
        let known = known(expr);
        let Expr::Macro(ExprMacro { mac, .. }) = expr else { return };
        let unchanged = each_argument(mac, &mut |_| {});
        let rewritten = match known {
            Some(Known::Opaque | Known::Opt | Known::Plain) => return,
            Some(Known::Matches) => {
                let rewrite = |input: ParseStream<'_>| self.rewrite_matches(input);
                rewrite.parse2(mac.tokens.clone()).unwrap_or_else(|_| unchanged.clone())
            }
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

    /// A macro that hides an exit and stands as a statement may be several statements, and may be
    /// what makes its block diverge. With the semicolon moved inside, the last statement takes
    /// any type if the macro diverges, and else `()`. Under `shadow!` it is taken for a `bail!`.
    pub(super) fn visit_statement_macro(&mut self, statement: &mut Stmt, is_last: bool) -> bool {
        let (Stmt::Expr(expr, semicolon), Some(exit)) = (statement, self.exit_sink()) else {
            return false;
        };
        let expr = peel_mut(expr);
        if let Some(failing) =
            marked_macro(expr).filter(|_| semicolon.is_some() && self.is_rewriting())
        {
            let (attributes, code) = (take_attributes(expr), self.skip_bail(&failing, &exit));
            *expr = Expr::Verbatim(quote!(#(#attributes)* #code));
            return true;
        }
        let is_marked = known(expr) == Some(Known::Plain)
            && argument(expr).is_ok_and(|inner| is_unknown(peel(&inner)));
        if is_last && semicolon.is_none()
            || !(self.hides_exit(expr) || is_marked && self.unwrap_marker(expr))
        {
            return false;
        }
        let attributes = take_attributes(expr);
        let code = self.catch_exits(&quote!({ #expr; }), expr, &exit);
        *semicolon = (!is_last || !attributes.is_empty()).then(Default::default);
        *expr = Expr::Verbatim(quote!(#(#attributes)* #code));
        true
    }

    /// Runs `code`, which holds the macro `call`, and turns an error that it returns into the
    /// shadow's exit.
    fn catch_exits(&mut self, code: &dyn ToTokens, call: &Expr, exit: &Sink) -> TokenStream {
        let support = self.support;
        let result = self.contain(code, self.effects(call).awaits, exit);
        let result = self.checked(&quote!(checked_result), result, Extent::of(call));
        self.value_or_leave(&quote!(#support::contained_value(#result)))
    }

    /// `shadow!(mac)` where no `Result` is wanted: an exit, unless the types show that it has a value.
    fn skip_unless_value(&mut self, mac: &Macro, exit: &Sink) -> TokenStream {
        self.needs_methods = true;
        let (support, error) = (self.support, self.error_type(exit));
        let value = support.maybe_diverging(mac);
        let code = quote!(|| ::core::result::Result::Ok(#support::NoReturnOkUnderPlain(#value)));
        self.value_or_leave(&quote!(#support::marked_macro(#error, #code).__value_or_none()))
    }

    /// The `Result` of `code` as a function of its own.
    pub(super) fn contain(
        &mut self,
        code: &dyn ToTokens,
        awaits: bool,
        exit: &Sink,
    ) -> TokenStream {
        let (support, error) = (self.support, self.error_type(exit));
        let value = support.maybe_diverging(code);
        let success = quote!(::core::result::Result::Ok(#support::NoReturnOkUnderPlain(#value)));
        let result = if awaits {
            quote!(#support::contained_async(#error, async { #success }).await)
        } else {
            let output = quote!(::core::result::Result<#support::NoReturnOkUnderPlain<_>, _>);
            quote!(#support::contained(#error, || -> #output { #success }))
        };
        self.with_some_error(result, exit)
    }

    fn rewrite_matches(&mut self, input: ParseStream<'_>) -> Result<TokenStream> {
        let mut scrutinee: Expr = input.parse()?;
        let comma: Token![,] = input.parse()?;
        let mut pattern = Pat::parse_multi_with_leading_vert(input)?;
        self.visit_scrutinee(&mut scrutinee, vec![(&mut pattern, None)]);
        let mark = self.scope.mark();
        self.scope.bind(&pattern);
        let guard = each_expression(input, &mut |guard| self.visit_expr_mut(guard));
        self.scope.release(mark);
        guard.map(|guard| quote!(#scrutinee #comma #pattern #guard))
    }
}
