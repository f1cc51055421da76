//! Lengths of time, as in ISO 8601 (`PT1H30M`) or in a configuration file (`2h30m`, `1.5 s`).
//!
//! ```text
//! duration   = [ "+" / "-" ] ( iso / with-names )
//! iso        = "P" [ n "Y" ] [ n "M" ] [ n "W" ] [ n "D" ] [ "T" [ n "H" ] [ n "M" ] [ n "S" ] ]
//! with-names = n *space name *( [ "," space ] *space n *space name )
//! ```
//!
//! | unit | names |
//! |---|---|
//! | 12 months | `y` `yr` `yrs` `year` `years` |
//! | month | `mo` `mos` `month` `months` |
//! | 7 days | `w` `wk` `wks` `week` `weeks` |
//! | day | `d` `day` `days` |
//! | hour | `h` `hr` `hrs` `hour` `hours` |
//! | minute | `m` `min` `mins` `minute` `minutes` |
//! | second | `s` `sec` `secs` `second` `seconds` |
//! | millisecond | `ms` `msec` `msecs` `milli` `millis` `millisecond` `milliseconds` |
//! | microsecond | `us` `usec` `usecs` `micro` `micros` `microsecond` `microseconds`; `µ` or `μ` for the `u` |
//! | nanosecond | `ns` `nsec` `nsecs` `nano` `nanos` `nanosecond` `nanoseconds` |
//!
//! Units go from largest to smallest, each at most once, and every number needs one, even `0`.
//! The sign belongs to the whole duration, and U+2212 is a minus too. Letters may be in any case,
//! but the names `m` and `ms` start with a small one.
//!
//! The last number may have a fraction, if that comes to a whole number of months, days or
//! nanoseconds. So `1.5 years` and `1.5h` are read, but not `1.5 months`, `1.5d` or `1.5ns`.
//!
//! What has two readings is refused as [`Ambiguous`](ErrorKind::Ambiguous):
//!
//! | text | could be |
//! |---|---|
//! | `5M`, or `m` right after years as in `1y 6m` | months or minutes |
//! | `1,500s` | a fraction or thousands; only the ISO form has a decimal comma |

mod convert;
mod names;
mod sum;
mod unit;
mod value;

use core::hint::select_unpredictable;
use core::str::FromStr;

use fallible_core::{Cursor, Error, ErrorKind, bail, ensure, fallible};

use self::sum::Sum;
use self::unit::Unit;
pub use self::value::Duration;
use crate::date::field::{self, Part};
use crate::date::offset::MINUS_SIGN;
use crate::input::{self, Quoted, cursor_at};

/// Parses a duration, or says what is wrong with it. [`parse_opt`] only says whether.
///
/// ```
/// use fallible_standards::{ErrorKind, duration};
///
/// assert_eq!(duration::parse("1h 30m")?, duration::parse("PT1.5H")?);
/// assert_eq!(duration::parse("1 year 2 months")?.to_string(), "P1Y2M");
///
/// let error = duration::parse("30m 1h").unwrap_err();
/// assert_eq!((error.kind(), error.span()), (ErrorKind::Unexpected, Some(4..6)));
/// # Ok::<(), fallible_standards::Error>(())
/// ```
///
/// # Errors
///
/// If the input breaks the grammar, has two readings, or is more than a [`Duration`] holds exactly.
#[fallible(deep, strict)]
#[inline]
pub fn parse(input: impl AsRef<[u8]>) -> Result<Duration, Error> {
    let input = input.as_ref();
    duration(input).map_err(|error| input::reject(error, "invalid duration", input))
}

#[fallible(deep, strict)]
impl FromStr for Duration {
    type Err = Error;

    #[inline]
    fn from_str(text: &str) -> Result<Self, Error> {
        parse(text)
    }
}

/// `[ sign ] ( iso / with-names )`
#[fallible(deep, strict)]
#[inline]
fn duration(input: &[u8]) -> Result<Duration, Error> {
    let mut cursor = input::start(input)?;
    let is_negative = sign(&mut cursor);
    let magnitude = match cursor.peek() {
        Some(b'P' | b'p') => iso(cursor)?,
        Some(b'0'..=b'9') => with_names(cursor)?,
        _ => bail!(cursor.unexpected("a number or 'P'")),
    };
    Ok(if is_negative { -magnitude } else { magnitude })
}

/// Consumes any sign, and says whether it is a minus.
#[inline(always)]
fn sign(cursor: &mut Cursor<'_>) -> bool {
    !cursor.eat(b'+') && (cursor.eat(b'-') || cursor.eat_prefix(MINUS_SIGN))
}

/// `"P" *( n date-letter ) [ "T" 1*( n time-letter ) ]`, with at least one number.
#[fallible(deep, strict)]
#[inline(always)]
fn iso(mut cursor: Cursor<'_>) -> Result<Duration, Error> {
    cursor.advance(1);
    let (mut sum, mut is_time) = (Sum::default(), false);
    loop {
        is_time = is_time || cursor.eat_if(|byte| matches!(byte, b'T' | b't')).is_some();
        let (start, whole) = (cursor.position(), whole_number(&mut cursor)?);
        if cursor.eat_if(|byte| matches!(byte, b'.' | b',')).is_some() {
            let (fraction, unit) = (fraction(&mut cursor)?, letter(&mut cursor, is_time)?);
            sum.add(whole, fraction, unit, start..cursor.position())?;
            return end_after_fraction(&cursor).map(|()| sum.total());
        }
        let unit = letter(&mut cursor, is_time)?;
        sum.add(whole, &[], unit, start..cursor.position())?;
        if cursor.is_at_end() {
            return Ok(sum.total());
        }
    }
}

/// `"Y" / "M" / "W" / "D"`, or after the `T`, `"H" / "M" / "S"`
#[fallible(deep, strict)]
#[inline(always)]
fn letter(cursor: &mut Cursor<'_>, is_time: bool) -> Result<Unit, Error> {
    let Some(unit) = cursor.peek().and_then(|letter| names::of_letter(letter, is_time)) else {
        bail!(cursor.unexpected(if is_time {
            "'H', 'M' or 'S' after the number"
        } else {
            "'Y', 'M', 'W' or 'D' after the number (a time starts with 'T')"
        }));
    };
    cursor.advance(1);
    Ok(unit)
}

/// `n *space name *( [ "," space ] *space n *space name )`
#[fallible(deep, strict)]
#[inline(always)]
fn with_names(mut cursor: Cursor<'_>) -> Result<Duration, Error> {
    let mut sum = Sum::default();
    loop {
        let (start, whole) = (cursor.position(), whole_number(&mut cursor)?);
        if cursor.eat(b'.') {
            let (fraction, unit) = (fraction(&mut cursor)?, name(&mut cursor, sum.last_unit())?);
            sum.add(whole, fraction, unit, start..cursor.position())?;
            return end_after_fraction(&cursor).map(|()| sum.total());
        }
        let unit = name(&mut cursor, sum.last_unit())?;
        sum.add(whole, &[], unit, start..cursor.position())?;
        if cursor.is_at_end() {
            return Ok(sum.total());
        }
        if !input::is_digit_next(&cursor) {
            separator(&mut cursor)?;
        }
    }
}

/// `[ "," space ] *space`
#[fallible(deep, strict)]
#[inline(always)]
fn separator(cursor: &mut Cursor<'_>) -> Result<(), Error> {
    let start = cursor.clone();
    if cursor.eat(b',') {
        ensure!(eat_space(cursor), cursor.unexpected("a space after ','"));
    }
    while eat_space(cursor) {}
    ensure!(!cursor.is_at_end(), start.unexpected("the end after the last unit"));
    Ok(())
}

/// `*space name`
#[fallible(deep, strict)]
#[inline(always)]
fn name(cursor: &mut Cursor<'_>, previous: Option<Unit>) -> Result<Unit, Error> {
    while eat_space(cursor) {}
    let start = cursor.clone();
    let Some(unit) = names::read(cursor) else { bail!(unknown_name(&start)) };
    // In some notations a capital `M` is a month, and after years even a small one may be.
    if start.peek() == Some(b'M') || previous == Some(Unit::Year) {
        let name = &cursor.input()[start.position()..cursor.position()];
        ensure!(!matches!(name, b"M" | b"m"), months_or_minutes(start.position(), name));
        ensure!(!matches!(name, b"Ms" | b"MS"), unknown_name(&start));
    }
    Ok(unit)
}

/// `1*DIGIT`
#[fallible(deep, strict)]
#[inline(always)]
fn whole_number(cursor: &mut Cursor<'_>) -> Result<u64, Error> {
    let start = cursor.position();
    let digit = |byte: u8| u64::from(byte ^ b'0');
    ensure!(input::is_digit_next(cursor), unexpected(cursor, "a number"));
    let mut value = 0;
    if let Some([first, second]) = cursor.rest().first_chunk().map(|two| two.map(digit)) {
        // No branch on whether there is a second digit, which is a matter of chance.
        cursor.advance(1 + usize::from(second < 10));
        value = select_unpredictable(second < 10, first * 10 + second, first);
    }
    while let Some(byte) = cursor.eat_if(|byte| byte.is_ascii_digit()) {
        ensure!(
            value < u64::MAX / 10 || (value, digit(byte)) <= (u64::MAX / 10, u64::MAX % 10),
            long_number(&cursor_at(cursor.input(), start))
        );
        value = value * 10 + digit(byte);
    }
    Ok(value)
}

/// `1*DIGIT`, after the point.
#[fallible(deep, strict)]
#[inline(always)]
fn fraction<'a>(cursor: &mut Cursor<'a>) -> Result<&'a [u8], Error> {
    let digits = input::digits(cursor);
    ensure!(!digits.is_empty(), cursor.unexpected("digits for the fraction"));
    Ok(digits)
}

#[fallible(deep, strict)]
#[inline(always)]
fn end_after_fraction(cursor: &Cursor<'_>) -> Result<(), Error> {
    ensure!(cursor.is_at_end(), cursor.unexpected("the end after a unit with a fraction"));
    Ok(())
}

#[inline(always)]
fn eat_space(cursor: &mut Cursor<'_>) -> bool {
    cursor.eat_if(|byte| byte.is_ascii_whitespace()).is_some()
}

#[cold]
fn long_number(cursor: &Cursor<'_>) -> Error {
    let digits = input::digits(&mut cursor.clone());
    let message = format_args!("expected a number up to {}, found {}", u64::MAX, Quoted(digits));
    Error::new(ErrorKind::Overflow, message).at(cursor.position()..cursor.position() + digits.len())
}

#[cold]
fn unknown_name(cursor: &Cursor<'_>) -> Error {
    let start = cursor.position();
    match cursor.rest() {
        [b',', b'0'..=b'9', ..] => {
            let message =
                "expected '.' or a unit, found ',', which may mark a fraction or thousands";
            Error::new(ErrorKind::Ambiguous, message).at(start..start + 1)
        }
        _ => unexpected(cursor, "a unit such as h, min, s or ms"),
    }
}

/// Blames all of the word at the cursor, however short, or else whatever is there.
#[cold]
fn unexpected(cursor: &Cursor<'_>, expected: &str) -> Error {
    let word = input::word(cursor.rest());
    if word.is_empty() {
        return cursor.unexpected(expected);
    }
    field::unexpected(
        cursor,
        Part::new(0, cursor.position()..cursor.position() + word.len()),
        expected,
    )
}

#[cold]
fn months_or_minutes(start: usize, name: &[u8]) -> Error {
    let quoted = Quoted(name);
    let message = format_args!("expected \"mo\" or \"min\", found {quoted}, which may be either");
    Error::new(ErrorKind::Ambiguous, message).at(start..start + name.len())
}
