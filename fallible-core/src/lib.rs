//! One parser body, two functions: `parse`, whose error says what is wrong, and `parse_opt`, which
//! returns `None` and never builds that error.
//!
#![cfg_attr(
    all(doc, not(doctest)),
    doc = concat!(include_str!("manual/links.md"), include_str!("manual/your-own-parser.md"))
)]
//!
//! # Features
//!
//! - `std`, the default, adds `catch`. Without it the crate needs only `alloc`.
//! - `miette` makes [`Error`] a `miette::Diagnostic`.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(any(feature = "std", fallible_check))]
extern crate std;

#[cfg(feature = "std")]
mod catch;
mod context;
mod convert;
mod cursor;
#[cfg(feature = "miette")]
mod diagnostic;
mod error;
mod escape;
mod excerpt;
mod kind;
mod lazy;
mod macros;
#[cfg(all(doc, not(doctest)))]
pub mod manual;
mod message;
mod mismatch;
mod report;
mod scan;
mod site;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;

#[cfg(feature = "std")]
pub use catch::catch;
pub use context::Context;
pub use cursor::Cursor;
pub use error::{Error, IntoSpan};
// The choice is made here, since `RUSTFLAGS` do not always reach a procedural macro.
#[cfg(fallible_check)]
pub use fallible_derive::__fallible_checked as fallible;
#[cfg(not(fallible_check))]
#[cfg_attr(
    all(doc, not(doctest)),
    doc = "Gives a function that returns a `Result` a shadow, which returns an `Option`.",
    doc = "",
    doc = concat!(include_str!("manual/links.md"), include_str!("manual/attribute.md")),
    doc = "## In short\n"
)]
pub use fallible_derive::fallible;
pub use kind::ErrorKind;
pub use lazy::Lazy;
pub use mismatch::Mismatch;
pub use report::Report;
pub use site::Site;
