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
use fallible_core::{Cursor, Error, ensure, fallible, shadow};

use crate::date::calendar::{self, UTC};
use crate::date::field::{Field, MAX_YEAR, Part};
use crate::date::layout::{Layout, Overlay};
use crate::date::names::WEEKDAYS;
use crate::date::stamp::Stamp;
use crate::input;
use crate::reject::reject_strictly;

/// What [`parse`] takes as the last year that two digits can mean.
pub(crate) const LATEST_YEAR: i32 = 2069;

/// Parses an HTTP date, or says what is wrong with it. [`parse_opt`] only says whether.
///
/// Two-digit years 00 to 69 are 20xx; for the RFC's own rule, see [`parse_with_current_year`].
///
/// ```
/// use fallible_formats::http_date;
///
/// let date = http_date::parse("Sun, 06 Nov 1994 08:49:37 GMT")?;
/// assert_eq!(http_date::parse_opt("Sun Nov  6 08:49:37 1994"), Some(date));
/// # Ok::<(), fallible_formats::Error>(())
/// ```
///
/// # Errors
///
/// If the input is in none of the forms, is an impossible date or time, or has the wrong weekday.
#[fallible(strict)]
#[inline]
pub fn parse(input: impl AsRef<[u8]>) -> Result<DateTime<Utc>, Error> {
    parse_bytes(input.as_ref(), LATEST_YEAR)
}

/// Like [`parse`], but a two-digit year is the latest that is at most 50 after `current_year`.
///
/// ```
/// use fallible_formats::http_date;
///
/// let date = http_date::parse_with_current_year("Tuesday, 01-Jan-75 00:00:00 GMT", 2026)?;
/// assert_eq!(date.to_rfc3339(), "2075-01-01T00:00:00+00:00");
/// # Ok::<(), fallible_formats::Error>(())
/// ```
///
/// # Errors
///
/// As for [`parse`].
#[fallible(strict)]
#[inline]
pub fn parse_with_current_year(
    input: impl AsRef<[u8]>,
    current_year: i32,
) -> Result<DateTime<Utc>, Error> {
    // Far enough out that the year is then refused, and near enough not to overflow.
    parse_bytes(input.as_ref(), current_year.clamp(-2 * MAX_YEAR, 2 * MAX_YEAR) + 50)
}

#[fallible(strict)]
fn parse_bytes(input: &[u8], latest_year: i32) -> Result<DateTime<Utc>, Error> {
    let stamp = http_date(input, latest_year)
        .map_err(|e| reject_strictly(e, "invalid HTTP date", input))?;
    Ok(stamp.date.and_time(stamp.time).and_utc())
}

/// `HTTP-date = IMF-fixdate / rfc850-date / asctime-date`, told apart after the third byte.
#[fallible(strict)]
#[inline(always)]
pub(crate) fn http_date(input: &[u8], latest_year: i32) -> Result<Stamp, Error> {
    let cursor = shadow!(input::start(input))?;
    match input.get(3) {
        Some(b' ') => asctime_date(cursor),
        Some(b'a'..=b'z') => rfc850_date(cursor, latest_year),
        _ => imf_fixdate(cursor),
    }
}

#[fallible(strict)]
#[inline(always)]
fn imf_fixdate(mut cursor: Cursor<'_>) -> Result<Stamp, Error> {
    const LAYOUT: Layout = Layout::sketch("www, DD bbb YYYY hh:mm:ss ");
    let fitted = shadow!(LAYOUT.read(&mut cursor))?;
    let weekday = shadow!(fitted.capitalized_name(Field::Weekday))?;
    gmt(&mut cursor)?;
    finish(&cursor, &fitted, weekday, fitted.number(Field::Year))
}

#[fallible(strict)]
#[inline(never)]
fn rfc850_date(mut cursor: Cursor<'_>, latest_year: i32) -> Result<Stamp, Error> {
    const AFTER_WEEKDAY: Layout = Layout::sketch(", DD-bbb-YY hh:mm:ss ").after(Field::Weekday);
    let start = cursor.clone();
    let word = input::letters(&mut cursor);
    let is_cut_off = cursor.is_at_end() && WEEKDAYS.find_abbreviation(word).is_some();
    ensure!(!is_cut_off, cursor.unexpected("the whole weekday and a date"));
    let weekday = WEEKDAYS
        .find(word)
        .filter(|&number| WEEKDAYS.full_name(number).as_bytes() == word)
        .ok_or_else(|| input::unexpected_word(&start, r#"a weekday such as "Mon" or "Monday""#))?;
    let fitted = shadow!(AFTER_WEEKDAY.read(&mut cursor))?;
    gmt(&mut cursor)?;
    let year = calendar::expand_year(fitted.number(Field::Year), latest_year);
    shadow!(Field::Year.check(year))?;
    finish(&cursor, &fitted, Part::new(weekday, 0..word.len()), year)
}

#[fallible(strict)]
#[inline(never)]
fn asctime_date(mut cursor: Cursor<'_>) -> Result<Stamp, Error> {
    let is_short_day = cursor.input().get("www bbb ".len()) == Some(&b' ');
    let fitted = shadow!(ASCTIME[usize::from(is_short_day)].read(&mut cursor))?;
    let weekday = shadow!(fitted.capitalized_name(Field::Weekday))?;
    finish(&cursor, &fitted, weekday, fitted.number(Field::Year))
}

static ASCTIME: [Layout; 2] =
    [Layout::sketch("www bbb DD hh:mm:ss YYYY"), Layout::sketch("www bbb  D hh:mm:ss YYYY")];

#[fallible(strict)]
#[inline(always)]
fn gmt(cursor: &mut Cursor<'_>) -> Result<(), Error> {
    ensure!(cursor.eat_prefix("GMT"), input::unexpected_word(cursor, r#"the zone "GMT""#));
    Ok(())
}

#[fallible(strict)]
#[inline(always)]
fn finish(
    cursor: &Cursor<'_>,
    fitted: &Overlay<'_>,
    weekday: Part,
    year: Part,
) -> Result<Stamp, Error> {
    let month = shadow!(fitted.capitalized_name(Field::Month))?;
    cursor.end()?;
    let date = calendar::DateParts { year, month, day: fitted.number(Field::Day) };
    shadow!(Stamp::new(Some(weekday), date, fitted.time(), UTC))
}
