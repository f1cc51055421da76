//! Times of day.

use fallible_core::{Cursor, Error, ErrorKind, ensure, fallible, shadow};

use super::trim::skip_blanks;
use crate::date::calendar::TimeParts;
use crate::date::field::{Field, Part};
use crate::date::fraction;
use crate::input::letters;

/// Consumes `h`, `h:m` or `h:m:s` with any fraction; the separator may also be `.`, `-` or `h`.
///
/// Before the date is complete, a comma or a third colon may lead to more of it instead of to
/// a fraction.
#[fallible(strict)]
pub(super) fn read(cursor: &mut Cursor<'_>, has_date: bool) -> Result<TimeParts, Error> {
    let mut time =
        TimeParts { hour: shadow!(Field::Hour.read_up_to_two(cursor, 1))?, ..TimeParts::default() };
    let Some(separator) = cursor.eat_if(|byte| b":.-h".contains(&byte)) else { return Ok(time) };
    let least = if separator == b':' { 1 } else { 2 };
    time.minute = shadow!(Field::Minute.read_up_to_two(cursor, least))?;
    if matches!(*cursor.rest(), [next, b'0'..=b'9', ..] if next == separator) {
        cursor.advance(1);
        time.second = shadow!(Field::Second.read_up_to_two(cursor, least))?;
        time.nanos = fraction(cursor, has_date)?;
    }
    Ok(time)
}

/// Consumes `hhmm` or `hhmmss` with any fraction.
#[fallible(strict)]
pub(super) fn read_compact(cursor: &mut Cursor<'_>) -> Result<TimeParts, Error> {
    let hour = shadow!(Field::Hour.read_two(cursor))?;
    let minute = shadow!(Field::Minute.read_two(cursor))?;
    let Some(second) = Field::Second.read_two_opt(cursor) else {
        return Ok(TimeParts { hour, minute, ..TimeParts::default() });
    };
    Ok(TimeParts { hour, minute, second, nanos: fraction(cursor, true)? })
}

#[fallible(strict)]
fn fraction(cursor: &mut Cursor<'_>, has_date: bool) -> Result<i32, Error> {
    let digits = cursor.rest().iter().skip(1).take_while(|byte| byte.is_ascii_digit()).count();
    let has_fraction = match cursor.peek() {
        Some(b'.') => digits > 0,
        Some(b',') => digits > 0 && has_date,
        // SQL Server writes milliseconds after a colon.
        Some(b':') => digits == 3 && has_date,
        _ => false,
    };
    if !has_fraction {
        return Ok(0);
    }
    cursor.advance(1);
    shadow!(fraction::read(cursor))
}

/// Consumes `AM` or `PM` in any letter case, also as `p.m.` or `p. m.`.
pub(super) fn eat_meridiem(cursor: &mut Cursor<'_>) -> Option<Part> {
    let mut after = cursor.clone();
    let is_pm = after.eat_if(|byte| b"aApP".contains(&byte))? | 0x20 == b'p';
    if after.eat(b'.') {
        skip_blanks(&mut after);
    }
    if !letters(&mut after).eq_ignore_ascii_case(b"m") {
        return None;
    }
    after.eat(b'.');
    let meridiem = Part::new(is_pm.into(), cursor.position()..after.position());
    *cursor = after;
    Some(meridiem)
}

/// The hour on the 24-hour clock. `16:45 PM` and `0:30 AM` say a thing twice, and are certain.
#[fallible(strict)]
pub(super) fn apply_meridiem(hour: Part, meridiem: Part) -> Result<Part, Error> {
    let is_pm = meridiem.value == 1;
    if (1..=12).contains(&hour.value) {
        return Ok(hour.with_value(hour.value % 12 + 12 * meridiem.value));
    }
    ensure!(
        is_pm == (shadow!(Field::Hour.check(hour))? > 12),
        at = hour.span().start..meridiem.span().end,
        kind = ErrorKind::Inconsistent,
        "expected an hour from 1 to 12 before {}, found {}",
        if is_pm { "PM" } else { "AM" },
        hour.value,
    );
    Ok(hour)
}
