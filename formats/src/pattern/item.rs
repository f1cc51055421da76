//! What a pattern is made of.

use core::ops::Range;

use crate::date::field::Field;
use crate::date::offset::Style;

/// An item and the bytes of the pattern that it came from.
pub(super) type Placed = (Item, Range<usize>);

pub(super) const CLOCK: [Field; 3] = [Field::Hour, Field::Minute, Field::Second];

/// With a tag of its own, a step is chosen by one load.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(u8)]
pub(super) enum Item {
    /// With the field before it, for messages.
    Literal(char, Option<Field>),
    Space,
    /// The `T` of `%+`.
    DateTimeSeparator,
    /// A plain one has no flag that allows it to be short.
    Year {
        field: Field,
        is_plain: bool,
    },
    /// One or two digits. `expects_space` changes only the speed.
    Number {
        field: Field,
        expects_space: bool,
    },
    /// `%H:%M:%S` as one step.
    Clock,
    DayOfYear,
    WeekdayNumber {
        sunday: u8,
    },
    /// `%B` and `%A` are long; `%b` and `%a` are not.
    Name {
        field: Field,
        is_long: bool,
    },
    Meridiem,
    /// A `Name` or the `Meridiem` in a language other than English.
    Foreign(Field),
    Fraction {
        dot: bool,
        digits: Option<u8>,
    },
    Offset(Style),
    /// Unless what follows in the pattern takes the sign, `GMT+2` is read whole.
    Zone {
        takes_offset: bool,
    },
    /// In units of 10 to the minus `digits` seconds.
    Timestamp {
        digits: u8,
    },
}

impl Item {
    pub(super) fn field(self) -> Option<Field> {
        match self {
            Self::Year { field, .. }
            | Self::Number { field, .. }
            | Self::Name { field, .. }
            | Self::Foreign(field) => Some(field),
            Self::Clock => Some(Field::Second),
            Self::DayOfYear => Some(Field::DayOfYear),
            Self::WeekdayNumber { .. } => Some(Field::Weekday),
            Self::Meridiem => Some(Field::Meridiem),
            Self::Fraction { .. } => Some(Field::Fraction),
            Self::Offset(_) | Self::Zone { .. } => Some(Field::Offset),
            Self::Literal(..) | Self::Space | Self::DateTimeSeparator | Self::Timestamp { .. } => {
                None
            }
        }
    }

    pub(super) fn in_other_language(self) -> Self {
        match self {
            Self::Name { field, .. } => Self::Foreign(field),
            Self::Meridiem => Self::Foreign(Field::Meridiem),
            _ => self,
        }
    }

    pub(super) fn is_number(self) -> bool {
        matches!(self, Self::Year { .. } | Self::Number { .. })
    }

    /// The item takes at least so many bytes.
    pub(super) fn least_len(self) -> usize {
        match self {
            Self::Space | Self::Fraction { dot: true, .. } => 0,
            Self::Year { is_plain: true, .. } | Self::Meridiem => 2,
            Self::Name { .. } => 3,
            _ => 1,
        }
    }

    /// Whether the item starts with an ASCII letter, if that is the same for all that it reads.
    pub(super) fn starts_with_letter(self) -> Option<bool> {
        match self {
            Self::Name { .. } | Self::Meridiem => Some(true),
            Self::Year { .. } | Self::Number { .. } | Self::Timestamp { .. } => Some(false),
            _ => None,
        }
    }

    /// Whether the item takes the white space before it.
    pub(super) fn skips_spaces(self) -> bool {
        matches!(
            self,
            Self::Year { .. }
                | Self::Number { .. }
                | Self::DayOfYear
                | Self::WeekdayNumber { .. }
                | Self::Offset(_)
                | Self::Timestamp { .. }
        )
    }
}

/// Whether everyone writes `field` with a leading zero.
pub(super) fn is_always_padded(field: Field) -> bool {
    matches!(field, Field::YearOfCentury | Field::Minute | Field::Second)
}

/// What follows three numbers, if `items` start with those and with `separator` between them.
pub(super) fn after_three(items: &[Item], fields: [Field; 3], separator: char) -> Option<&[Item]> {
    let ([first, Item::Literal(left, _), second, Item::Literal(right, _), third], rest) =
        items.split_first_chunk()?
    else {
        return None;
    };
    let numbers = [first, second, third].map(|item| item.field().filter(|_| item.is_number()));
    (numbers == fields.map(Some) && [*left, *right] == [separator; 2]).then_some(rest)
}
