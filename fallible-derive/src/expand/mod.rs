//! The entry points. Each takes the tokens of one macro call, runs the other stages, and gives the tokens
//! that replace it.
//!
//! ```text
//! opt!(number(text))    →    same(number_opt(text))
//! ```

pub(crate) mod assert_agree;
pub(crate) mod attribute;
pub(crate) mod lazy;
pub(crate) mod opt;

use proc_macro2::TokenStream;
use quote::quote;

/// Any number of errors as one expression.
pub(crate) fn error_block(error: &syn::Error) -> TokenStream {
    let error = error.to_compile_error();
    quote!({ #error })
}
