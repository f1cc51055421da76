//! Keeps type inference working in a shadow, where the errors that told rustc some types are gone.
//!
//! It takes a destination, and gives code that has the type of the error there but never runs.
//!
//! ```text
//! Err(text.into())    →    none(skip(fails::<Error>(), || Err(text.into())))
//! ```

pub(crate) mod dead;
pub(crate) mod error_type;
