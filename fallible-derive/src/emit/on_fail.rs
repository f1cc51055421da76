//! Code that runs after a body and sees its value: `on_fail = path`, and the check's.
//!
//! ```text
//! { body }    →    { let outcome = once(move || { body }); if failed { path(&SITE) } outcome }
//! ```
//!
//! Only a closure sees every exit, those hidden in macros too.

use proc_macro2::{Group, Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{FnArg, Signature};

use crate::emit::body::{split_body, with_preamble};
use crate::input::function::parameter_name;
use crate::input::options::{Build, Options};
use crate::runtime::paths::Support;
use crate::syntax::spans::{generated_at, private_ident};
use crate::syntax::tokens::{braced, may_use};

/// `has_failed` names the method that tells failure on `output`.
pub(crate) fn on_fail(
    body: Group,
    signature: &Signature,
    options: &Options,
    output: &TokenStream,
    has_failed: &TokenStream,
) -> Group {
    let path = options.on_fail.clone().filter(|_| signature.constness.is_none());
    let (Some(mut path), support) = (path, options.support()) else { return body };
    let site = site(&signature.ident, &support);
    let site = quote_spanned!(generated_at(path.span())=> &const { #site });
    if path.path.get_ident().is_some() {
        // With this hygiene the name finds items, but no parameter.
        let name = &mut path.path.segments[0].ident;
        name.set_span(Span::mixed_site().located_at(name.span()));
    }
    let is_real = (options.build == Build::Check).then(|| quote!(&& !#support::check::is_trial()));
    followed_by(
        &body,
        signature,
        &support,
        output,
        |outcome| quote!(if #outcome.#has_failed() #is_real { #path(#site); }),
    )
}

/// The `Site` of a function.
pub(crate) fn site(function: &Ident, support: &Support) -> TokenStream {
    let (name, line) = (function.unraw().to_string(), function.span().unwrap().line());
    let (line, span) = (Literal::usize_unsuffixed(line), generated_at(function.span()));
    quote_spanned!(span=> #support::site(#name, ::core::file!(), #line))
}

/// `body`, and then `statement`, which is given the variable that holds its value.
pub(crate) fn followed_by(
    body: &Group,
    signature: &Signature,
    support: &Support,
    output: &TokenStream,
    statement: impl FnOnce(&Ident) -> TokenStream,
) -> Group {
    let (inner_attributes, statements) = split_body(body);
    // A closure drops its captures in the order of first use; parameters drop last first.
    let is_there = |input: &&FnArg| match input {
        FnArg::Receiver(_) => true,
        FnArg::Typed(typed) => crate::input::attributes::conditions(&typed.attrs).is_empty(),
    };
    let names = signature.inputs.iter().filter(is_there).filter_map(parameter_name);
    // Only these are captured. Capturing any other unused parameter would hide its warning, and
    // `_argument_1` has been moved into its pattern.
    let is_meant_unused = |name: &Ident| {
        name.to_string().strip_prefix('_').is_some_and(|rest| !rest.starts_with("argument_"))
    };
    let captures = names.filter(|name| is_meant_unused(name) || may_use(body, name)).rev();
    let is_async = signature.asyncness.is_some();
    let typed = is_async.then(|| quote!(if false { return #support::nothing::<#output>(); }));
    let quiet = crate::input::attributes::quiet();
    let preamble = quote!(#typed #(#quiet let _ = &#captures;)*);
    // The span of the braces carries the edition, which decides when temporaries drop.
    let block = with_preamble(&preamble, &braced(statements, body.span()));
    let run = if is_async {
        quote!(async move #block.await)
    } else {
        quote!(#support::once(move || -> #output #block))
    };
    let outcome = private_ident("outcome");
    let statement = statement(&outcome);
    braced(quote!(#(#inner_attributes)* let #outcome = #run; #statement #outcome), body.span())
}
