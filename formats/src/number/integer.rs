//! `integer = [ "+" / "-" ] 1*digit`

use core::fmt::Display;

use fallible_core::{Cursor, Error, ErrorKind, ensure, fallible};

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

        #[fallible(deep, strict)]
        impl Scan for $int {
            #[inline(always)]
            fn scan(cursor: &mut Cursor<'_>, extent: Extent) -> Result<Self, Error> {
                scan(cursor, 10, extent)
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

#[fallible(deep, strict)]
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
    // Other text is told by its first byte more predictably than by its length.
    ensure!(
        cursor.peek().is_some_and(|byte| char::from(byte).is_digit(radix)),
        no_digit(cursor.clone(), radix)
    );
    let magnitude = if radix == 10 && extent == Extent::Whole && cursor.rest().len() <= 16 {
        let magnitude = word::whole_number(cursor.rest())
            .ok_or_else(|| stray_byte::<T>(cursor.clone(), is_negative))?;
        cursor.advance(16);
        Some(magnitude.into())
    } else {
        let (magnitude, len) = leading_digits(cursor.rest(), radix);
        cursor.advance(len);
        magnitude
    };
    let value = magnitude.and_then(|magnitude| T::from_magnitude(magnitude, is_negative));
    let value = value.ok_or_else(|| overflow::<T>(cursor.position(), is_negative))?;
    ensure!(extent.is_met(cursor), no_digit(cursor.clone(), radix));
    Ok(value)
}

/// The value of the digits that start `text`, unless it overflows, and how many they are.
#[inline]
fn leading_digits(text: &[u8], radix: u32) -> (Option<u128>, usize) {
    let (mut value, mut len) = (Some(0_u128), 0);
    let mut append = |scale: u32, digits: u32| {
        value = value.and_then(|value| value.checked_mul(scale.into())?.checked_add(digits.into()));
    };
    while let (10, Some(bytes)) = (radix, text[len..].first_chunk()) {
        let eight = u64::from_le_bytes(*bytes);
        let count = word::count_digits(eight);
        append(POWERS_OF_TEN[count], word::integer(eight, count));
        len += count;
        if count < 8 {
            return (value, len);
        }
    }
    for digit in text[len..].iter().map_while(|&byte| char::from(byte).to_digit(radix)) {
        append(radix, digit);
        len += 1;
    }
    (value, len)
}

/// As in std, an overflow before the byte that is no digit comes first.
#[cold]
fn stray_byte<T: Magnitude>(mut cursor: Cursor<'_>, is_negative: bool) -> Error {
    let (magnitude, len) = leading_digits(cursor.rest(), 10);
    cursor.advance(len);
    match magnitude.and_then(|magnitude| T::from_magnitude(magnitude, is_negative)) {
        Some(_) => no_digit(cursor, 10),
        None => overflow::<T>(cursor.position(), is_negative),
    }
}

#[cold]
fn overflow<T: Magnitude>(end: usize, is_negative: bool) -> Error {
    let found = if is_negative { "smaller" } else { "greater" };
    let (least, greatest) = (T::LEAST, T::GREATEST);
    let message = format_args!("expected a value from {least} to {greatest}, found a {found} one");
    Error::new(ErrorKind::Overflow, message).at(0..end)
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
