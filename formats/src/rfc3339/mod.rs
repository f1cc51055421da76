//! Timestamps in JSON, logs and Atom: RFC 3339 §5.6.
//!
//! ```text
//! date-time = YYYY-MM-DD ("T" / "t" / " ") hh:mm:ss [ "." 1*DIGIT ] ("Z" / "z" / ±hh:mm)
//! ```
//!
//! Digits of a fraction past the ninth are cut off.

mod usual;

use chrono::{DateTime, FixedOffset};
use fallible_core::{Cursor, Error, ensure, fallible, shadow};

use crate::date::calendar::{TimeParts, UTC};
use crate::date::field::Field;
use crate::date::layout::Layout;
use crate::date::stamp::{FromStamp, Stamp};
use crate::date::{fraction, offset};
use crate::input;
use crate::reject::reject_strictly;

/// Parses a timestamp, or says what is wrong with it. [`parse_opt`] only says whether.
///
/// ```
/// use fallible_formats::rfc3339;
///
/// let date = rfc3339::parse("2024-09-13T12:55:00.25+02:00")?;
/// assert_eq!(date.timestamp_millis(), 1_726_224_900_250);
/// assert_eq!(rfc3339::parse_opt("2024-09-13T12:55:00"), None);
/// # Ok::<(), fallible_formats::Error>(())
/// ```
///
/// # Errors
///
/// If the input breaks the grammar, or is an impossible date or time.
#[fallible(strict)]
#[inline]
pub fn parse(input: impl AsRef<[u8]>) -> Result<DateTime<FixedOffset>, Error> {
    let input = input.as_ref();
    date_time(input).map_err(|error| reject_strictly(error, "invalid RFC 3339 date", input))
}

#[fallible(strict)]
#[inline(always)]
pub(crate) fn date_time<T: FromStamp>(input: &[u8]) -> Result<T, Error> {
    match shadow!(usual::date_time(input))? {
        Some(value) => Ok(value),
        None => any_date_time(input),
    }
}

const UP_TO_SECONDS: Layout = Layout::sketch("YYYY-MM-DD?hh:mm:ss");
const SEPARATORS: [u8; 3] = *b"Tt ";
const SEPARATOR_AT: usize = "YYYY-MM-DD".len();

fn has_separator(input: &[u8]) -> bool {
    input.get(SEPARATOR_AT).is_some_and(|byte| SEPARATORS.contains(byte))
}

/// `full-date "T" partial-time time-offset`
#[fallible(strict)]
#[inline(never)]
fn any_date_time<T: FromStamp>(input: &[u8]) -> Result<T, Error> {
    let cursor = &mut shadow!(input::start(input))?;
    // Other text is told by its first byte more predictably than by its length.
    ensure!(input::is_digit_next(cursor), bad_start(input));
    let fitted = UP_TO_SECONDS
        .fit(cursor)
        .ok()
        .filter(|_| has_separator(input))
        .ok_or_else(|| bad_start(input))?;
    let nanos = if cursor.eat(b'.') { shadow!(fraction::read(cursor))? } else { 0 };
    let offset = time_offset(cursor)?;
    cursor.end()?;
    let (date, time) =
        (fitted.date(fitted.number(Field::Month)), TimeParts { nanos, ..fitted.time() });
    shadow!(Stamp::new(None, date, time, offset)).map(T::from_stamp)
}

/// The first fault up to the seconds.
#[cold]
fn bad_start(input: &[u8]) -> Error {
    let start = Cursor::new(input);
    if UP_TO_SECONDS.fitting_len(&start) < SEPARATOR_AT || has_separator(input) {
        return UP_TO_SECONDS.explain(&start);
    }
    input::cursor_at(input, SEPARATOR_AT).unexpected("'T' or a space after the day")
}

/// `"Z" / ("+" / "-") time-hour ":" time-minute`
#[fallible(strict)]
#[inline(always)]
fn time_offset(cursor: &mut Cursor<'_>) -> Result<FixedOffset, Error> {
    if cursor.eat_if(|byte| byte | 0x20 == b'z').is_some() {
        return Ok(UTC);
    }
    let style = offset::Style::Rfc3339;
    ensure!(offset::is_next(cursor, style), cursor.unexpected("'Z' or an offset such as +01:00"));
    shadow!(offset::read(cursor, style))
}
