//! A `static` in a body exists twice, once in each twin. That is harmless if nothing can change it.

use proc_macro2::TokenStream;
use quote::quote;
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Error, Item, ItemStatic, Macro, Result, StaticMutability, Stmt, TypePath};

use crate::attributes;
use crate::tokens::{find_word, generated_at};

/// The starts of the names of the usual types that change behind a shared reference.
const CHANGING: &[&str] = &["Atomic", "Lazy", "Mutex", "OnceCell", "OnceLock", "RwLock"];

pub(crate) fn check(body: &mut Block) -> Result<()> {
    let mut statics = Statics::default();
    statics.visit_block_mut(body);
    statics.refused.map_or(Ok(()), |word| {
        let message = "this `static` can change, and it would exist twice, once in each twin; \
                       move it out of the function";
        Err(Error::new_spanned(word, message))
    })
}

#[derive(Default)]
struct Statics {
    refused: Option<TokenStream>,
}

impl VisitMut for Statics {
    fn visit_block_mut(&mut self, block: &mut Block) {
        visit_mut::visit_block_mut(self, block);
        let mut proofs = Vec::new();
        for statement in &mut block.stmts {
            let Stmt::Item(Item::Static(item)) = statement else { continue };
            if is_plainly_changing(item) {
                let word = item.static_token;
                self.refused.get_or_insert(quote!(#word));
            }
            // rustc refuses this if the value has interior mutability, whatever its type is called.
            let (conditions, ty, value) =
                (attributes::conditions(&item.attrs), &item.ty, &item.expr);
            proofs.push(syn::parse_quote_spanned! {generated_at(item.static_token.span)=>
                #(#conditions)* const _: &#ty = &{ const VALUE: #ty = #value; VALUE };
            });
        }
        block.stmts.splice(0..0, proofs);
    }

    /// As in `thread_local!`.
    fn visit_macro_mut(&mut self, call: &mut Macro) {
        if let Some(word) = find_word(&call.tokens, &["static"]) {
            self.refused.get_or_insert(word.into());
        }
    }
}

fn is_plainly_changing(item: &mut ItemStatic) -> bool {
    struct Names(bool);

    impl VisitMut for Names {
        fn visit_type_path_mut(&mut self, ty: &mut TypePath) {
            let name = ty.path.segments.last().map(|last| last.ident.to_string());
            self.0 |= name.is_some_and(|name| CHANGING.iter().any(|part| name.starts_with(part)));
            visit_mut::visit_type_path_mut(self, ty);
        }
    }

    let mut names = Names(matches!(item.mutability, StaticMutability::Mut(_)));
    names.visit_type_mut(&mut item.ty);
    names.0
}
