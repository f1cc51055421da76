//! Dates that name an IANA time zone, resolved through jiff's database.
//!
//! It reads what [`lenient`] reads, and looks up a name such as `America/Los_Angeles` or
//! `[Europe/Paris]`. The clocks of a zone skip some times and repeat others; those are reported,
//! not guessed.
//!
//! ```
//! use fallible_formats::{ErrorKind, zoned};
//!
//! let call = zoned::parse("Sep 13, 2024 2:05 PM America/Los_Angeles")?;
//! assert_eq!(call.to_string(), "2024-09-13T14:05:00-07:00[America/Los_Angeles]");
//!
//! let twice = zoned::parse("2024-10-27T02:30[Europe/Paris]").unwrap_err();
//! assert_eq!(twice.kind(), ErrorKind::Ambiguous);
//! assert!(zoned::parse("2024-10-27T02:30+01:00[Europe/Paris]").is_ok());
//! # Ok::<(), fallible_formats::Error>(())
//! ```
//!
//! An offset beside the name must be the zone's at that time. The exceptions are `Z` and `-00:00`,
//! which RFC 9557 defines to give the instant and say nothing of the local time. An offset with no
//! IANA name, or a name that stands for one offset, such as `CET` or `Etc/GMT+5`, gives a zone that
//! always has that offset. In an annotation, such as `[UTC]` or `[+02:00]`, it is checked like any
//! other zone.
//!
//! An IANA name says what an abbreviation beside it means, as in `IST Asia/Kolkata`.
//!
//! The database is [`jiff::tz::db`]. It reads a zone's file when that is first named and allocates
//! as it looks, so unlike the other shadows, these may allocate.

mod abbreviation;
mod annotation;
mod database;

use core::ops::Range;

use fallible_core::{Error, fallible};
use fallible_standards::__private::to_jiff;
use jiff::ZonedDateTime;
use jiff::tz::TimeZone;

use self::abbreviation::Abbreviated;
use crate::date::offset;
use crate::lenient::{self, Options};
use crate::{Moment, input};

/// Parses a date and time with a zone or an offset, or says why it is not one instant.
/// [`parse_opt`] only says whether.
///
/// # Errors
///
/// Where [`lenient::parse`] or [`Moment::in_zone`] fails, if the database lacks the zone, and if
/// there is neither a zone nor an offset.
#[fallible(deep, strict)]
#[inline]
pub fn parse(input: impl AsRef<[u8]>) -> Result<ZonedDateTime, Error> {
    parse_with(input, Options::new())
}

/// Like [`parse`], with what you know about the source.
///
/// # Errors
///
/// As for [`parse`].
#[fallible(deep, strict)]
#[inline]
pub fn parse_with(input: impl AsRef<[u8]>, options: Options) -> Result<ZonedDateTime, Error> {
    let input = input.as_ref();
    if let Some(date) = read_opt(input, options) {
        return Ok(date);
    }
    let date = Abbreviated::find(input, options)
        .ok_or_else(|| input::first_fault(read(input, options)))?;
    date.resolve().map_err(|error| reject(error, input, date.place))
}

#[fallible(deep, strict)]
fn read(input: &[u8], options: Options) -> Result<ZonedDateTime, Error> {
    let (moment, name) = lenient::parse_with_zone_name(input, &options)?;
    let (fixed, place) = match name {
        Some(name) => (None, Some(name)),
        None => annotation::fixed_zone(input, options).unzip(),
    };
    let span = place.clone().unwrap_or(0..input.len());
    resolve(moment, input, place, fixed).map_err(|error| reject(error, input, span))
}

/// `place` is where the input gives a zone, which is looked up unless it is `fixed`.
#[fallible(deep, strict)]
fn resolve(
    moment: Moment,
    input: &[u8],
    place: Option<Range<usize>>,
    fixed: Option<TimeZone>,
) -> Result<ZonedDateTime, Error> {
    let Some(place) = place else { return to_jiff::in_fixed_zone(&moment) };
    let zone = match fixed {
        Some(zone) => zone,
        None => database::look_up(&input[place.clone()])?,
    };
    if let [before @ .., b'['] | [before @ .., b'[', b'!'] = &input[..place.start]
        && offset::ends_in_unknown(before)
    {
        return Ok(ZonedDateTime::new(to_jiff::timestamp(&moment)?, zone));
    }
    moment.in_zone(&zone)
}

#[cold]
fn reject(error: Error, input: &[u8], place: Range<usize>) -> Error {
    input::reject(error.at(place), "invalid date", input)
}
