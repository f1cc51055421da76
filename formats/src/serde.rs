//! Modules for `#[serde(with = "..")]`, one for each format.
//!
//! | `with =` | field | a bad value |
//! |---|---|---|
//! | `"fallible_formats::serde::rfc2822"` | `T` | fails the document, with the rich error |
//! | `"fallible_formats::serde::rfc2822::option"` | `Option<T>` | the same; `null` is `None` |
//! | `"fallible_formats::serde::rfc2822::or_none"` | `Option<T>` | is `None`, and no error is built |
//!
//! Add `default` if the field may be absent. `or_none` also takes a value of the wrong type, such
//! as a number, for `None`; it reads human-readable formats without asking for a type.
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
//! fraction of a second; any other value that would not read back is an error.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;

use ::serde::de::{self, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use ::serde::ser::{self, Serializer};
use chrono::{DateTime, FixedOffset, SecondsFormat, Timelike, Utc};

use crate::{Error, Moment, Uuid};

/// How one format is read and written.
struct Codec<T> {
    name: &'static str,
    parse: fn(&[u8]) -> Result<T, Error>,
    parse_opt: fn(&[u8]) -> Option<T>,
    /// The text, and the value that it must read back as.
    write: fn(&T) -> (String, T),
}

macro_rules! modules {
    ($($format:ident: $value:ty, $name:literal, $write:expr;)*) => {$(
        #[doc = concat!("For ", $name, ", read by [`", stringify!($format), "::parse`](crate::", stringify!($format), "::parse).")]
        #[allow(clippy::missing_errors_doc, clippy::ref_option, clippy::wildcard_imports)]
        pub mod $format {
            use super::*;

            const CODEC: Codec<$value> = Codec {
                name: $name,
                parse: |text| crate::$format::parse(text),
                parse_opt: |text| crate::$format::parse_opt(text),
                write: $write,
            };

            /// Writes the value as text.
            pub fn serialize<S: Serializer>(value: &$value, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(&CODEC.text(value)?)
            }

            /// Reads the value from text.
            pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<$value, D::Error> {
                deserializer.deserialize_str(Required(CODEC))
            }

            /// For an `Option`, where a bad value is an error.
            pub mod option {
                use super::*;

                /// Writes the value as text, or as the format's null.
                pub fn serialize<S: Serializer>(value: &Option<$value>, serializer: S) -> Result<S::Ok, S::Error> {
                    match value {
                        Some(value) => serializer.serialize_some(&CODEC.text(value)?),
                        None => serializer.serialize_none(),
                    }
                }

                /// Reads the value from text, or `None` from the format's null.
                pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<$value>, D::Error> {
                    deserializer.deserialize_option(Optional(CODEC))
                }
            }

            /// For an `Option`, where a bad value is `None`.
            pub mod or_none {
                use super::*;

                pub use super::option::serialize;

                /// Reads the value through the shadow.
                pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<$value>, D::Error> {
                    deserializer.deserialize_option(OrNone(CODEC))
                }
            }
        }
    )*};
}

modules! {
    rfc2822: DateTime<FixedOffset>, "an RFC 2822 date", |date| whole_seconds(date, "%a, %d %b %Y %T %z");
    rfc3339: DateTime<FixedOffset>, "an RFC 3339 date", |date| (date.to_rfc3339_opts(SecondsFormat::AutoSi, true), *date);
    http_date: DateTime<Utc>, "an HTTP date", |date| whole_seconds(date, IMF_FIXDATE);
    cookie_date: DateTime<Utc>, "a cookie date", |date| whole_seconds(date, IMF_FIXDATE);
    iso8601: Moment, "an ISO 8601 date", |moment| (moment.to_string(), *moment);
    lenient: Moment, "a date", |moment| (lenient_text(moment), *moment);
    uuid: Uuid, "a UUID", |id| (id.to_string(), *id);
}

const IMF_FIXDATE: &str = "%a, %d %b %Y %T GMT";

fn whole_seconds<Zone>(date: &DateTime<Zone>, pattern: &str) -> (String, DateTime<Zone>)
where
    Zone: chrono::TimeZone<Offset: fmt::Display>,
{
    let leap_second = date.nanosecond() / 1_000_000_000 * 1_000_000_000;
    (
        date.format(pattern).to_string(),
        date.with_nanosecond(leap_second).unwrap_or_else(|| date.clone()),
    )
}

/// Right after a date, `-05:00` could be a time.
fn lenient_text(moment: &Moment) -> String {
    match (moment.time(), moment.offset()) {
        (None, Some(offset)) => format!("{} UTC{offset}", moment.date()),
        _ => moment.to_string(),
    }
}

impl<T: PartialEq + fmt::Display> Codec<T> {
    fn text<E: ser::Error>(&self, value: &T) -> Result<String, E> {
        let (text, expected) = (self.write)(value);
        if (self.parse_opt)(text.as_bytes()) == Some(expected) {
            Ok(text)
        } else {
            Err(E::custom(format_args!("{value} cannot be written as {}", self.name)))
        }
    }
}

struct Required<T>(Codec<T>);

impl<T> Visitor<'_> for Required<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.name)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        self.visit_bytes(text.as_bytes())
    }

    fn visit_bytes<E: de::Error>(self, text: &[u8]) -> Result<T, E> {
        (self.0.parse)(text).map_err(E::custom)
    }
}

struct Optional<T>(Codec<T>);

impl<'de, T> Visitor<'de> for Optional<T> {
    type Value = Option<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} or null", self.0.name)
    }

    fn visit_none<E>(self) -> Result<Option<T>, E> {
        Ok(None)
    }

    fn visit_unit<E>(self) -> Result<Option<T>, E> {
        Ok(None)
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Option<T>, D::Error> {
        deserializer.deserialize_str(Required(self.0)).map(Some)
    }
}

struct OrNone<T>(Codec<T>);

macro_rules! none_for {
    ($($visit:ident($($value:ty)?))*) => {$(
        fn $visit<E>(self $(, _: $value)?) -> Result<Option<T>, E> {
            Ok(None)
        }
    )*};
}

impl<'de, T> Visitor<'de> for OrNone<T> {
    type Value = Option<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} or any other value", self.0.name)
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Option<T>, D::Error> {
        // Binary formats do not say what type comes next.
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(self)
        } else {
            deserializer.deserialize_str(self)
        }
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Option<T>, E> {
        self.visit_bytes(text.as_bytes())
    }

    fn visit_bytes<E>(self, text: &[u8]) -> Result<Option<T>, E> {
        Ok((self.0.parse_opt)(text))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Option<T>, A::Error> {
        IgnoredAny.visit_seq(items).map(|_| None)
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<Option<T>, A::Error> {
        IgnoredAny.visit_map(entries).map(|_| None)
    }

    none_for! {
        visit_none() visit_unit() visit_bool(bool) visit_i64(i64) visit_i128(i128) visit_u64(u64)
        visit_u128(u128) visit_f64(f64)
    }
}
