//! Decimal fractions.

use fallible_core::{Cursor, Error, ensure, fallible};

use super::field::Field;
use crate::input;
use crate::wide::word;

/// Consumes one or more digits and returns them in units of 10⁻⁹, cutting off the rest.
#[fallible(deep, strict)]
#[inline(always)]
pub fn read(cursor: &mut Cursor<'_>) -> Result<i32, Error> {
    let first_eight = word::load(cursor.input(), cursor.position());
    let count = word::count_digits(first_eight);
    ensure!(count > 0, Field::Fraction.expected_digits(cursor, 1, usize::MAX));

    // No branch on the ninth digit, since inputs mix lengths.
    let next = cursor.rest().get(count).map_or(u8::MAX, |byte| byte.wrapping_sub(b'0'));
    let ninth = core::hint::select_unpredictable(next < 10, next, 0);
    cursor.advance(count + usize::from(next < 10));
    input::digits(cursor);
    Ok(word::fraction(first_eight, count).cast_signed() * 10 + i32::from(ninth))
}
