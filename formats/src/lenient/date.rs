//! The value of a date, and which of its numbers is which.

use core::fmt;

use chrono::{Datelike, NaiveDate};
use fallible_core::{Error, ErrorKind, bail, ensure, fallible};

use super::explain::unexpected;
use super::legend::{Family, Slot};
use super::options::Options;
use super::order::{DateOrder, Orders};
use super::sentence::Sentence;
use super::standards;
use super::token::{Joint, Kind, Token};
use crate::date::calendar::{self, DateParts};
use crate::date::field::{Field, Part};

#[fallible(deep, strict)]
#[inline(always)]
pub(super) fn resolve(
    sentence: &Sentence<'_>,
    options: &Options,
    order: Option<DateOrder>,
) -> Result<NaiveDate, Error> {
    let part = |slot| sentence.get(slot).part;
    if sentence.has(Slot::Era) {
        check_era(sentence)?;
    }
    if sentence.date == Some(Family::Undecided) {
        return undecided(sentence, options, order);
    }
    if !sentence.has(Slot::Month) {
        return without_month(sentence, options);
    }
    let date = DateParts {
        year: year(sentence, options)?,
        month: part(Slot::Month),
        day: part(Slot::Day),
    };
    date.resolve()
}

#[fallible(deep, strict)]
fn check_era(sentence: &Sentence<'_>) -> Result<(), Error> {
    let (era, year) = (sentence.get(Slot::Era), sentence.get(Slot::Year));
    ensure!(
        era.value() == 1,
        at = era.span(),
        kind = ErrorKind::Unsupported,
        "years before the common era are read only with a sign, as in -0043-03-15 for 44 BC"
    );
    ensure!(
        !(year.is_present() && year.value() == 0
            || year.joint == Joint::Hyphen && sentence.date == Some(Family::Signed)),
        at = year.span().start.min(era.span().start)..year.span().end.max(era.span().end),
        kind = ErrorKind::Inconsistent,
        "expected a year from 1 on in the common era"
    );
    ensure!(
        year.len() > 2 || !year.is_present() || sentence.get(Slot::Month).kind == Kind::Month,
        at = year.span(),
        kind = ErrorKind::Ambiguous,
        "ambiguous: the year {0} of the era, or a later one that ends in {0:02}",
        year.value()
    );
    Ok(())
}

#[fallible(deep, strict)]
#[inline(always)]
fn year(sentence: &Sentence<'_>, options: &Options) -> Result<Part, Error> {
    let year = sentence.get(Slot::Year);
    if year.kind == Kind::Digits4 && sentence.date != Some(Family::Signed) {
        return Ok(year.part);
    }
    rarer_year(sentence, options, year)
}

#[fallible(deep, strict)]
fn rarer_year(sentence: &Sentence<'_>, options: &Options, year: Token) -> Result<Part, Error> {
    if sentence.date == Some(Family::Signed) {
        let sign = if year.joint == Joint::Plus { 1 } else { -1 };
        let year = Part::new(sign * year.value(), year.span());
        return Ok(year.with_value(Field::Year.check(year)?));
    }
    let is_like_mail = sentence.has(Slot::Minute) && sentence.zone_tokens != 0;
    Ok(match year.kind {
        Kind::Digits1 | Kind::Digits2 | Kind::Digits3 if sentence.has(Slot::Era) => year.part,
        Kind::Digits2 | Kind::ShortYear | Kind::End => {
            // The standards agree on the century of all other years.
            let is_open = options.latest_year.is_none() && (50..=69).contains(&year.value());
            let standard = is_open.then(|| standards::date(sentence));
            standard
                .flatten()
                .map_or(in_full(year, options), |date| year.part.with_value(date.year()))
        }
        // Some mailers write the years since 1900, as C counts them.
        Kind::Digits3 if is_like_mail && (100..200).contains(&year.value()) => {
            year.part.with_value(year.value() + 1900)
        }
        _ => bail!(unexpected(sentence.tokens, year.span(), YEAR)),
    })
}

const YEAR: &str = "a year of 2 or 4 digits";

pub(super) fn in_full(year: Token, options: &Options) -> Part {
    match year.kind {
        Kind::Digits2 | Kind::ShortYear => calendar::expand_year(year.part, options.latest_year()),
        Kind::End => Part::implied(options.year.map_or(0, i32::from)),
        _ => year.part,
    }
}

/// The dates of ISO 8601 that have no number for the month alone.
#[fallible(deep, strict)]
fn without_month(sentence: &Sentence<'_>, options: &Options) -> Result<NaiveDate, Error> {
    let (packed, part) = (sentence.get(Slot::Packed), |slot| sentence.get(slot).part);
    match packed.kind {
        Kind::Digits8 => {
            let (year, rest) = packed.part.split(4);
            let (month, day) = rest.split(2);
            DateParts { year, month, day }.resolve()
        }
        Kind::Digits7 => {
            let (year, day) = packed.part.split(4);
            calendar::ordinal_date(year.value, day)
        }
        Kind::Digits3 => {
            let (week, day) = packed.part.split(2);
            calendar::week_date(year(sentence, options)?.value, week, day)
        }
        _ if sentence.has(Slot::Week) => {
            let year = year(sentence, options)?.value;
            calendar::week_date(year, part(Slot::Week), part(Slot::DayOfWeek))
        }
        _ => calendar::ordinal_date(year(sentence, options)?.value, part(Slot::DayOfYear)),
    }
}

fn numbers(sentence: &Sentence<'_>) -> [Token; 3] {
    [Slot::A, Slot::B, Slot::Year].map(|slot| sentence.get(slot))
}

/// The orders in which each of three numbers is written like its field, whatever its value.
pub(super) fn possible_orders(sentence: &Sentence<'_>) -> Orders {
    Orders::that(|order| Reading::new(numbers(sentence), order).misfit().is_none())
}

/// Three numbers of which the first is no year of four digits.
#[fallible(deep, strict)]
fn undecided(
    sentence: &Sentence<'_>,
    options: &Options,
    order: Option<DateOrder>,
) -> Result<NaiveDate, Error> {
    let numbers = numbers(sentence);
    let order = match order {
        Some(order) => order,
        None => only_order(sentence, numbers)?,
    };
    let reading = Reading::new(numbers, order);
    if let Some((token, expected)) = reading.misfit() {
        bail!(unexpected(sentence.tokens, token.span(), expected));
    }
    reading.parts(options).resolve()
}

/// The one order that gives a month and a day, or else the one that comes nearest.
#[fallible(deep, strict)]
fn only_order(sentence: &Sentence<'_>, numbers: [Token; 3]) -> Result<DateOrder, Error> {
    let readings = DateOrder::ALL.map(|order| Reading::new(numbers, order));
    let [day_first, month_first, year_first] = readings;
    let usual = sentence.separator().usual_orders();
    let mut fitting = readings.iter().filter(|reading| usual.has(reading.order) && reading.fits());
    let chosen = fitting.next();
    let is_certain = match chosen {
        Some(chosen) => fitting.all(|other| other.values() == chosen.values()),
        None => !year_first.fits(),
    };
    ensure!(
        is_certain,
        at = sentence.span(&sentence.date_tokens),
        kind = ErrorKind::Ambiguous,
        "ambiguous without a `DateOrder`: {}",
        Alternatives(readings)
    );
    let nearest =
        if month_first.has_month() && !day_first.has_month() { month_first } else { day_first };
    Ok(chosen.unwrap_or(&nearest).order)
}

#[derive(Clone, Copy)]
struct Reading {
    order: DateOrder,
    year: Token,
    month: Token,
    day: Token,
}

impl Reading {
    fn new(numbers: [Token; 3], order: DateOrder) -> Self {
        let [year, month, day] = order.pick(numbers);
        Self { order, year, month, day }
    }

    /// A token that is not written like its field, and what was expected.
    fn misfit(&self) -> Option<(Token, &'static str)> {
        if !matches!(self.year.kind, Kind::Digits2 | Kind::Digits4 | Kind::ShortYear | Kind::End) {
            Some((self.year, YEAR))
        } else if self.month.kind == Kind::Ordinal {
            Some((self.month, "a month"))
        } else {
            let is_day = matches!(self.day.kind, Kind::Digits1 | Kind::Digits2 | Kind::Ordinal);
            (!is_day).then_some((self.day, "a day"))
        }
    }

    fn has_month(&self) -> bool {
        (1..=12).contains(&self.month.value())
    }

    /// The length of the month is left out: a 30 February is a slip, and speaks for no other order.
    fn fits(&self) -> bool {
        self.has_month() && (1..=31).contains(&self.day.value()) && self.misfit().is_none()
    }

    fn parts(&self, options: &Options) -> DateParts {
        DateParts { year: in_full(self.year, options), month: self.month.part, day: self.day.part }
    }

    fn values(&self) -> [i32; 3] {
        [self.year, self.month, self.day].map(Token::value)
    }
}

/// Lists every reading that is a date.
struct Alternatives([Reading; 3]);

impl fmt::Display for Alternatives {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut count = 0;
        for reading in self.0.iter().filter(|reading| reading.fits()) {
            let Some(date) = reading.parts(&Options::new()).resolve_opt() else { continue };
            write!(f, "{}{date} ({})", if count == 0 { "" } else { " or " }, reading.order.name())?;
            count += 1;
        }
        match count {
            0 => f.write_str("the day is impossible in every order"),
            1 => f.write_str(" or an impossible date in another order"),
            _ => Ok(()),
        }
    }
}
