//! From the text of a pattern to its items, and from those to its steps.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use fallible_core::{Cursor, Error, ErrorKind, bail, ensure, fallible};

use super::item::{CLOCK, Item, Placed, after_three, is_always_padded};
use super::step::Step;
use crate::date::field::Field;
use crate::date::offset::Style;
use crate::input::{self, peek_char};

#[fallible(deep, strict)]
pub(super) fn items(pattern: &str) -> Result<Vec<Placed>, Error> {
    let mut cursor = input::start(pattern.as_bytes())?;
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
        // Nothing marks where the seconds end, so the fraction has the width it is written with.
        (Some(Item::Timestamp { digits: width @ 0 }), Item::Fraction { dot: false, digits }) => {
            *width = digits.unwrap_or(9);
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

/// Joins each item with the separator after it.
pub(super) fn steps(mut items: &[Item]) -> Box<[Step]> {
    let mut steps = Vec::<Step>::new();
    while let [first, rest @ ..] = items {
        let (item, rest) =
            after_three(items, CLOCK, ':').map_or((*first, rest), |rest| (Item::Clock, rest));
        let then = match *rest {
            [Item::Literal(literal, _), ..] => u8::try_from(literal).ok().filter(u8::is_ascii),
            [Item::Space, next, ..] if next.skips_spaces() => Some(b' '),
            _ => None,
        };
        let follows_number =
            steps.last().is_some_and(|last| last.then.is_none() && last.item.is_number());
        let is_padded = follows_number
            || rest.first().is_some_and(|next| next.is_number())
            || item.field().is_some_and(is_always_padded);
        steps.push(Step { item, then, is_padded });
        items = &rest[usize::from(then.is_some())..];
    }
    steps.into()
}

enum Meaning {
    One(Item),
    /// Short for a pattern that holds no such specifier itself.
    Short(&'static str),
}

/// Consumes what follows the `%` at `start`.
#[fallible(deep, strict)]
fn specifier(cursor: &mut Cursor<'_>, pattern: &str, start: usize) -> Result<Meaning, Error> {
    let padding = cursor.eat_if(|byte| b"-_0^".contains(&byte));
    // `%E` and `%O` ask for the locale's other era or digits. These languages have none.
    if matches!(cursor.rest(), [b'E' | b'O', letter, ..] if letter.is_ascii_alphabetic()) {
        cursor.advance(1);
    }
    let name_start = cursor.position();
    cursor.take_while(|byte| byte.is_ascii_digit() || b".:#".contains(&byte));
    let letter = peek_char(cursor).ok_or_else(|| {
        cursor
            .unexpected(format_args!("the rest of the specifier {}", &pattern[start..]))
            .at(start..pattern.len())
    })?;
    cursor.advance(letter.len_utf8());

    let expects_space = padding.map_or(matches!(letter, 'e' | 'k' | 'l'), |flag| flag == b'_');
    let number = |field| Item::Number { field, expects_space };
    let year = |field| Item::Year { field, is_plain: !matches!(padding, Some(b'-' | b'_')) };
    let fraction = |dot, digits| Item::Fraction { dot, digits };
    let name = &pattern[name_start..cursor.position()];
    Ok(Meaning::One(match name {
        "Y" => year(Field::Year),
        "C" => number(Field::Century),
        "y" => number(Field::YearOfCentury),
        "G" => year(Field::IsoYear),
        "g" => number(Field::IsoYearOfCentury),
        "m" => number(Field::Month),
        "d" | "e" => number(Field::Day),
        "j" => Item::DayOfYear,
        "V" => number(Field::IsoWeek),
        "U" => number(Field::SundayWeek),
        "W" => number(Field::MondayWeek),
        "u" => Item::WeekdayNumber { sunday: 7 },
        "w" => Item::WeekdayNumber { sunday: 0 },
        "H" | "k" => number(Field::Hour),
        "I" | "l" => number(Field::Hour12),
        "M" => number(Field::Minute),
        "S" => number(Field::Second),
        "b" | "h" | "B" => Item::Name { field: Field::Month, is_long: letter == 'B' },
        "a" | "A" => Item::Name { field: Field::Weekday, is_long: letter == 'A' },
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
