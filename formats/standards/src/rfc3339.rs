//! Timestamps in JSON, logs and Atom: RFC 3339 §5.6.
//!
//! ```text
//! date-time = YYYY-MM-DD ("T" / "t" / " ") hh:mm:ss [ "." 1*DIGIT ] ("Z" / "z" / ±hh:mm)
//! ```
//!
//! Digits of a fraction past the ninth are cut off.

use chrono::{DateTime, FixedOffset};
use fallible_core::{Cursor, Error, ensure, fallible};

use crate::date::calendar::{DateParts, TimeParts, UTC};
use crate::date::field::Field;
use crate::date::stamp::{self, FromStamp, Stamp};
use crate::date::{fraction, offset};
use crate::input;
use crate::shortcut::{self, Start};

/// Parses a timestamp, or says what is wrong with it. [`parse_opt`] only says whether.
///
/// ```
/// use fallible_standards::rfc3339;
///
/// let date = rfc3339::parse("2024-09-13T12:55:00.25+02:00")?;
/// assert_eq!(date.timestamp_millis(), 1_726_224_900_250);
/// assert_eq!(rfc3339::parse_opt("2024-09-13T12:55:00"), None);
/// # Ok::<(), fallible_standards::Error>(())
/// ```
///
/// # Errors
///
/// If the input breaks the grammar, or is an impossible date or time.
#[fallible(deep, strict)]
#[inline]
pub fn parse(input: impl AsRef<[u8]>) -> Result<DateTime<FixedOffset>, Error> {
    let input = input.as_ref();
    date_time(input).map_err(|error| input::reject(error, "invalid RFC 3339 date", input))
}

#[fallible(deep, strict)]
#[inline(always)]
pub(crate) fn date_time<T: FromStamp>(input: &[u8]) -> Result<T, Error> {
    let is_possible = input.len() >= "2024-09-13T12:55:00Z".len() && input[0].is_ascii_digit();
    ensure!(is_possible, first_fault(input));
    let Some(start) = Start::fit(input) else {
        ensure!(Start::digits(input).is_some(), first_fault(input));
        return any_date_time(input);
    };
    if let [text @ .., b'Z' | b'z'] = input {
        return after_start(input, &start, text, UTC);
    }
    let (text, offset) = shortcut::split_offset(input).ok_or_else(|| first_fault(input))?;
    after_start(input, &start, text, offset)
}

/// `text` is the input without its zone. This is inlined twice, so the copy for `Z` applies no offset.
#[fallible(deep, strict)]
#[inline(always)]
fn after_start<T: FromStamp>(
    input: &[u8],
    start: &Start,
    text: &[u8],
    offset: FixedOffset,
) -> Result<T, Error> {
    let day = start.date.day_opt().ok_or_else(|| first_fault(input))?;
    let Some(time) = start.time(text) else {
        ensure!(shortcut::has_rare_second(text), first_fault(input));
        return any_date_time(input);
    };
    match T::from_day(day, time, offset) {
        Some(value) => Ok(value),
        None => any_date_time(input),
    }
}

#[cold]
fn first_fault(input: &[u8]) -> Error {
    input::first_fault(any_date_time::<Stamp>(input))
}

/// `full-date "T" partial-time time-offset`
#[fallible(deep, strict)]
#[inline(never)]
fn any_date_time<T: FromStamp>(input: &[u8]) -> Result<T, Error> {
    let cursor = &mut input::start(input)?;
    let date = full_date(cursor)?;
    let separator = cursor.eat_if(|byte| matches!(byte, b'T' | b't' | b' '));
    ensure!(separator.is_some(), cursor.unexpected("'T' or a space after the day"));
    let time = partial_time(cursor)?;
    let offset = time_offset(cursor)?;
    cursor.end()?;
    stamp::resolve(None, date, time, offset)
}

/// `date-fullyear "-" date-month "-" date-mday`
#[fallible(deep, strict)]
#[inline(always)]
fn full_date(cursor: &mut Cursor<'_>) -> Result<DateParts, Error> {
    let year = Field::Year.read_exactly::<4>(cursor)?;
    Field::Year.then(cursor, b'-')?;
    let month = Field::Month.read_two(cursor)?;
    Field::Month.then(cursor, b'-')?;
    Ok(DateParts { year, month, day: Field::Day.read_two(cursor)? })
}

/// `time-hour ":" time-minute ":" time-second [time-secfrac]`
#[fallible(deep, strict)]
#[inline(always)]
fn partial_time(cursor: &mut Cursor<'_>) -> Result<TimeParts, Error> {
    let time = TimeParts::read(cursor)?;
    let nanos = if cursor.eat(b'.') { fraction::read(cursor)? } else { 0 };
    Ok(TimeParts { nanos, ..time })
}

/// `"Z" / ("+" / "-") time-hour ":" time-minute`
#[fallible(deep, strict)]
#[inline(always)]
fn time_offset(cursor: &mut Cursor<'_>) -> Result<FixedOffset, Error> {
    if cursor.eat_if(|byte| byte | 0x20 == b'z').is_some() {
        return Ok(UTC);
    }
    let style = offset::Style::Rfc3339;
    ensure!(offset::is_next(cursor, style), cursor.unexpected("'Z' or an offset such as +01:00"));
    offset::read(cursor, style)
}

#[cfg(test)]
mod tests {
    use crate::samples::samples;
    use crate::shortcut::tests::assert_agree;

    #[test]
    fn the_shortcut_agrees_with_the_grammar() {
        samples().for_each(|sample| assert_agree(&sample, super::date_time, super::any_date_time));
    }

    #[test]
    fn what_only_the_grammar_reads_is_not_refused_at_a_glance() {
        for sample in [
            "0001-01-01t00:00:00z",
            "2156-09-13 12:55:00.5+23:59",
            "2016-12-31T23:59:60Z",
            "2017-01-01T00:59:60.5+01:00",
            "2024-09-13T12:55:00.1234567890Z",
            "2024-09-13T12:55:00.1234567890-00:00",
        ] {
            assert!(super::parse_opt(sample).is_some(), "{sample}");
            assert_agree(sample, super::date_time, super::any_date_time);
        }
    }
}
