//! How each format is read from text and written as text.

use alloc::string::{String, ToString};
use core::fmt::Display;

use chrono::{DateTime, Datelike, FixedOffset, SecondsFormat, TimeZone, Timelike, Utc};
use serde::ser;

use crate::duration::Duration;
use crate::{Error, Moment, Uuid};

pub struct Codec<T> {
    pub name: &'static str,
    pub parse: fn(&[u8]) -> Result<T, Error>,
    pub parse_opt: fn(&[u8]) -> Option<T>,
    /// For a UUID, which binary formats may hold as its bytes.
    pub from_bytes: Option<fn([u8; 16]) -> T>,
    /// The text, and the value that it must read back as.
    pub write: fn(&T) -> Option<(String, T)>,
}

impl<T: PartialEq + Display> Codec<T> {
    pub fn text<E: ser::Error>(&self, value: &T) -> Result<String, E> {
        (self.write)(value)
            .filter(|(text, meant)| (self.parse_opt)(text.as_bytes()).as_ref() == Some(meant))
            .map(|(text, _)| text)
            .ok_or_else(|| E::custom(format_args!("{value} cannot be written as {}", self.name)))
    }
}

/// The codec of a module with `parse` and `parse_opt`, whose value `Into` makes the field's type.
macro_rules! codec {
    ($format:ident, $name:literal, $write:expr) => {
        Codec {
            name: $name,
            parse: |text| crate::$format::parse(text).map(Into::into),
            parse_opt: |text| crate::$format::parse_opt(text).map(Into::into),
            from_bytes: None,
            write: $write,
        }
    };
}

const MAIL: &str = "%a, %d %b %Y %T %z";
const IMF_FIXDATE: &str = "%a, %d %b %Y %T GMT";

pub(super) const RFC2822: Codec<DateTime<FixedOffset>> =
    codec!(rfc2822, "an RFC 2822 date", |date| whole_seconds(date, MAIL));
pub(super) const RFC2822_UTC: Codec<DateTime<Utc>> =
    codec!(rfc2822, "an RFC 2822 date", |date| whole_seconds(date, MAIL));
pub(super) const RFC3339: Codec<DateTime<FixedOffset>> =
    codec!(rfc3339, "an RFC 3339 date", timestamp);
pub(super) const RFC3339_UTC: Codec<DateTime<Utc>> = codec!(rfc3339, "an RFC 3339 date", timestamp);
pub(super) const HTTP_DATE: Codec<DateTime<Utc>> =
    codec!(http_date, "an HTTP date", |date| whole_seconds(date, IMF_FIXDATE));
pub(super) const COOKIE_DATE: Codec<DateTime<Utc>> =
    codec!(cookie_date, "a cookie date", |date| whole_seconds(date, IMF_FIXDATE));
pub(super) const ISO8601: Codec<Moment> = codec!(iso8601, "an ISO 8601 date", displayed);
pub(super) const DURATION: Codec<Duration> = codec!(duration, "a duration", displayed);
pub(super) const UUID: Codec<Uuid> =
    Codec { from_bytes: Some(Uuid::from_bytes), ..codec!(uuid, "a UUID", displayed) };
pub(super) const MOMENT: Codec<Moment> = Codec {
    parse: crate::iso8601::parse_printed,
    parse_opt: crate::iso8601::parse_printed_opt,
    ..ISO8601
};

#[expect(clippy::unnecessary_wraps, reason = "it is the `write` of a codec")]
fn displayed<T: Display + Copy>(value: &T) -> Option<(String, T)> {
    Some((value.to_string(), *value))
}

fn timestamp<Zone: TimeZone>(date: &DateTime<Zone>) -> Option<(String, DateTime<Zone>)> {
    // RFC 3339 has no other years, and chrono panics on a local date beyond its own range.
    let has_four_digits = (0..=9999).contains(&date.year());
    has_four_digits.then(|| (date.to_rfc3339_opts(SecondsFormat::AutoSi, true), date.clone()))
}

fn whole_seconds<Zone>(date: &DateTime<Zone>, pattern: &str) -> Option<(String, DateTime<Zone>)>
where
    Zone: TimeZone<Offset: Display>,
{
    let leap_second = date.nanosecond() / 1_000_000_000 * 1_000_000_000;
    Some((date.format(pattern).to_string(), date.with_nanosecond(leap_second)?))
}
