//! What a format rests on without proof.

use alloc::format;
use alloc::string::String;
use core::fmt;

use super::doubt::{Cure, cited};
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
    /// Another order would fit too, but for years in which a zone such as `MSK` had another offset.
    OrderFromZone {
        /// The order that was taken.
        order: DateOrder,
    },
}

impl Assumption {
    /// The option that would replace it, if there is one.
    #[must_use]
    pub fn cure(&self) -> Option<Cure> {
        Some(match self {
            Self::Century { .. } => Cure::TwoDigitYearsFrom,
            Self::ShortYearLast | Self::OrderFromOneRow { .. } | Self::OrderFromZone { .. } => {
                Cure::Order
            }
            Self::UsZone => Cure::Zone,
            Self::MarkFromOneRow { .. } => Cure::Decimal,
            Self::Language { .. } => Cure::Language,
            Self::NumbersAreNoDates => Cure::Pattern,
            Self::NumbersAreNoEpochs => Cure::Epoch,
            Self::LikeOtherRows { .. } => return None,
        })
    }

    /// The phrase that it displays as, with your `name` for its cure.
    pub fn in_terms<Name: fmt::Display>(&self, name: impl Fn(Cure) -> Name) -> String {
        let cure = self.cure().map(|cure| format!("{}", name(cure))).unwrap_or_default();
        match self {
            Self::Century { first } => format!(
                "two-digit years are {first} to {}, which is a guess at the century ({cure})",
                first.saturating_add(99)
            ),
            Self::ShortYearLast => format!(
                "the two-digit year stands last, though it could be first ({cure}, or a pattern)"
            ),
            Self::UsZone => format!("a zone name such as CST or EST is the US zone ({cure})"),
            Self::OrderFromOneRow { order, text } => {
                let (order, text) = (order.name(), cited(text.as_bytes()));
                format!("the order, {order}, rests on one row, {text} ({cure})")
            }
            Self::OrderFromZone { order } => format!(
                "the order, {}, rests on the years in which the zone's offset is known ({cure})",
                order.name()
            ),
            Self::MarkFromOneRow { mark, text } => {
                format!("the {} rests on one row, {} ({cure})", mark.name(), cited(text.as_bytes()))
            }
            Self::LikeOtherRows { readings } => {
                format!("rows that may hold {readings}, are read like the others")
            }
            Self::Language { language } => format!(
                "the language is {}, though another reads these rows alike ({cure})",
                language.name()
            ),
            Self::NumbersAreNoDates => format!(
                "these are numbers, though most are dates too ({cure}, such as %Y%m%d or %d.%m)"
            ),
            Self::NumbersAreNoEpochs => {
                format!("these numbers are too small or too large for {cure}")
            }
        }
    }
}

impl fmt::Display for Assumption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.in_terms(Cure::name))
    }
}
