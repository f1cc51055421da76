//! *Type variables*, which carry a type from one part of a body to another, and the *epilogue*.
//!
//! `let type_1 = unknown();` declares a value that holds nothing, and whose type is left to inference.
//! Any code that is given it shares that type:
//!
//! ```text
//! if c { Err(a.into()) } else { helper(x) }.ok()      only `helper` says what `a` becomes, so:
//!
//! let type_1 = unknown();
//! if false { with_any_error(type_1, <all of it, as written>) }           learns the error type
//! if c { none(skip(type_1, || Err(a.into()))) } else { helper_opt(x) }   uses it
//! ```
//!
//! The epilogue follows the body and never runs. rustc checks code in order, so there it knows all
//! that the body says of a variable. It is also outside the body's `allow(warnings)`, and so it is
//! where warnings are drawn.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::Rewriter;
use crate::support::Support;
use crate::tokens::private_ident;

#[derive(Default)]
pub(super) struct Variables {
    count: usize,
    used: Vec<Ident>,
}

impl Variables {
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
        let used = &self.used;
        quote! {
            #(let #used = #support::unknown();)*
            if true { #body } else { #support::epilogue(|| { #(#support::ladder(#used).default_if_unused();)* #(#warnings)* }) }
        }
    }
}

impl Rewriter<'_> {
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
}
