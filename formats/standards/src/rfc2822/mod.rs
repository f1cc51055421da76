//! Dates in mail and RSS: RFC 5322 §3.3, which replaced RFC 2822, and the obsolete forms of §4.3.
//!
//! ```text
//! date-time = [ day-name "," ] day month year hour ":" minute [ ":" second ] zone
//! ```
//!
//! White space, folds (CRLF or a bare LF, then a space or a tab) and nested comments may stand
//! around any part, and letters may be in any case. Years 00 to 49 are 20xx; others of two or
//! three digits add 1900. The zone is `±hhmm`, `UT`, `GMT`, `UTC`, one of the eight US zones, or
//! a military letter, which the RFC reads as offset 0. A weekday must be the date's own.

mod usual;

use chrono::{DateTime, FixedOffset};
use fallible_core::{Cursor, Error, ensure, fallible};

use self::usual::Usual;
use crate::date::calendar::{self, DateParts, TimeParts, UTC};
use crate::date::comment::{skip_cfws, skip_cfws_opt};
use crate::date::field::{Field, Part};
use crate::date::names::{MONTHS, WEEKDAYS};
use crate::date::stamp::{self, FromStamp};
use crate::date::{mail_zones, offset};
use crate::input;

/// Parses a mail date, or says what is wrong with it. [`parse_opt`] only says whether.
///
/// ```
/// use fallible_standards::{ErrorKind, rfc2822};
///
/// let date = rfc2822::parse("2 Apr 05 16:13 EST (late)")?;
/// assert_eq!(date.to_rfc3339(), "2005-04-02T16:13:00-05:00");
///
/// let error = rfc2822::parse("30 Feb 2024 12:55 GMT").unwrap_err();
/// assert_eq!((error.kind(), error.span()), (ErrorKind::OutOfRange, Some(0..2)));
/// # Ok::<(), fallible_standards::Error>(())
/// ```
///
/// # Errors
///
/// If the input breaks the grammar, is an impossible date or time, or has the wrong weekday.
#[fallible(deep, strict)]
#[inline]
pub fn parse(input: impl AsRef<[u8]>) -> Result<DateTime<FixedOffset>, Error> {
    let input = input.as_ref();
    date_time(input).map_err(|error| input::reject(error, "invalid RFC 2822 date", input))
}

#[fallible(deep, strict)]
#[inline(always)]
pub(crate) fn date_time<T: FromStamp>(input: &[u8]) -> Result<T, Error> {
    ensure!(is_long_enough(input), input::first_fault(any_date_time::<T>(input)));
    let Some(Usual { weekday, date, time, offset }) = usual::date_time(input) else {
        ensure!(has_possible_ends(input), input::first_fault(any_date_time::<T>(input)));
        return any_date_time(input);
    };
    let day = date.day()?;
    if let Some(weekday) = weekday {
        calendar::check_weekday(day, weekday)?;
    }
    match T::from_day(day, time, offset) {
        Some(value) => Ok(value),
        None => any_date_time(input),
    }
}

#[inline(always)]
fn is_long_enough(input: &[u8]) -> bool {
    input.len() >= "Sat,1Jan00 00:00Z".len()
        || input.len() >= "1Jan00 00:00Z".len() && !input[0].is_ascii_alphabetic()
}

/// No comment can hide the first or the last byte. So a first letter must start a weekday, and a
/// last digit must end an offset.
#[inline(always)]
fn has_possible_ends(input: &[u8]) -> bool {
    let is_possible_start = match *input {
        // After a weekday comes white space, a comment or the comma, and none is greater than that.
        [b'A'..=b'z', _, _, next, ..] => WEEKDAYS.find(input).is_some() && next <= b',',
        // White space, a comment or a digit
        [first, ..] => first <= b'9',
        [] => false,
    };
    let is_possible_end = match *input {
        [.., space, sign, h, hh, m, mm @ b'0'..=b'9'] => {
            space <= b' ' && offset::from_bytes(sign, [h, hh, m, mm]).is_some()
        }
        [.., last] => last.is_ascii_alphabetic() || matches!(last, b')' | b' ' | b'\t'),
        [] => false,
    };
    is_possible_start && is_possible_end
}

/// `[ day-of-week "," ] date time [CFWS]`
#[fallible(deep, strict)]
#[inline(never)]
fn any_date_time<T: FromStamp>(input: &[u8]) -> Result<T, Error> {
    let cursor = &mut input::start(input)?;
    skip_cfws(cursor)?;
    let weekday = day_of_week(cursor)?;
    let date = date(cursor)?;
    let time = time_of_day(cursor)?;
    let offset = zone(cursor)?;
    skip_cfws(cursor)?;
    cursor.end()?;
    stamp::resolve(weekday, date, time, offset)
}

/// `[ day-name "," ]`
#[fallible(deep, strict)]
#[inline(always)]
fn day_of_week(cursor: &mut Cursor<'_>) -> Result<Option<Part>, Error> {
    if input::is_digit_next(cursor) {
        return Ok(None);
    }
    let weekday = WEEKDAYS.read_short(cursor)?;
    skip_cfws(cursor)?;
    Field::Weekday.then(cursor, b',')?;
    skip_cfws(cursor)?;
    Ok(Some(weekday))
}

/// `day month year`
#[fallible(deep, strict)]
#[inline(always)]
fn date(cursor: &mut Cursor<'_>) -> Result<DateParts, Error> {
    let day = Field::Day.read_up_to_two(cursor, 1)?;
    skip_cfws(cursor)?;
    let month = MONTHS.read_short(cursor)?;
    skip_cfws(cursor)?;
    let year = year(cursor)?;
    skip_cfws(cursor)?;
    Ok(DateParts { year, month, day })
}

/// `4*DIGIT / obs-year`
#[fallible(deep, strict)]
#[inline(always)]
fn year(cursor: &mut Cursor<'_>) -> Result<Part, Error> {
    let year = Field::Year.read(cursor, 2, usize::MAX)?;
    Field::Year.check(year)?;
    Ok(match year.len() {
        2 => calendar::expand_year(year, 2049),
        3 => year.with_value(year.value + 1900),
        _ => year,
    })
}

/// `hour ":" minute [ ":" second ]`
#[fallible(deep, strict)]
#[inline(always)]
fn time_of_day(cursor: &mut Cursor<'_>) -> Result<TimeParts, Error> {
    let hour = Field::Hour.read_two(cursor)?;
    skip_cfws(cursor)?;
    Field::Hour.then(cursor, b':')?;
    skip_cfws(cursor)?;
    let minute = Field::Minute.read_two(cursor)?;
    skip_cfws(cursor)?;
    let mut second = Part::default();
    if cursor.eat(b':') {
        skip_cfws(cursor)?;
        second = Field::Second.read_two(cursor)?;
        skip_cfws(cursor)?;
    }
    Ok(TimeParts { hour, minute, second, nanos: 0 })
}

/// `(FWS ("+" / "-") 4DIGIT) / obs-zone`
#[fallible(deep, strict)]
#[inline(always)]
fn zone(cursor: &mut Cursor<'_>) -> Result<FixedOffset, Error> {
    if offset::is_next(cursor, offset::Style::Mail) {
        let previous = cursor.input().get(cursor.position().wrapping_sub(1));
        ensure!(
            matches!(previous, Some(b' ' | b'\t')),
            cursor.unexpected("a space before the offset")
        );
        return offset::read(cursor, offset::Style::Mail);
    }
    let start = cursor.clone();
    let offset = match input::letters(cursor) {
        name @ [_, _, _] => mail_zones::of_mail(name).map(offset::east),
        [b'J' | b'j'] => None,
        [_] | [b'U' | b'u', b'T' | b't'] => Some(UTC),
        _ => None,
    };
    offset
        .ok_or_else(|| input::unexpected_word(&start, "an offset such as +0100, GMT or a US zone"))
}

#[cfg(test)]
mod tests {
    use crate::shortcut::tests::assert_agree;

    #[test]
    fn what_only_the_grammar_reads_is_not_refused_at_a_glance() {
        for sample in [
            "1Jan00 00:00Z",
            "sat,1Jan00 00:00\t-2359",
            "Sat (a) ,1 Jan 100 00:00\r\n +0000",
            "(a)Sat\n , 1 Jan 2000 00:00 UT (1)",
            "\r\n 1 Jan 2000 00:00:00 +0100\n\t",
        ] {
            assert!(super::parse_opt(sample).is_some(), "{sample}");
            assert_agree(sample, super::date_time, super::any_date_time);
        }
    }
}
