//! A way of writing that the columns of one file share.

use fallible_formats::chrono::Datelike;
use fallible_formats::column::{Cure, Kind, Options, Value};
use fallible_formats::lenient::DateOrder;
use fallible_formats::number::DecimalMark;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Habit {
    Order(DateOrder),
    Mark(DecimalMark),
}

impl Habit {
    pub(crate) fn of(kind: &Kind) -> Option<Self> {
        match kind {
            // A file may well have `24-09-13` beside `01/02/24`.
            Kind::Dates(format) => {
                format.order().filter(|&it| it != DateOrder::YearFirst).map(Self::Order)
            }
            Kind::Integers(format) | Kind::Decimals(format) => {
                format.decimal_mark().map(Self::Mark)
            }
            _ => None,
        }
    }

    /// Whether a value could not have been written with the other order or mark.
    #[inline]
    pub(crate) fn is_shown_by(value: &Value<'_>) -> bool {
        match value {
            Value::Date(moment) => moment.date().day() > 12,
            Value::Number(amount) => !matches!(amount.places(), 0 | 3),
            _ => true,
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Order(_) => "order",
            Self::Mark(_) => "decimal mark",
        }
    }

    pub(crate) fn cure(self) -> Cure {
        match self {
            Self::Order(_) => Cure::Order,
            Self::Mark(_) => Cure::Decimal,
        }
    }

    pub(super) fn apply(self, options: Options) -> Options {
        match self {
            Self::Order(order) => options.order(order),
            Self::Mark(mark) => options.decimal(mark),
        }
    }
}
