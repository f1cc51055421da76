//! The orders that the three numbers of a date may be in.

use core::fmt;

/// The order of the numbers in a date such as `01/02/03`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    /// Day, month, year.
    DayFirst,
    /// Month, day, year.
    MonthFirst,
    /// Year, month, day.
    YearFirst,
}

impl DateOrder {
    pub(crate) const ALL: [Self; 3] = [Self::DayFirst, Self::MonthFirst, Self::YearFirst];

    /// Takes three numbers as they are written, and returns them as year, month and day.
    #[inline(always)]
    pub(super) fn pick<T>(self, [first, second, third]: [T; 3]) -> [T; 3] {
        match self {
            Self::DayFirst => [third, second, first],
            Self::MonthFirst => [third, first, second],
            Self::YearFirst => [first, second, third],
        }
    }

    /// The reverse of [`pick`](Self::pick).
    #[inline(always)]
    pub(super) fn arrange<T>(self, [year, month, day]: [T; 3]) -> [T; 3] {
        match self {
            Self::DayFirst => [day, month, year],
            Self::MonthFirst => [month, day, year],
            Self::YearFirst => [year, month, day],
        }
    }

    pub(crate) fn name(self) -> &'static str {
        ["day first", "month first", "year first"][self as usize]
    }
}

/// A set of orders, with a bit for each.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Orders(pub(crate) u8);

impl Orders {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const ALL: Self = Self(0b111);
    const YEAR_LAST: Self = Self(0b011);

    #[inline(always)]
    pub(crate) fn that(is_in: impl Fn(DateOrder) -> bool) -> Self {
        use DateOrder::{DayFirst, MonthFirst, YearFirst};
        Self(
            u8::from(is_in(DayFirst))
                | u8::from(is_in(MonthFirst)) << 1
                | u8::from(is_in(YearFirst)) << 2,
        )
    }

    #[inline(always)]
    pub(crate) fn only(order: DateOrder) -> Self {
        Self(1 << order as u8)
    }

    #[inline(always)]
    pub(crate) fn has(self, order: DateOrder) -> bool {
        self.0 >> order as u8 & 1 != 0
    }

    #[inline(always)]
    pub(crate) fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub(crate) fn len(self) -> u32 {
        self.0.count_ones()
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = DateOrder> {
        DateOrder::ALL.into_iter().filter(move |&order| self.has(order))
    }
}

impl fmt::Display for Orders {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().enumerate().try_for_each(|(index, order)| {
            write!(f, "{}{}", if index == 0 { "" } else { " or " }, order.name())
        })
    }
}

/// The sign between the three numbers. A column learns an order for each separator, since
/// `25.12.2023` and `01/02/2024` may come from different countries.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Separator {
    Slash,
    Hyphen,
    Dot,
    #[default]
    Other,
}

pub(crate) type BySeparator<T> = [T; 4];

impl Separator {
    pub(crate) const ALL: BySeparator<Self> = [Self::Slash, Self::Hyphen, Self::Dot, Self::Other];

    /// The orders to consider when none is given. `24-09-13` often has its year first, which is
    /// rare with other separators.
    pub(crate) fn usual_orders(self) -> Orders {
        if self == Self::Hyphen { Orders::ALL } else { Orders::YEAR_LAST }
    }
}
