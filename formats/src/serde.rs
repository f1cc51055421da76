//! Modules for `#[serde(with = "..")]`, one for each format.
//!
//! | `with =` | field | a bad value |
//! |---|---|---|
//! | `"fallible_formats::serde::rfc2822"` | `T` | fails the document, with the parser's error |
//! | `"fallible_formats::serde::rfc2822::option"` | `Option<T>` | the same; `null` is `None` |
//! | `"fallible_formats::serde::rfc2822::or_none"` | `Option<T>` | is `None`, and no error is built |
//!
//! Add `default` if the field may be absent. `or_none` also takes a value of the wrong type for
//! `None`. For a `DateTime<Utc>`, use [`rfc3339::utc`] or [`rfc2822::utc`], which have the same three
//! forms. A [`Moment`] needs no module: it is written and read as by `Display` and `FromStr`.
//!
//! ```
//! use fallible_formats::chrono::{DateTime, FixedOffset};
//! use fallible_formats::{Moment, Uuid};
//!
//! #[derive(serde::Deserialize, serde::Serialize)]
//! struct Entry {
//!     #[serde(with = "fallible_formats::serde::uuid")]
//!     id: Uuid,
//!     #[serde(default, with = "fallible_formats::serde::rfc2822::option")]
//!     sent: Option<DateTime<FixedOffset>>,
//!     #[serde(default, with = "fallible_formats::serde::lenient::or_none")]
//!     seen: Option<Moment>,
//! }
//!
//! let entry: Entry = serde_json::from_str(
//!     r#"{"id": "67e5504410b1426f9247bb680e5fe0c8", "sent": "13 Sep 24 12:55 EST", "seen": "soon"}"#,
//! )?;
//! assert_eq!(
//!     serde_json::to_string(&entry)?,
//!     r#"{"id":"67e55044-10b1-426f-9247-bb680e5fe0c8","sent":"Fri, 13 Sep 2024 12:55:00 -0500","seen":null}"#,
//! );
//! # Ok::<(), serde_json::Error>(())
//! ```
//!
//! Values are written as text in the format's usual form. Mail, HTTP and cookie dates lose any
//! fraction of a second; any other value that would not read back is an error. A UUID is also
//! read from the 16 bytes that the uuid crate writes in binary formats.

use alloc::format;
use alloc::string::{String, ToString};

use fallible_standards::__private::serde::{Codec, functions};
#[doc(inline)]
pub use fallible_standards::serde::{
    cookie_date, duration, http_date, iso8601, rfc2822, rfc3339, uuid,
};
use serde::{Deserializer, Serializer};

use crate::Moment;

/// For a `Moment`, read by [`lenient::parse`](crate::lenient::parse).
pub mod lenient {
    super::functions!(LENIENT: Moment);
}

const LENIENT: Codec<Moment> = Codec {
    name: "a date",
    parse: |text| crate::lenient::parse(text),
    parse_opt: |text| crate::lenient::parse_opt(text),
    from_bytes: None,
    write: |moment| Some((unmistakable(moment), *moment)),
};

/// Right after a date, `-05:00` could be a time.
fn unmistakable(moment: &Moment) -> String {
    match (moment.time(), moment.offset()) {
        (None, Some(offset)) => format!("{} UTC{offset}", moment.date()),
        _ => moment.to_string(),
    }
}
