//! A call to a function of `Self` that is declared elsewhere: its mark says whether it has a shadow.
//!
//! ```text
//! self.token(x)    if <token has a mark> { self.token_opt(x) } else { discard(self.token(x)) }
//! ```
//!
//! The core's `private/mark.rs` shows how the question is asked.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Expr;

use crate::analyze::callee::{Callee, OfSelf};
use crate::analyze::destination::Destination;
use crate::rewrite::rewriter::Rewriter;
use crate::runtime::names;
use crate::syntax::build;
use crate::syntax::spans::{Extent, private_ident};

impl Rewriter<'_> {
    pub(crate) fn call_if_marked(
        &mut self,
        mut expr: Expr,
        callee: &OfSelf,
        destination: &Destination,
    ) -> Expr {
        let (support, extent) = (self.support, Extent::of(&expr));
        let shadow = if callee.is_method && self.context.is_deep() {
            Callee::Relayed
        } else {
            Callee::Named(None)
        };
        if !self.context.can_call_either_twin(&expr) {
            let answer = self.ask_self(&OfSelf { trusts_traits: true, ..callee.clone() });
            let warning = Ident::new("callee_not_known_to_have_shadow", callee.name.span());
            self.warn(&quote!(#answer.#warning();));
            return self.call_shadow(expr, shadow, destination);
        }
        let answer = self.ask_self(callee);
        self.visit_arguments_of(&mut expr);
        let written = self.observed(expr.clone(), extent);
        let shadow = self.rename_call(expr, shadow, &callee.name, extent);
        build::template(quote! {
            #support::same(#answer.value((if const { #support::is_yes(#answer) } {
                #support::Made::Shadow(#shadow)
            } else {
                #support::Made::AsWritten(#support::discard(#written))
            }).__tie()))
        })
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
        let way =
            if *is_method && self.context.is_deep() { quote!(by_relay) } else { quote!(by_name) };
        quote!(#support::answer({
            trait __StandIn { #stand_ins }
            impl<__T: ?::core::marker::Sized> __StandIn for __T {}
            |#this: &mut Self| #mark #trust.#way()
        }))
    }
}
