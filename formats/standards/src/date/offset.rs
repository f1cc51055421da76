//! Numeric offsets from UTC.

use chrono::FixedOffset;
use fallible_core::{Cursor, Error, ensure, fallible};

use super::field::{Field, Part};
use super::template;
use crate::input::{digits_ahead, is_digit_next};
use crate::wide::Class;

pub(crate) const MINUS_SIGN: &str = "\u{2212}";

/// The offset of the westmost zone, in seconds. So the `-17:00` of `09:00-17:00` is the end of a
/// range of times, and no offset.
pub const WESTMOST: i32 = -12 * 3600;

/// The spellings that a format allows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    /// `±hhmm`
    Mail,
    /// `±hh:mm`
    Rfc3339,
    /// `±hhmm` or `±hh:mm`. In this style and those below, U+2212 is a minus too.
    Minutes,
    /// Like `Minutes`, or `±hh`.
    Iso8601,
    /// Like `Iso8601`, or `±hh:mm:ss`.
    Seconds,
    /// Like `Seconds`, and the hours may be one digit.
    Any,
}

#[inline(always)]
pub fn is_next(cursor: &Cursor<'_>, style: Style) -> bool {
    cursor.peek().is_some_and(is_sign) || is_minus_sign_next(cursor, style)
}

#[inline(always)]
fn is_minus_sign_next(cursor: &Cursor<'_>, style: Style) -> bool {
    !matches!(style, Style::Mail | Style::Rfc3339)
        && cursor.rest().starts_with(MINUS_SIGN.as_bytes())
}

/// Consumes an offset from its sign on.
#[fallible(deep, strict)]
#[inline(always)]
pub fn read(cursor: &mut Cursor<'_>, style: Style) -> Result<FixedOffset, Error> {
    let sign = read_sign(cursor, style)?;
    let hours = if style == Style::Any && matches!(digits_ahead(cursor), 1 | 3) {
        Field::OffsetHours.read(cursor, 1, 1)?
    } else {
        Field::OffsetHours.read_two(cursor)?
    };
    let has_colon = match style {
        Style::Mail => false,
        Style::Rfc3339 => Field::OffsetHours.then(cursor, b':').map(|()| true)?,
        _ => cursor.eat(b':'),
    };
    let has_minutes =
        has_colon || matches!(style, Style::Mail | Style::Minutes) || is_digit_next(cursor);
    let (mut minutes, mut seconds) = (Part::default(), Part::default());
    if has_minutes {
        minutes = Field::OffsetMinutes.read_two(cursor)?;
    }
    if matches!(style, Style::Seconds | Style::Any) && has_colon && cursor.eat(b':') {
        seconds = Field::OffsetSeconds.read_two(cursor)?;
    }
    let magnitude = Field::OffsetHours.check(hours)? * 3600
        + Field::OffsetMinutes.check(minutes)? * 60
        + Field::OffsetSeconds.check(seconds)?;
    Ok(east(sign * magnitude))
}

/// Consumes a sign, and gives 1 or -1.
#[fallible(deep, strict)]
#[inline(always)]
pub(crate) fn read_sign(cursor: &mut Cursor<'_>, style: Style) -> Result<i32, Error> {
    if let Some(sign) = cursor.eat_if(is_sign) {
        return Ok(sign_of(sign));
    }
    ensure!(is_minus_sign_next(cursor, style), cursor.unexpected("'+' or '-' to start the offset"));
    cursor.advance(MINUS_SIGN.len());
    Ok(-1)
}

#[inline(always)]
fn is_sign(byte: u8) -> bool {
    Class::SIGN.contains(byte)
}

/// 1 for `+` and -1 for `-`, without a branch: in ASCII the comma lies between them.
#[inline(always)]
pub fn sign_of(byte: u8) -> i32 {
    i32::from(b',') - i32::from(byte)
}

/// The offset of a sign and the digits `hhmm`, for the shortcuts.
#[inline(always)]
pub(crate) fn from_bytes(sign: u8, digits: [u8; 4]) -> Option<FixedOffset> {
    let [hours, minutes] = template::two_pairs(digits).filter(|_| is_sign(sign))?;
    FixedOffset::east_opt(sign_of(sign) * (hours * 3600 + minutes * 60)).filter(|_| minutes < 60)
}

/// For `seconds` that are known to be under a day.
#[inline(always)]
pub const fn east(seconds: i32) -> FixedOffset {
    FixedOffset::east_opt(seconds).expect("an offset is under a day")
}

/// Whether `text` ends in `Z` or `-00:00`, which in RFC 9557 mean that the instant is known and
/// the local offset is not.
#[inline]
pub fn ends_in_unknown(text: &[u8]) -> bool {
    matches!(text, [.., b'0'..=b'9', b'Z' | b'z']) || text.ends_with(b"-00:00")
}
