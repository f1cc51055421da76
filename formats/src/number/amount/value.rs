//! An amount's value, and what it converts to.

use core::any::type_name;
use core::fmt;

use fallible_core::{Error, ErrorKind, ensure, fallible};

use super::Unit;
use crate::number::Integer;
use crate::number::float::ROUNDS_ONCE;

/// What Arrow's `Decimal128` and SQL's `DECIMAL` hold.
pub(crate) const MAX_DIGITS: u8 = 38;

pub(crate) static POWERS_OF_TEN: [u128; MAX_DIGITS as usize + 1] = {
    let mut powers = [1; MAX_DIGITS as usize + 1];
    let mut exponent = 1;
    while exponent < powers.len() {
        powers[exponent] = powers[exponent - 1] * 10;
        exponent += 1;
    }
    powers
};

/// An exact decimal number of up to 38 digits, with the currency or `%` that stood beside it.
///
/// It displays as a plain number with the places that were written, and without its unit. Two are
/// equal if they display alike and have the same unit, so `1.5` is not `1.50`. It converts to the
/// primitive integers if it is whole and fits, and to the nearest `f64` or `f32`.
///
/// ```
/// let amount = fallible_formats::number::parse_amount("$1,200.00")?;
/// assert_eq!((amount.coefficient(), amount.places()), (120_000, 2));
/// assert_eq!((u16::try_from(amount)?, f64::from(amount)), (1200, 1200.0));
/// # Ok::<(), fallible_formats::Error>(())
/// ```
// Our own type, since rust_decimal's holds only 28 digits and would add three crates.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Amount {
    pub(crate) digits: u128,
    pub(crate) places: u8,
    pub(crate) is_negative: bool,
    pub(crate) unit: Unit,
}

#[fallible(deep, strict)]
impl Amount {
    /// The digits as one integer, with the sign: -4210 for `-42.10`.
    #[inline]
    #[must_use]
    pub const fn coefficient(&self) -> i128 {
        self.signed(self.digits)
    }

    /// How many digits follow the decimal mark, at most 38.
    #[inline]
    #[must_use]
    pub const fn places(&self) -> u8 {
        self.places
    }

    /// The currency or `%`, as written. It is not applied: `5%` is 5. Of a sign and a code, as in
    /// `$5 USD`, it is the code.
    #[must_use]
    pub fn unit(&self) -> Option<&str> {
        self.unit.as_str()
    }

    /// The coefficient that the same value has with so many places: with 2, its cents.
    ///
    /// # Errors
    ///
    /// `OutOfRange` if that would drop a digit other than 0, and `Overflow` if it would have more
    /// than 38 digits.
    #[inline]
    pub fn scaled(&self, places: u8) -> Result<i128, Error> {
        if places == self.places {
            return Ok(self.coefficient());
        }
        let power = POWERS_OF_TEN[usize::from(places.abs_diff(self.places).min(MAX_DIGITS))];
        if places < self.places {
            ensure!(self.digits.is_multiple_of(power), self.too_fine(places));
            return Ok(self.signed(self.digits / power));
        }
        ensure!(
            self.digits
                < POWERS_OF_TEN[usize::from(MAX_DIGITS.saturating_sub(places - self.places))],
            kind = ErrorKind::Overflow,
            "expected at most {MAX_DIGITS} digits with {places} places, found {self}"
        );
        Ok(self.signed(self.digits * power))
    }

    #[inline]
    pub(crate) fn integer<T: Integer>(&self) -> Result<T, Error> {
        let whole = self.scaled(0)?;
        T::from_magnitude(whole.unsigned_abs(), whole < 0).ok_or_else(|| {
            let (least, greatest) = (T::LEAST, T::GREATEST);
            let message = format_args!("expected a value from {least} to {greatest}, found {self}");
            Error::new(ErrorKind::Overflow, message)
        })
    }

    #[inline]
    const fn signed(&self, digits: u128) -> i128 {
        if self.is_negative { -digits.cast_signed() } else { digits.cast_signed() }
    }

    #[cold]
    fn too_fine(&self, places: u8) -> Error {
        let error = |expected: fmt::Arguments<'_>| {
            Error::new(ErrorKind::OutOfRange, format_args!("expected {expected}, found {self}"))
        };
        if places == 0 {
            return error(format_args!("a whole number"));
        }
        error(format_args!("at most {places} decimal places"))
    }

    /// Writes the number without its sign at the end of `buffer`.
    fn unsigned<'a>(&self, buffer: &'a mut [u8; MAX_DIGITS as usize + "0.".len()]) -> &'a str {
        let (mut digits, mut start) = (self.digits, buffer.len());
        for place in 0..=MAX_DIGITS {
            if place == self.places && place > 0 {
                start -= 1;
                buffer[start] = b'.';
            }
            start -= 1;
            buffer[start] = b'0' + (digits % 10) as u8;
            digits /= 10;
            if digits == 0 && place >= self.places {
                break;
            }
        }
        str::from_utf8(&buffer[start..]).unwrap_or_default()
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad_integral(!self.is_negative, "", self.unsigned(&mut [0; _]))
    }
}

impl fmt::Debug for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")?;
        self.unit().map_or(Ok(()), |unit| write!(f, " {unit}"))
    }
}

macro_rules! to_integers {
    ($($int:ty)*) => {$(
        /// Fails unless the amount is whole, as `12.00` is, and fits.
        impl TryFrom<Amount> for $int {
            type Error = Error;

            #[inline]
            fn try_from(amount: Amount) -> Result<Self, Error> {
                let name = type_name::<Self>();
                amount.integer().map_err(|error| error.context(format_args!("invalid {name}")))
            }
        }
    )*};
}

to_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

macro_rules! to_floats {
    ($($float:ty)*) => {$(
        /// Gives the nearest float, as `str::parse` would.
        impl From<Amount> for $float {
            #[inline]
            #[allow(clippy::cast_precision_loss, clippy::cast_possible_truncation, reason = "checked")]
            fn from(amount: Amount) -> Self {
                let (digits, divisor) = (amount.digits, POWERS_OF_TEN[usize::from(amount.places)]);
                let size = if ROUNDS_ONCE && (digits | divisor) >> Self::MANTISSA_DIGITS == 0 {
                    // Both are exact as floats, so their quotient is rounded correctly.
                    digits as i64 as Self / divisor as i64 as Self
                } else {
                    fast_float2::parse(amount.unsigned(&mut [0; _])).unwrap_or(Self::NAN)
                };
                if amount.is_negative { -size } else { size }
            }
        }
    )*};
}

to_floats!(f32 f64);
