//! How each item reads its piece of the input.

use fallible_core::{Cursor, Error, ensure, fallible};

use super::item::{CLOCK, Item, is_always_padded};
use super::plan::Plan;
use super::spaces::{self, skip_spaces};
use super::values::Values;
use super::{digits, name, zone};
use crate::date::field::Field;
use crate::date::offset::Style;
use crate::date::template::Template;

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
        plan: &Plan,
    ) -> Result<(), Error> {
        match self.item {
            Item::Number { field, .. } if EXACT => {
                values.set(field, digits::exact(cursor, field, self.is_padded)?)?;
            }
            Item::Year { field, .. } if EXACT => {
                values.set(field, field.read_exactly::<4>(cursor)?)?;
            }
            Item::Space if EXACT => spaces::some(cursor)?,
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
            Item::Foreign(field) => {
                let (part, end) =
                    name::foreign(cursor.clone(), field, self.then, plan.defaults.vocabulary)?;
                *cursor = end;
                values.set(field, part)?;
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
                *cursor = zone::read::<EXACT>(cursor.clone(), takes_offset, values, plan)?;
            }
            Item::Timestamp { digits } => {
                *cursor = digits::timestamp(cursor.clone(), digits, values)?;
            }
        }
        self.read_separator::<EXACT>(cursor)
    }

    #[inline(always)]
    pub(super) fn read_separator<const EXACT: bool>(
        &self,
        cursor: &mut Cursor<'_>,
    ) -> Result<(), Error> {
        if EXACT && self.then == Some(b' ') {
            spaces::some(cursor)?;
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

#[cold]
fn expected_literal(cursor: &Cursor<'_>, literal: char, after: Option<Field>) -> Error {
    match after {
        Some(field) => cursor.unexpected(format_args!("{literal:?} after the {field}")),
        None => cursor.unexpected(format_args!("{literal:?}")),
    }
}
