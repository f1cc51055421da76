//! What the rows with three numbers, such as `01/02/03`, say about their order.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::{Ordering, Reverse};
use core::fmt;

use crate::column::assumption::Assumption;
use crate::column::counts::by_order::RowsByOrder;
use crate::column::counts::rows::Rows;
use crate::column::doubt::{Cure, Doubt, doubt};
use crate::lenient::DateOrder::{self, DayFirst, MonthFirst, YearFirst};
use crate::lenient::{BySeparator, Orders, Separator};

/// An order, or why there is none, for each `Separator`.
#[derive(Default)]
pub(super) struct SettledOrders {
    pub(super) orders: BySeparator<Option<DateOrder>>,
    /// Why the commonest of the separators without an order has none.
    pub(super) fault: Option<Doubt>,
    /// Whether a separator that has no order has rows that `lenient` can read without one.
    pub(super) has_clear_strays: bool,
    pub(super) assumptions: Vec<Assumption>,
}

/// The order that the caller gave, for each separator whose rows fit it.
pub(super) fn impose(by_separator: &BySeparator<RowsByOrder>, order: DateOrder) -> SettledOrders {
    let fits =
        |by_order: &RowsByOrder| by_order.that_need_order().any(|(orders, _)| orders.has(order));
    let misfits = by_separator
        .iter()
        .flat_map(RowsByOrder::that_need_order)
        .filter(|(orders, _)| !orders.has(order));
    let fault = misfits.min_by_key(|(_, rows)| rows.first_row).map(|(orders, rows)| {
        let (is, says) = (format!(" is {orders}, but "), format!(" says {}", order.name()));
        doubt!(Inconsistent, "inconsistent column: ", rows, is, Cure::Order, says)
    });
    SettledOrders {
        orders: by_separator.each_ref().map(|by_order| fits(by_order).then_some(order)),
        fault,
        ..SettledOrders::default()
    }
}

/// Settles the order for each separator. Its own rows must show that order, and must not contradict
/// those of the commonest separator.
pub(super) fn settle(by_separator: &BySeparator<RowsByOrder>) -> SettledOrders {
    let mut separators = Separator::ALL
        .map(|separator| SeparatorRows { separator, by_order: &by_separator[separator as usize] });
    separators.sort_by_key(|rows| Reverse(rows.count()));
    let (commonest, dates) = (separators[0], by_separator.iter().map(RowsByOrder::rows).sum());

    let mut settled = SettledOrders::default();
    for rows in separators.into_iter().filter(|rows| rows.count() > 0) {
        match rows.order_beside(commonest) {
            // `45/01/02` alone is no date to `lenient`, so such rows prove nothing while they are a
            // minority.
            Ok(YearFirst) if commonest.count() * 2 < dates => {}
            Ok(order) if rows.by_order.without_value[order as usize] == dates => {
                settled.fault = Some(rows.no_value_in(order));
            }
            Ok(order) => {
                settled.orders[rows.separator as usize] = Some(order);
                settled.assumptions.extend(rows.assumptions(order));
            }
            Err(error) => settled.fault = settled.fault.or(Some(error)),
        }
    }
    // `lenient` takes a two-digit year to stand last, so it must not get rows that show it first.
    let strays =
        || separators.iter().filter(|rows| settled.orders[rows.separator as usize].is_none());
    settled.has_clear_strays = strays().any(|rows| rows.by_order.has_clear_row)
        && !strays().any(|rows| rows.is_against_custom());
    settled
}

/// The rows with one separator.
#[derive(Clone, Copy)]
struct SeparatorRows<'a> {
    separator: Separator,
    by_order: &'a RowsByOrder,
}

impl<'a> SeparatorRows<'a> {
    fn count(self) -> usize {
        self.by_order.rows_that_need_order()
    }

    fn rows_that_fit(self, order: DateOrder) -> usize {
        self.by_order.sum(|orders| orders.has(order)).count
    }

    fn order_beside(self, commonest: Self) -> Result<DateOrder, Doubt> {
        let (usual, own) = (commonest.order()?, self.order()?);
        match (commonest.telling(usual), self.telling(own)) {
            (Some(one), Some(other)) if own != usual => {
                Err(inconsistent((usual.name(), one), (own.name(), other)))
            }
            _ => Ok(own),
        }
    }

    /// The one order that all rows fit.
    fn order(self) -> Result<DateOrder, Doubt> {
        let possible = self.possible_orders();
        let possible_rows = || {
            let each =
                self.by_order.that_need_order().map(|(orders, rows)| (orders.and(possible), rows));
            each.filter(|(orders, _)| *orders != Orders::NONE)
        };
        let mut pairs =
            possible_rows().flat_map(|one| possible_rows().map(move |other| (one, other)));
        let conflict = pairs.find(|((one, earlier), (other, later))| {
            earlier.first_row < later.first_row && one.and(*other) == Orders::NONE
        });
        if let Some((one, other)) = conflict {
            return Err(inconsistent(one, other));
        }
        let fitting = self.fitting(possible);
        let first = self.by_order.sum(|orders| orders.and(possible) != Orders::NONE);
        match fitting.iter().find(|_| fitting.len() == 1).or_else(|| self.order_by_zone()) {
            Some(YearFirst) if self.may_be_day_first_with_slips() => Err(ambiguous(
                "most rows may be day first or year first, and the few that say year first, such as ",
                self.telling(YearFirst).unwrap_or(&first),
                ", may be slips",
            )),
            Some(order) => Ok(order),
            None => {
                let readings = format!(" may be {fitting}, and no row settles which");
                Err(ambiguous("", &first, &readings).for_lack_of(Cure::Order))
            }
        }
    }

    fn no_value_in(self, order: DateOrder) -> Doubt {
        let (first, fitting) = (self.by_order.sum(|_| true), self.fitting(Orders::ALL));
        let order = order.name();
        ambiguous("", &first, &format!(" may be {fitting}, and its zone is not known if {order}"))
    }

    /// Whether the rows show the year first, although that is unusual with their separator.
    fn is_against_custom(self) -> bool {
        self.rows_that_fit(YearFirst) == self.count()
            && self.possible_orders() != self.separator.usual_orders()
    }

    /// Those of the `possible` orders that fit every row, not counting rows that none of them fits.
    fn fitting(self, possible: Orders) -> Orders {
        let each = self.by_order.that_need_order().map(|(orders, _)| orders.and(possible));
        each.filter(|&orders| orders != Orders::NONE).fold(possible, Orders::and)
    }

    /// Of several orders that fit, the only one in which every row's zone has a known offset. That
    /// is a weak sign, so it puts the year first only if the years then vary less than the days.
    fn order_by_zone(self) -> Option<DateOrder> {
        let fitting = self.fitting(self.possible_orders());
        let known = fitting.and(Orders::that(|it| self.by_order.without_value[it as usize] == 0));
        let order = known.iter().find(|_| known.len() == 1 && known != fitting)?;
        (order != YearFirst || self.spread() == Ordering::Less).then_some(order)
    }

    /// What `order` takes on trust.
    fn assumptions(self, order: DateOrder) -> impl Iterator<Item = Assumption> {
        let against = |rival| self.by_order.sum(|orders| orders.has(order) && !orders.has(rival));
        let lone = self.possible_orders().iter().map(against).find(|rows| rows.count == 1);
        let text = lone.map(|rows| String::from_utf8_lossy(&rows.first_text).into());
        let is_custom = order != YearFirst && against(YearFirst).count == 0;
        (text.map(|text| Assumption::OrderFromOneRow { order, text }).into_iter())
            .chain(is_custom.then_some(Assumption::ShortYearLast))
            .chain(self.order_by_zone().map(|order| Assumption::OrderFromZone { order }))
    }

    /// The orders to consider: those that are usual with the separator, or all if the rows suggest
    /// that the year stands first.
    fn possible_orders(self) -> Orders {
        let year_last = self.rows_that_fit(DayFirst).max(self.rows_that_fit(MonthFirst));
        let may_be_year_first = match self.rows_that_fit(YearFirst).cmp(&year_last) {
            Ordering::Greater => true,
            Ordering::Equal => year_last < self.count() || self.spread() == Ordering::Less,
            Ordering::Less => false,
        };
        if may_be_year_first { Orders::ALL } else { self.separator.usual_orders() }
    }

    /// Whether the rows that say year first may be typing errors. One `32/01/24` must not make a
    /// column of `25/12/23` year first.
    fn may_be_day_first_with_slips(self) -> bool {
        self.rows_that_fit(DayFirst) > self.count() / 2 && self.spread() == Ordering::Greater
    }

    /// How much the first number varies against the last, where either may be the year. Years
    /// usually vary less than days. That is no proof, so it may raise a doubt and never settles
    /// one.
    fn spread(self) -> Ordering {
        let either = self.by_order.sum(|orders| orders.has(DayFirst) && orders.has(YearFirst));
        let [last, first] = either.short_years.map(u128::count_ones);
        first.cmp(&last)
    }

    /// The rows that show `order` best: they fit it, and the fewest other orders.
    fn telling(self, order: DateOrder) -> Option<&'a Rows> {
        let fitting = self.by_order.that_need_order().filter(|(orders, _)| orders.has(order));
        fitting.min_by_key(|(orders, _)| orders.len()).map(|(_, rows)| rows)
    }
}

fn inconsistent<T: fmt::Display>(
    (one_is, one): (T, &Rows),
    (other_is, other): (T, &Rows),
) -> Doubt {
    let (one_is, other_is) = (format!(" is {one_is}, but "), format!(" is {other_is}; give "));
    doubt!(Inconsistent, "inconsistent column: ", one, one_is, other, other_is, Cure::Order)
}

fn ambiguous(before: &str, rows: &Rows, after: &str) -> Doubt {
    doubt!(Ambiguous, "ambiguous column: ", before, rows, after, "; give ", Cure::Order)
}
