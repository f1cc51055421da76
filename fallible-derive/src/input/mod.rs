//! Takes the tokens of the attribute and its item, and gives them parsed and checked.
//!
//! What cannot have a shadow is refused here, with an error on the offending tokens. A function's body
//! stays as tokens, so that the rich twin is emitted exactly as it was written.
//!
//! ```text
//! #[fallible(deep)] impl Lexer { fn token(..) -> Result<..> {..} }
//!     →    Options { deep }, Place::Impl, [Method { function: token, options }]
//! ```

pub(crate) mod attributes;
pub(crate) mod callbacks;
pub(crate) mod container;
pub(crate) mod function;
pub(crate) mod inherent_impl;
pub(crate) mod methods;
pub(crate) mod options;
pub(crate) mod place;
pub(crate) mod result_type;
pub(crate) mod validate;
