//! Pages of the manual. This module exists only in the documentation.
//!
//! The folder `docs` of the repository has these and the others, such as `performance.md`, which has
//! every measured figure.

// Of two definitions of a link the first holds, so those in `links.md` replace the pages' own.

#[doc = concat!(include_str!("links.md"), include_str!("agreement.md"))]
pub mod agreement {}

#[doc = concat!(include_str!("links.md"), include_str!("backtracking.md"))]
pub mod backtracking {}

#[doc = concat!(include_str!("links.md"), include_str!("compiler-messages.md"))]
pub mod compiler_messages {}

#[doc = concat!(include_str!("links.md"), include_str!("errors-still-built.md"))]
pub mod errors_still_built {}
