//! A call whose callee may or may not have a shadow: its mark decides.
//!
//! ```text
//! self.token(x)    if <token has a mark> { self.token_opt(x) } else { discard(self.token(x)) }
//! ```
//!
//! Either way the twins agree. The core's `private/mark.rs` shows how the question is asked.

use std::mem::replace;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{Expr, parse_quote};

use super::Rewriter;
use super::call::{arguments_mut, innermost_call, innermost_call_mut, is_closure};
use super::callee::{Callee, OfSelf};
use crate::names;
use crate::tokens::{Extent, peel, private_ident};

impl Rewriter<'_> {
    /// `self.name(..)` or `Self::name(..)`
    pub(super) fn call_if_marked(&mut self, expr: &mut Expr, callee: &OfSelf) -> TokenStream {
        let (support, answer) = (self.support, self.ask_self(callee));
        let shadow = if callee.is_relayed { Callee::Relayed } else { Callee::Named(None) };
        if self.is_const() {
            // It could not drop the error of the call as written.
            let warning = Ident::new("callee_not_known_to_have_shadow", callee.name.span());
            self.warn(&quote!(#answer.#warning();));
            return self.call_shadow(expr, shadow);
        }
        let extent = Extent::of(expr);
        let must_bind = self.effects(innermost_call(expr)).borrows_temporary;
        let branch = |this: &mut Self, expr: &mut Expr, written: Expr| {
            let shadow = this.call_shadow(expr, shadow);
            let is_marked = quote!(const { #support::is_yes(#answer) });
            let written = this.observed(written.into_token_stream(), extent);
            let made = this.either(&is_marked, &shadow, &quote!(#support::discard(#written)));
            quote!(#answer.value(#made.__tie()))
        };
        let code = if must_bind {
            self.with_arguments_bound(expr, Vec::new(), branch)
        } else {
            let written = self.copy_of(expr.clone());
            branch(self, expr, written)
        };
        quote!(#support::same(#code))
    }

    /// An expression that is `Yes` or `No`.
    fn ask_self(
        &mut self,
        OfSelf { name, is_method, is_relayed, trusts_traits }: &OfSelf,
    ) -> TokenStream {
        self.needs_methods = true;
        let (support, this) = (self.support, private_ident("this"));
        let [method, function] = [true, false].map(|takes_self| names::mark(name, takes_self));
        let constant = names::constant_mark(name);
        let mut stand_ins = quote!(fn #method(&mut self) -> #support::No { #support::No });
        let mut mark = quote!((*#this).#method());
        if !is_method {
            stand_ins.extend(quote! {
                fn #function(&mut self) -> #support::No { #support::No }
                const #constant: #support::No = #support::No;
            });
            mark.extend(quote!(.or((*#this).#function()).or(Self::#constant)));
        }
        let trust = (!trusts_traits).then(|| quote!(.__if_inherent()));
        let way = if *is_relayed { quote!(by_relay) } else { quote!(by_name) };
        quote!(#support::answer({
            trait __StandIn { #stand_ins }
            impl<__T: ?::core::marker::Sized> __StandIn for __T {}
            |#this: &mut Self| #mark #trust.#way()
        }))
    }

    /// A free function, whose mark and shadow are looked for in `module`.
    pub(super) fn call_if_in_module(
        &mut self,
        expr: &mut Expr,
        module: &TokenStream,
        name: &Ident,
    ) -> TokenStream {
        let (support, extent) = (self.support, Extent::of(expr));
        let Expr::Call(call) = innermost_call(expr) else { return expr.to_token_stream() };
        // A glob import is the one way to name an item that may not exist.
        let find = |name: &Ident, stand_in: TokenStream| quote!(#support::same({ #stand_in { use #module::*; #name } }));
        let (mark, shadow) = (names::free_mark(name), names::shadow(name));
        let texts = [&mark, name].map(Ident::to_string);
        let mark = find(&mark, quote!(fn #mark() -> #support::No { #support::No }));
        let is_awaited = matches!(peel(expr), Expr::Await(_));
        let shadow = find(&shadow, self.stand_in(&shadow, None, call.args.len(), is_awaited));

        let [function, is_tied] = ["function", "is_tied"].map(private_ident);
        let extra = vec![
            (function.clone(), call.func.to_token_stream()),
            (is_tied.clone(), quote!(#support::unknown())),
        ];
        let calling = |mut call: Expr, function: TokenStream| {
            if let Expr::Call(call) = innermost_call_mut(&mut call) {
                *call.func = Expr::Verbatim(function);
            }
            call
        };
        let code = self.with_arguments_bound(expr, extra, |this, expr, written| {
            let shadow = calling(expr.clone(), shadow);
            let written = quote!(#mark().as_written(#written));
            let written = this.discard_audited(written, extent);
            let is_marked = quote!(#support::holds(#is_tied) && #support::is_mark_of(#mark, &#function, #(#texts),*));
            let made = this.either(&is_marked, &shadow, &written);
            quote!(#made.__value_if(#is_tied))
        });
        quote!(#support::same(#code))
    }

    /// A function that can be called in place of a shadow that is not there.
    fn stand_in(
        &self,
        name: &Ident,
        receiver: Option<&TokenStream>,
        arity: usize,
        is_awaited: bool,
    ) -> TokenStream {
        let (support, asyncness) = (self.support, is_awaited.then(|| quote!(async)));
        let types: Vec<_> = (0..arity).map(|index| quote::format_ident!("__A{index}")).collect();
        quote! {
            #asyncness fn #name<__V, #(#types),*>(#receiver #(_: #types),*) -> ::core::option::Option<__V> {
                #support::unreachable()
            }
        }
    }

    fn either(
        &mut self,
        is_marked: &TokenStream,
        shadow: &dyn ToTokens,
        written: &TokenStream,
    ) -> TokenStream {
        self.needs_methods = true;
        let support = self.support;
        quote! {
            (if #is_marked { #support::Made::Shadow(#shadow) } else { #support::Made::AsWritten(#written) })
        }
    }

    /// Evaluates the arguments of a call before the `branch` that makes it, so that their
    /// temporaries last as long as they did. A dead copy of the call gives them their types.
    ///
    /// ```text
    /// match typed(<types for which f(a, b) fits>, (first(), second())) { (a, b) => branch }
    /// ```
    ///
    /// `branch` is given the call twice, the second time tied to that copy.
    fn with_arguments_bound(
        &mut self,
        expr: &mut Expr,
        mut bindings: Vec<(Ident, TokenStream)>,
        branch: impl FnOnce(&mut Self, &mut Expr, Expr) -> TokenStream,
    ) -> TokenStream {
        let (support, output) = (self.support, private_ident("output"));
        let function = bindings.first().map(|(name, _)| name.clone());
        // Only the call itself can tell a closure its signature, and making one does nothing.
        let arguments = arguments_mut(innermost_call_mut(expr)).filter(|it| !is_closure(it));
        for (index, argument) in arguments.enumerate() {
            self.visit_expr_mut(argument);
            let name = private_ident(&format!("argument_{index}"));
            let value = replace(argument, parse_quote!(#name));
            bindings.push((name, value.into_token_stream()));
        }
        let (names, values): (Vec<_>, Vec<_>) = bindings.into_iter().unzip();
        let pattern = quote!((#output, #(#names),*));

        let mut written = self.copy_of(expr.clone());
        let call = innermost_call_mut(&mut written);
        let types = support.found_by(|found| {
            quote!(let #pattern = #support::made_up(#found); #support::typed(#output, #call))
        });
        if let (Expr::Call(call), Some(function)) = (&mut *call, function) {
            *call.func = parse_quote!(#function);
        }
        *call = Expr::Verbatim(quote!(#support::typed(#output, #call)));
        let branch = branch(self, expr, written);
        quote!(match #support::typed(#types, (#support::unknown(), #(#values),*)) { #pattern => #branch })
    }
}
