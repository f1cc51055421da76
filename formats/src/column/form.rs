//! One way of writing dates, and the parser that reads it.

use core::fmt;
use core::ops::RangeInclusive;

use chrono::{Datelike, Timelike};
use fallible_core::{Error, ErrorKind, ensure, fallible};

use super::cell::{bare_number, is_bare_number};
use crate::date::stamp::FromStamp;
use crate::pattern::Pattern;
use crate::{Moment, http_date, input, iso8601, number, rfc2822, rfc3339};

const CONTEXT: &str = "invalid date for";
const FOUR_DIGITS: RangeInclusive<i32> = 1000..=9999;

#[derive(Clone, Debug)]
pub(super) enum Form {
    Rfc3339,
    Iso8601,
    /// The usual form of an HTTP date.
    ImfFixdate,
    /// The obsolete form of an HTTP date.
    Rfc850,
    Rfc2822,
    Pattern(Pattern<Moment>, Widths),
}

/// A pattern takes numbers with digits missing. This tells a whole value from one cut short.
#[derive(Clone, Copy, Debug)]
pub(super) enum Widths {
    /// Numbers touch, as in `20240913`, so a value must have this length.
    Fixed(usize),
    /// A value ends with this separator and two digits.
    EndsInPairAfter(u8),
    Free,
}

#[fallible(deep, strict)]
impl Form {
    /// The narrower of two comes first.
    pub(super) const STANDARDS: [Self; 5] =
        [Self::Rfc3339, Self::Iso8601, Self::ImfFixdate, Self::Rfc850, Self::Rfc2822];

    /// A parser that someone chose may trust its input, but this one was only inferred. So it also
    /// refuses what is legal to it where the writer may well have meant something else.
    #[inline(always)]
    pub(super) fn read(&self, text: &[u8]) -> Result<Moment, Error> {
        match self {
            Self::Rfc3339 => rfc3339::date_time(text),
            Self::Iso8601 => {
                check_iso_8601(text)?;
                iso8601::moment(text)
            }
            Self::ImfFixdate => http(text, "',' after the weekday", |&byte| byte == b','),
            Self::Rfc850 => http(text, "the weekday in full", u8::is_ascii_alphabetic),
            Self::Rfc2822 => {
                let moment = rfc2822::date_time(text)?;
                ensure!(
                    !matches!(text, [.., b'0'..=b'9' | b' ', b'A' | b'P' | b'a' | b'p']),
                    at = text.len() - 1..text.len(),
                    kind = ErrorKind::Ambiguous,
                    "ambiguous: a military zone, or half of AM or PM"
                );
                Ok(moment)
            }
            Self::Pattern(pattern, widths) => by_pattern(text, pattern, widths),
        }
    }

    /// Why this does not read `text`.
    #[cold]
    pub(super) fn explain(&self, text: &[u8]) -> Option<Error> {
        let error = self.read(text).err()?;
        Some(match self {
            // The pattern's own error is the more exact, and names it already.
            Self::Pattern(pattern, _) => pattern.parse(text).err().unwrap_or_else(|| {
                input::reject(error, format_args!("{CONTEXT} {:?}", pattern.as_str()), text)
            }),
            _ => input::reject(error, format_args!("{CONTEXT} {self}"), text),
        })
    }

    /// Whether this reads all that `other` does.
    pub(super) fn covers(&self, other: &Self) -> bool {
        matches!((self, other), (Self::Iso8601, Self::Rfc3339) | (Self::Rfc2822, Self::ImfFixdate))
    }
}

/// To ISO 8601, `2024257` is a date, `14.30` is 14:18, and `09:00-17:00` has an offset.
#[fallible(deep, strict)]
#[inline(always)]
fn check_iso_8601(text: &[u8]) -> Result<(), Error> {
    const DATE_LEN: usize = "2024-09-13".len();
    match text.get(DATE_LEN..) {
        Some([_, _, _, b':', _, _, b':', ..] | []) => {}
        Some([b' ', time @ ..]) => ensure!(
            matches!(time, [_, _, b':', _, _] | [_, _, b':', _, _, b'+' | b'Z', ..]),
            at = DATE_LEN + 1..text.len(),
            kind = ErrorKind::Unexpected,
            "expected hh:mm or hh:mm:ss after the space"
        ),
        Some(_) => {}
        None => ensure!(!is_bare_number(text), bare_number(text)),
    }
    Ok(())
}

/// The fourth byte tells HTTP's forms apart. The third form, asctime, is in UTC only within HTTP.
#[fallible(deep, strict)]
#[inline(never)]
fn http(text: &[u8], expected: &str, is_fourth: impl Fn(&u8) -> bool) -> Result<Moment, Error> {
    let stamp = http_date::http_date(text, http_date::LATEST_YEAR)?;
    ensure!(text.get(3).is_some_and(is_fourth), input::cursor_at(text, 3).unexpected(expected));
    Ok(Moment::from_stamp(stamp))
}

#[fallible(deep, strict)]
#[inline(never)]
fn by_pattern(text: &[u8], pattern: &Pattern<Moment>, widths: &Widths) -> Result<Moment, Error> {
    widths.check(text)?;
    let moment = pattern.parse(text)?;
    if !FOUR_DIGITS.contains(&moment.date().year()) || is_leap_second(moment) {
        check_rarities(text, moment)?;
    }
    Ok(moment)
}

#[inline(always)]
fn is_leap_second(moment: Moment) -> bool {
    moment.time().is_some_and(|time| time.nanosecond() >= 1_000_000_000)
}

/// A pattern takes a year of three digits, and second 60 in any minute.
#[fallible(deep, strict)]
#[cold]
fn check_rarities(text: &[u8], moment: Moment) -> Result<(), Error> {
    let year = moment.date().year();
    let is_year = |four: &[u8]| is_bare_number(four) && number::parse_opt(four) == Some(year);
    ensure!(
        FOUR_DIGITS.contains(&year) || text.windows(4).any(is_year),
        at = 0..text.len(),
        kind = ErrorKind::Unexpected,
        "expected 4 digits for the year, found {year}"
    );
    let utc = moment.assume_utc();
    ensure!(
        !is_leap_second(moment) || (utc.hour(), utc.minute()) == (23, 59),
        at = 0..text.len(),
        kind = ErrorKind::OutOfRange,
        "expected the second to be 0 to 59 (60 only at 23:59 UTC), found 60"
    );
    Ok(())
}

#[fallible(deep, strict)]
impl Widths {
    #[inline(always)]
    fn check(self, text: &[u8]) -> Result<(), Error> {
        match (self, text) {
            (Self::Fixed(len), _) => ensure!(
                text.len() == len && text.first().is_some_and(u8::is_ascii_graphic),
                at = 0..text.len(),
                kind = ErrorKind::Unexpected,
                "expected {len} bytes, as the numbers touch, found {}",
                text.len()
            ),
            (Self::EndsInPairAfter(separator), [.., before, _]) => ensure!(
                *before != separator,
                input::cursor_at(text, text.len()).unexpected("a second digit")
            ),
            _ => {}
        }
        Ok(())
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Rfc3339 => "RFC 3339",
            Self::Iso8601 => "ISO 8601",
            Self::ImfFixdate => "HTTP",
            Self::Rfc850 => "RFC 850",
            Self::Rfc2822 => "RFC 2822",
            Self::Pattern(pattern, _) => pattern.as_str(),
        })
    }
}
