//! Modules for `#[serde(with = "..")]`, one for each format.
//!
//! | `with =` | field | a bad value |
//! |---|---|---|
//! | `"fallible_standards::serde::rfc2822"` | `T` | fails the document, with the parser's error |
//! | `"fallible_standards::serde::rfc2822::option"` | `Option<T>` | the same; `null` is `None` |
//! | `"fallible_standards::serde::rfc2822::or_none"` | `Option<T>` | is `None`, and no error is built |
//!
//! Add `default` if the field may be absent. `or_none` also takes a value of the wrong type for
//! `None`. For a `DateTime<Utc>`, use [`rfc3339::utc`] or [`rfc2822::utc`], which have the same three
//! forms. A [`Moment`] needs no module: it is written and read as by `Display` and `FromStr`.
//!
//! ```
//! use fallible_standards::chrono::{DateTime, FixedOffset};
//! use fallible_standards::{Moment, Uuid};
//!
//! #[derive(serde::Deserialize, serde::Serialize)]
//! struct Entry {
//!     #[serde(with = "fallible_standards::serde::uuid")]
//!     id: Uuid,
//!     #[serde(default, with = "fallible_standards::serde::rfc2822::option")]
//!     sent: Option<DateTime<FixedOffset>>,
//!     #[serde(default, with = "fallible_standards::serde::iso8601::or_none")]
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

#[doc(hidden)]
pub(crate) mod codec;
#[doc(hidden)]
pub(crate) mod dialect;
mod piece;
#[doc(hidden)]
pub(crate) mod read;

use chrono::{DateTime, FixedOffset, Utc};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::duration::Duration;
use crate::{Moment, Uuid};

/// The contents of one module. Its functions name their types, so that a direct call needs no
/// annotation. The parent module must import `Serializer` and `Deserializer`.
#[doc(hidden)]
#[macro_export]
macro_rules! __serde_functions {
    ($codec:path: $value:ty) => {
        use super::*;

        /// Writes the value as text.
        pub fn serialize<S: Serializer>(value: &$value, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.serialize_str(&$codec.text(value)?)
        }

        /// Reads the value from text.
        pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<$value, D::Error> {
            $crate::__private::serde::required(&$codec, deserializer)
        }

        /// For an `Option`, where a bad value is an error.
        pub mod option {
            use super::*;

            /// Writes the value as text, or as the format's null.
            pub fn serialize<S: Serializer>(
                value: &Option<$value>,
                serializer: S,
            ) -> Result<S::Ok, S::Error> {
                match value {
                    Some(value) => serializer.serialize_some(&$codec.text(value)?),
                    None => serializer.serialize_none(),
                }
            }

            /// Reads the value from text, or `None` from the format's null.
            pub fn deserialize<'de, D: Deserializer<'de>>(
                deserializer: D,
            ) -> Result<Option<$value>, D::Error> {
                use $crate::__private::serde::{OnBad, optional};
                optional(&$codec, OnBad::Fail, deserializer)
            }
        }

        /// For an `Option`, where a bad value is `None`.
        pub mod or_none {
            pub use super::option::serialize;
            use super::*;

            /// Reads the value through the shadow.
            pub fn deserialize<'de, D: Deserializer<'de>>(
                deserializer: D,
            ) -> Result<Option<$value>, D::Error> {
                use $crate::__private::serde::{OnBad, optional};
                optional(&$codec, OnBad::GiveNone, deserializer)
            }
        }
    };
}

macro_rules! modules {
    ($($format:ident: $codec:ident, $value:ty $(, utc: $utc:ident)?;)*) => {$(
        #[doc = concat!("For a `", stringify!($value), "`, read by [`", stringify!($format), "::parse`](crate::", stringify!($format), "::parse).")]
        #[allow(clippy::missing_errors_doc, clippy::ref_option, clippy::wildcard_imports)]
        pub mod $format {
            __serde_functions!(codec::$codec: $value);

            $(
                /// For a `DateTime<Utc>`. A date at another offset is read as the same instant.
                pub mod utc {
                    __serde_functions!(codec::$utc: DateTime<Utc>);
                }
            )?
        }
    )*};
}

modules! {
    rfc2822: RFC2822, DateTime<FixedOffset>, utc: RFC2822_UTC;
    rfc3339: RFC3339, DateTime<FixedOffset>, utc: RFC3339_UTC;
    http_date: HTTP_DATE, DateTime<Utc>;
    cookie_date: COOKIE_DATE, DateTime<Utc>;
    iso8601: ISO8601, Moment;
    duration: DURATION, Duration;
    uuid: UUID, Uuid;
}

/// As text, in the form of `Display`.
impl Serialize for Moment {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&codec::MOMENT.text(self)?)
    }
}

/// From text, as by `FromStr`.
impl<'de> Deserialize<'de> for Moment {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read::required(&codec::MOMENT, deserializer)
    }
}
