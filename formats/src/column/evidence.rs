//! What the rows with three numbers, such as `01/02/03`, say about their order.

use alloc::string::String;
use core::cmp::Ordering;
use core::fmt;

use chrono::Datelike;
use fallible_core::{Error, ErrorKind};

use super::form::Form;
use crate::Moment;
use crate::lenient::DateOrder::{self, DayFirst, MonthFirst, YearFirst};
use crate::lenient::{self, Options};

pub(super) const ORDERS: [DateOrder; 3] = [DayFirst, MonthFirst, YearFirst];

/// What stands between the numbers. Each has its own evidence, since `25.12.2023` and
/// `01/02/2024` may come from different countries.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Separator {
    Slash,
    Hyphen,
    Dot,
    Other,
}

impl Separator {
    pub(super) const ALL: [Self; 4] = [Self::Slash, Self::Hyphen, Self::Dot, Self::Other];

    /// The first that `text` has twice.
    pub(super) fn of(text: &[u8]) -> Self {
        let mut seen = [false; 3];
        let mut separators = text.iter().filter_map(|byte| b"/-.".iter().position(|b| b == byte));
        let repeated = separators.find(|&index| core::mem::replace(&mut seen[index], true));
        repeated.map_or(Self::Other, |index| Self::ALL[index])
    }
}

/// One value, read in each of `ORDERS`.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Readings([Option<Moment>; 3]);

impl Readings {
    pub(super) fn by_lenient(text: &[u8]) -> Self {
        Self(ORDERS.map(|order| lenient::parse_with_opt(text, Options::new().order(order))))
    }

    pub(super) fn by_forms(forms: &[Option<Form>; 3], text: &[u8]) -> Self {
        Self(forms.each_ref().map(|form| form.as_ref()?.read_opt(text)))
    }

    pub(super) fn is_date(self) -> bool {
        self.0.iter().any(Option::is_some)
    }

    /// The value, if the order makes no difference.
    pub(super) fn certain(self) -> Option<Moment> {
        self.0[0].filter(|_| self.0.iter().all(|reading| *reading == self.0[0]))
    }

    fn orders(self) -> Orders {
        Orders(self.0.iter().rev().fold(0, |bits, reading| bits << 1 | u8::from(reading.is_some())))
    }
}

/// A set of orders, with a bit for each of `ORDERS`.
#[derive(Clone, Copy, PartialEq)]
struct Orders(u8);

impl Orders {
    const ALL: Self = Self(0b111);
    const YEAR_LAST: Self = Self(0b011);

    fn only(order: DateOrder) -> Self {
        Self(match order {
            DayFirst => 0b001,
            MonthFirst => 0b010,
            YearFirst => 0b100,
        })
    }

    fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    fn iter(self) -> impl Iterator<Item = DateOrder> {
        ORDERS.into_iter().filter(move |&order| self.overlaps(Self::only(order)))
    }
}

impl fmt::Display for Orders {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().enumerate().try_for_each(|(index, order)| {
            write!(f, "{}{}", if index == 0 { "" } else { " or " }, name(order))
        })
    }
}

pub(super) fn name(order: DateOrder) -> &'static str {
    match order {
        DayFirst => "day first",
        MonthFirst => "month first",
        YearFirst => "year first",
    }
}

/// The rows that fit just one set of orders.
struct Group {
    orders: Orders,
    rows: usize,
    first_row: usize,
    first_text: String,
}

impl fmt::Display for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "row {} (\"{}\")", self.first_row, self.first_text)
    }
}

/// The evidence of the rows with one separator.
#[derive(Default)]
pub(super) struct Evidence {
    /// By the bits of their orders.
    groups: [Option<Group>; 8],
    /// In rows such as `24/09/13`, which may start or end with the year: a bit for each number
    /// seen at the start, and for each seen at the end.
    leading: u32,
    trailing: u32,
}

impl Evidence {
    pub(super) fn add(&mut self, row: usize, text: &[u8], readings: Readings) {
        let orders = readings.orders();
        let group = self.groups[usize::from(orders.0)].get_or_insert_with(|| Group {
            orders,
            rows: 0,
            first_row: row,
            first_text: String::from_utf8_lossy(text).chars().take(40).collect(),
        });
        group.rows += 1;
        if let [Some(day_first), _, Some(year_first)] = readings.0 {
            self.leading |= 1 << day_first.date().day();
            self.trailing |= 1 << year_first.date().day();
        }
    }

    fn groups(&self) -> impl Iterator<Item = &Group> {
        self.groups.iter().flatten()
    }

    pub(super) fn rows(&self) -> usize {
        self.groups().map(|group| group.rows).sum()
    }

    pub(super) fn rows_that_fit(&self, order: DateOrder) -> usize {
        let fitting = self.groups().filter(|group| group.orders.overlaps(Orders::only(order)));
        fitting.map(|group| group.rows).sum()
    }

    /// The one order that all rows fit, or `None` if there are no rows.
    pub(super) fn order(&self, separator: Separator) -> Result<Option<DateOrder>, Error> {
        let possible = self.possible_orders(separator);
        let groups = || self.groups().filter(|group| group.orders.overlaps(possible));
        let Some(first) = groups().min_by_key(|group| group.first_row) else { return Ok(None) };
        let mut pairs = groups().flat_map(|one| groups().map(move |other| (one, other)));
        let conflict = pairs.find(|(one, other)| {
            one.first_row < other.first_row && !one.orders.and(possible).overlaps(other.orders)
        });
        if let Some((one, other)) = conflict {
            return Err(inconsistent(one, other, possible));
        }
        let fitting = groups().fold(possible, |orders, group| orders.and(group.orders));
        match fitting.iter().find(|&order| Orders::only(order) == fitting) {
            Some(YearFirst) if self.may_be_day_first_with_slips() => Err(ambiguous(format_args!(
                "most rows may be day first or year first, and the few that say year first, such \
                 as {}, may be slips",
                self.telling(YearFirst).unwrap_or(first)
            ))),
            Some(order) => Ok(Some(order)),
            None => {
                Err(ambiguous(format_args!("{first} may be {fitting}, and no row settles which")))
            }
        }
    }

    /// As in `lenient`, a two-digit year stands last except between hyphens. That is only a
    /// custom, so it gives way when the rows speak for the year first.
    fn possible_orders(&self, separator: Separator) -> Orders {
        let year_last = self.rows_that_fit(DayFirst).max(self.rows_that_fit(MonthFirst));
        let may_be_year_first = match self.rows_that_fit(YearFirst).cmp(&year_last) {
            Ordering::Greater => true,
            Ordering::Equal => year_last < self.rows() || self.spread() == Ordering::Less,
            Ordering::Less => false,
        };
        if may_be_year_first || separator == Separator::Hyphen {
            Orders::ALL
        } else {
            Orders::YEAR_LAST
        }
    }

    /// One `32/01/24` must not turn a column of `25/12/23` round.
    fn may_be_day_first_with_slips(&self) -> bool {
        self.rows_that_fit(DayFirst) > self.rows() / 2 && self.spread() == Ordering::Greater
    }

    /// How much the leading number varies, against the trailing one. Years usually vary less than
    /// days. That is no proof, so it may raise a doubt and never settles one.
    fn spread(&self) -> Ordering {
        self.leading.count_ones().cmp(&self.trailing.count_ones())
    }

    /// The rows that fit `order` and as few others as can be.
    fn telling(&self, order: DateOrder) -> Option<&Group> {
        let fitting = self.groups().filter(|group| group.orders.overlaps(Orders::only(order)));
        fitting.min_by_key(|group| group.orders.0.count_ones())
    }

    /// The error for two separators whose rows have settled on different orders.
    pub(super) fn conflict(sides: [(&Self, DateOrder); 2]) -> Option<Error> {
        let [one, other] = sides.map(|(evidence, order)| evidence.telling(order));
        let possible = Orders(Orders::only(sides[0].1).0 | Orders::only(sides[1].1).0);
        Some(inconsistent(one?, other?, possible))
    }
}

fn inconsistent(one: &Group, other: &Group, possible: Orders) -> Error {
    let (one_is, other_is) = (one.orders.and(possible), other.orders.and(possible));
    let message = format_args!("inconsistent column: {one} is {one_is}, but {other} is {other_is}");
    Error::new(ErrorKind::Inconsistent, message)
}

fn ambiguous(reason: fmt::Arguments<'_>) -> Error {
    Error::new(ErrorKind::Ambiguous, format_args!("ambiguous column: {reason}"))
}
