//! Which number is the day, the month and the year in a date such as `01/02/03`.

use core::fmt;

use chrono::{Datelike, NaiveDate};
use fallible_core::{Error, ErrorKind, bail, ensure, fallible};

use super::year::{YEAR, in_full};
use crate::date::calendar::DateParts;
use crate::lenient::grammar::legend::Slot;
use crate::lenient::grammar::sentence::Sentence;
use crate::lenient::lex::token::{Joint, Token, TokenKind, YearHint};
use crate::lenient::lex::words;
use crate::lenient::message::unexpected;
use crate::lenient::options::Options;
use crate::lenient::order::{DateOrder, Orders};

pub(super) const NUMBERS: [Slot; 3] = [Slot::A, Slot::B, Slot::Year];

/// Whether the date is Hungarian, and like `25-márc-17`.
pub(super) fn may_start_with_year(sentence: &Sentence<'_>, options: &Options) -> bool {
    let [day, month, year] = [Slot::Day, Slot::Month, Slot::Year].map(|slot| sentence.get(slot));
    // Hungarian gives a month no capital, so `17-Jan-25` is English.
    let name = sentence.tokens.text(month);
    let is_english = matches!(name, [b'A'..=b'Z', b'a'..=b'z', ..])
        && words::english(name).is_some()
        && !matches!(month.joint, Joint::Dot | Joint::DotSpace);
    options.is_hungarian()
        && !is_english
        && day.kind == TokenKind::Digits2
        && matches!(year.kind, TokenKind::Digits1 | TokenKind::Digits2)
        && year.value() <= 31
        && [day, month, year].is_sorted_by_key(|token| token.span().start)
        && !sentence.has(Slot::Era)
}

/// Whether three numbers are written as Korean and Hungarian write a year, a month and a day:
/// `25. 3. 17.` or `25.03.17.`
fn is_dotted_year_first(sentence: &Sentence<'_>) -> bool {
    let [first, second, last] = NUMBERS.map(|slot| sentence.get(slot));
    let ends_with_dot = sentence.tokens.input.get(last.span().end) == Some(&b'.');
    // Korean may have no word but an AM or PM, which stands before the time.
    let is_pm_first = sentence.tokens.get(sentence.time_tokens.start).kind == TokenKind::Meridiem;
    let has_words = sentence.tokens.year_hint != YearHint::YearLast;
    let is_dotted = match [second.joint, last.joint] {
        [Joint::DotSpace, Joint::DotSpace] => has_words || ends_with_dot && is_pm_first,
        [Joint::Dot, Joint::Dot] => has_words && ends_with_dot,
        _ => false,
    };
    is_dotted
        && first.kind == TokenKind::Digits2
        && matches!(last.kind, TokenKind::Digits1 | TokenKind::Digits2)
}

/// The orders that the three numbers could be in, judged by how they are written and not by their
/// values. Korean and Hungarian dots leave only the year first.
pub(crate) fn possible_orders(sentence: &Sentence<'_>) -> Orders {
    let numbers = NUMBERS.map(|slot| sentence.get(slot));
    if is_dotted_year_first(sentence) && OrderedNumbers::new(numbers, DateOrder::YearFirst).fits() {
        return Orders::only(DateOrder::YearFirst);
    }
    Orders::that(|order| OrderedNumbers::new(numbers, order).misfit().is_none())
}

/// The date of the three tokens in `slots`, in the given order or else in the only one that fits.
#[fallible(deep, strict)]
pub(super) fn resolve(
    sentence: &Sentence<'_>,
    slots: [Slot; 3],
    options: &Options,
    order: Option<DateOrder>,
) -> Result<NaiveDate, Error> {
    let numbers = slots.map(|slot| sentence.get(slot));
    let order = match order {
        Some(order) => order,
        None => only_order(sentence, numbers, options)?,
    };
    let reading = OrderedNumbers::new(numbers, order);
    if let Some((token, expected)) = reading.misfit() {
        bail!(unexpected(sentence.tokens, token.span(), expected));
    }
    reading.parts(options).resolve()
}

/// The one order that gives a month and a day. It is an error if several do and their dates differ.
/// If none does, it returns the nearest, whose error will name the faulty number.
#[fallible(deep, strict)]
fn only_order(
    sentence: &Sentence<'_>,
    numbers: [Token; 3],
    options: &Options,
) -> Result<DateOrder, Error> {
    let readings = DateOrder::ALL.map(|order| OrderedNumbers::new(numbers, order));
    let [day_first, month_first, year_first] = readings;
    let may_year_lead = sentence.tokens.year_hint != YearHint::YearLast
        || numbers[1].joint == Joint::DotSpace && is_dotted_year_first(sentence);
    let usual = if may_year_lead {
        orders_where_year_leads(sentence, readings, options)
    } else {
        sentence.separator().usual_orders()
    };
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

/// The orders to consider for a writer who mostly puts the year first. Such writers use the other
/// orders too, so only the dots or the weekday can rule those out.
#[cold]
fn orders_where_year_leads(
    sentence: &Sentence<'_>,
    readings: [OrderedNumbers; 3],
    options: &Options,
) -> Orders {
    let year_first = readings[DateOrder::YearFirst as usize];
    if !year_first.fits() {
        return Orders::ALL;
    }
    if is_dotted_year_first(sentence) {
        return Orders::only(DateOrder::YearFirst);
    }
    let weekday = sentence.get(Slot::Weekday).value();
    let on_weekday = Orders::that(|order| {
        let reading = readings[order as usize];
        let date = reading.fits().then(|| reading.parts(options).resolve_opt()).flatten();
        date.is_some_and(|date| date.weekday().number_from_monday().cast_signed() == weekday)
    });
    if on_weekday == Orders::NONE { Orders::ALL } else { on_weekday }
}

/// The three numbers, taken in one order.
#[derive(Clone, Copy)]
struct OrderedNumbers {
    order: DateOrder,
    year: Token,
    month: Token,
    day: Token,
}

impl OrderedNumbers {
    fn new(numbers: [Token; 3], order: DateOrder) -> Self {
        let [year, month, day] = order.pick(numbers);
        Self { order, year, month, day }
    }

    /// A token that is not written like its field, and what was expected.
    fn misfit(&self) -> Option<(Token, &'static str)> {
        if !matches!(
            self.year.kind,
            TokenKind::Digits2 | TokenKind::Digits4 | TokenKind::ShortYear | TokenKind::End
        ) {
            Some((self.year, YEAR))
        } else if self.month.kind == TokenKind::Ordinal {
            Some((self.month, "a month"))
        } else {
            let is_day = matches!(
                self.day.kind,
                TokenKind::Digits1 | TokenKind::Digits2 | TokenKind::Ordinal
            );
            (!is_day).then_some((self.day, "a day"))
        }
    }

    fn has_month(&self) -> bool {
        (1..=12).contains(&self.month.value())
    }

    /// Whether the month and the day are in range. The month's length is ignored: 30 February is
    /// more likely a slip than a sign of another order.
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
struct Alternatives([OrderedNumbers; 3]);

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
