//! The body of a shadow, and of a rich twin under `shadow_ignored`.

use proc_macro2::{Delimiter, Group, Span, TokenStream};
use quote::quote;
use syn::{Block, FnArg, Result, Stmt};

use crate::analyze::context::{Exit, Mode, Settings};
use crate::analyze::destination::{Destination, ErrorType};
use crate::input::attributes;
use crate::input::function::parameter_name;
use crate::input::result_type::ResultType;
use crate::rewrite::rewriter::Rewriter;
use crate::syntax::build;
use crate::syntax::tokens::braced;

pub(crate) struct ShadowBody {
    pub(crate) block: Group,
    /// Whether the rich twin may build errors of other types than its own, which this does not.
    pub(crate) spares_other_errors: bool,
}

impl ShadowBody {
    /// For a body that was not rewritten.
    pub(crate) fn of(code: TokenStream) -> Self {
        Self { block: Group::new(Delimiter::Brace, code), spares_other_errors: false }
    }
}

/// Rewrites `body`, and puts `preamble` before it. `warnings` are statements that draw one each.
///
/// Without a `result`, the function is a helper, whose own exits stay as they are.
pub(crate) fn shadow_body(
    settings: &Settings<'_>,
    result: Option<&ResultType<'_>>,
    mut body: Block,
    preamble: &TokenStream,
    warnings: Vec<TokenStream>,
) -> Result<ShadowBody> {
    let mut rewriter = Rewriter::for_function(settings);
    rewriter.warnings = warnings;
    let destination = result.map(|result| rewriter.return_to(result));
    rewriter.context.mode.serves_rich_twin = result.is_none();
    let only_fails = matches!(&body.stmts[..], [Stmt::Expr(whole, None)]
        if rewriter.context.is_failure(whole, true));
    match destination {
        Some(destination) if settings.options.always_fails.is_some() && !only_fails => {
            let whole = build::as_expression(body.clone());
            let none =
                rewriter.skip_proven_failure(&whole, "AlwaysFailsMustNotSucceed", &destination);
            body.stmts = vec![Stmt::Expr(none, None)];
        }
        _ => rewriter.block(&mut body, destination.as_ref()),
    }
    rewriter.report_errors()?;

    let (quiet, statements, span) =
        (attributes::quiet(), &body.stmts, body.brace_token.span.join());
    let statements = braced(quote!(#(#statements)*), span);
    let block = rewriter.finish(preamble, &quote!(#quiet #statements), span);
    Ok(ShadowBody { block, spares_other_errors: rewriter.spares_other_errors })
}

/// `body` with its exits as they are, and shadows where it ignores an error. `None` if it spares none.
///
/// A function that has no shadow calls only those that are certain.
pub(crate) fn rich_body(
    settings: &Settings<'_>,
    mut body: Block,
    preamble: &TokenStream,
    has_shadow: bool,
) -> Result<Option<Group>> {
    let mut rewriter = Rewriter::for_function(settings);
    rewriter.context.mode = Mode {
        serves_rich_twin: true,
        keeps_macro_text: true,
        is_shadow_optional: !has_shadow,
        ..Mode::default()
    };
    rewriter.block(&mut body, None);
    rewriter.report_errors()?;
    // The shadow draws the same warnings.
    rewriter.warnings.clear();

    // A marker that is used nowhere else must not become an unused import.
    let (markers, statements) = (&rewriter.unwrapped_markers, &body.stmts);
    let markers = quote!(#(const _: () = #markers!(());)*);
    let block =
        rewriter.finish(preamble, &quote!(#markers #(#statements)*), body.brace_token.span.join());
    Ok(rewriter.spares_other_errors.then_some(block))
}

impl<'a> Rewriter<'a> {
    fn for_function(settings: &'a Settings<'a>) -> Self {
        let mut rewriter = Self::new(settings, Exit::Untouched);
        for input in settings.function.iter().flat_map(|function| &function.signature.inputs) {
            if let FnArg::Typed(typed) = input {
                let name = parameter_name(input);
                let is_callback =
                    settings.callbacks.iter().any(|it| Some(&it.name) == name.as_ref());
                rewriter.context.scope.bind_parameter(typed, is_callback);
            }
        }
        rewriter
    }

    /// Makes the function's exits leave with `None`, and gives their destination.
    fn return_to(&mut self, result: &ResultType<'_>) -> Destination {
        let support = self.support;
        let error =
            result.error(support).map_or(ErrorType::Open, |ty| ErrorType::named(&ty, support));
        let callees = self.context.usual_callees();
        let destination =
            Destination { is_return_value: true, callees, ..Destination::exit(error) };
        self.context.exit = Exit::Return(destination.clone());
        destination
    }

    /// `statements` with all that they need around them.
    fn finish(&self, preamble: &TokenStream, statements: &TokenStream, span: Span) -> Group {
        let (imports, body) =
            (self.imports(), self.variables.around(statements, &self.warnings, self.support));
        braced(quote!(#preamble #imports #body), span)
    }
}
