//! What a format rests on without proof.

use alloc::string::String;
use core::fmt;

use crate::Language;
use crate::lenient::DateOrder;
use crate::number::DecimalMark;

/// Something that inference took on trust. It displays as a phrase that names any option that
/// would replace it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Assumption {
    /// Years of two digits are in the hundred years from `first`.
    Century {
        /// The earliest year that can be read.
        first: i32,
    },
    /// A year of two digits stands last, though every row would also fit with it first.
    ShortYearLast,
    /// A name such as `CST` is the US zone.
    UsZone,
    /// But for one row, which may be a slip, another order would fit.
    OrderFromOneRow {
        /// The order that was taken.
        order: DateOrder,
        /// What that row holds.
        text: String,
    },
    /// Rows that have two readings alone, such as `09:30-05:00`, are read like the others.
    LikeOtherRows {
        /// The two readings.
        readings: String,
    },
    /// But for one row, which may be a slip, a value such as `1,234` could be read the other way.
    MarkFromOneRow {
        /// The decimal mark that was taken.
        mark: DecimalMark,
        /// What that row holds.
        text: String,
    },
    /// Other languages read every row as this one does, but may not read further rows so.
    Language {
        /// The language that was taken.
        language: Language,
    },
    /// Numbers such as `20240913` are numbers, though most are dates too.
    NumbersAreNoDates,
    /// Numbers that are mostly too small or too large for the epoch that was given are no dates.
    NumbersAreNoEpochs,
}

impl fmt::Display for Assumption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Century { first } => write!(
                f,
                "two-digit years are {first} to {}, which is a guess at the century (`Options::two_digit_years_from`)",
                first.saturating_add(99)
            ),
            Self::ShortYearLast => f.write_str(
                "the two-digit year stands last, though it could be first (`Options::order`, or a pattern)",
            ),
            Self::UsZone => f.write_str("a zone name such as CST or EST is the US zone (`Options::zone`)"),
            Self::OrderFromOneRow { order, text } => {
                write!(f, "the order, {}, rests on one row, {text:?} (`Options::order`)", order.name())
            }
            Self::MarkFromOneRow { mark, text } => {
                write!(f, "the {} rests on one row, {text:?} (`Options::decimal`)", mark.name())
            }
            Self::LikeOtherRows { readings } => {
                write!(f, "rows that may hold {readings}, are read like the others")
            }
            Self::Language { language } => write!(
                f,
                "the language is {}, though another reads these rows alike (`Options::language`)",
                language.name()
            ),
            Self::NumbersAreNoDates => f.write_str(
                "these are numbers, though most are dates too (`Options::pattern`, such as %Y%m%d or %d.%m)",
            ),
            Self::NumbersAreNoEpochs => {
                f.write_str("these numbers are too small or too large for `Options::epoch`")
            }
        }
    }
}
