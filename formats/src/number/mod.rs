//! Integers, floats and `bool`: the values of `str::parse`, from bytes, with errors that say where.
//! And [amounts](parse_amount) as people write them, such as `(1.234,50 €)`.
//!
//! But for amounts, there is no limit on length, and the time taken is linear in it.
//!
//! | kind of error | examples |
//! |---|---|
//! | `Empty` | no input |
//! | `UnexpectedEnd` | `-`, `1e`, `tru` |
//! | `Unexpected` | `12x`, ` 1`, `-1` for an unsigned type |
//! | `Overflow` | `256` for a `u8`; a float becomes infinite instead |

pub(crate) mod amount;
mod float;
mod integer;

use core::any::type_name;

use fallible_core::{Cursor, Error, ErrorKind, bail, ensure, fallible};

pub use self::amount::{
    Amount, DecimalMark, parse_amount, parse_amount_opt, parse_amount_with, parse_amount_with_opt,
};
use self::sealed::{Extent, Scan};
use crate::input::{self, cursor_at};

/// A type that [`parse`] can give: a primitive integer, `f32`, `f64` or `bool`.
pub trait Number: Scan {}

/// A type that [`parse_radix`] can give: a primitive integer.
pub trait Integer: Number + integer::Magnitude {}

/// Parses all of the input, or says what is wrong with it. [`parse_opt`] only says whether.
///
/// ```
/// use fallible_formats::{ErrorKind, number};
///
/// assert_eq!(number::parse::<f64>(b"-1.5e3")?, -1500.0);
/// assert_eq!(number::parse::<u8>("256").unwrap_err().kind(), ErrorKind::Overflow);
/// # Ok::<(), fallible_formats::Error>(())
/// ```
///
/// # Errors
///
/// Just where `str::parse` fails.
#[fallible(deep, strict)]
#[inline]
pub fn parse<T: Number>(input: impl AsRef<[u8]>) -> Result<T, Error> {
    let input = input.as_ref();
    T::scan(&mut Cursor::new(input), Extent::Whole).map_err(|e| reject::<T>(e, input))
}

/// Parses the longest number that the input starts with, and returns it with the rest.
///
/// ```
/// use fallible_formats::number;
///
/// assert_eq!(number::parse_prefix::<f32>("1.5em")?, (1.5, &b"em"[..]));
/// # Ok::<(), fallible_formats::Error>(())
/// ```
///
/// # Errors
///
/// If the input does not start with a number, or that number does not fit `T`.
#[fallible(deep, strict)]
#[inline]
pub fn parse_prefix<T: Number>(input: &(impl AsRef<[u8]> + ?Sized)) -> Result<(T, &[u8]), Error> {
    let mut cursor = Cursor::new(input);
    let value = T::scan(&mut cursor, Extent::Prefix).map_err(|e| reject::<T>(e, input.as_ref()))?;
    Ok((value, cursor.rest()))
}

/// Parses an integer in a radix from 2 to 36, as `from_str_radix` does: there is no `0x`.
///
/// ```
/// assert_eq!(fallible_formats::number::parse_radix::<i16>("-7F", 16)?, -127);
/// # Ok::<(), fallible_formats::Error>(())
/// ```
///
/// # Errors
///
/// Where `from_str_radix` fails, and with kind `Unsupported` for any other radix.
#[fallible(deep, strict)]
#[inline]
pub fn parse_radix<T: Integer>(input: impl AsRef<[u8]>, radix: u32) -> Result<T, Error> {
    let input = input.as_ref();
    ensure!((2..=36).contains(&radix), {
        let message = format_args!("expected a radix from 2 to 36, found {radix}");
        reject::<T>(Error::new(ErrorKind::Unsupported, message).at(0), input)
    });
    integer::scan(&mut Cursor::new(input), radix, Extent::Whole).map_err(|e| reject::<T>(e, input))
}

#[cold]
fn reject<T>(error: Error, input: &[u8]) -> Error {
    input::reject(error, format_args!("invalid {}", type_name::<T>()), input)
}

mod sealed {
    use fallible_core::{Cursor, Error, fallible};

    /// How much of the input the number must take.
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Extent {
        Whole,
        Prefix,
    }

    #[fallible(deep)]
    pub trait Scan: Sized {
        fn scan(cursor: &mut Cursor<'_>, extent: Extent) -> Result<Self, Error>;
    }
}

impl Extent {
    #[inline(always)]
    fn is_met(self, cursor: &Cursor<'_>) -> bool {
        self == Self::Prefix || cursor.is_at_end()
    }
}

impl Number for bool {}

#[fallible(deep, strict)]
impl Scan for bool {
    #[inline]
    fn scan(cursor: &mut Cursor<'_>, extent: Extent) -> Result<Self, Error> {
        let value = cursor.eat_prefix("true");
        if !value && !cursor.eat_prefix("false") {
            bail!(
                past_nearest(cursor, &["true", "false"], u8::eq).unexpected(r#""true" or "false""#)
            );
        }
        ensure!(extent.is_met(cursor), cursor.unexpected("the end of the input"));
        Ok(value)
    }
}

/// The place where the input parts from the word that it follows furthest.
#[cold]
fn past_nearest<'a>(cursor: &Cursor<'a>, words: &[&str], same: fn(&u8, &u8) -> bool) -> Cursor<'a> {
    let shared =
        |word: &&str| word.bytes().zip(cursor.rest()).take_while(|(a, b)| same(a, b)).count();
    cursor_at(cursor.input(), cursor.position() + words.iter().map(shared).max().unwrap_or(0))
}
