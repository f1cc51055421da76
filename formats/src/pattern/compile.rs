//! From the text of a pattern to its items.

use alloc::vec::Vec;
use core::ops::Range;

use fallible_core::{Cursor, Error, ErrorKind, bail, ensure, fallible, shadow};

use super::item::Item;
use crate::date::field::Field;
use crate::date::offset::Style;
use crate::input::{self, peek_char};

/// An item and the bytes of the pattern that it came from.
pub(super) type Placed = (Item, Range<usize>);

#[fallible(strict)]
pub(super) fn items(pattern: &str) -> Result<Vec<Placed>, Error> {
    let mut cursor = shadow!(input::start(pattern.as_bytes()))?;
    ensure!(!cursor.is_at_end(), cursor.unexpected("a specifier such as %Y"));
    let mut items = Vec::new();
    while let Some(next) = peek_char(&cursor) {
        let start = cursor.position();
        cursor.advance(next.len_utf8());
        let meaning = match next {
            '%' => specifier(&mut cursor, pattern, start)?,
            _ if next.is_whitespace() => Meaning::One(Item::Space),
            _ => Meaning::One(Item::Literal(next, None)),
        };
        let span = start..cursor.position();
        match meaning {
            Meaning::One(item) => push(&mut items, item, span),
            Meaning::Short(long) => {
                for (item, _) in self::items(long)? {
                    let is_separator = matches!(item, Item::Literal('T', _));
                    push(
                        &mut items,
                        if is_separator { Item::DateTimeSeparator } else { item },
                        span.clone(),
                    );
                }
            }
        }
    }
    Ok(items)
}

/// Appends `item`, in the light of the one before it.
fn push(items: &mut Vec<Placed>, item: Item, span: Range<usize>) {
    let previous = items.last_mut().map(|(previous, _)| previous);
    match (previous, item) {
        (Some(Item::Space), Item::Space) => {}
        // An offset skips spaces itself.
        (Some(Item::Space), Item::Offset(_)) => {
            items.pop();
            items.push((item, span));
        }
        (
            Some(Item::Timestamp { digits: digits @ 0 }),
            Item::Fraction { dot: false, digits: Some(fraction) },
        ) => {
            *digits = fraction;
        }
        (Some(Item::Zone { takes_offset }), Item::Offset(_) | Item::Literal('+' | '-', _)) => {
            *takes_offset = false;
            items.push((item, span));
        }
        (Some(previous), Item::Literal(literal, _)) => {
            let after = previous.field();
            items.push((Item::Literal(literal, after), span));
        }
        _ => items.push((item, span)),
    }
}

enum Meaning {
    One(Item),
    /// Short for a pattern that holds no such specifier itself.
    Short(&'static str),
}

/// Consumes what follows the `%` at `start`.
#[fallible(strict)]
fn specifier(cursor: &mut Cursor<'_>, pattern: &str, start: usize) -> Result<Meaning, Error> {
    let padding = cursor.eat_if(|byte| b"-_0^".contains(&byte));
    let name_start = cursor.position();
    cursor.take_while(|byte| byte.is_ascii_digit() || b".:#".contains(&byte));
    let letter = peek_char(cursor).ok_or_else(|| {
        cursor
            .unexpected(format_args!("the rest of the specifier {}", &pattern[start..]))
            .at(start..pattern.len())
    })?;
    cursor.advance(letter.len_utf8());

    let number = |field, width| {
        let is_padded = match padding {
            Some(b'0') => true,
            Some(b'-' | b'_') => false,
            _ => !matches!(letter, 'e' | 'k' | 'l'),
        };
        Item::Number { field, width, is_padded }
    };
    let fraction = |dot, digits| Item::Fraction { dot, digits };
    let name = &pattern[name_start..cursor.position()];
    Ok(Meaning::One(match name {
        "Y" => number(Field::Year, 4),
        "C" => number(Field::Century, 2),
        "y" => number(Field::YearOfCentury, 2),
        "G" => number(Field::IsoYear, 4),
        "g" => number(Field::IsoYearOfCentury, 2),
        "m" => number(Field::Month, 2),
        "d" | "e" => number(Field::Day, 2),
        "j" => number(Field::DayOfYear, 3),
        "V" => number(Field::IsoWeek, 2),
        "U" => number(Field::SundayWeek, 2),
        "W" => number(Field::MondayWeek, 2),
        "u" => number(Field::Weekday, 1),
        "w" => Item::WeekdayFromSunday,
        "H" | "k" => number(Field::Hour, 2),
        "I" | "l" => number(Field::Hour12, 2),
        "M" => number(Field::Minute, 2),
        "S" => number(Field::Second, 2),
        "b" | "h" => Item::ShortName(Field::Month),
        "B" => Item::Name(Field::Month),
        "a" => Item::ShortName(Field::Weekday),
        "A" => Item::Name(Field::Weekday),
        "p" | "P" => Item::Meridiem,
        "f" | "N" => fraction(false, None),
        "3f" | "3N" | "L" => fraction(false, Some(3)),
        "6f" | "6N" => fraction(false, Some(6)),
        "9f" | "9N" => fraction(false, Some(9)),
        ".f" => fraction(true, None),
        ".3f" => fraction(true, Some(3)),
        ".6f" => fraction(true, Some(6)),
        ".9f" => fraction(true, Some(9)),
        "z" | ":z" => Item::Offset(Style::Minutes),
        "::z" | ":::z" | "#z" => Item::Offset(Style::Any),
        "Z" => Item::Zone { takes_offset: true },
        "s" => Item::Timestamp { digits: 0 },
        "n" | "t" => Item::Space,
        "%" => Item::Literal('%', None),
        "F" => return Ok(Meaning::Short("%Y-%m-%d")),
        "D" | "x" => return Ok(Meaning::Short("%m/%d/%y")),
        "v" => return Ok(Meaning::Short("%e-%b-%Y")),
        "R" => return Ok(Meaning::Short("%H:%M")),
        "T" | "X" => return Ok(Meaning::Short("%H:%M:%S")),
        "r" => return Ok(Meaning::Short("%I:%M:%S %p")),
        "c" => return Ok(Meaning::Short("%a %b %e %H:%M:%S %Y")),
        "+" => return Ok(Meaning::Short("%Y-%m-%dT%H:%M:%S%.f%:z")),
        _ => bail!(
            at = start..cursor.position(),
            kind = ErrorKind::Unsupported,
            "expected a known specifier (or %% for a percent sign), found {}",
            &pattern[start..cursor.position()],
        ),
    }))
}
