//! The steps of a pattern, and how each reads its piece of the input.

use fallible_core::{Cursor, Error, ensure, fallible};

use super::values::Values;
use super::{digits, name, zone};
use crate::date::field::Field;
use crate::date::offset::Style;
use crate::date::template::Template;
use crate::input;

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
            Self::Year { field, .. } | Self::Number { field, .. } | Self::Name { field, .. } => {
                Some(field)
            }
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

/// An item with the separator after it, which so needs no turn of its own.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub(super) item: Item,
    /// An ASCII literal, or a space before an item that skips spaces itself.
    pub(super) then: Option<u8>,
    /// Whether a `Number` needs both digits in an exact reading.
    pub(super) is_padded: bool,
}

#[fallible(deep, strict)]
impl Step {
    /// `EXACT` is as in `Pattern::read_exact`.
    #[inline(always)]
    pub(super) fn read<const EXACT: bool>(
        &self,
        cursor: &mut Cursor<'_>,
        values: &mut Values,
    ) -> Result<(), Error> {
        match self.item {
            Item::Number { field, .. } if EXACT => {
                values.set(field, digits::exact(cursor, field, self.is_padded)?)?;
            }
            Item::Year { field, .. } if EXACT => {
                values.set(field, field.read_exactly::<4>(cursor)?)?;
            }
            Item::Space if EXACT => spaces(cursor)?,
            Item::Number { field, expects_space } => {
                let part = digits::up_to_two(cursor, field, expects_space)?;
                values.set(field, part)?;
            }
            Item::Clock => clock::<EXACT>(cursor, values)?,
            Item::Year { field, is_plain } => {
                values.set(field, digits::year(cursor, field, is_plain)?)?;
            }
            Item::Name { field, is_long } => {
                let part = name::read(cursor, field, is_long, self.then)?;
                values.set(field, part)?;
            }
            Item::Meridiem => {
                values.set(Field::Meridiem, name::meridiem(cursor)?)?;
            }
            // With its style a constant, the usual offset is read without asking what is allowed.
            Item::Offset(Style::Minutes) => {
                values.set(Field::Offset, zone::offset::<EXACT>(cursor, Style::Minutes)?)?;
            }
            Item::Offset(style) => {
                values.set(Field::Offset, zone::offset::<EXACT>(cursor, style)?)?;
            }
            Item::Fraction { dot: true, .. } if !cursor.eat(b'.') => {}
            Item::Fraction { digits, .. } => {
                values.set(Field::Fraction, digits::fraction(cursor, digits)?)?;
            }
            Item::Space => {
                cursor.eat(b' ');
                skip_spaces(cursor);
            }
            Item::DateTimeSeparator => {
                let separator = cursor.eat_if(|byte| matches!(byte, b'T' | b't' | b' '));
                ensure!(separator.is_some(), expected_literal(cursor, 'T', Some(Field::Day)));
            }
            Item::Literal(literal, after) => {
                let is_next = match u8::try_from(literal) {
                    Ok(ascii @ ..0x80) => cursor.eat(ascii),
                    _ => cursor.eat_prefix(literal.encode_utf8(&mut [0; 4])),
                };
                ensure!(is_next, expected_literal(cursor, literal, after));
            }
            Item::DayOfYear => {
                values.set(Field::DayOfYear, digits::day_of_year(cursor)?)?;
            }
            Item::WeekdayNumber { sunday } => {
                values.set(Field::Weekday, digits::weekday(cursor, sunday)?)?;
            }
            Item::Zone { takes_offset } => {
                *cursor = zone::read::<EXACT>(cursor.clone(), takes_offset, values)?;
            }
            Item::Timestamp { digits } => {
                *cursor = digits::timestamp(cursor.clone(), digits, values)?;
            }
        }
        if EXACT && self.then == Some(b' ') {
            spaces(cursor)?;
        } else if let Some(byte) = self.then {
            ensure!(
                cursor.eat(byte) || byte == b' ',
                expected_literal(cursor, byte.into(), self.item.field())
            );
        }
        Ok(())
    }
}

/// `hour ":" minute ":" second`
#[fallible(deep, strict)]
#[inline(always)]
fn clock<const EXACT: bool>(cursor: &mut Cursor<'_>, values: &mut Values) -> Result<(), Error> {
    const USUAL: Template = Template::new(b"00:00:00????????");
    let eight = cursor.rest().first_chunk().map_or(0, |eight| u64::from_le_bytes(*eight));
    if let Some(digits) = USUAL.fit(&u128::from(eight).to_le_bytes(), cursor.position()) {
        cursor.advance(8);
        values.set(Field::Hour, digits.two(0))?;
        values.set(Field::Minute, digits.two(3))?;
        return values.set(Field::Second, digits.two(6));
    }
    for field in CLOCK {
        let part = if EXACT {
            digits::exact(cursor, field, is_always_padded(field))?
        } else {
            digits::up_to_two(cursor, field, false)?
        };
        values.set(field, part)?;
        ensure!(
            field == Field::Second || cursor.eat(b':'),
            expected_literal(cursor, ':', Some(field))
        );
    }
    Ok(())
}

/// Consumes white space, of which there must be some.
#[fallible(deep, strict)]
#[inline(always)]
fn spaces(cursor: &mut Cursor<'_>) -> Result<(), Error> {
    let start = cursor.position();
    cursor.eat(b' ');
    skip_spaces(cursor);
    ensure!(cursor.position() > start, cursor.unexpected("a space"));
    Ok(())
}

/// Consumes white space where there is seldom any. The call gets only the text, since a cursor
/// that is lent to it could not stay in registers.
#[inline(always)]
pub(super) fn skip_spaces(cursor: &mut Cursor<'_>) {
    #[cold]
    fn spaces_len(text: &[u8]) -> usize {
        let mut cursor = Cursor::new(text);
        input::skip_spaces(&mut cursor);
        cursor.position()
    }
    if cursor.peek().is_some_and(|byte| !byte.is_ascii_graphic()) {
        cursor.advance(spaces_len(cursor.rest()));
    }
}

#[cold]
fn expected_literal(cursor: &Cursor<'_>, literal: char, after: Option<Field>) -> Error {
    match after {
        Some(field) => cursor.unexpected(format_args!("{literal:?} after the {field}")),
        None => cursor.unexpected(format_args!("{literal:?}")),
    }
}
