//! The value of a whole sentence.

use core::ops::Range;

use chrono::Datelike;
use fallible_core::{Error, ensure, fallible};

use super::legend::Slot;
use super::options::Options;
use super::order::DateOrder;
use super::sentence::Sentence;
use super::zone::{self, Zoning};
use super::{date, explain, time};
use crate::Moment;
use crate::date::field::Part;

/// A moment, and where the input names an IANA zone.
pub(super) type Dated = (Moment, Option<Range<usize>>);

#[fallible(deep, strict)]
#[inline(always)]
pub(super) fn resolve(
    sentence: &Sentence<'_>,
    options: &Options,
    order: Option<DateOrder>,
) -> Result<Dated, Error> {
    let date = date::resolve(sentence, options, order)?;
    let Zoning { offset, region, meridiem } = match sentence.zone_tokens {
        0 => Zoning { offset: None, region: None, meridiem: sentence.get(Slot::Meridiem) },
        _ => zone::resolve(sentence, options, date.year())?,
    };
    let moment = match sentence.time {
        Some(_) => time::resolve(sentence, meridiem)?.on(date, offset)?,
        None => Moment { date, time: None, offset },
    };
    Ok((moment, region.map(Part::span)))
}

/// An IANA zone can be passed over if there is an offset too, unless `!` marks it as critical.
#[fallible(deep, strict)]
#[inline(always)]
pub(super) fn without_region(input: &[u8], (moment, name): Dated) -> Result<Moment, Error> {
    if let Some(name) = name {
        let is_spare = moment.offset.is_some() && input[name.start - 1] != b'!';
        ensure!(is_spare, explain::needs_database(input, name));
    }
    Ok(moment)
}
