//! Parsers for standard dates, durations and UUIDs. Each comes as two functions made from one body:
//! `parse` says what is wrong and where, and `parse_opt` returns `None` and allocates nothing.
//!
//! ```
//! use fallible_standards::{rfc3339, uuid};
//!
//! let date = rfc3339::parse("2024-09-13T12:55:00Z")?;
//! assert_eq!(date.timestamp(), 1_726_232_100);
//! assert!(uuid::parse_opt("67e55044-10b1-426f-9247-bb680e5fe0c8").is_some());
//!
//! let bad = "2024-02-30T12:55:00Z";
//! assert_eq!(rfc3339::parse_opt(bad), None);
//! assert_eq!(rfc3339::parse(bad).unwrap_err().report().to_string(), "\
//! invalid RFC 3339 date: expected the day to be 1 to 29 in February 2024, found 30 at byte 8
//!   | 2024-02-30T12:55:00Z
//!   |         ^^");
//! # Ok::<(), fallible_standards::Error>(())
//! ```
//!
//! | input | module |
//! |---|---|
//! | mail and RSS dates | [`rfc2822`] |
//! | timestamps in JSON, logs and Atom | [`rfc3339`] |
//! | HTTP headers | [`http_date`] |
//! | a cookie's `Expires` | [`cookie_date`] |
//! | calendar, ordinal and week dates, time optional | [`iso8601`] |
//! | a time of day alone | [`iso8601::parse_time`] |
//! | durations such as `PT1H30M` and `2h30m` | [`duration`] |
//! | UUIDs | [`uuid`] |
//!
//! Input is anything that is `AsRef<[u8]>`; it need not be UTF-8. Every [`Error`] has a kind, a
//! span and an excerpt. No parser reads the clock or the local zone, and each refuses input over
//! 4,096 bytes at once.
//!
//! The crate `fallible-formats` re-exports all of this under the same names and as the same types.
//! It adds `strftime` patterns, dates as people write them, numbers, and the columns of a table.
//!
//! # Features
//!
//! - `std` (default): the `std` features of the dependencies. Without it only `alloc` is needed.
//! - `jiff`: [`Moment`] and durations convert to jiff's types.
//! - `time`: [`Moment`] converts to the types of the time crate.
//! - `serde`: the module `serde`, for `#[serde(with = ..)]`; and [`Moment`] is `Serialize` and
//!   `Deserialize`.
//! - `miette`: [`Error`] is a `miette::Diagnostic`.
//!
//! `jiff` and `miette` turn on `std`.

#![no_std]
#![allow(
    missing_debug_implementations,
    clippy::must_use_candidate,
    reason = "they take what `__private` re-exports for a part of the API"
)]

extern crate alloc;

pub mod cookie_date;
pub mod duration;
pub mod http_date;
pub mod iso8601;
pub mod rfc2822;
pub mod rfc3339;
#[cfg(feature = "serde")]
pub mod serde;
pub mod uuid;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

// `doc(hidden)` tells the lints that what `__private` re-exports from a module is no API.
#[doc(hidden)]
mod date;
#[doc(hidden)]
mod input;
mod moment;
#[cfg(test)]
mod samples;
#[doc(hidden)]
mod shortcut;
#[doc(hidden)]
mod wide;

pub use ::uuid::Uuid;
pub use chrono;
pub use fallible_core::{self, Error, ErrorKind, lazy, opt};
#[cfg(feature = "jiff")]
pub use jiff;
pub use moment::Moment;
#[cfg(feature = "time")]
pub use time;
