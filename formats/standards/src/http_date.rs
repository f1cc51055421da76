//! Dates in HTTP headers: the three forms of RFC 9110 §5.6.7.
//!
//! ```text
//! Sun, 06 Nov 1994 08:49:37 GMT     IMF-fixdate
//! Sunday, 06-Nov-94 08:49:37 GMT    RFC 850
//! Sun Nov  6 08:49:37 1994          asctime
//! ```
//!
//! Letter case and spacing are exact, as the RFC says, and the weekday must be the date's own.

use chrono::{DateTime, Utc};
use fallible_core::{Cursor, Error, ensure, fallible};

use crate::date::calendar::{self, DateParts, TimeParts, UTC};
use crate::date::field::{Field, MAX_YEAR, Part};
use crate::date::names::{MONTHS, Names, WEEKDAYS, unexpected_name};
use crate::date::stamp::{self, Stamp};
use crate::input;

/// What [`parse`] takes as the last year that two digits can mean.
pub(crate) const LATEST_YEAR: i32 = 2069;

/// Parses an HTTP date, or says what is wrong with it. [`parse_opt`] only says whether.
///
/// Two-digit years 00 to 69 are 20xx; for the RFC's own rule, see [`parse_with_current_year`].
///
/// ```
/// use fallible_standards::http_date;
///
/// let date = http_date::parse("Sun, 06 Nov 1994 08:49:37 GMT")?;
/// assert_eq!(http_date::parse_opt("Sun Nov  6 08:49:37 1994"), Some(date));
/// # Ok::<(), fallible_standards::Error>(())
/// ```
///
/// # Errors
///
/// If the input is in none of the forms, is an impossible date or time, or has the wrong weekday.
#[fallible(deep, strict)]
#[inline]
pub fn parse(input: impl AsRef<[u8]>) -> Result<DateTime<Utc>, Error> {
    parse_bytes(input.as_ref(), LATEST_YEAR)
}

/// Like [`parse`], but a two-digit year is the latest that is at most 50 after `current_year`.
///
/// ```
/// use fallible_standards::http_date;
///
/// let date = http_date::parse_with_current_year("Tuesday, 01-Jan-75 00:00:00 GMT", 2026)?;
/// assert_eq!(date.to_rfc3339(), "2075-01-01T00:00:00+00:00");
/// # Ok::<(), fallible_standards::Error>(())
/// ```
///
/// # Errors
///
/// As for [`parse`].
#[fallible(deep, strict)]
#[inline]
pub fn parse_with_current_year(
    input: impl AsRef<[u8]>,
    current_year: i32,
) -> Result<DateTime<Utc>, Error> {
    // Far enough out that the year is then refused, and near enough not to overflow.
    parse_bytes(input.as_ref(), current_year.clamp(-2 * MAX_YEAR, 2 * MAX_YEAR) + 50)
}

#[fallible(deep, strict)]
#[inline(always)]
fn parse_bytes(input: &[u8], latest_year: i32) -> Result<DateTime<Utc>, Error> {
    let stamp =
        http_date(input, latest_year).map_err(|e| input::reject(e, "invalid HTTP date", input))?;
    Ok(stamp.date.and_time(stamp.time).and_utc())
}

#[fallible(deep, strict)]
#[inline(always)]
pub(crate) fn http_date(input: &[u8], latest_year: i32) -> Result<Stamp, Error> {
    ensure!(is_possible(input), input::first_fault(any_form(input, latest_year)));
    any_form(input, latest_year)
}

/// Whether the input has the length and the zone of the form that its fourth byte names.
#[inline(always)]
fn is_possible(input: &[u8]) -> bool {
    const ASCTIME_LEN: usize = "Sun Nov  6 08:49:37 1994".len();
    input.len() >= ASCTIME_LEN
        && match input[3] {
            b' ' => input.len() == ASCTIME_LEN,
            b'a'..=b'z' => input.ends_with(b" GMT"),
            _ => input.len() == "Sun, 06 Nov 1994 08:49:37 GMT".len() && input.ends_with(b" GMT"),
        }
}

/// `HTTP-date = IMF-fixdate / rfc850-date / asctime-date`, told apart after the third byte.
#[fallible(deep, strict)]
#[inline(always)]
fn any_form(input: &[u8], latest_year: i32) -> Result<Stamp, Error> {
    let cursor = &mut input::start(input)?;
    match input.get(3) {
        Some(b' ') => asctime_date(cursor),
        Some(b'a'..=b'z') => rfc850_date(cursor, latest_year),
        _ => imf_fixdate(cursor),
    }
}

/// `day-name "," SP day SP month SP year SP time-of-day SP "GMT"`
#[fallible(deep, strict)]
#[inline(always)]
fn imf_fixdate(cursor: &mut Cursor<'_>) -> Result<Stamp, Error> {
    let weekday = name(cursor, &WEEKDAYS, b',')?;
    Field::Weekday.then(cursor, b' ')?;
    let day = number::<2>(cursor, Field::Day, b' ')?;
    let month = name(cursor, &MONTHS, b' ')?;
    let year = number::<4>(cursor, Field::Year, b' ')?;
    let time = time_in_gmt(cursor)?;
    stamp::resolve(Some(weekday), DateParts { year, month, day }, time, UTC)
}

/// `day-name-l "," SP day "-" month "-" 2DIGIT SP time-of-day SP "GMT"`
#[fallible(deep, strict)]
#[inline(always)]
fn rfc850_date(cursor: &mut Cursor<'_>, latest_year: i32) -> Result<Stamp, Error> {
    let weekday = long_day_name(cursor)?;
    Field::Weekday.then(cursor, b',')?;
    Field::Weekday.then(cursor, b' ')?;
    let day = number::<2>(cursor, Field::Day, b'-')?;
    let month = name(cursor, &MONTHS, b'-')?;
    let year = calendar::expand_year(number::<2>(cursor, Field::Year, b' ')?, latest_year);
    let time = time_in_gmt(cursor)?;
    Field::Year.check(year)?;
    stamp::resolve(Some(weekday), DateParts { year, month, day }, time, UTC)
}

/// `day-name SP month SP ( 2DIGIT / ( SP 1DIGIT )) SP time-of-day SP year`
#[fallible(deep, strict)]
#[inline(always)]
fn asctime_date(cursor: &mut Cursor<'_>) -> Result<Stamp, Error> {
    let weekday = name(cursor, &WEEKDAYS, b' ')?;
    let month = name(cursor, &MONTHS, b' ')?;
    let day = if cursor.eat(b' ') {
        number::<1>(cursor, Field::Day, b' ')?
    } else {
        number::<2>(cursor, Field::Day, b' ')?
    };
    let time = TimeParts::read(cursor)?;
    Field::Second.then(cursor, b' ')?;
    let year = Field::Year.read_exactly::<4>(cursor)?;
    cursor.end()?;
    stamp::resolve(Some(weekday), DateParts { year, month, day }, time, UTC)
}

/// `N` digits, and the separator after them.
#[fallible(deep, strict)]
#[inline(always)]
fn number<const N: usize>(
    cursor: &mut Cursor<'_>,
    field: Field,
    separator: u8,
) -> Result<Part, Error> {
    let number = field.read_exactly::<N>(cursor)?;
    field.then(cursor, separator)?;
    Ok(number)
}

/// Three letters in the case of `Jan`, and the separator after them.
#[fallible(deep, strict)]
#[inline(always)]
fn name(cursor: &mut Cursor<'_>, names: &Names, separator: u8) -> Result<Part, Error> {
    let start = cursor.clone();
    let name = names.read_short(cursor)?;
    // Bit 5 is set in lower-case letters.
    let cases = start.rest().first_chunk().map(|letters| letters.map(|letter| letter & 0x20));
    ensure!(cases == Some([0, 0x20, 0x20]), {
        let (field, proper) = (names.field(), &names.full_name(name.value)[..3]);
        input::unexpected_word(
            &start,
            format_args!("the {field} in the letter case of \"{proper}\""),
        )
    });
    names.field().then(cursor, separator)?;
    Ok(name)
}

#[fallible(deep, strict)]
#[inline(always)]
fn long_day_name(cursor: &mut Cursor<'_>) -> Result<Part, Error> {
    let start = cursor.clone();
    let word = input::letters(cursor);
    let is_cut_off = cursor.is_at_end() && WEEKDAYS.find_abbreviation(word).is_some();
    ensure!(!is_cut_off, cursor.unexpected("the whole weekday and a date"));
    let weekday = WEEKDAYS
        .find(word)
        .filter(|&number| WEEKDAYS.full_name(number).as_bytes() == word)
        .ok_or_else(|| unexpected_name(&start, r#"a weekday such as "Mon" or "Monday""#))?;
    Ok(Part::new(weekday, 0..word.len()))
}

/// `time-of-day SP "GMT"`, which ends the input.
#[fallible(deep, strict)]
#[inline(always)]
fn time_in_gmt(cursor: &mut Cursor<'_>) -> Result<TimeParts, Error> {
    let time = TimeParts::read(cursor)?;
    Field::Second.then(cursor, b' ')?;
    ensure!(cursor.eat_prefix("GMT"), input::unexpected_word(cursor, r#"the zone "GMT""#));
    cursor.end()?;
    Ok(time)
}

#[cfg(test)]
mod tests {
    use super::{LATEST_YEAR, any_form, http_date};
    use crate::Moment;
    use crate::date::stamp::FromStamp;
    use crate::shortcut::tests::assert_agree;

    #[test]
    fn only_what_the_grammar_refuses_is_refused_at_a_glance() {
        for sample in [
            "Sun, 06 Nov 1994 08:49:37 GMT",
            "Sunday, 06-Nov-94 08:49:37 GMT",
            "Wednesday, 09-Nov-94 08:49:37 GMT",
            "Sun Nov  6 08:49:37 1994",
        ] {
            assert!(super::parse_opt(sample).is_some(), "{sample}");
            assert_agree(
                sample,
                |input| http_date(input, LATEST_YEAR).map(Moment::from_stamp),
                |input| any_form(input, LATEST_YEAR).map(Moment::from_stamp),
            );
        }
    }
}
