//! `integer = [ "+" / "-" ] 1*digit`

use core::fmt::Display;
use core::hint::select_unpredictable;

use fallible_core::{Cursor, Error, ErrorKind, bail, ensure, fallible};

use super::{Extent, Integer, Number, Scan};
use crate::wide::word::{self, POWERS_OF_TEN};

pub trait Magnitude: Copy + Display {
    const LEAST: Self;
    const GREATEST: Self;
    const IS_SIGNED: bool;

    fn from_magnitude(magnitude: u128, is_negative: bool) -> Option<Self>;
}

macro_rules! integers {
    ($($int:ty)*) => {$(
        impl Number for $int {}
        impl Integer for $int {}

        impl Magnitude for $int {
            const LEAST: Self = Self::MIN;
            const GREATEST: Self = Self::MAX;
            const IS_SIGNED: bool = Self::MIN != 0;

            #[inline(always)]
            fn from_magnitude(magnitude: u128, is_negative: bool) -> Option<Self> {
                if is_negative {
                    0_i128.checked_sub_unsigned(magnitude)?.try_into().ok()
                } else {
                    magnitude.try_into().ok()
                }
            }
        }

        #[fallible(strict)]
        impl Scan for $int {
            #[inline(always)]
            fn scan(cursor: &mut Cursor<'_>, extent: Extent) -> Result<Self, Error> {
                scan(cursor, 10, extent)
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

#[fallible(strict)]
#[inline(always)]
pub(super) fn scan<T: Magnitude>(
    cursor: &mut Cursor<'_>,
    radix: u32,
    extent: Extent,
) -> Result<T, Error> {
    let is_negative = T::IS_SIGNED && cursor.eat(b'-');
    if !is_negative {
        cursor.eat(b'+');
    }
    let start = cursor.position();
    let magnitude = if radix == 10 { decimal_digits(cursor) } else { digits(cursor, radix, 0) };
    ensure!(cursor.position() > start, no_digit(cursor.clone(), radix));
    let Some(value) = magnitude.and_then(|magnitude| T::from_magnitude(magnitude, is_negative))
    else {
        bail!(
            at = 0..cursor.position(),
            kind = ErrorKind::Overflow,
            "expected a value from {} to {}, found a {} one",
            T::LEAST,
            T::GREATEST,
            if is_negative { "smaller" } else { "greater" },
        )
    };
    ensure!(extent.is_met(cursor), no_digit(cursor.clone(), radix));
    Ok(value)
}

/// `digits` in radix 10, taking the first sixteen in two words. Those cannot overflow.
#[inline(always)]
#[allow(clippy::cast_possible_truncation, reason = "it takes the two halves")]
fn decimal_digits(cursor: &mut Cursor<'_>) -> Option<u128> {
    let words = word::load_two(cursor.rest());
    let (first, second) = (words as u64, (words >> 64) as u64);
    let count = word::count_digits(first);
    let more = select_unpredictable(count == 8, word::count_digits(second), 0);
    let value = u64::from(word::integer(first, count)) * u64::from(POWERS_OF_TEN[more])
        + u64::from(word::integer(second, more));
    cursor.advance(count + more);
    if more < 8 {
        return Some(value.into());
    }
    // On a copy, so that the short path can keep its cursor in registers.
    let mut ahead = cursor.clone();
    let value = digits(&mut ahead, 10, value.into());
    *cursor = ahead;
    value
}

/// Consumes all digits and appends them to `value`. `None` is an overflow.
#[inline]
fn digits(cursor: &mut Cursor<'_>, radix: u32, value: u128) -> Option<u128> {
    let mut value = Some(value);
    cursor.take_while(|byte| {
        let Some(digit) = char::from(byte).to_digit(radix) else { return false };
        value = value.and_then(|value| value.checked_mul(radix.into())?.checked_add(digit.into()));
        true
    });
    value
}

#[cold]
fn no_digit(mut cursor: Cursor<'_>, radix: u32) -> Error {
    // A sign alone is cut off, whatever the type.
    if cursor.input() == b"-" {
        cursor.advance(1);
    }
    match (cursor.position(), cursor.peek(), radix) {
        (0, Some(b'-'), _) => cursor.unexpected("a digit, as the type has no negative values"),
        (_, _, 10) => cursor.unexpected("a digit"),
        _ => cursor.unexpected(format_args!("a digit in radix {radix}")),
    }
}
