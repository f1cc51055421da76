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
use quote::quote;
use syn::Expr;

use crate::runtime::paths::Support;
use crate::syntax::build;
use crate::syntax::spans::private_ident;

#[derive(Default)]
pub(crate) struct Variables {
    named: Vec<Ident>,
    used: Vec<Ident>,
}

impl Variables {
    pub(crate) fn name(&mut self) -> Ident {
        let name = private_ident(&format!("_type_{}", self.named.len() + 1));
        self.named.push(name.clone());
        name
    }

    /// The variable as an expression.
    pub(crate) fn use_of(&mut self, name: &Ident) -> Expr {
        if !self.is_used(name) {
            self.used.push(name.clone());
        }
        build::variable(name)
    }

    pub(crate) fn is_used(&self, name: &Ident) -> bool {
        self.used.contains(name)
    }

    pub(crate) fn count(&self) -> usize {
        self.named.len()
    }

    /// Takes out all but the first `count`, unless none of those is used.
    pub(crate) fn split_off(&mut self, count: usize) -> Option<Self> {
        let later = &self.named[count..];
        let used: Vec<Ident> = self.used.extract_if(.., |name| later.contains(name)).collect();
        (!used.is_empty()).then_some(Self { named: Vec::new(), used })
    }

    /// `body` between the declarations and the epilogue.
    pub(crate) fn around(
        &self,
        body: &TokenStream,
        warnings: &[TokenStream],
        support: &Support,
    ) -> TokenStream {
        if self.used.is_empty() && warnings.is_empty() {
            return body.clone();
        }
        let used = &self.used;
        quote! {
            #(let #used = #support::unknown();)*
            if true { #body } else { #support::epilogue(|| { #(#support::ladder(#used).default_if_unused();)* #(#warnings)* }) }
        }
    }
}
