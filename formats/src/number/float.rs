//! ```text
//! float   = [ "+" / "-" ] ( "inf" / "infinity" / "nan" / decimal [ "e" [ "+" / "-" ] 1*DIGIT ] )
//! decimal = 1*DIGIT [ "." *DIGIT ] / "." 1*DIGIT
//! ```
//!
//! This finds where the number ends; core converts and rounds it.

use core::num::ParseFloatError;
use core::str::FromStr;

use fallible_core::{Cursor, Error, ensure, fallible};

use super::{Extent, Number, Scan, past_nearest};
use crate::input::{digits, eat_ignoring_case};

const WORDS: [&str; 3] = ["infinity", "inf", "nan"];

macro_rules! floats {
    ($($float:ty)*) => {$(
        impl Number for $float {}

        #[fallible(strict)]
        impl Scan for $float {
            #[inline]
            fn scan(cursor: &mut Cursor<'_>, extent: Extent) -> Result<Self, Error> {
                scan(cursor, extent)
            }
        }
    )*};
}

floats!(f32 f64);

#[fallible(strict)]
fn scan<T: FromStr<Err = ParseFloatError>>(
    cursor: &mut Cursor<'_>,
    extent: Extent,
) -> Result<T, Error> {
    eat_sign(cursor);
    if cursor.peek().is_some_and(|byte| byte.is_ascii_alphabetic()) {
        word(cursor, extent)?;
    } else {
        decimal(cursor, extent)?;
    }
    Ok(str::from_utf8(&cursor.input()[..cursor.position()])?.parse()?)
}

#[fallible(strict)]
fn word(cursor: &mut Cursor<'_>, extent: Extent) -> Result<(), Error> {
    let start = cursor.clone();
    let is_word = WORDS.iter().any(|word| eat_ignoring_case(cursor, word.as_bytes()));
    ensure!(
        is_word && extent.is_met(cursor),
        past_nearest(&start, &WORDS, u8::eq_ignore_ascii_case)
            .unexpected(r#"a number, or just "inf", "infinity" or "nan""#)
    );
    Ok(())
}

#[fallible(strict)]
#[inline]
fn decimal(cursor: &mut Cursor<'_>, extent: Extent) -> Result<(), Error> {
    let has_whole = eat_digits(cursor);
    let has_fraction = cursor.eat(b'.') && eat_digits(cursor);
    ensure!(has_whole || has_fraction, cursor.unexpected("a digit"));

    let mut exponent = cursor.clone();
    if exponent.eat(b'e') || exponent.eat(b'E') {
        eat_sign(&mut exponent);
        if eat_digits(&mut exponent) {
            *cursor = exponent;
        } else {
            // In a prefix, the `e` belongs to the rest, as in `1em`.
            ensure!(extent == Extent::Prefix, exponent.unexpected("a digit in the exponent"));
        }
    }
    ensure!(extent.is_met(cursor), cursor.unexpected("a digit"));
    Ok(())
}

#[inline]
fn eat_sign(cursor: &mut Cursor<'_>) {
    cursor.eat_if(|byte| matches!(byte, b'+' | b'-'));
}

#[inline]
fn eat_digits(cursor: &mut Cursor<'_>) -> bool {
    !digits(cursor).is_empty()
}
