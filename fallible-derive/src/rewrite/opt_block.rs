//! The body of `opt!`: rewritten in place, with a label for its exits.
//!
//! ```text
//! opt! { let a = first(s)?; second(a) }
//! 'opt: { let a = match first_opt(s) { Some(v) => v, None => break 'opt None }; second_opt(a) }
//! ```
//!
//! A macro may hide an exit that no label can catch, so a body with one goes into a closure.
//! Neither lets a `break` through: it is noted in a variable, and made once the body is left.

use std::mem::take;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{Block, Expr, Lifetime, Result, Stmt};

use crate::analyze::context::{Exit, Settings};
use crate::analyze::destination::{Callees, Destination, ErrorType};
use crate::rewrite::rewriter::Rewriter;
use crate::syntax::build;
use crate::syntax::expressions::take_attributes;
use crate::syntax::spans::private_ident;

pub(crate) fn opt_body(settings: &Settings<'_>, mut body: Block) -> Result<TokenStream> {
    let support = settings.support;
    let destination = Destination { callees: Callees::All, ..Destination::exit(ErrorType::Open) };
    let mut rewriter = Rewriter::new(settings, Exit::Untouched);
    let effects = rewriter.context.effects(&build::as_expression(body.clone()));
    let label = Lifetime::new("'opt", Span::mixed_site());
    let leave = if effects.has_unknown_macro {
        quote!(return #support::left)
    } else {
        quote!(break #label)
    };
    rewriter.context.exit = Exit::Opt(leave, destination.clone());
    rewriter.block(&mut body, Some(&destination));
    rewriter.report_errors()?;

    // There is no rich twin to keep the markers' imports used.
    let (markers, statements) = (take(&mut rewriter.unwrapped_markers), &body.stmts);
    let is_one_expression = matches!(statements[..], [Stmt::Expr(_, None)]) && markers.is_empty();
    let statements = quote!(#(#markers!(());)* #(#statements)*);
    let value = if effects.has_unknown_macro {
        let result = rewriter.contain(&quote!({ #statements }), effects.awaits, &destination);
        quote!(#support::contained_value(#result).flatten())
    } else if is_one_expression && !effects.exits() && !rewriter.needs_methods {
        // Without a block, temporaries last as long as they would without `opt!`.
        return Ok(quote!(#support::same(#statements)));
    } else {
        quote!(#label: { #statements })
    };

    let (imports, jumps) = (rewriter.imports(), &rewriter.outer_jumps);
    if jumps.is_empty() {
        return Ok(quote!(#support::same({ #imports #value })));
    }
    let slots: Vec<Ident> = (0..jumps.len()).map(slot).collect();
    let (outcome, carried) = (private_ident("outcome"), private_ident("carried"));
    Ok(quote!(#support::same({
        #imports
        #(let mut #slots = ::core::option::Option::None;)*
        let #outcome = #value;
        #(if let ::core::option::Option::Some(#carried) = #slots { #jumps })*
        #outcome
    })))
}

fn slot(index: usize) -> Ident {
    private_ident(&format!("jump_{index}"))
}

impl Rewriter<'_> {
    /// Notes a `break` or `continue` with its value, and leaves the `opt!`.
    pub(crate) fn jump_after_opt(&mut self, jump: &mut Expr) {
        let attributes = take_attributes(jump);
        let (slot, carried) = (slot(self.outer_jumps.len()), private_ident("carried"));
        let value = match jump {
            Expr::Break(syn::ExprBreak { expr: Some(value), .. }) => {
                std::mem::replace(&mut **value, build::variable(&carried))
            }
            _ => build::template(quote!(())),
        };
        let leave = self.leave_with(&build::none());
        let noted =
            quote!(#(#attributes)* { #slot = ::core::option::Option::Some(#value); #leave });
        self.outer_jumps.push(std::mem::replace(jump, build::template(noted)));
    }
}
