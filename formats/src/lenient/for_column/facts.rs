//! What is known of a date from its layout alone, and which orders then fit its digits.

use core::hint::select_unpredictable;

use chrono::{Datelike, NaiveDate};
use fallible_core::Cursor;

use super::lookalike::Lookalike;
use crate::date::almanac;
use crate::date::calendar::{self, DateParts};
use crate::date::extent::Extent;
use crate::date::field::Part;
use crate::date::zones::Zone;
use crate::lenient::doubts;
use crate::lenient::grammar::legend::{Family, Slot};
use crate::lenient::grammar::sentence::Sentence;
use crate::lenient::lex::token::TokenKind;
use crate::lenient::options::Options;
use crate::lenient::order::{DateOrder, Orders, Separator};
use crate::lenient::value::undecided;

/// What holds for all texts that differ only in their digits.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct LayoutFacts {
    pub(crate) extent: Extent,
    lookalike: Lookalike,
    /// Whether a number can be written so, as `20240913` and `13.09` can.
    pub(crate) may_be_number: bool,
    /// The orders that its three numbers could be in. A date that shows its order has none.
    pub(crate) orders: Orders,
    pub(crate) separator: Separator,
    pub(crate) has_short_year: bool,
    /// The weekday that the text names, with Monday as 1. It is 0 if the text names none.
    weekday: u8,
    /// Whether no digits could raise a doubt, or make it another layout.
    pub(crate) is_plain: bool,
}

/// The orders of day, month and year that fit the digits of one date, and what follows from them.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct FittingOrders {
    pub(crate) orders: Orders,
    /// If the year has two digits: its value if it stands last, and if it stands first.
    pub(crate) short_years: Option<[i32; 2]>,
    /// Whether `lenient` reads its three numbers without being given their order.
    pub(crate) is_clear: bool,
    /// Those of the `orders` that give a year in which its zone's offset is not known.
    pub(crate) without_value: Orders,
}

/// Whether a zone had another offset in a year that could also be a day.
fn has_moved_zone(sentence: &Sentence<'_>) -> bool {
    let names = sentence.zones().map(|index| sentence.tokens.text(sentence.tokens.get(index)));
    let mut zones = names.filter_map(|name| Zone::eat(&mut Cursor::new(name)));
    zones.any(|zone| !zone.is_utc() && (2001..=2031).any(|year| zone.had_moved_in(year)))
}

impl LayoutFacts {
    pub(super) fn new(sentence: &Sentence<'_>) -> Self {
        let is_undecided = sentence.date == Some(Family::Undecided);
        let year = sentence.get(Slot::Year).kind;
        let has_short_year =
            matches!(year, TokenKind::Digits1 | TokenKind::Digits2 | TokenKind::ShortYear)
                && !sentence.has(Slot::Era);
        // A mail date has its own rule for the century, and whether this is one depends on its
        // digits, which must fit the weekday.
        let is_like_mail =
            has_short_year && sentence.has(Slot::Weekday) && sentence.zone_tokens != 0;
        // A zone's offset may be known in one year and not in another, so the digits decide in
        // which orders there is a value.
        let may_lack_value = is_undecided && has_short_year && has_moved_zone(sentence);
        Self {
            extent: sentence.extent(),
            lookalike: Lookalike::of(sentence),
            may_be_number: sentence.has(Slot::Packed) || is_undecided && year == TokenKind::End,
            orders: if is_undecided { undecided::possible_orders(sentence) } else { Orders::NONE },
            separator: sentence.separator(),
            has_short_year,
            weekday: sentence.get(Slot::Weekday).value().try_into().unwrap_or(0),
            is_plain: !doubts::may_arise(sentence) && !is_like_mail && !may_lack_value,
        }
    }

    /// What else a text in this layout could be, if its value is `date`.
    #[inline(always)]
    pub(crate) fn lookalike(self, date: NaiveDate) -> Lookalike {
        self.lookalike.with_value(self.extent, date)
    }

    /// The orders that fit a text in this layout, given that it reads as `date` in `order`.
    #[inline(always)]
    pub(crate) fn fitting_orders(
        self,
        date: NaiveDate,
        order: DateOrder,
        options: &Options,
    ) -> FittingOrders {
        let year = self.has_short_year.then(|| date.year().rem_euclid(100));
        if self.orders == Orders::NONE {
            return FittingOrders {
                short_years: year.map(|year| [year; 2]),
                ..FittingOrders::default()
            };
        }
        if year.is_none() && self.weekday == 0 {
            // Only the day and the month can change places.
            let orders = select_unpredictable(date.day() <= 12, self.orders, Orders::only(order));
            let is_clear = (date.day() > 12) | (date.day() == date.month());
            return FittingOrders { orders, is_clear, ..FittingOrders::default() };
        }
        let numbers = order.arrange([
            year.unwrap_or(date.year()),
            date.month().cast_signed(),
            date.day().cast_signed(),
        ]);
        let short_years = year.map(|_| [numbers[2], numbers[0]]);
        let fitting = self.orders.and(Orders::that(|order| {
            let [year, month, day] = order.pick(numbers);
            almanac::has_day(year % 4 == 0, month, day)
        }));
        let orders =
            if self.weekday == 0 { fitting } else { self.on_weekday(fitting, numbers, options) };
        let usual = fitting.and(self.separator.usual_orders());
        let mut values = usual.iter().map(|order| order.pick(numbers));
        let is_clear = values.next().is_some_and(|first| values.all(|other| other == first));
        FittingOrders { orders, short_years, is_clear, without_value: Orders::NONE }
    }

    /// Those of the `fitting` orders that give the right weekday. If none does, the weekday is
    /// ignored.
    fn on_weekday(self, fitting: Orders, numbers: [i32; 3], options: &Options) -> Orders {
        let on_weekday = fitting.and(Orders::that(|order| {
            let [mut year, month, day] = order.pick(numbers).map(Part::implied);
            if self.has_short_year {
                year = calendar::expand_year(year, options.latest_year());
            }
            DateParts { year, month, day }
                .day_opt()
                .is_some_and(|day| day.falls_on(self.weekday.into()))
        }));
        if on_weekday == Orders::NONE { fitting } else { on_weekday }
    }
}
