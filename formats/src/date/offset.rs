//! Numeric offsets from UTC.

use chrono::FixedOffset;
use fallible_core::{Cursor, Error, ensure, fallible, shadow};

use super::field::{Field, Part};
use crate::input::digits_ahead;
use crate::wide::Class;

pub(crate) const MINUS_SIGN: &str = "\u{2212}";

/// The spellings that a format allows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Style {
    /// `±hhmm`
    Mail,
    /// `±hh:mm`
    Rfc3339,
    /// `±hhmm` or `±hh:mm`. From here on, U+2212 is a minus too.
    Minutes,
    /// Those, or `±hh`.
    Iso8601,
    /// Those, or `±hh:mm:ss`, and the hours may be one digit.
    Any,
}

#[inline(always)]
pub(crate) fn is_next(cursor: &Cursor<'_>, style: Style) -> bool {
    cursor.peek().is_some_and(|byte| Class::SIGN.contains(byte))
        || !matches!(style, Style::Mail | Style::Rfc3339)
            && cursor.rest().starts_with(MINUS_SIGN.as_bytes())
}

/// Consumes an offset from its sign on.
#[fallible(strict)]
#[inline(always)]
pub(crate) fn read(cursor: &mut Cursor<'_>, style: Style) -> Result<FixedOffset, Error> {
    ensure!(is_next(cursor, style), cursor.unexpected("'+' or '-' to start the offset"));
    let sign = if let Some(sign) = cursor.eat_if(|byte| Class::SIGN.contains(byte)) {
        sign_of(sign)
    } else {
        cursor.advance(MINUS_SIGN.len());
        -1
    };

    let hours = if style == Style::Any && matches!(digits_ahead(cursor), 1 | 3) {
        shadow!(Field::OffsetHours.read(cursor, 1, 1))?
    } else {
        shadow!(Field::OffsetHours.read_two(cursor))?
    };
    let has_colon = style != Style::Mail && cursor.eat(b':');
    let has_minutes = match style {
        Style::Rfc3339 => {
            ensure!(has_colon, Field::OffsetHours.expected_after(cursor, b':'));
            true
        }
        Style::Mail | Style::Minutes => true,
        Style::Iso8601 | Style::Any => has_colon || digits_ahead(cursor) > 0,
    };
    let (mut minutes, mut seconds) = (Part::default(), Part::default());
    if has_minutes {
        minutes = shadow!(Field::OffsetMinutes.read_two(cursor))?;
    }
    if style == Style::Any && has_colon && cursor.eat(b':') {
        seconds = shadow!(Field::OffsetSeconds.read_two(cursor))?;
    }
    let magnitude = shadow!(Field::OffsetHours.check(hours))? * 3600
        + shadow!(Field::OffsetMinutes.check(minutes))? * 60
        + shadow!(Field::OffsetSeconds.check(seconds))?;
    Ok(east(sign * magnitude))
}

/// 1 for `+` and -1 for `-`, without a branch: the comma lies between them.
#[inline(always)]
pub(crate) fn sign_of(byte: u8) -> i32 {
    i32::from(b',') - i32::from(byte)
}

/// Seconds east, for a shortcut that has checked the sign and the digits.
#[inline(always)]
pub(crate) fn seconds(sign: u8, hours: i32, minutes: i32) -> i32 {
    sign_of(sign) * (hours * 3600 + minutes * 60)
}

/// For `seconds` that are known to be under a day.
#[inline(always)]
pub(crate) const fn east(seconds: i32) -> FixedOffset {
    FixedOffset::east_opt(seconds).expect("an offset is under a day")
}
