//! What one cell looks like, apart from its column.

use fallible_formats::column::{self, Kind};
use fallible_formats::lenient;
use fallible_formats::number::{self, DecimalMark};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Class {
    Blank,
    Words,
    Number,
    /// A number after letters. It stands apart since `Q1` may be a name, or one quetzal.
    Money,
    /// A date, a month or a time.
    Moment,
    Boolean,
    Uuid,
}

impl Class {
    pub(super) const VALUES: [Self; 5] =
        [Self::Number, Self::Money, Self::Moment, Self::Boolean, Self::Uuid];

    pub(super) fn of(cell: &str) -> Self {
        let cell = cell.trim();
        let is_number = |mark| number::parse_amount_with_opt(cell, mark).is_some();
        if column::is_blank(cell) {
            Self::Blank
        } else if !has_digit(cell) {
            column::parse_boolean_opt(cell).map_or(Self::Words, |_| Self::Boolean)
        } else if is_number(DecimalMark::Point) || is_number(DecimalMark::Comma) {
            if cell.starts_with(char::is_alphabetic) { Self::Money } else { Self::Number }
        } else if lenient::parse_opt(cell).is_some() {
            Self::Moment
        } else {
            match column::detect([cell]) {
                Kind::Text { doubt: None } => Self::Words,
                Kind::Uuids => Self::Uuid,
                // What is left with a doubt is the like of `01/02/2024`.
                _ => Self::Moment,
            }
        }
    }

    pub(super) fn is_value(self) -> bool {
        !matches!(self, Self::Blank | Self::Words)
    }
}

pub(super) fn has_digit(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_digit())
}

pub(super) fn is_year(cell: &str) -> bool {
    cell.trim().parse::<u16>().is_ok_and(|year| (1800..2200).contains(&year))
}

pub(super) fn is_whole(cell: &str) -> bool {
    cell.trim().parse::<i64>().is_ok()
}

/// A sentence, a label or a footnote, and no name or key.
pub(super) fn is_prose(cell: &str) -> bool {
    cell.contains(": ")
        || cell.starts_with(['*', '©', '_', '#'])
        || cell.split_whitespace().nth(3).is_some()
}
