//! Pages of the manual. This module exists only in the documentation.
//!
//! The folder `docs` of the repository has the others, such as `fallible-table.md`, `arrow.md` and
//! `serde.md`. The modules `arrow` and `serde` are documented here if their features are on.

#[doc = concat!(include_str!("links.md"), include_str!("messy-files.md"))]
pub mod messy_files {}
