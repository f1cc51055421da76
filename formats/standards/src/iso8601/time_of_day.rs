//! A time of day without a date.

use core::fmt;
use core::str::FromStr;

use chrono::{FixedOffset, NaiveTime};
use fallible_core::{Cursor, Error, ErrorKind, bail, ensure, fallible};

use super::{Dialect, Style, offset, offset_opt, time, time_opt};
use crate::date::calendar::UTC;
use crate::date::field::Field;
use crate::input::{self, cursor_at};

/// A time of day, and its offset from UTC if it has one.
///
/// `Display` prints ISO 8601, which `FromStr` and [`parse_time`] read back. Two values are equal
/// if their parts are, so `12:00Z` and `14:00+02:00` are not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TimeOfDay {
    time: NaiveTime,
    offset: Option<FixedOffset>,
}

impl TimeOfDay {
    /// The time as written, not moved to UTC.
    #[inline]
    #[must_use]
    pub const fn time(&self) -> NaiveTime {
        self.time
    }

    /// The offset from UTC.
    #[inline]
    #[must_use]
    pub const fn offset(&self) -> Option<FixedOffset> {
        self.offset
    }
}

impl fmt::Display for TimeOfDay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.time)?;
        self.offset.map_or(Ok(()), |offset| write!(f, "{offset}"))
    }
}

#[fallible(deep, strict)]
impl FromStr for TimeOfDay {
    type Err = Error;

    #[inline]
    fn from_str(text: &str) -> Result<Self, Error> {
        parse_time(text)
    }
}

/// Parses a time of day alone, or says what is wrong with it. [`parse_time_opt`] only says whether.
///
/// The time and its offset are written as they are after a date, and the `T` is optional. `24:00`
/// is refused, since there is no date to move to the next day. So are `2024-09` and `09-13`, which
/// look like parts of a date; as times with an offset, they need the `T`. Four digits alone are a
/// time, so `2024` is 20:24.
///
/// ```
/// use fallible_standards::iso8601;
///
/// let opening = iso8601::parse_time("14:05:00.250+02:00")?;
/// assert_eq!(opening.time().to_string(), "14:05:00.250");
/// assert_eq!(opening.offset().map(|offset| offset.local_minus_utc()), Some(7200));
///
/// assert_eq!(iso8601::parse_time("T1405")?.to_string(), "14:05:00");
/// assert_eq!(iso8601::parse_time_opt("14:60"), None);
/// # Ok::<(), fallible_standards::Error>(())
/// ```
///
/// # Errors
///
/// If the input breaks the grammar, or is an impossible time.
#[fallible(deep, strict)]
#[inline]
pub fn parse_time(input: impl AsRef<[u8]>) -> Result<TimeOfDay, Error> {
    let input = input.as_ref();
    time_of_day(input).map_err(|error| input::reject(error, "invalid ISO 8601 time", input))
}

/// `[ "T" ] time [ offset ]`
#[fallible(deep, strict)]
#[inline]
fn time_of_day(input: &[u8]) -> Result<TimeOfDay, Error> {
    let cursor = &mut input::start(input)?;
    let has_t = cursor.eat_if(|byte| matches!(byte, b'T' | b't')).is_some();
    let style = style(cursor, has_t)?;
    let time = time(cursor, style)?;
    let offset = offset(cursor, Dialect::Standard)?;
    cursor.end()?;
    Ok(TimeOfDay { time: time.resolve(offset.or(Some(UTC)))?, offset })
}

/// With no date to set the style, what follows the hour does. Consumes nothing.
#[fallible(deep, strict)]
#[inline(always)]
fn style(cursor: &Cursor<'_>, has_t: bool) -> Result<Style, Error> {
    let digits = input::digits_ahead(cursor);
    let after = |len| cursor_at(cursor.input(), cursor.position() + len);
    match (digits, &cursor.rest()[digits..]) {
        (2, [b':', b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', ..]) => {
            bail!(Field::Minute.expected_after(&after("hh:mm".len()), b':'))
        }
        (2, [b':', ..]) => Ok(Style::Extended),
        (4, [b':', ..]) => {
            bail!(after(digits).unexpected("no ':' after the minute, as the hour has none"))
        }
        (2 | 4, [b'-', ..]) => {
            ensure!(
                has_t,
                at = 0..digits + 1,
                kind = ErrorKind::Ambiguous,
                "expected 'T' or ':' to mark a time, found what may be the start of a date"
            );
            Ok(Style::Basic)
        }
        _ => Ok(Style::Basic),
    }
}
