//! Dates and times that fit a shape, but that a reader could also take for something else.

use core::ops::Range;

use fallible_core::{Error, ErrorKind, bail, fallible};

use super::legend::{Family, Slot};
use super::sentence::Sentence;
use super::time;
use super::token::{Joint, Kind};

pub(super) const TIME_OR_OFFSET: &str = "a time after a dash, or an offset without a time";

/// The bytes that have two readings, and the readings.
type Doubt = Option<(Range<usize>, &'static str)>;

#[fallible(deep, strict)]
#[inline(always)]
pub(super) fn check(sentence: &Sentence<'_>) -> Result<(), Error> {
    let doubt =
        time_as_year(sentence).or_else(|| unpadded_date(sentence)).or_else(|| {
            match sentence.time_joint() {
                _ if sentence.time.is_none() => None,
                Joint::Hyphen | Joint::Minus | Joint::Dash => after_dash(sentence),
                Joint::Tight => short_year_first(sentence),
                _ => minutes_as_fraction(sentence),
            }
        });
    if let Some((span, readings)) = doubt {
        bail!(at = span, kind = ErrorKind::Ambiguous, "ambiguous: {readings}");
    }
    Ok(())
}

/// `Sep 13 - 1700`, `Sep 13 1405 UTC`
#[inline(always)]
fn time_as_year(sentence: &Sentence<'_>) -> Doubt {
    let year = sentence.get(Slot::Year);
    let is_like_time = year.value() < 1900 && year.kind == Kind::Digits4 && year.value() % 100 < 60;
    let stands_like_time = || {
        year.joint == Joint::Dash
            || year.joint == Joint::Space && sentence.time.is_none() && sentence.zone_tokens != 0
    };
    (is_like_time && stands_like_time()).then(|| (year.span(), "a year, or a time without a colon"))
}

/// `2024113 2:05 PM`. Seven digits are a day of the year only where all else is ISO 8601 too.
#[inline(always)]
fn unpadded_date(sentence: &Sentence<'_>) -> Doubt {
    let date = sentence.get(Slot::Packed);
    let is_mixed = || {
        sentence.has(Slot::Weekday)
            || matches!(sentence.time, Some(Family::Clock | Family::DateLike))
    };
    (date.kind == Kind::Digits7 && is_mixed())
        .then(|| (date.span(), "a day of the year, or a month and a day without a zero"))
}

fn after_dash(sentence: &Sentence<'_>) -> Doubt {
    offset_as_time(sentence).or_else(|| hour_as_year(sentence)).or_else(|| date_as_time(sentence))
}

/// `2024-09-13-05:00`
fn offset_as_time(sentence: &Sentence<'_>) -> Doubt {
    let is_like_offset = match sentence.time_joint() {
        Joint::Hyphen => !sentence.has_seconds(),
        joint => joint == Joint::Minus,
    };
    let span = sentence.span(&sentence.time_tokens);
    let before = &sentence.tokens.input[..span.start];
    let sign = before.iter().rposition(|byte| byte & 0xc0 != 0x80).unwrap_or(0);
    (is_like_offset && !sentence.has(Slot::Meridiem)).then_some((sign..span.end, TIME_OR_OFFSET))
}

/// `Sep 13, 10-11am`
fn hour_as_year(sentence: &Sentence<'_>) -> Doubt {
    let year = sentence.get(Slot::Year);
    let is_like_hour = year.kind == Kind::Digits2
        && matches!(year.joint, Joint::Space | Joint::Comma | Joint::TightComma | Joint::DotSpace)
        && sentence.date == Some(Family::Named)
        && !sentence.has_seconds()
        && sentence.date_tokens.end == sentence.time_tokens.start
        && year.value() <= time::written(sentence).hour.value.max(12);
    is_like_hour.then(|| {
        let end = sentence.span(&sentence.time_tokens).end;
        (year.span().start..end, "a year and a time, or a range of times without a year")
    })
}

/// `13.09.24 - 15.09.24`. No range is written with hyphens alone, as `2024-09-13-10-11-12` is.
fn date_as_time(sentence: &Sentence<'_>) -> Doubt {
    let separator = sentence.get(Slot::Minute).joint;
    let time = time::written(sentence);
    let is_like_date = sentence.time == Some(Family::DateLike)
        && sentence.date != Some(Family::Named)
        && !(sentence.has_seconds() && sentence.get(Slot::Year).len() == 4)
        && sentence.tokens.get(sentence.date_tokens.start + 1).joint == separator
        && sentence.time_joint() != separator
        && (1..=12).contains(&time.hour.value.min(time.minute.value))
        && time.minute.value <= 31
        && !sentence.has(Slot::Meridiem)
        && !sentence.has(Slot::Fraction);
    is_like_date
        .then(|| (sentence.span(&sentence.time_tokens), "a time, or the end of a range of dates"))
}

/// `2024-09-13 14.30`, which ISO 8601 reads as 14:18.
#[inline(always)]
fn minutes_as_fraction(sentence: &Sentence<'_>) -> Doubt {
    let fraction = sentence.get(Slot::Fraction);
    if !fraction.is_present() || sentence.has_seconds() {
        return None;
    }
    let is_of_hour = time::written(sentence).minute.len() == 0;
    let is_like_unit = match sentence.time_joint() {
        Joint::T => is_of_hour && fraction.joint == Joint::Dot && fraction.len() == 2,
        _ => fraction.len() <= 2,
    };
    let readings = if is_of_hour {
        "minutes, or a decimal fraction of an hour as in ISO 8601"
    } else {
        "seconds, or a decimal fraction of a minute as in ISO 8601"
    };
    (is_like_unit && (1..60).contains(&fraction.value()))
        .then(|| (sentence.span(&sentence.time_tokens), readings))
}

/// `200109131405Z`, which in a certificate is 9 January 2020.
fn short_year_first(sentence: &Sentence<'_>) -> Doubt {
    let (date, next) = (sentence.get(Slot::Packed), sentence.tokens.get(sentence.time_tokens.end));
    let is_like_certificate = sentence.get(Slot::Hour).kind == Kind::Digits4
        && sentence.tokens.text(next) == b"Z"
        && !sentence.tokens.input.starts_with(b"D:")
        && (1..=12).contains(&(date.value() / 10_000 % 100))
        && date.value() % 100 < 24;
    is_like_certificate
        .then(|| (date.span().start..next.span().start, "YYYYMMDDhhmm or YYMMDDhhmmss"))
}
