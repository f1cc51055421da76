//! What the rows with three numbers, such as `01/02/03`, say about their order.

use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::{Ordering, Reverse};
use core::fmt;

use fallible_core::{Error, ErrorKind};

use super::assumption::Assumption;
use super::evidence::{Evidence, Group};
use crate::lenient::DateOrder::{self, DayFirst, MonthFirst, YearFirst};
use crate::lenient::{BySeparator, Orders, Separator};

const CURE: &str = "give `Options::order`";

/// An order, or why there is none, for each `Separator`.
#[derive(Default)]
pub(super) struct Settled {
    pub(super) orders: BySeparator<Option<DateOrder>>,
    /// About the commonest separator that has no order.
    pub(super) fault: Option<Error>,
    pub(super) assumptions: Vec<Assumption>,
}

/// The order that the caller gave, for each separator whose rows fit it.
pub(super) fn impose(evidence: &BySeparator<Evidence>, order: DateOrder) -> Settled {
    let fits = |side: &Evidence| side.groups().any(|(orders, _)| orders.has(order));
    let misfits =
        evidence.iter().flat_map(Evidence::groups).filter(|(orders, _)| !orders.has(order));
    let fault = misfits.min_by_key(|(_, group)| group.first_row).map(|(orders, group)| {
        let given = order.name();
        let message = format_args!(
            "inconsistent column: {group} is {orders}, but `Options::order` says {given}"
        );
        Error::new(ErrorKind::Inconsistent, message)
    });
    Settled {
        orders: evidence.each_ref().map(|side| fits(side).then_some(order)),
        fault,
        assumptions: Vec::new(),
    }
}

/// The order of the commonest separator holds for each other one that has shown it too.
pub(super) fn settle(evidence: &BySeparator<Evidence>) -> Settled {
    let mut sides =
        Separator::ALL.map(|separator| Side { separator, evidence: &evidence[separator as usize] });
    sides.sort_by_key(|side| Reverse(side.rows()));
    let (commonest, dates) = (sides[0], evidence.iter().map(Evidence::rows).sum());

    let mut settled = Settled::default();
    for side in sides.into_iter().filter(|side| side.rows() > 0) {
        match side.order_beside(commonest) {
            // `45/01/02` alone is no date to `lenient`, so a few strays prove nothing.
            Ok(YearFirst) if commonest.rows() * 2 < dates => {}
            Ok(order) => {
                settled.orders[side.separator as usize] = Some(order);
                settled.assumptions.extend(side.assumptions(order));
            }
            Err(error) => settled.fault = settled.fault.or(Some(error)),
        }
    }
    settled
}

/// The rows with one separator.
#[derive(Clone, Copy)]
struct Side<'a> {
    separator: Separator,
    evidence: &'a Evidence,
}

impl<'a> Side<'a> {
    fn rows(self) -> usize {
        self.evidence.rows_that_need_order()
    }

    fn rows_that_fit(self, order: DateOrder) -> usize {
        self.evidence.sum(|orders| orders.has(order)).rows
    }

    fn order_beside(self, commonest: Self) -> Result<DateOrder, Error> {
        let (usual, own) = (commonest.order()?, self.order()?);
        match (commonest.telling(usual), self.telling(own)) {
            (Some(one), Some(other)) if own != usual => {
                Err(inconsistent((usual.name(), one), (own.name(), other)))
            }
            _ => Ok(own),
        }
    }

    /// The one order that all rows fit.
    fn order(self) -> Result<DateOrder, Error> {
        let possible = self.possible_orders();
        let groups = || {
            let groups =
                self.evidence.groups().map(|(orders, group)| (orders.and(possible), group));
            groups.filter(|(orders, _)| *orders != Orders::NONE)
        };
        let mut pairs = groups().flat_map(|one| groups().map(move |other| (one, other)));
        let conflict = pairs.find(|((one, earlier), (other, later))| {
            earlier.first_row < later.first_row && one.and(*other) == Orders::NONE
        });
        if let Some((one, other)) = conflict {
            return Err(inconsistent(one, other));
        }
        let fitting = groups().fold(possible, |fitting, (orders, _)| fitting.and(orders));
        let first = self.evidence.sum(|orders| orders.and(possible) != Orders::NONE);
        match fitting.iter().find(|_| fitting.len() == 1) {
            Some(YearFirst) if self.may_be_day_first_with_slips() => Err(ambiguous(format_args!(
                "most rows may be day first or year first, and the few that say year first, such \
                 as {}, may be slips",
                self.telling(YearFirst).unwrap_or(&first)
            ))),
            Some(order) => Ok(order),
            None => {
                Err(ambiguous(format_args!("{first} may be {fitting}, and no row settles which")))
            }
        }
    }

    /// What `order` takes on trust.
    fn assumptions(self, order: DateOrder) -> impl Iterator<Item = Assumption> {
        let against = |rival| self.evidence.sum(|orders| orders.has(order) && !orders.has(rival));
        let lone = self.possible_orders().iter().map(against).find(|group| group.rows == 1);
        let text = lone.map(|group| String::from_utf8_lossy(&group.first_text).into());
        let is_custom = order != YearFirst && against(YearFirst).rows == 0;
        (text.map(|text| Assumption::OrderFromOneRow { order, text }).into_iter())
            .chain(is_custom.then_some(Assumption::ShortYearLast))
    }

    /// The usual orders are only a custom, which gives way when the rows speak for the year first.
    fn possible_orders(self) -> Orders {
        let year_last = self.rows_that_fit(DayFirst).max(self.rows_that_fit(MonthFirst));
        let may_be_year_first = match self.rows_that_fit(YearFirst).cmp(&year_last) {
            Ordering::Greater => true,
            Ordering::Equal => year_last < self.rows() || self.spread() == Ordering::Less,
            Ordering::Less => false,
        };
        if may_be_year_first { Orders::ALL } else { self.separator.usual_orders() }
    }

    /// One `32/01/24` must not turn a column of `25/12/23` round.
    fn may_be_day_first_with_slips(self) -> bool {
        self.rows_that_fit(DayFirst) > self.rows() / 2 && self.spread() == Ordering::Greater
    }

    /// How much the first number varies against the last, where either may be the year. Years
    /// usually vary less than days. That is no proof, so it may raise a doubt and never settles one.
    fn spread(self) -> Ordering {
        let either = self.evidence.sum(|orders| orders.has(DayFirst) && orders.has(YearFirst));
        let [last, first] = either.short_years.map(u128::count_ones);
        first.cmp(&last)
    }

    /// The rows that fit `order` and as few others as can be.
    fn telling(self, order: DateOrder) -> Option<&'a Group> {
        let fitting = self.evidence.groups().filter(|(orders, _)| orders.has(order));
        fitting.min_by_key(|(orders, _)| orders.len()).map(|(_, group)| group)
    }
}

fn inconsistent<T: fmt::Display>(
    (one_is, one): (T, &Group),
    (other_is, other): (T, &Group),
) -> Error {
    let message =
        format_args!("inconsistent column: {one} is {one_is}, but {other} is {other_is}; {CURE}");
    Error::new(ErrorKind::Inconsistent, message)
}

fn ambiguous(reason: fmt::Arguments<'_>) -> Error {
    Error::new(ErrorKind::Ambiguous, format_args!("ambiguous column: {reason}; {CURE}"))
}
