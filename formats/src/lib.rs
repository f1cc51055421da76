//! Parsers for dates, UUIDs and numbers. Each comes as two functions made from one body:
//! `parse` says what is wrong and where, and `parse_opt` returns `None` and allocates nothing.
//!
//! ```
//! use fallible_formats::rfc2822;
//!
//! let date = rfc2822::parse("Fri, 13 Sep 2024 12:55:00 GMT")?;
//! assert_eq!(date.timestamp(), 1_726_232_100);
//!
//! let bad = "Fri >>13 Sep 2024 12:55:00 GMT";
//! assert_eq!(rfc2822::parse_opt(bad), None);
//! assert_eq!(rfc2822::parse(bad).unwrap_err().report().to_string(), "\
//! invalid RFC 2822 date: expected ',' after the weekday, found '>' at byte 4
//!   | Fri >>13 Sep 2024 12:55:00 GMT
//!   |     ^");
//! # Ok::<(), fallible_formats::Error>(())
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
//! | dates of unknown origin | [`lenient`] |
//! | a layout that you know, alone or at the start of a line | [`pattern`] |
//! | a column of dates, times, amounts or anything else | [`column`](mod@column) |
//! | UUIDs | [`uuid`] |
//! | integers, floats, `bool`, and amounts such as `$1,200.50` | [`number`] |
//!
//! Input is anything that is `AsRef<[u8]>`; it need not be UTF-8. Every [`Error`] has a kind, a
//! span and an excerpt. No parser reads the clock or the local zone, and all but those of
//! primitive [`number`]s refuse a value over 4,096 bytes.
//!
//! The first six modules, [`uuid`] and [`Moment`] are re-exported from the crate
//! `fallible-standards`, which their examples name. If you need no more than those, depend on that
//! crate, which compiles much sooner.
//!
//! # Features
//!
//! - `std` (default): the `std` features of the dependencies. Without it only `alloc` is needed.
//! - `arrow`: the module `arrow`, which parses Arrow's arrays of text in bulk.
//! - `jiff`: [`Moment`] and durations convert to jiff's types, and the module `zoned` reads dates
//!   that name an IANA time zone.
//! - `time`: [`Moment`] converts to the types of the time crate.
//! - `serde`: the module `serde`, for `#[serde(with = ..)]`; and [`Moment`],
//!   [`column::Kind`] and the formats of columns are `Serialize` and `Deserialize`.
//! - `miette`: [`Error`] is a `miette::Diagnostic`.
//!
//! `arrow`, `jiff` and `miette` turn on `std`.

#![no_std]

extern crate alloc;

#[cfg(feature = "arrow")]
pub mod arrow;
pub mod column;
pub mod lenient;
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
