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
//!
//! A year with a sign has four or more digits, as in `-0044-03-15` and `+012024-09-13`; year 0
//! is 1 BC. Where no `-` or `W` shows its end, it has six, as in ECMAScript: `+0120240913`.

mod forks;
mod time_of_day;

use core::str::FromStr;

use chrono::{Datelike, FixedOffset, NaiveDate};
use fallible_core::{Cursor, Error, ensure, fallible};

pub use self::time_of_day::{TimeOfDay, parse_time, parse_time_opt};
use crate::date::calendar::{self, DateParts, NANOS_PER_SECOND, TimeParts, UTC};
use crate::date::field::{self, Field, Part};
use crate::date::offset::MINUS_SIGN;
use crate::date::{fraction, offset};
use crate::shortcut::{self, Start};
use crate::{Moment, input};

/// Parses an ISO 8601 date, or says what is wrong with it. [`parse_opt`] only says whether.
///
/// ```
/// use fallible_standards::iso8601;
///
/// assert_eq!(iso8601::parse("2020-W53-5")?.to_string(), "2021-01-01");
/// assert_eq!(iso8601::parse("2024257T1255,5Z")?.to_string(), "2024-09-13T12:55:30+00:00");
/// # Ok::<(), fallible_standards::Error>(())
/// ```
///
/// # Errors
///
/// If the input breaks the grammar, or is an impossible date or time.
#[fallible(deep, strict)]
#[inline]
pub fn parse(input: impl AsRef<[u8]>) -> Result<Moment, Error> {
    let input = input.as_ref();
    moment(input).map_err(|error| input::reject(error, "invalid ISO 8601 date", input))
}

/// Like [`parse`], but it also reads what only a [`Moment`] prints: an offset without a time or
/// with seconds, a leap second in any minute, and chrono's first and last years.
#[fallible(deep, strict)]
#[inline]
pub(crate) fn parse_printed(input: &[u8]) -> Result<Moment, Error> {
    moment_in(input, Dialect::Printed)
        .map_err(|error| input::reject(error, "invalid ISO 8601 date", input))
}

#[fallible(deep, strict)]
impl FromStr for Moment {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        parse_printed(text.as_bytes())
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Dialect {
    Standard,
    Printed,
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Basic,
    Extended,
}

#[fallible(deep, strict)]
#[inline(always)]
pub(crate) fn moment(input: &[u8]) -> Result<Moment, Error> {
    moment_in(input, Dialect::Standard)
}

#[fallible(deep, strict)]
#[inline(always)]
fn moment_in(input: &[u8], dialect: Dialect) -> Result<Moment, Error> {
    if let Some(date) = shortcut::date_alone(input) {
        return Ok(date);
    }
    ensure!(is_possible(input), input::first_fault(any_moment(input, dialect)));
    by_shortcut_or_grammar(input, dialect)
}

/// Whether the input has a possible length, and possible bytes where a year ends.
#[inline(always)]
fn is_possible(input: &[u8]) -> bool {
    ("2024257".len()..=input::LIMIT).contains(&input.len())
        && (input[4] == b'-'
            || matches!(input[2..5], [b'0'..=b'9', b'0'..=b'9', b'0'..=b'9' | b'W'])
            || input.starts_with(MINUS_SIGN.as_bytes()))
}

#[fallible(deep, strict)]
#[inline(never)]
fn by_shortcut_or_grammar(input: &[u8], dialect: Dialect) -> Result<Moment, Error> {
    if let Some(start) = Start::fit(input)
        && let Some(moment) = start.moment(input, start.date.resolve()?)
    {
        return Ok(moment);
    }
    by_grammar(input, dialect)
}

/// A function of its own, so that the shortcut need not save registers for it.
#[fallible(deep, strict)]
#[inline(never)]
fn by_grammar(input: &[u8], dialect: Dialect) -> Result<Moment, Error> {
    ensure!(forks::is_possible(input), input::first_fault(any_moment(input, dialect)));
    any_moment(input, dialect)
}

/// `date [ ("T" / " ") time [ offset ] ]`
#[fallible(deep, strict)]
#[inline(never)]
fn any_moment(input: &[u8], dialect: Dialect) -> Result<Moment, Error> {
    let cursor = &mut input::start(input)?;
    let year = year(cursor, dialect)?;
    let style = if cursor.eat(b'-') { Style::Extended } else { Style::Basic };
    let date = date_after_year(cursor, year, style)?;
    if cursor.eat_if(|byte| matches!(byte, b'T' | b't' | b' ')).is_none() {
        // Only with its colon, since the `-05` of `2024-09-13-05` may as well be an hour.
        let has_offset = dialect == Dialect::Printed && cursor.rest().get(3) == Some(&b':');
        let offset = if has_offset { offset(cursor, dialect)? } else { None };
        cursor.end()?;
        return Ok(Moment { date, time: None, offset });
    }
    let time = time(cursor, style)?;
    let offset = offset(cursor, dialect)?;
    cursor.end()?;
    if dialect == Dialect::Printed && time.second.value == 60 {
        return Ok(Moment { date, time: Some(time.resolve(None)?), offset });
    }
    time.on(date, offset)
}

/// `YYYY`, or a sign and four or more digits.
#[fallible(deep, strict)]
#[inline(always)]
fn year(cursor: &mut Cursor<'_>, dialect: Dialect) -> Result<Part, Error> {
    if !offset::is_next(cursor, offset::Style::Iso8601) {
        return Field::Year.read_exactly::<4>(cursor);
    }
    let year = signed_year(cursor.clone(), dialect)?;
    cursor.advance(year.len());
    Ok(year)
}

#[fallible(deep, strict)]
#[cold]
fn signed_year(mut cursor: Cursor<'_>, dialect: Dialect) -> Result<Part, Error> {
    let start = cursor.position();
    let sign = offset::read_sign(&mut cursor, offset::Style::Iso8601)?;
    let is_basic = input::digits_ahead(&cursor) == "YYYYYYMMDD".len()
        && !matches!(cursor.rest().get(10), Some(b'-' | b'W'));
    let digits = Field::Year.read(&mut cursor, 4, if is_basic { 6 } else { usize::MAX })?;
    ensure!(
        is_basic || matches!(cursor.peek(), Some(b'-' | b'W')),
        cursor.unexpected("'-' after a year with a sign")
    );
    let year = Part::new(sign * digits.value, start..cursor.position());
    ensure!(sign > 0 || year.value != 0, field::unexpected(&cursor, year, "no '-' before year 0"));
    let chrono_years = NaiveDate::MIN.year()..=NaiveDate::MAX.year();
    if dialect == Dialect::Standard || !chrono_years.contains(&year.value) {
        Field::Year.check(year)?;
    }
    Ok(year)
}

/// `MM-DD`, `DDD` or `Www-D`, or the same without hyphens.
#[fallible(deep, strict)]
#[inline(always)]
fn date_after_year(cursor: &mut Cursor<'_>, year: Part, style: Style) -> Result<NaiveDate, Error> {
    if cursor.eat(b'W') {
        let week = Field::IsoWeek.read_two(cursor)?;
        hyphen(cursor, Field::IsoWeek, style)?;
        let weekday = Field::Weekday.read_exactly::<1>(cursor)?;
        return calendar::week_date(year.value, week, weekday);
    }
    let digits = input::digits_ahead(cursor);
    ensure!(digits > 0 || style == Style::Extended, Field::Year.expected_after(cursor, b'-'));
    let is_long_year =
        style == Style::Basic && digits < 3 && cursor.rest().get(digits) == Some(&b'-');
    ensure!(!is_long_year, {
        let year = Part::new(0, 0..cursor.position() + digits);
        field::unexpected(cursor, year, "4 digits for the year, or a sign before more")
    });
    if digits == 3 {
        let day = Field::DayOfYear.read_exactly::<3>(cursor)?;
        return calendar::ordinal_date(year.value, day);
    }
    let month = Field::Month.read_two(cursor)?;
    hyphen(cursor, Field::Month, style)?;
    let day = Field::Day.read_two(cursor)?;
    DateParts { year, month, day }.resolve()
}

#[fallible(deep, strict)]
#[inline(always)]
fn hyphen(cursor: &mut Cursor<'_>, after: Field, style: Style) -> Result<(), Error> {
    if style == Style::Extended { after.then(cursor, b'-') } else { Ok(()) }
}

/// `hh`, `hh:mm` or `hh:mm:ss`, or the same without colons, then perhaps a fraction.
#[fallible(deep, strict)]
#[inline(always)]
fn time(cursor: &mut Cursor<'_>, style: Style) -> Result<TimeParts, Error> {
    let mut time = TimeParts { hour: Field::Hour.read_two(cursor)?, ..TimeParts::default() };
    let mut seconds_per_unit = 3600;
    if has_next_unit(cursor, style)? {
        time.minute = Field::Minute.read_two(cursor)?;
        seconds_per_unit = 60;
        if has_next_unit(cursor, style)? {
            time.second = Field::Second.read_two(cursor)?;
            seconds_per_unit = 1;
        }
    }
    if cursor.eat(b'.') || cursor.eat(b',') {
        let nanos = i64::from(fraction::read(cursor)?) * seconds_per_unit;
        let seconds = i32::try_from(nanos / i64::from(NANOS_PER_SECOND))?;
        time.nanos = i32::try_from(nanos % i64::from(NANOS_PER_SECOND))?;
        // The fraction fills only smaller units, which are all zero.
        time.minute.value += seconds / 60;
        time.second.value += seconds % 60;
    }
    Ok(time)
}

/// Consumes the colon, if the style has one.
#[fallible(deep, strict)]
#[inline(always)]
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

#[fallible(deep, strict)]
#[inline(always)]
fn offset(cursor: &mut Cursor<'_>, dialect: Dialect) -> Result<Option<FixedOffset>, Error> {
    if cursor.eat(b'Z') || cursor.eat(b'z') {
        return Ok(Some(UTC));
    }
    let style = match dialect {
        Dialect::Standard => offset::Style::Iso8601,
        Dialect::Printed => offset::Style::Seconds,
    };
    offset::is_next(cursor, style).then(|| offset::read(cursor, style)).transpose()
}

#[cfg(test)]
mod tests {
    use super::{Dialect, any_moment, moment};
    use crate::samples::samples;
    use crate::shortcut::tests::assert_agree;

    #[test]
    fn the_shortcut_agrees_with_the_grammar() {
        for sample in samples().chain(["2024-02-29".into()]) {
            assert_agree(&sample, moment, |input| any_moment(input, Dialect::Standard));
        }
    }
}
