//! ```text
//! float   = [ "+" / "-" ] ( "inf" / "infinity" / "nan" / decimal [ "e" [ "+" / "-" ] 1*DIGIT ] )
//! decimal = 1*DIGIT [ "." *DIGIT ] / "." 1*DIGIT
//! ```
//!
//! fast-float2 reads the longest float that the input starts with, by the algorithm that core uses.

use fallible_core::{Cursor, Error, ensure, fallible, plain};

use super::{Extent, Number, Scan, past_nearest};
use crate::input::cursor_at;
use crate::wide::word::{self, POWERS_OF_TEN};

/// The x87 unit rounds a quotient twice.
pub(super) const ROUNDS_ONCE: bool = !cfg!(all(target_arch = "x86", not(target_feature = "sse2")));

macro_rules! floats {
    ($($float:ty)*) => {$(
        impl Number for $float {}

        #[fallible(deep, strict)]
        impl Scan for $float {
            #[inline(always)]
            fn scan(cursor: &mut Cursor<'_>, extent: Extent) -> Result<Self, Error> {
                let input = cursor.input();
                ensure!(can_start(input), misfit(input, 0));
                if extent == Extent::Whole
                    && let Some(short) = Short::new(input, Self::MANTISSA_DIGITS)
                {
                    #[allow(clippy::cast_precision_loss, reason = "`Short` has only exact numbers")]
                    return Ok(short.digits as Self / short.divisor as Self);
                }
                let (value, len) = plain!(fast_float2::parse_partial(input)).map_err(|_| misfit(input, 0))?;
                cursor.advance(len);
                ensure!(extent.is_met(cursor), misfit(input, len));
                Ok(value)
            }
        }
    )*};
}

floats!(f32 f64);

/// Lets blanks such as `N/A` and `null` leave at once.
#[inline(always)]
fn can_start(input: &[u8]) -> bool {
    let is_word = |word: &[u8; 3]| matches!(&word.map(|letter| letter | 0x20), b"inf" | b"nan");
    input.first().is_some_and(|&first| first <= b'9' || input.first_chunk().is_some_and(is_word))
}

/// A shortcut for prices and their like. Both numbers are exact as floats, so their quotient is
/// rounded once, and so correctly.
struct Short {
    digits: i64,
    /// It carries the sign, so that `-0` keeps its own.
    divisor: i64,
}

impl Short {
    #[inline(always)]
    fn new(input: &[u8], mantissa_bits: u32) -> Option<Self> {
        if !ROUNDS_ONCE {
            return None;
        }
        let is_negative = input.first_chunk::<4>()?[0] == b'-';
        let (digits, decimals) = word::decimal(&input[usize::from(is_negative)..])?;
        let divisor = i64::from(POWERS_OF_TEN[decimals]) * (1 - 2 * i64::from(is_negative));
        (digits >> mantissa_bits == 0).then_some(Self { digits: digits.cast_signed(), divisor })
    }
}

/// The error for input whose first `len` bytes are its longest float.
#[cold]
fn misfit(input: &[u8], len: usize) -> Error {
    let past_sign = |at| at + usize::from(matches!(input.get(at), Some(b'+' | b'-')));
    let mut cursor = cursor_at(input, past_sign(0));
    let is_e = |byte: &u8| byte.eq_ignore_ascii_case(&b'e');
    if cursor.peek().is_some_and(|byte| byte.is_ascii_alphabetic()) {
        past_nearest(&cursor, &["infinity", "nan"], u8::eq_ignore_ascii_case)
            .unexpected(r#"a number, or just "inf", "infinity" or "nan""#)
    } else if len == 0 {
        cursor.eat(b'.');
        cursor.unexpected("a digit")
    } else if input.iter().position(is_e) == Some(len) {
        cursor_at(input, past_sign(len + 1)).unexpected("a digit in the exponent")
    } else {
        cursor_at(input, len).unexpected("a digit")
    }
}
