//! Refuses a function that cannot have a shadow, and a `static` in its body that can change.
//!
//! Such a `static` would exist twice, once in each twin. That is harmless only if it is constant.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{
    Block, Error, Expr, FnArg, Item, ItemStatic, Macro, ReceiverKind, Result, StaticMutability,
    Stmt, TypePath, visit_mut,
};

use crate::input::attributes;
use crate::input::function::Function;
use crate::input::options::Options;
use crate::syntax::calls::variant_call;
use crate::syntax::spans::generated_at;
use crate::syntax::tokens::{find_word, has_word};

/// The starts of the names of the usual types that change behind a shared reference.
const CHANGING: &[&str] = &["Atomic", "Lazy", "Mutex", "OnceCell", "OnceLock", "RwLock"];

/// Refuses the body of an `always_fails` function if it plainly has an `Ok`. Types catch the rest.
pub(crate) fn check_always_fails(body: &mut Block) -> Result<()> {
    struct Successes(Option<Error>);

    impl VisitMut for Successes {
        fn visit_expr_mut(&mut self, expr: &mut Expr) {
            if variant_call(expr, "Ok").is_some() {
                let message = "an `always_fails` function cannot succeed; \
                               move this to its caller, or remove `always_fails`";
                self.0.get_or_insert(Error::new_spanned(expr, message));
            } else if !matches!(expr, Expr::Closure(_)) {
                visit_mut::visit_expr_mut(self, expr);
            }
        }

        fn visit_item_mut(&mut self, _: &mut Item) {}
    }

    let mut successes = Successes(None);
    successes.visit_block_mut(body);
    successes.0.map_or(Ok(()), Err)
}

pub(crate) fn check_statics(body: &mut Block) -> Result<()> {
    let mut statics = Statics::default();
    statics.visit_block_mut(body);
    statics.refused.map_or(Ok(()), |word| {
        let message = "this `static` can change, and it would exist twice, since the shadow has a copy; \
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

impl Function {
    /// Refuses what cannot have a shadow.
    pub(crate) fn check(&self, options: &Options) -> Result<()> {
        if self.result(options).is_none()
            && (!self.is_helper(options) || options.always_fails.is_some())
        {
            let culprit = self.return_type().map_or(self.name() as &dyn ToTokens, |ty| ty);
            return Err(Error::new_spanned(
                culprit,
                "`#[fallible]` needs a function that returns a `Result`; \
                 return one, or remove the attribute",
            ));
        }
        self.check_symbol_name()?;
        if options.always_fails.is_some() {
            self.check_changes_nothing()?;
        }
        if let (Some(hook), Some(_)) = (&options.on_fail, self.signature.constness) {
            let message = "a `const fn` cannot call an `on_fail` hook; remove one of the two";
            return Err(Error::new_spanned(hook, message));
        }
        Ok(())
    }

    /// A shadow leaves the call out, and with it any change to an argument.
    fn check_changes_nothing(&self) -> Result<()> {
        let is_mutable = |input: &&FnArg| match input {
            FnArg::Receiver(this) => match &this.kind {
                ReceiverKind::Reference(_, _, mutability) => mutability.is_some(),
                ReceiverKind::Typed(_, ty) => has_word(ty, &["mut"]),
                _ => false,
            },
            FnArg::Typed(typed) => has_word(&typed.ty, &["mut"]),
        };
        self.signature.inputs.iter().find(is_mutable).map_or(Ok(()), |input| {
            let message = "a shadow skips the call of an `always_fails` function, so that may change \
                           nothing; take this by `&`, or remove `always_fails`";
            Err(Error::new_spanned(input, message))
        })
    }

    fn check_symbol_name(&self) -> Result<()> {
        let lists = self.attributes.iter().filter(|attribute| !attribute.path().is_ident("doc"));
        let mut words = lists.filter_map(|list| find_word(list, &["no_mangle", "export_name"]));
        words.next().map_or(Ok(()), |word| {
            let message = format!(
                "`{word}` would give the shadow the same symbol; \
                 put it on a wrapper that calls this function"
            );
            Err(Error::new(word.span(), message))
        })
    }
}
