//! A call to a function of `Self` that is declared elsewhere: its mark says whether it has a shadow.
//!
//! ```text
//! self.token(x)    if <token has a mark> { self.token_opt(x) } else { discard(self.token(x)) }
//! ```
//!
//! The core's `private/mark.rs` shows how the question is asked.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::Expr;

use super::call::innermost_call;
use super::callee::{Callee, OfSelf};
use super::handover::hands_over;
use super::{Rewriter, Sink};
use crate::names;
use crate::tokens::{Extent, private_ident};

impl Rewriter<'_> {
    pub(super) fn call_if_marked(
        &mut self,
        expr: &mut Expr,
        callee: &OfSelf,
        sink: &Sink,
    ) -> TokenStream {
        let (support, extent) = (self.support, Extent::of(expr));
        let shadow =
            if callee.is_method && self.is_deep() { Callee::Relayed } else { Callee::Named(None) };
        // A branch would drop a temporary early, a `const fn` cannot drop an error, and a shadow's
        // callback fits no rich twin. Then the shadow is called in any case.
        if self.effects(innermost_call(expr)).borrows_temporary
            || self.is_const()
            || hands_over(expr)
        {
            let answer = self.ask_self(&OfSelf { trusts_traits: true, ..callee.clone() });
            let warning = Ident::new("callee_not_known_to_have_shadow", callee.name.span());
            self.warn(&quote!(#answer.#warning();));
            return self.call_shadow(expr, shadow, sink);
        }
        let (answer, written) = (self.ask_self(callee), self.copy_of(expr.clone()));
        let written = self.observed(written.into_token_stream(), extent);
        let shadow = self.call_shadow(expr, shadow, sink);
        quote! {
            #support::same(#answer.value((if const { #support::is_yes(#answer) } {
                #support::Made::Shadow(#shadow)
            } else {
                #support::Made::AsWritten(#support::discard(#written))
            }).__tie()))
        }
    }

    /// An expression that is `Yes` or `No`.
    fn ask_self(&mut self, OfSelf { name, is_method, trusts_traits }: &OfSelf) -> TokenStream {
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
        let way = if *is_method && self.is_deep() { quote!(by_relay) } else { quote!(by_name) };
        quote!(#support::answer({
            trait __StandIn { #stand_ins }
            impl<__T: ?::core::marker::Sized> __StandIn for __T {}
            |#this: &mut Self| #mark #trust.#way()
        }))
    }
}
