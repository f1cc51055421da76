//! The `Expires` attribute of a cookie, read as browsers must: RFC 6265 §5.1.1.
//!
//! The input is cut into tokens, and the first that look like a time, a day, a month and a year
//! are taken, in any order. All else is ignored, **zones included**: the result is always UTC.
//! Years 0 to 69 are 20xx, 70 to 99 are 19xx, and others before 1601 are refused.

use chrono::{DateTime, Utc};
use fallible_core::{Cursor, Error, ensure, fallible};

use crate::date::calendar::{self, DateParts, TimeParts};
use crate::date::field::{Field, Part};
use crate::date::names::{MONTHS, unexpected_name};
use crate::input;

/// Parses a cookie date, or says what is wrong with it. [`parse_opt`] only says whether.
///
/// ```
/// use fallible_standards::cookie_date;
///
/// let date = cookie_date::parse("Thu, 10-Sep-20 20:00:00 GMT")?;
/// assert_eq!(date.to_rfc3339(), "2020-09-10T20:00:00+00:00");
/// # Ok::<(), fallible_standards::Error>(())
/// ```
///
/// # Errors
///
/// If one of the four parts is missing, or they make an impossible date or time.
#[fallible(deep, strict)]
pub fn parse(input: impl AsRef<[u8]>) -> Result<DateTime<Utc>, Error> {
    let input = input.as_ref();
    cookie_date(input).map_err(|error| input::reject(error, "invalid cookie date", input))
}

#[fallible(deep, strict)]
#[inline]
fn cookie_date(input: &[u8]) -> Result<DateTime<Utc>, Error> {
    let is_possible = input.len() >= "1 Jan 70 0:0:0".len();
    ensure!(is_possible, input::first_fault(from_tokens(input)));
    from_tokens(input)
}

#[fallible(deep, strict)]
fn from_tokens(input: &[u8]) -> Result<DateTime<Utc>, Error> {
    let cursor = &mut input::start(input)?;
    let (mut time, mut day, mut month, mut year) = (None, None, None, None);
    while !cursor.is_at_end() {
        cursor.take_while(is_delimiter);
        let _ = fill(&mut time, || hms_time(cursor.clone()))
            || fill(&mut day, || short_number(&mut cursor.clone(), Field::Day))
            || fill(&mut month, || MONTHS.read_prefix_opt(&mut cursor.clone()))
            || fill(&mut year, || year_number(cursor.clone()));
        cursor.take_while(|byte| !is_delimiter(byte));
    }

    let day = day.ok_or_else(|| cursor.unexpected("a day of one or two digits"))?;
    let month = month.ok_or_else(|| no_month(input, day))?;
    let year = year.ok_or_else(|| cursor.unexpected("a year of two to four digits"))?;
    let time = time.ok_or_else(|| cursor.unexpected("a time such as 12:55:00"))?;
    let year = if year.value < 100 { calendar::expand_year(year, 2069) } else { year };
    ensure!(year.value >= 1601, Field::Year.out_of_range(year, 1601, 9999, ""));
    let date = DateParts { year, month, day }.resolve()?;
    ensure!(time.second.value < 60, Field::Second.out_of_range(time.second, 0, 59, ""));
    Ok(date.and_time(time.resolve(None)?).and_utc())
}

/// A word after the day is most likely the month, in a spelling that is not known.
#[cold]
fn no_month(input: &[u8], day: Part) -> Error {
    const EXPECTED: &str = "the name of a month";
    let mut after_day = input::cursor_at(input, day.span().end);
    after_day.take_while(|byte| !is_delimiter(byte));
    after_day.take_while(is_delimiter);
    if input::word(after_day.rest()).len() < 3 {
        return input::cursor_at(input, input.len()).unexpected(EXPECTED);
    }
    unexpected_name(&after_day, EXPECTED)
}

fn is_delimiter(byte: u8) -> bool {
    matches!(byte, 0x09 | 0x20..=0x2f | 0x3b..=0x40 | 0x5b..=0x60 | 0x7b..=0x7e)
}

/// Offers the token to a part that is still missing, and says whether it was taken.
fn fill<T>(part: &mut Option<T>, read: impl FnOnce() -> Option<T>) -> bool {
    if part.is_some() {
        return false;
    }
    *part = read();
    part.is_some()
}

/// `1*2DIGIT [ non-digit *OCTET ]`
fn short_number(token: &mut Cursor<'_>, field: Field) -> Option<Part> {
    field.read_up_to_two_opt(token, 1)
}

/// `2*4DIGIT [ non-digit *OCTET ]`
fn year_number(mut token: Cursor<'_>) -> Option<Part> {
    Field::Year.read_opt(&mut token, 2, usize::MAX).filter(|year| year.len() <= 4)
}

/// `time-field ":" time-field ":" time-field [ non-digit *OCTET ]`
fn hms_time(mut token: Cursor<'_>) -> Option<TimeParts> {
    let hour = short_number(&mut token, Field::Hour).filter(|_| token.eat(b':'))?;
    let minute = short_number(&mut token, Field::Minute).filter(|_| token.eat(b':'))?;
    let second = short_number(&mut token, Field::Second)?;
    Some(TimeParts { hour, minute, second, nanos: 0 })
}

#[cfg(test)]
mod tests {
    use crate::samples::neighbours;

    #[test]
    fn only_what_the_grammar_refuses_is_refused_at_a_glance() {
        for sample in ["1 Jan 70 0:0:0", "0:0:0 1-jan-70x"] {
            assert!(super::parse_opt(sample).is_some(), "{sample}");
            for input in neighbours(sample) {
                let outcomes = [super::cookie_date_opt(&input), super::from_tokens_opt(&input)];
                assert_eq!(outcomes[0], outcomes[1], "{}", input.escape_ascii());
            }
        }
    }
}
