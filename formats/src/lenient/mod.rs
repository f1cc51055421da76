//! Dates as people and programs really write them.
//!
//! It reads what [`rfc3339`], [`rfc2822`], [`iso8601`] and [`http_date`] read, with the same
//! value, and whatever else a reader of English could be sure of:
//!
//! ```
//! use fallible_formats::lenient;
//!
//! for text in [
//!     "Friday, September 13th, 2024 at 2:55 PM CEST",
//!     "Fri Sep 13 2024 14:55:00 GMT+0200 (Central European Summer Time)",
//!     "[13/Sep/2024:14:55:00 +0200]",
//!     "13.09.2024 14:55 UTC+2\r\n",
//! ] {
//!     assert_eq!(lenient::parse(text)?.to_string(), "2024-09-13T14:55:00+02:00");
//! }
//! # Ok::<(), fallible_formats::Error>(())
//! ```
//!
//! It does not guess. A missing time or zone stays missing in the [`Moment`]; `01/02/2024` and
//! `IST` are [`Ambiguous`](crate::ErrorKind::Ambiguous); leftover words are errors. A weekday is
//! not checked. Where no standard fits, years 00 to 68 are 20xx.

mod date;
mod scanner;
mod time;
mod trim;

use fallible_core::{Context, Error, fallible, shadow};

use self::scanner::Scanner;
use crate::date::stamp::FromStamp;
use crate::{Moment, http_date, input, iso8601, rfc2822, rfc3339};

/// Parses a date in any common form, or says why it cannot be sure of it. [`parse_opt`] only
/// says whether.
///
/// # Errors
///
/// If the input is no complete date, is an impossible one, or has more than one reading.
#[fallible(strict)]
#[inline]
pub fn parse(input: impl AsRef<[u8]>) -> Result<Moment, Error> {
    parse_with(input, Options::new())
}

/// Like [`parse`], with what you know about the source.
///
/// ```
/// use fallible_formats::lenient::{self, DateOrder, Options};
///
/// assert!(lenient::parse("01/02/2024").is_err());
/// let british = Options::new().order(DateOrder::DayFirst);
/// assert_eq!(lenient::parse_with("01/02/2024", british)?.to_string(), "2024-02-01");
/// # Ok::<(), fallible_formats::Error>(())
/// ```
///
/// # Errors
///
/// As for [`parse`].
#[fallible(strict)]
#[inline]
pub fn parse_with(input: impl AsRef<[u8]>, options: Options) -> Result<Moment, Error> {
    let input = input.as_ref();
    moment(input, options).map_err(|error| input::reject(error, "invalid date", input))
}

/// What is known about the source of a date, for [`parse_with`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Options {
    order: Option<DateOrder>,
}

impl Options {
    /// Nothing is known.
    pub const fn new() -> Self {
        Self { order: None }
    }

    /// Reads dates of three numbers in this order, and refuses one that does not fit it, such
    /// as `09/13/2024` with the day first. A date that starts with four digits is always year,
    /// month, day.
    pub const fn order(mut self, order: DateOrder) -> Self {
        self.order = Some(order);
        self
    }
}

/// The order of the numbers in a date such as `01/02/03`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    /// Day, month, year.
    DayFirst,
    /// Month, day, year.
    MonthFirst,
    /// Year, month, day.
    YearFirst,
}

#[fallible(strict)]
fn moment(input: &[u8], options: Options) -> Result<Moment, Error> {
    shadow!(input::start(input))?;
    let text = trim::trim(input);
    // The strict parsers go first: they are fast, and their values are then ours too.
    let standard = match text {
        [b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', _, b'-', ..] => rfc3339::date_time_opt(text),
        _ => rfc2822::date_time_opt(text),
    };
    match standard {
        Some(moment) => Ok(moment),
        None => less_usual(text, options).with_input(text),
    }
}

#[fallible(strict)]
#[inline(never)]
fn less_usual(text: &[u8], options: Options) -> Result<Moment, Error> {
    let is_week_date = matches!(
        text,
        [b'0'..=b'9', _, _, _, b'-', b'W', ..] | [b'0'..=b'9', _, _, _, b'W', b'0'..=b'9', ..]
    );
    if is_week_date {
        return shadow!(iso8601::moment(text));
    }
    let standard = iso8601::moment_opt(text)
        .or_else(|| http_date::http_date_opt(text, http_date::LATEST_YEAR).map(Moment::from_stamp));
    match standard {
        Some(moment) => Ok(moment),
        None => shadow!(Scanner::new(text).moment(options.order)),
    }
}
