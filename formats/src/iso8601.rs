//! ISO 8601 dates, with or without a time and an offset.
//!
//! | part | extended | basic |
//! |---|---|---|
//! | calendar date | `2024-09-13` | `20240913` |
//! | ordinal date | `2024-257` | `2024257` |
//! | week date | `2024-W37-5` | `2024W375` |
//! | time, after `T` or a space | `12`, `12:55`, `12:55:00` | `12`, `1255`, `125500` |
//!
//! The date and the time share one style. The last unit of the time may have a fraction after
//! `.` or `,`, and `24:00` is the next midnight. A time may be followed by `Z`, `±hh`, `±hhmm`
//! or `±hh:mm`, with U+2212 as a minus too. A date needs its day: `2024-09` is refused.

use chrono::{FixedOffset, NaiveDate};
use fallible_core::{Cursor, Error, ensure, fallible, shadow};

use crate::date::calendar::{self, DateParts, NANOS_PER_SECOND, TimeParts, UTC};
use crate::date::field::{Field, Part};
use crate::date::{fraction, offset};
use crate::reject::reject_strictly;
use crate::{Moment, input};

/// Parses an ISO 8601 date, or says what is wrong with it. [`parse_opt`] only says whether.
///
/// ```
/// use fallible_formats::iso8601;
///
/// assert_eq!(iso8601::parse("2020-W53-5")?.to_string(), "2021-01-01");
/// assert_eq!(iso8601::parse("2024257T1255,5Z")?.to_string(), "2024-09-13T12:55:30+00:00");
/// # Ok::<(), fallible_formats::Error>(())
/// ```
///
/// # Errors
///
/// If the input breaks the grammar, or is an impossible date or time.
#[fallible(strict)]
#[inline]
pub fn parse(input: impl AsRef<[u8]>) -> Result<Moment, Error> {
    let input = input.as_ref();
    moment(input).map_err(|error| reject_strictly(error, "invalid ISO 8601 date", input))
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Basic,
    Extended,
}

#[fallible(strict)]
pub(crate) fn moment(input: &[u8]) -> Result<Moment, Error> {
    let cursor = &mut shadow!(input::start(input))?;
    let year = shadow!(Field::Year.read(cursor, 4, 4))?;
    let style = if cursor.eat(b'-') { Style::Extended } else { Style::Basic };
    let date = date_after_year(cursor, year, style)?;
    if cursor.eat_if(|byte| matches!(byte, b'T' | b't' | b' ')).is_none() {
        cursor.end()?;
        return Ok(Moment { date, time: None, offset: None });
    }
    let time = time(cursor, style)?;
    let offset = offset(cursor)?;
    cursor.end()?;
    shadow!(time.on(date, offset))
}

/// `MM-DD`, `DDD` or `Www-D`, or the same without hyphens.
#[fallible(strict)]
fn date_after_year(cursor: &mut Cursor<'_>, year: Part, style: Style) -> Result<NaiveDate, Error> {
    if cursor.eat(b'W') {
        let week = shadow!(Field::IsoWeek.read_two(cursor))?;
        hyphen(cursor, Field::IsoWeek, style)?;
        let weekday = shadow!(Field::Weekday.read(cursor, 1, 1))?;
        return shadow!(calendar::week_date(year.value, week, weekday));
    }
    let digits = input::digits_ahead(cursor);
    ensure!(digits > 0 || style == Style::Extended, Field::Year.expected_after(cursor, b'-'));
    if digits == 3 {
        let day = shadow!(Field::DayOfYear.read(cursor, 3, 3))?;
        return shadow!(calendar::ordinal_date(year.value, day));
    }
    let month = shadow!(Field::Month.read_two(cursor))?;
    hyphen(cursor, Field::Month, style)?;
    let day = shadow!(Field::Day.read_two(cursor))?;
    shadow!(DateParts { year, month, day }.resolve())
}

#[fallible(strict)]
fn hyphen(cursor: &mut Cursor<'_>, after: Field, style: Style) -> Result<(), Error> {
    if style == Style::Extended { shadow!(after.then(cursor, b'-')) } else { Ok(()) }
}

/// `hh`, `hh:mm` or `hh:mm:ss`, or the same without colons, then perhaps a fraction.
#[fallible(strict)]
fn time(cursor: &mut Cursor<'_>, style: Style) -> Result<TimeParts, Error> {
    let mut time =
        TimeParts { hour: shadow!(Field::Hour.read_two(cursor))?, ..TimeParts::default() };
    let mut seconds_per_unit = 3600;
    if has_next_unit(cursor, style)? {
        time.minute = shadow!(Field::Minute.read_two(cursor))?;
        seconds_per_unit = 60;
        if has_next_unit(cursor, style)? {
            time.second = shadow!(Field::Second.read_two(cursor))?;
            seconds_per_unit = 1;
        }
    }
    if cursor.eat(b'.') || cursor.eat(b',') {
        let nanos = i64::from(shadow!(fraction::read(cursor))?) * seconds_per_unit;
        let seconds = i32::try_from(nanos / i64::from(NANOS_PER_SECOND))?;
        time.nanos = i32::try_from(nanos % i64::from(NANOS_PER_SECOND))?;
        // The fraction fills only smaller units, which are all zero.
        time.minute.value += seconds / 60;
        time.second.value += seconds % 60;
    }
    Ok(time)
}

/// Consumes the colon, if the style has one.
#[fallible(strict)]
fn has_next_unit(cursor: &mut Cursor<'_>, style: Style) -> Result<bool, Error> {
    let is_digit_next = input::is_digit_next(cursor);
    match style {
        Style::Basic => {
            ensure!(
                cursor.peek() != Some(b':'),
                cursor.unexpected("no ':' in the time, as the date has no '-'")
            );
            Ok(is_digit_next)
        }
        Style::Extended => {
            ensure!(!is_digit_next, cursor.unexpected("':' in the time, as the date has '-'"));
            Ok(cursor.eat(b':'))
        }
    }
}

#[fallible(strict)]
fn offset(cursor: &mut Cursor<'_>) -> Result<Option<FixedOffset>, Error> {
    if cursor.eat(b'Z') || cursor.eat(b'z') {
        return Ok(Some(UTC));
    }
    let style = offset::Style::Iso8601;
    offset::is_next(cursor, style).then(|| shadow!(offset::read(cursor, style))).transpose()
}
