//! Takes a body that gives a `Result`, and gives one that gives an `Option`.
//!
//! It asks `analyze` what to do with each expression, and changes the syntax tree in place. Two walks
//! call each other. `walk` covers ordinary code, and finds the places where a `Result` loses its error.
//! There `lower` rewrites that `Result` into an `Option`, and leaves calls to `calls`.
//!
//! ```text
//! let n = number(text)?;  if n > 9 { bail!("{n} is too big") }  Ok(n)
//!     →    let n = number_opt(text)?;  if n > 9 { return None }  Some(n)
//! ```

pub(crate) mod calls;
pub(crate) mod function_body;
pub(crate) mod lower;
pub(crate) mod opt_block;
pub(crate) mod rewriter;
pub(crate) mod strict;
pub(crate) mod types;
pub(crate) mod variables;
pub(crate) mod walk;
