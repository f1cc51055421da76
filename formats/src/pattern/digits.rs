//! The items that are made of digits.

use core::hint::select_unpredictable;

use chrono::{DateTime, Datelike, Utc};
use fallible_core::{Cursor, Error, ErrorKind, ensure, fallible};

use super::spaces::skip_spaces;
use super::values::Values;
use crate::date::calendar::NANOS_PER_SECOND;
use crate::date::field::{self, Field, Part};
use crate::date::{fraction, offset};
use crate::wide::word::{self, POWERS_OF_TEN};
use crate::{input, number};

/// Consumes any spaces and one or two digits.
///
/// Whether a day or an hour has two digits is a matter of chance, so nothing branches on it.
#[fallible(deep, strict)]
#[inline(always)]
pub(super) fn up_to_two(
    cursor: &mut Cursor<'_>,
    field: Field,
    expects_space: bool,
) -> Result<Part, Error> {
    if expects_space {
        cursor.advance(usize::from(cursor.peek() == Some(b' ')));
    }
    let mut start = cursor.position();
    let digits = cursor.rest().first_chunk().map(|two| two.map(|byte| i32::from(byte ^ b'0')));
    let value = if let Some([first @ ..10, second]) = digits {
        cursor.advance(1 + usize::from(second < 10));
        select_unpredictable(second < 10, first * 10 + second, first)
    } else {
        skip_spaces(cursor);
        start = cursor.position();
        field.read(cursor, 1, 2)?.value
    };
    // Where each branch makes a `Part`, the compiler packs it into one word and unpacks it again.
    Ok(Part::new(value, start..cursor.position()))
}

/// Consumes two digits, or one unless the number `is_padded`.
#[fallible(deep, strict)]
#[inline(always)]
pub(super) fn exact(cursor: &mut Cursor<'_>, field: Field, is_padded: bool) -> Result<Part, Error> {
    if is_padded {
        return field.read_two(cursor);
    }
    ensure!(input::is_digit_next(cursor), field.expected_digits(cursor, 1, 2));
    up_to_two(cursor, field, false)
}

/// Consumes any spaces, and then up to four digits, or a sign and any number of them.
#[fallible(deep, strict)]
#[inline(always)]
pub(super) fn year(cursor: &mut Cursor<'_>, field: Field, is_plain: bool) -> Result<Part, Error> {
    skip_spaces(cursor);
    let start = cursor.position();
    let four = cursor.rest().first_chunk::<4>().and_then(|four| word::whole_number(four));
    let year = if let Some(year) = four.and_then(|year| year.try_into().ok()) {
        cursor.advance(4);
        year
    } else if let Some(sign) = cursor.eat_if(|byte| matches!(byte, b'+' | b'-')) {
        let magnitude = field.read(cursor, 1, usize::MAX)?.value;
        field.check(Part::new(offset::sign_of(sign) * magnitude, start..cursor.position()))?
    } else {
        let year = field.read(cursor, 1, 4)?;
        ensure!(cursor.position() - start > 2 || !is_plain, {
            let short = if field == Field::Year { "%y" } else { "%g" };
            let expected = format_args!("4 digits for the {field} ({short} reads 2)");
            field::unexpected(cursor, year, expected)
        });
        year.value
    };
    Ok(Part::new(year, start..cursor.position()))
}

#[fallible(deep, strict)]
#[inline(always)]
pub(super) fn day_of_year(cursor: &mut Cursor<'_>) -> Result<Part, Error> {
    skip_spaces(cursor);
    Field::DayOfYear.read(cursor, 1, 3)
}

/// Monday is 1 in the input and in the result. `sunday` is 0 or 7 in the input.
#[fallible(deep, strict)]
#[inline(always)]
pub(super) fn weekday(cursor: &mut Cursor<'_>, sunday: u8) -> Result<Part, Error> {
    skip_spaces(cursor);
    let day = Field::Weekday.read(cursor, 1, 1)?;
    let (least, most) = if sunday == 0 { (0, 6) } else { (1, 7) };
    ensure!((least..=most).contains(&day.value), Field::Weekday.out_of_range(day, least, most, ""));
    Ok(if day.value == 0 { day.with_value(7) } else { day })
}

/// Consumes so many `digits`, or else all that there are, and gives them in nanoseconds.
#[fallible(deep, strict)]
#[inline(always)]
pub(super) fn fraction(cursor: &mut Cursor<'_>, digits: Option<u8>) -> Result<Part, Error> {
    let start = cursor.position();
    let nanos = match digits.map(usize::from) {
        Some(digits) => {
            let units = Field::Fraction.read(cursor, digits, digits)?.value;
            units * POWERS_OF_TEN[9 - digits].cast_signed()
        }
        None => fraction::read(cursor)?,
    };
    Ok(Part::new(nanos, start..cursor.position()))
}

/// Reads a count since 1970 whose last `digits` are a fraction, and gives the cursor after it.
#[fallible(deep, strict)]
#[inline(never)]
pub(super) fn timestamp<'a>(
    mut cursor: Cursor<'a>,
    digits: u8,
    values: &mut Values,
) -> Result<Cursor<'a>, Error> {
    skip_spaces(&mut cursor);
    let start = cursor.position();
    cursor.eat(b'-');
    let is_number = !input::digits(&mut cursor).is_empty();
    ensure!(is_number, cursor.unexpected("digits for the time since 1970"));

    let place = Part::new(0, start..cursor.position());
    let instant = since_1970(&cursor.input()[place.span()], digits.into()).ok_or_else(|| {
        let message = "expected a time within 260,000 years of 1970, found one further off";
        Error::new(ErrorKind::OutOfRange, message).at(place.span())
    })?;
    if let Some((earlier, _)) = values.timestamp.replace((instant, place)) {
        ensure!(
            earlier == instant,
            at = place.span(),
            kind = ErrorKind::Inconsistent,
            "expected the time {earlier} again, found {instant}"
        );
    }
    Ok(cursor)
}

fn since_1970(count: &[u8], digits: u32) -> Option<DateTime<Utc>> {
    let nanos = number::parse_opt::<i128>(count)?.checked_mul(10_i128.pow(9 - digits))?;
    let seconds = nanos.div_euclid(NANOS_PER_SECOND.into());
    let nanos = nanos.rem_euclid(NANOS_PER_SECOND.into());
    DateTime::from_timestamp(seconds.try_into().ok()?, nanos.try_into().ok()?)
        .filter(|instant| Field::Year.check_opt(Part::implied(instant.year())).is_some())
}
