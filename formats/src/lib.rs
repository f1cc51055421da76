//! Parsers for dates, durations, UUIDs and numbers, and for whole columns of them.
//!
#![cfg_attr(all(doc, not(doctest), feature = "arrow"), doc = "[arrow]: crate::arrow")]
#![cfg_attr(all(doc, not(doctest), feature = "serde"), doc = "[serde]: crate::serde")]
#![cfg_attr(
    all(doc, not(doctest)),
    doc = concat!(include_str!("manual/links.md"), include_str!("manual/dates-and-uuids.md"))
)]
#![no_std]

extern crate alloc;

#[cfg(feature = "arrow")]
pub mod arrow;
pub mod column;
pub mod lenient;
#[cfg(all(doc, not(doctest)))]
pub mod manual;
pub mod number;
pub mod pattern;
#[cfg(feature = "serde")]
pub mod serde;
#[cfg(feature = "jiff")]
pub mod zoned;

mod date;
mod language;
#[cfg(test)]
#[path = "../standards/src/samples.rs"]
mod samples;

pub use chrono;
pub use fallible_core::{self, Error, ErrorKind, lazy, opt};
use fallible_standards::__private::{bare, input, moment_of, wide};
#[cfg(feature = "time")]
#[doc(no_inline)]
pub use fallible_standards::time;
#[doc(inline)]
pub use fallible_standards::{
    Moment, Uuid, cookie_date, duration, http_date, iso8601, rfc2822, rfc3339, uuid,
};
#[cfg(feature = "jiff")]
pub use jiff;
pub use language::Language;
