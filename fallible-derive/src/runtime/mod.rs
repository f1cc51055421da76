//! What an expansion names: the hidden items of `fallible-core`, and those beside a function.
//!
//! This stage takes the user's name for something and gives the tokens that name ours.
//!
//! ```text
//! token    →    token_opt, __token_method_has_shadow
//! skip     →    ::fallible_core::__private::skip
//! ```

pub(crate) mod advice;
pub(crate) mod names;
pub(crate) mod paths;
