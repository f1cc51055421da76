//! One parser body, two functions: `parse` with a rich error, and its *shadow*
//! `parse_opt`, which returns `None` and never builds the error.
//!
//! ```
//! use fallible_core::{Error, bail, fallible};
//!
//! #[fallible]
//! fn digit(byte: u8) -> Result<u8, Error> {
//!     if !byte.is_ascii_digit() {
//!         bail!("expected a digit, found {:?}", byte as char);
//!     }
//!     Ok(byte - b'0')
//! }
//!
//! #[fallible]
//! fn digit_sum(text: &str) -> Result<u32, Error> {
//!     let mut sum = 0;
//!     for byte in text.bytes() {
//!         sum += u32::from(digit(byte)?);
//!     }
//!     Ok(sum)
//! }
//!
//! assert_eq!(digit_sum("1x").unwrap_err().to_string(), "expected a digit, found 'x'");
//! // Calls `digit_opt`: nothing is formatted or allocated.
//! assert_eq!(digit_sum_opt("1x"), None);
//! ```
//!
//! | to | use |
//! |---|---|
//! | give a function a shadow | [`#[fallible]`](fallible), with [`shadow!`] and [`plain!`] |
//! | call shadows from ordinary code | [`opt!`], [`lazy!`] |
//! | test that the two agree | [`assert_agree!`] |
//! | say what is wrong and where | [`bail!`], [`ensure!`], [`Error`], [`Context`] |
//! | read bytes | [`Cursor`] |
//!
//! The attribute works with any error type; [`Error`] is there if you want one.
//!
//! # Features
//!
//! - `std` (default): `catch`. Without it the crate needs only `alloc`.
//! - `miette`: [`Error`] is a `miette::Diagnostic`.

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
pub use fallible_derive::fallible;
pub use kind::ErrorKind;
pub use lazy::Lazy;
pub use mismatch::Mismatch;
pub use report::Report;
pub use site::Site;
