//! Takes a sentence, and gives its [`Moment`].
//!
//! The date, the zone and the time are each worked out from their tokens and checked. It fails if
//! one is impossible, if two parts contradict each other, or if the value depends on something that
//! neither the text nor the options say, such as the order of `01/02/2024`.
//!
//! ```text
//! Month: Sep, Day: 13, Year: 24, Hour: 2, Minute: 05, PM, CEST    →    2024-09-13T14:05:00+02:00
//! ```

pub(super) mod date;
mod mail_or_http;
pub(super) mod offset;
pub(super) mod remark;
pub(super) mod time;
pub(super) mod undecided;
pub(super) mod year;
mod zone;

use core::ops::Range;

use chrono::Datelike;
use fallible_core::{Error, ErrorKind, ensure, fallible};

use self::zone::ZoneFacts;
use super::grammar::legend::Slot;
use super::grammar::sentence::Sentence;
use super::message::Quoted;
use super::options::Options;
use super::order::DateOrder;
use crate::date::field::Part;
use crate::{Moment, moment_of};

/// A moment, and the place of the IANA zone that the input names, if it names one.
pub(crate) type MomentAndRegion = (Moment, Option<Range<usize>>);

/// `order` is that of a date of three numbers. Without it, the numbers must show their order.
#[fallible(deep, strict)]
#[inline(always)]
pub(crate) fn resolve(
    sentence: &Sentence<'_>,
    options: &Options,
    order: Option<DateOrder>,
) -> Result<MomentAndRegion, Error> {
    let date = date::resolve(sentence, options, order)?;
    let ZoneFacts { offset, region, meridiem } = match sentence.zone_tokens {
        0 => ZoneFacts { offset: None, region: None, meridiem: sentence.get(Slot::Meridiem) },
        _ => zone::resolve(sentence, options, date.year())?,
    };
    let moment = match sentence.time {
        Some(_) => time::resolve(sentence, meridiem)?.on(date, offset)?,
        None => moment_of(date, None, offset),
    };
    Ok((moment, region.map(Part::span)))
}

/// Drops the IANA zone. That is an error unless the input has an offset too, and no `!` marks the
/// zone as critical.
#[fallible(deep, strict)]
#[inline(always)]
pub(crate) fn without_region(
    input: &[u8],
    (moment, name): MomentAndRegion,
) -> Result<Moment, Error> {
    if let Some(name) = name {
        let is_spare = moment.offset().is_some() && input[name.start - 1] != b'!';
        ensure!(is_spare, needs_database(input, name));
    }
    Ok(moment)
}

#[cold]
fn needs_database(input: &[u8], name: Range<usize>) -> Error {
    let advice = if input[name.start - 1] == b'!' {
        ", and `!` marks it as critical"
    } else {
        "; write an offset, or give one with `Options::zone`"
    };
    let shown = Quoted(&input[name.clone()]);
    let message = format_args!("{shown} is a zone that needs a database{advice}");
    Error::new(ErrorKind::Unsupported, message).at(name)
}
