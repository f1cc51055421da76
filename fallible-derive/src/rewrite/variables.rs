//! *Type variables*, which carry a type from one part of a body to another, and the *epilogue*.
//!
//! ```text
//! let type_0 = unknown();
//! if true { .. noted(type_0, lexer.token()) .. } else { epilogue(|| type_0.shadow_builds_error()) }
//! ```
//!
//! The epilogue never runs. rustc checks it last, when all types are inferred, so it is where a
//! choice that depends on a type is made, and where warnings are drawn.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use super::Rewriter;
use crate::support::Support;
use crate::tokens::private_ident;

#[derive(Default)]
pub(super) struct Variables {
    count: usize,
    used: Vec<Ident>,
    choices: Vec<TokenStream>,
    is_nested: bool,
}

impl Variables {
    /// Those of a closure. Its epilogue comes before the rest of the function is inferred.
    pub(super) fn nested() -> Self {
        Self { is_nested: true, ..Self::default() }
    }

    pub(super) fn is_nested(&self) -> bool {
        self.is_nested
    }

    pub(super) fn name(&mut self) -> Ident {
        self.count += 1;
        private_ident(&format!("_type_{}", self.count))
    }

    /// The variable as an expression.
    pub(super) fn use_of(&mut self, name: &Ident) -> TokenStream {
        if !self.is_used(name) {
            self.used.push(name.clone());
        }
        name.to_token_stream()
    }

    pub(super) fn is_used(&self, name: &Ident) -> bool {
        self.used.contains(name)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.used.is_empty()
    }

    /// Adds a statement to the epilogue.
    pub(super) fn choose(&mut self, choice: TokenStream) {
        self.choices.push(choice);
    }

    /// `body` between the declarations and the epilogue.
    pub(super) fn around(
        &self,
        body: &TokenStream,
        warnings: &[TokenStream],
        support: &Support,
    ) -> TokenStream {
        if self.is_empty() && warnings.is_empty() {
            return body.clone();
        }
        let Self { used, choices, .. } = self;
        quote! {
            #(let mut #used = #support::unknown();)*
            if true { #body } else {
                #support::epilogue(|| {
                    #(#support::ladder(#used).default_if_unused();)*
                    #(#choices)*
                    #(#warnings)*
                })
            }
        }
    }
}

impl Rewriter<'_> {
    /// A variable that only the epilogue reads, as an expression. It is written rather than read,
    /// so that in a loop the lifetimes in its type do not have to outlast one round. A closure
    /// that did so could not be `Fn`.
    pub(super) fn note_in(&mut self, name: &Ident) -> TokenStream {
        let variable = self.variables.use_of(name);
        if self.mode.is_in_callback || self.mode.is_in_macro {
            return variable;
        }
        self.support.found_by(|found| quote!(#variable = #found))
    }

    /// Adds a statement that may draw a warning, unless `cfg` removes the code being visited.
    pub(super) fn warn(&mut self, warning: &TokenStream) {
        let conditions = &self.conditions;
        if !self.mode.is_copy {
            self.warnings.push(quote!(#(#conditions)* #warning));
        }
    }

    /// `opt!` has no rich twin that types must agree with, and a macro may move code out of reach.
    pub(super) fn has_variables(&self) -> bool {
        self.settings.function.is_some() && !self.mode.is_in_macro
    }

    pub(super) fn is_watching(&self) -> bool {
        self.mode.watched_error.is_some() && self.is_rewriting() && !self.is_const()
    }

    /// `result`, which is evaluated as written. Warns if it turns out to hold the function's own
    /// error type, and comes from a call that could have a shadow.
    pub(super) fn watched(&mut self, result: &dyn ToTokens, culprit: Option<Span>) -> TokenStream {
        let Some(culprit) = culprit.filter(|_| self.is_watching()) else {
            return result.to_token_stream();
        };
        let own = self.mode.watched_error.clone();
        let (support, name) = (self.support, self.variables.name());
        let warning = Ident::new("shadow_builds_error", culprit);
        self.warnings.push(quote! {
            #support::ladder(#name).default_numbers();
            #support::ladder(#support::beside(#name, #support::fails::<#own>())).if_own_error().#warning();
        });
        let variable = self.note_in(&name);
        quote!(#support::noted(#variable, #result))
    }
}
