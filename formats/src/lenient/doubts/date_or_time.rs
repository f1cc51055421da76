//! Dates and times with a second reading, such as a year that may be a time.

use super::doubt::Doubt;
use super::offset::TIME_OR_OFFSET;
use crate::lenient::grammar::legend::{Family, Slot};
use crate::lenient::grammar::sentence::Sentence;
use crate::lenient::lex::token::{Joint, Token, TokenKind};
use crate::lenient::order::DateOrder;
use crate::lenient::value::time;

/// A quick test that every doubt in this file passes, and most dates do not. It looks at no digit.
#[inline(always)]
pub(super) fn has_unusual_form(sentence: &Sentence<'_>) -> bool {
    let has_odd_time = match sentence.time_joint() {
        _ if sentence.time.is_none() => sentence.zone_tokens != 0,
        Joint::Hyphen | Joint::Minus | Joint::Dash => true,
        Joint::Tight => sentence.get(Slot::Hour).kind == TokenKind::Digits4,
        _ => sentence.has(Slot::Fraction) && !sentence.has_seconds(),
    };
    has_odd_time
        || sentence.get(Slot::Year).joint == Joint::Dash
        || sentence.get(Slot::Packed).kind == TokenKind::Digits7
}

#[inline(never)]
pub(super) fn of_date_or_time(sentence: &Sentence<'_>) -> Option<Doubt> {
    let of_time = || match sentence.time_joint() {
        _ if sentence.time.is_none() => None,
        Joint::Hyphen | Joint::Minus | Joint::Dash => after_dash(sentence),
        Joint::Tight => short_year_first(sentence),
        _ => minutes_as_fraction(sentence),
    };
    time_as_year(sentence).or_else(|| unpadded_date(sentence)).or_else(of_time)
}

/// A year that may be a time: `Sep 13 - 1700`, `Sep 13 1405 UTC`.
fn time_as_year(sentence: &Sentence<'_>) -> Option<Doubt> {
    let year = sentence.get(Slot::Year);
    let is_like_time =
        year.value() < 1900 && year.kind == TokenKind::Digits4 && year.value() % 100 < 60;
    let stands_like_time = || {
        year.joint == Joint::Dash
            || year.joint == Joint::Space && sentence.time.is_none() && sentence.zone_tokens != 0
    };
    (is_like_time && stands_like_time())
        .then(|| Doubt::new(year.span(), "a year, or a time without a colon"))
}

/// A day of the year that may be a month and a day: `2024113 2:05 PM`. Seven digits are only
/// certain where the rest is ISO 8601 too.
fn unpadded_date(sentence: &Sentence<'_>) -> Option<Doubt> {
    let date = sentence.get(Slot::Packed);
    let is_mixed = || {
        sentence.has(Slot::Weekday)
            || matches!(sentence.time, Some(Family::Clock | Family::DateLike))
    };
    (date.kind == TokenKind::Digits7 && is_mixed())
        .then(|| Doubt::new(date.span(), "a day of the year, or a month and a day without a zero"))
}

fn after_dash(sentence: &Sentence<'_>) -> Option<Doubt> {
    offset_as_time(sentence).or_else(|| hour_as_year(sentence)).or_else(|| date_as_time(sentence))
}

/// A time that may be an offset: `2024-09-13-05:00`.
fn offset_as_time(sentence: &Sentence<'_>) -> Option<Doubt> {
    let is_like_offset = match sentence.time_joint() {
        Joint::Hyphen => !sentence.has_seconds(),
        joint => joint == Joint::Minus,
    };
    let span = sentence.span(&sentence.time_tokens);
    let before = &sentence.tokens.input[..span.start];
    let sign = before.iter().rposition(|byte| byte & 0xc0 != 0x80).unwrap_or(0);
    (is_like_offset && !sentence.has(Slot::Meridiem))
        .then_some(Doubt::new(sign..span.end, TIME_OR_OFFSET))
}

/// A year that may be the first hour of a range: `Sep 13, 10-11am`. A range starts with a bare hour
/// only on the 12-hour clock.
fn hour_as_year(sentence: &Sentence<'_>) -> Option<Doubt> {
    let (year, hour) = (sentence.get(Slot::Year), sentence.get(Slot::Hour));
    let is_unpadded_hour =
        |token: Token| token.value() <= 12 && !sentence.tokens.text(token).starts_with(b"0");
    let is_on_12_hour_clock = sentence.has(Slot::Meridiem)
        || is_unpadded_hour(year) && (is_unpadded_hour(hour) || !hour.kind.is_digits());
    let is_like_hour = is_on_12_hour_clock
        && year.kind == TokenKind::Digits2
        && matches!(year.joint, Joint::Space | Joint::Comma | Joint::TightComma | Joint::DotSpace)
        && sentence.date == Some(Family::Named)
        && !sentence.has_seconds()
        && sentence.date_tokens.end == sentence.time_tokens.start
        && (1..=12).contains(&year.value());
    is_like_hour.then(|| {
        let end = sentence.span(&sentence.time_tokens).end;
        Doubt::new(year.span().start..end, "a year and a time, or a range of times without a year")
    })
}

/// A time that may be the second date of a range: `13.09.24 - 15.09.24`. `2024-09-13-10-11-12` is
/// not in doubt, since no range is written with one sign throughout.
fn date_as_time(sentence: &Sentence<'_>) -> Option<Doubt> {
    let separator = sentence.get(Slot::Minute).joint;
    let is_like_date = sentence.time == Some(Family::DateLike)
        && sentence.date != Some(Family::Named)
        && !(sentence.has_seconds() && sentence.get(Slot::Year).len() == 4)
        && sentence.tokens.get(sentence.date_tokens.start + 1).joint == separator
        && sentence.time_joint() != separator
        && !sentence.has(Slot::Meridiem)
        && !sentence.has(Slot::Fraction)
        && DateOrder::ALL.into_iter().any(|order| time_ends_range(sentence, order));
    let (span, readings) =
        (sentence.span(&sentence.time_tokens), "a time, or the end of a range of dates");
    is_like_date.then_some(Doubt { span, readings, is_likely: true })
}

/// Whether the time, read as a date, comes as soon after the date as the end of a range would.
fn time_ends_range(sentence: &Sentence<'_>, order: DateOrder) -> bool {
    let start = order.pick(
        [0, 1, 2].map(|index| sentence.tokens.get(sentence.date_tokens.start + index).value()),
    );
    let [first, second, third] =
        [Slot::Hour, Slot::Minute, Slot::Second].map(|slot| sentence.get(slot).value());
    // `cycle` is the number of months after which the written numbers repeat: a century or a year.
    // `most` is how many months a range may last.
    let (end, cycle, most) = match (sentence.has_seconds(), order) {
        (true, _) => (order.pick([first, second, third]), 1200, 120),
        (false, DateOrder::YearFirst) if sentence.date == Some(Family::Undecided) => return false,
        (false, DateOrder::YearFirst) => ([start[0], first, second], 12, 6),
        (false, DateOrder::MonthFirst) if sentence.get(Slot::Minute).joint == Joint::Dot => {
            return false;
        }
        // A year that stands last is seldom left off the end.
        (false, _) => (order.pick([first, second, start[0]]), 12, 1),
    };
    let is_date = |[_, month, day]: [i32; 3]| (1..=12).contains(&month) && (1..=31).contains(&day);
    let months = ((end[0] - start[0]) * 12 + end[1] - start[1]).rem_euclid(cycle);
    is_date(start) && is_date(end) && months <= most && (months > 0 || end[2] >= start[2])
}

/// A fraction that may be minutes: `2024-09-13 14.30`, which ISO 8601 reads as 14:18.
fn minutes_as_fraction(sentence: &Sentence<'_>) -> Option<Doubt> {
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
        .then(|| Doubt::new(sentence.span(&sentence.time_tokens), readings))
}

/// Twelve digits whose year may have only two: `200109131405Z`, which in a certificate is 9 January
/// 2020.
fn short_year_first(sentence: &Sentence<'_>) -> Option<Doubt> {
    let (date, next) = (sentence.get(Slot::Packed), sentence.tokens.get(sentence.time_tokens.end));
    let is_like_certificate = sentence.get(Slot::Hour).kind == TokenKind::Digits4
        && sentence.tokens.text(next) == b"Z"
        && !sentence.tokens.input.starts_with(b"D:")
        && (1..=12).contains(&(date.value() / 10_000 % 100))
        && date.value() % 100 < 24;
    is_like_certificate
        .then(|| Doubt::new(date.span().start..next.span().start, "YYYYMMDDhhmm or YYMMDDhhmmss"))
}
