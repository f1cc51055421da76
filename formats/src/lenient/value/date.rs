//! The value of a date.

use chrono::NaiveDate;
use fallible_core::{Error, fallible};

use super::{undecided, year};
use crate::date::calendar::{self, DateParts};
use crate::lenient::grammar::legend::{Family, Slot};
use crate::lenient::grammar::sentence::Sentence;
use crate::lenient::lex::token::{TokenKind, YearHint};
use crate::lenient::options::Options;
use crate::lenient::order::DateOrder;

#[fallible(deep, strict)]
#[inline(always)]
pub(crate) fn resolve(
    sentence: &Sentence<'_>,
    options: &Options,
    order: Option<DateOrder>,
) -> Result<NaiveDate, Error> {
    let part = |slot| sentence.get(slot).part;
    if sentence.has(Slot::Era) {
        year::check_era(sentence)?;
    }
    if sentence.date == Some(Family::Undecided) {
        return undecided::resolve(sentence, undecided::NUMBERS, options, order);
    }
    if !sentence.has(Slot::Month) {
        return without_month(sentence, options);
    }
    if sentence.tokens.year_hint != YearHint::YearLast
        && undecided::may_start_with_year(sentence, options)
    {
        // The month has a name, so the order only matters if it puts the year first.
        let order =
            order.map(|it| if it == DateOrder::YearFirst { it } else { DateOrder::DayFirst });
        return undecided::resolve(sentence, [Slot::Day, Slot::Month, Slot::Year], options, order);
    }
    let date = DateParts {
        year: year::resolve(sentence, options)?,
        month: part(Slot::Month),
        day: part(Slot::Day),
    };
    date.resolve()
}

/// The dates of ISO 8601 that have no token for the month: packed dates, week dates and days of the
/// year.
#[fallible(deep, strict)]
fn without_month(sentence: &Sentence<'_>, options: &Options) -> Result<NaiveDate, Error> {
    let (packed, part) = (sentence.get(Slot::Packed), |slot| sentence.get(slot).part);
    match packed.kind {
        TokenKind::Digits8 => {
            let (year, rest) = packed.part.split(4);
            let (month, day) = rest.split(2);
            DateParts { year, month, day }.resolve()
        }
        TokenKind::Digits7 => {
            let (year, day) = packed.part.split(4);
            calendar::ordinal_date(year.value, day)
        }
        TokenKind::Digits3 => {
            let (week, day) = packed.part.split(2);
            calendar::week_date(year::resolve(sentence, options)?.value, week, day)
        }
        _ if sentence.has(Slot::Week) => {
            let year = year::resolve(sentence, options)?.value;
            calendar::week_date(year, part(Slot::Week), part(Slot::DayOfWeek))
        }
        _ => calendar::ordinal_date(year::resolve(sentence, options)?.value, part(Slot::DayOfYear)),
    }
}
