//! A month or a time of day alone, which only a column asks for.

use chrono::NaiveDate;
use fallible_core::{Error, bail, fallible};

use super::legend::Slot;
use super::options::Options;
use super::sentence::Sentence;
use super::token::Tokens;
use super::{date, explain, lexer, time, trim};
use crate::date::calendar::{DateParts, UTC};
use crate::date::extent::{ANY_YEAR, Extent};
use crate::date::field::Part;
use crate::{Moment, input};

#[fallible(deep, strict)]
pub(crate) fn read(input: &[u8], options: &Options, extent: Extent) -> Result<Moment, Error> {
    input::start(input)?;
    let mut tokens = Tokens::empty(input);
    lexer::cut(&mut tokens, trim::trim(input), options);
    let Some(sentence) = Sentence::of_part(&tokens, extent) else {
        bail!(explain::unexpected(&tokens, 0..input.len(), extent.example()))
    };
    resolve(&sentence, options)
}

#[fallible(deep, strict)]
pub(super) fn resolve(sentence: &Sentence<'_>, options: &Options) -> Result<Moment, Error> {
    if sentence.extent() == Extent::Time {
        let time = time::resolve(sentence, sentence.get(Slot::Meridiem))?.resolve(Some(UTC))?;
        let date = const { NaiveDate::from_ymd_opt(ANY_YEAR, 1, 1).unwrap() };
        return Ok(Moment { date, time: Some(time), offset: None });
    }
    let first = DateParts {
        year: date::in_full(sentence.get(Slot::Year), options),
        month: sentence.get(Slot::Month).part,
        day: Part::implied(1),
    };
    Ok(Moment { date: first.resolve()?, time: None, offset: None })
}
