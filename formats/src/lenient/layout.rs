//! What a column learns from one value: the layout that it matched, and the readings that fit.

use alloc::string::String;
use core::hint::select_unpredictable;

use chrono::{Datelike, NaiveDate};
use fallible_core::Cursor;

use super::doubts::{self, Doubt};
use super::full_width::Narrowed;
use super::legend::{Family, Slot};
use super::look::Look;
use super::options::Options;
use super::order::{DateOrder, Orders, Separator};
use super::sentence::Sentence;
use super::token::{Kind, Token, Tokens};
use super::{date, lexer, part, specifiers, standards, trim, value};
use crate::date::almanac;
use crate::date::calendar::{self, DateParts};
use crate::date::extent::Extent;
use crate::date::field::Part;
use crate::date::zones;
use crate::{Moment, input};

/// What holds for all texts that differ only in their digits.
#[derive(Clone, Copy, Default)]
pub(crate) struct Layout {
    pub(crate) extent: Extent,
    look: Look,
    /// Whether a number can be written so, as `20240913` and `13.09` can.
    pub(crate) may_be_number: bool,
    /// The orders that its three numbers could be in. A date that shows its order has none.
    pub(crate) orders: Orders,
    pub(crate) separator: Separator,
    pub(crate) has_short_year: bool,
    /// Monday is 1, and 0 is none.
    weekday: u8,
    /// Whether no digits could raise a doubt, or make it another layout.
    pub(crate) is_plain: bool,
}

/// The readings that fit the digits of one date.
#[derive(Clone, Copy, Default)]
pub(crate) struct Readings {
    pub(crate) orders: Orders,
    /// A year of two digits: the one if the year stands last, and the one if it stands first.
    pub(crate) short_years: Option<[i32; 2]>,
}

#[derive(Default)]
pub(crate) struct Matched {
    pub(crate) layout: Layout,
    pub(crate) readings: Readings,
    /// By `DateOrder`, as if there were no doubt.
    pub(crate) moments: [Option<Moment>; 3],
    pub(crate) doubt: Option<Doubt>,
    /// Whether the offset comes from a name such as `CST`, taken for the US zone.
    pub(crate) has_us_zone: bool,
    /// Whether it is like `24-Sep-13`, with the year taken to be last.
    pub(crate) may_start_with_year: bool,
}

/// Why a text is no date, month or time.
#[derive(Clone, Copy)]
pub(crate) enum Miss {
    /// It has no shape, whatever its digits and the words after its first `reach` bytes.
    Shapeless { reach: usize },
    /// It may have one with other digits.
    Impossible,
}

/// Reads `input` in every order. Leaves its layout in `pattern`, with the day first, or leaves
/// that empty if no pattern can say it.
pub(crate) fn examine(
    input: &[u8],
    options: &Options,
    pattern: &mut String,
) -> Result<Matched, Miss> {
    pattern.clear();
    input::start_opt(input).ok_or(Miss::Shapeless { reach: 0 })?;
    let range = trim::trim(input);
    let text = &input[range.clone()];
    let mut tokens = Tokens::empty(input);
    lexer::cut(&mut tokens, range, options);
    let mut sentence = Sentence::new(&tokens);
    if let Err(stuck) = sentence.read(options.year.is_some()) {
        if let Some(narrowed) = Narrowed::of(input) {
            let matched = examine(narrowed.text(), options, &mut String::new()).ok();
            return matched.filter(|it| it.layout.extent == Extent::Date).ok_or(Miss::Impossible);
        }
        let part = |extent| Sentence::of_part(&tokens, extent);
        let Some(part) = part(Extent::Time).or_else(|| part(Extent::Month)) else {
            let mail = standards::odd_mail(text, options).map(Matched::by_standard);
            return mail.ok_or_else(|| Miss::Shapeless { reach: reach(&tokens, stuck.index) });
        };
        sentence = part;
    }
    let Some(matched) = Matched::new(&sentence, options) else {
        return standards::usual(text, options).map(Matched::by_standard).ok_or(Miss::Impossible);
    };
    if specifiers::write(&sentence, pattern).is_none() {
        pattern.clear();
    }
    Ok(matched)
}

/// The end of the first word that no shape could get past, given where a date was `stuck`.
fn reach(tokens: &Tokens<'_>, stuck: usize) -> usize {
    let mut rest = (stuck..Tokens::CAPACITY).map(|index| tokens.get(index));
    let is_last = |token: &Token| matches!(token.kind, Kind::Unknown | Kind::ZoneName | Kind::End);
    rest.find(is_last).map_or(tokens.input.len(), |token| token.span().end)
}

impl Matched {
    fn new(sentence: &Sentence<'_>, options: &Options) -> Option<Self> {
        let layout = Layout::new(sentence);
        if layout.extent != Extent::Date {
            let moment = part::resolve_opt(sentence, options)?;
            let readings = layout.readings(moment.date, DateOrder::DayFirst, options);
            return Some(Self { layout, readings, ..Self::by_standard(moment) });
        }
        let moment = |order| {
            let dated = value::resolve_opt(sentence, options, Some(order))?;
            value::without_region_opt(sentence.tokens.input, dated)
        };
        let moments = match layout.orders {
            Orders::NONE => [moment(DateOrder::DayFirst); 3],
            _ => DateOrder::ALL.map(moment),
        };
        let order = DateOrder::ALL.into_iter().find(|&order| moments[order as usize].is_some())?;
        let readings =
            layout.readings(date::resolve_opt(sentence, options, Some(order))?, order, options);
        let [day, month, year] =
            [Slot::Day, Slot::Month, Slot::Year].map(|slot| sentence.get(slot));
        let may_start_with_year = [day.kind, year.kind] == [Kind::Digits2; 2]
            && [day, month, year].is_sorted_by_key(|token| token.span().start);
        let (doubt, has_us_zone) = (doubts::find(sentence), has_us_zone(sentence, options));
        Some(Self { layout, readings, moments, doubt, has_us_zone, may_start_with_year })
    }

    fn by_standard(moment: Moment) -> Self {
        Self { moments: [Some(moment); 3], ..Self::default() }
    }
}

fn has_us_zone(sentence: &Sentence<'_>, options: &Options) -> bool {
    let tokens = || sentence.zones().map(|index| sentence.tokens.get(index));
    let is_us_zone = |name: &[u8]| {
        let is_given = options.zones.eat(&mut Cursor::new(name)).is_some();
        name.len() == 3 && zones::of_mail(name).is_some_and(|seconds| seconds != 0) && !is_given
    };
    tokens().any(|token| is_us_zone(sentence.tokens.text(token)))
        && !tokens().any(|token| token.kind.is_digits())
}

impl Layout {
    fn new(sentence: &Sentence<'_>) -> Self {
        let is_undecided = sentence.date == Some(Family::Undecided);
        let year = sentence.get(Slot::Year).kind;
        let has_short_year = matches!(year, Kind::Digits1 | Kind::Digits2 | Kind::ShortYear)
            && !sentence.has(Slot::Era);
        // Its weekday decides whether this is a mail date, which has a century of its own.
        let is_like_mail =
            has_short_year && sentence.has(Slot::Weekday) && sentence.zone_tokens != 0;
        Self {
            extent: sentence.extent(),
            look: Look::of(sentence),
            may_be_number: sentence.has(Slot::Packed) || is_undecided && year == Kind::End,
            orders: if is_undecided { date::possible_orders(sentence) } else { Orders::NONE },
            separator: sentence.separator(),
            has_short_year,
            weekday: sentence.get(Slot::Weekday).value().try_into().unwrap_or(0),
            is_plain: !doubts::may_arise(sentence) && !is_like_mail,
        }
    }

    /// That of a text in this layout that is `date`.
    #[inline(always)]
    pub(crate) fn look(self, date: NaiveDate) -> Look {
        self.look.with_value(self.extent, date)
    }

    /// All the readings of a text in this layout that is `date` in `order`.
    #[inline(always)]
    pub(crate) fn readings(self, date: NaiveDate, order: DateOrder, options: &Options) -> Readings {
        let year = self.has_short_year.then(|| date.year().rem_euclid(100));
        if self.orders == Orders::NONE {
            return Readings { orders: Orders::NONE, short_years: year.map(|year| [year; 2]) };
        }
        if year.is_none() && self.weekday == 0 {
            // Only the day and the month can change places.
            let orders = select_unpredictable(date.day() <= 12, self.orders, Orders::only(order));
            return Readings { orders, short_years: None };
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
        Readings { orders, short_years }
    }

    /// A weekday is evidence, but one that is wrong in every order is passed over.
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
