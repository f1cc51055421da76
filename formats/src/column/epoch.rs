//! Dates that are written as a count.

use core::ops::Range;

use chrono::{DateTime, Datelike, NaiveDate, NaiveTime};
use fallible_core::{Cursor, Error, ErrorKind, ensure, fallible};

use crate::date::calendar::UTC;
use crate::{Moment, input, moment_of, number};

const SECOND: i128 = 1_000_000_000;
const DAY: i128 = 86_400 * SECOND;

/// Enough for a day's fraction to the nanosecond.
const PLACES: usize = 15;
const WHOLE: i128 = 10_i128.pow(15);

/// What the numbers of a column count, for [`Options::epoch`](super::Options::epoch). Each may
/// have a fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Epoch {
    /// Since 1970 in UTC, as are the next three.
    Seconds,
    /// `1726232100000`
    Milliseconds,
    /// `1726232100000000`
    Microseconds,
    /// `1726232100000000000`
    Nanoseconds,
    /// Excel's days, of which the first is 1 January 1900. A fraction is the time, which has no
    /// offset, and is rounded to the millisecond, or to the second if it has under 8 places.
    SpreadsheetDays,
}

#[fallible(deep, strict)]
impl Epoch {
    pub(super) const ALL: [Self; 5] = [
        Self::Seconds,
        Self::Milliseconds,
        Self::Microseconds,
        Self::Nanoseconds,
        Self::SpreadsheetDays,
    ];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Seconds => "Unix seconds",
            Self::Milliseconds => "Unix milliseconds",
            Self::Microseconds => "Unix microseconds",
            Self::Nanoseconds => "Unix nanoseconds",
            Self::SpreadsheetDays => "spreadsheet days",
        }
    }

    /// Whether the count was so small that it more likely counts something else.
    pub(super) fn is_near_start(self, moment: Moment) -> bool {
        let (first, last) = if self == Self::SpreadsheetDays { (1900, 1919) } else { (1969, 1970) };
        (first..=last).contains(&moment.date().year())
    }

    #[inline(never)]
    pub(super) fn read(self, text: &[u8]) -> Result<Moment, Error> {
        let cursor = &mut input::start(text)?;
        let sign = if cursor.eat(b'-') { -1 } else { 1 };
        ensure!(input::is_digit_next(cursor), cursor.unexpected("a digit"));
        let whole = input::digits(cursor);
        let fraction = fraction(cursor, whole)?;
        cursor.end()?;
        let moment = self.moment(sign, whole, fraction);
        moment.ok_or_else(|| {
            let message = match self {
                Self::SpreadsheetDays => "expected day 1 to 2958465, but not 60 (29 February 1900)",
                _ => "expected a count that is in the years 1 to 9999",
            };
            Error::new(ErrorKind::OutOfRange, message).at(0..text.len())
        })
    }

    fn moment(self, sign: i128, whole: &[u8], fraction: &[u8]) -> Option<Moment> {
        let whole = i128::from(number::parse_opt::<u64>(whole)?);
        let digits = fraction.iter().chain(&[b'0'; PLACES]).take(PLACES);
        let part = digits.fold(0, |part, digit| part * 10 + i64::from(digit - b'0'));
        let unit = [SECOND, 1_000_000, 1000, 1, DAY][self as usize];
        let nanos = sign * (whole * unit + i128::from(part) * unit / WHOLE);
        if self != Self::SpreadsheetDays {
            let (date, time) = since_1970(nanos)?;
            return Some(moment_of(date, Some(time), Some(UTC)));
        }
        // Excel counts a 29 February 1900, which never was.
        let start_of_1970 = match sign * whole {
            ..=0 | 60 => return None,
            1..60 => 25_568,
            61.. => 25_569,
        };
        let tick = if fraction.len() < 8 { SECOND } else { SECOND / 1000 };
        let (date, time) = since_1970((nanos + tick / 2) / tick * tick - start_of_1970 * DAY)?;
        Some(moment_of(date, (!fraction.is_empty()).then_some(time), None))
    }
}

/// Consumes any decimal mark after the digits `whole`, and the digits after it.
#[fallible(deep, strict)]
fn fraction<'a>(cursor: &mut Cursor<'a>, whole: &[u8]) -> Result<&'a [u8], Error> {
    let start = cursor.position();
    if !(cursor.eat(b'.') || cursor.eat(b',')) {
        return Ok(&[]);
    }
    ensure!(input::is_digit_next(cursor), cursor.unexpected("a digit"));
    let digits = input::digits(cursor);
    ensure!(
        !(digits.len() == 3 && whole.len() <= 3 && !whole.starts_with(b"0")),
        at = start..cursor.position(),
        kind = ErrorKind::Ambiguous,
        "ambiguous: a fraction, or a group of thousands"
    );
    Ok(digits)
}

fn since_1970(nanos: i128) -> Option<(NaiveDate, NaiveTime)> {
    const YEARS_1_TO_9999: Range<i64> = -62_135_596_800..253_402_300_800;
    let seconds = i64::try_from(nanos.div_euclid(SECOND)).ok()?;
    let instant = DateTime::from_timestamp(seconds, nanos.rem_euclid(SECOND).try_into().ok()?)?;
    YEARS_1_TO_9999.contains(&seconds).then(|| (instant.date_naive(), instant.time()))
}
