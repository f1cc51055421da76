//! A month or a time of day alone, which only a column asks for.

use chrono::NaiveDate;
use fallible_core::{Error, bail, fallible};

use crate::date::calendar::{DateParts, UTC};
use crate::date::extent::{ANY_YEAR, Extent};
use crate::date::field::Part;
use crate::lenient::grammar::legend::Slot;
use crate::lenient::grammar::sentence::Sentence;
use crate::lenient::grammar::tokenize;
use crate::lenient::lex::token::Tokens;
use crate::lenient::lex::trim;
use crate::lenient::message;
use crate::lenient::options::Options;
use crate::lenient::value::{time, year};
use crate::{Moment, input, moment_of};

#[fallible(deep, strict)]
pub(crate) fn read(input: &[u8], options: &Options, extent: Extent) -> Result<Moment, Error> {
    input::start(input)?;
    let mut tokens = Tokens::empty(input);
    tokenize::in_one_language(&mut tokens, trim::trim(input), options);
    let Some(sentence) = Sentence::of_part(&tokens, extent) else {
        bail!(message::unexpected(&tokens, 0..input.len(), extent.example()))
    };
    resolve(&sentence, options)
}

#[fallible(deep, strict)]
pub(super) fn resolve(sentence: &Sentence<'_>, options: &Options) -> Result<Moment, Error> {
    if sentence.extent() == Extent::Time {
        let time = time::resolve(sentence, sentence.get(Slot::Meridiem))?.resolve(Some(UTC))?;
        let date = const { NaiveDate::from_ymd_opt(ANY_YEAR, 1, 1).unwrap() };
        return Ok(moment_of(date, Some(time), None));
    }
    let first = DateParts {
        year: year::in_full(sentence.get(Slot::Year), options),
        month: sentence.get(Slot::Month).part,
        day: Part::implied(1),
    };
    Ok(moment_of(first.resolve()?, None, None))
}
