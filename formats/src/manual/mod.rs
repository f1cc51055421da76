//! Pages of the manual. This module exists only in the documentation.
//!
//! The folder `docs` of the repository has the others, such as `arrow.md` and `serde.md`. The
//! modules `arrow` and `serde` are documented here if their features are on.

// Of two definitions of a link the first holds, so those in `links.md` replace the pages' own.

#[doc = concat!(include_str!("links.md"), include_str!("columns.md"))]
pub mod columns {}

#[doc = concat!(include_str!("links.md"), include_str!("fallible-table.md"))]
pub mod fallible_table {}

#[cfg_attr(feature = "arrow", doc = "[arrow]: crate::arrow")]
#[doc = concat!(include_str!("links.md"), include_str!("messy-files.md"))]
pub mod messy_files {}
