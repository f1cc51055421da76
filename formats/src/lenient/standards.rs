//! Lets the strict parsers of ISO 8601 and mail answer in place of the stages. They are faster, and
//! they know rare forms that have no shape. Their value is taken only where the text has no other
//! reading.

use super::lex::trim::closing_bracket;
use super::options::Options;
use super::value::offset::is_in_use;
use super::value::remark;
use crate::date::offset::WESTMOST;
use crate::date::shortcut;
use crate::{Moment, bare};

/// A shortcut for what programs write in a standard's form, where that has no other reading.
#[inline(always)]
pub(super) fn usual(text: &[u8], options: &Options) -> Option<Moment> {
    if let Some(moment) = shortcut::moment(text) {
        return Some(moment);
    }
    if let Some(moment) = plain_mail(without_zone_comment(text).unwrap_or(text), options) {
        return Some(moment);
    }
    plain_iso(text)
}

/// `YYYYMMDD`, `YYYYMMDDThhmmss` or `YYYY-MM-DD hh:mm`, perhaps with a `Z`.
#[inline(always)]
fn plain_iso(text: &[u8]) -> Option<Moment> {
    // With digits in these places, an ISO time has no fraction of an hour and no range.
    let has_one_reading = matches!(
        text.strip_suffix(b"Z").unwrap_or(text),
        [_, _, _, _, b'0' | b'1', _, _, _]
            | [_, _, _, _, _, _, _, _, b'T', _, _, b'0'..=b'9', _, b'0'..=b'9', _]
            | [_, _, _, _, b'-', _, _, b'-', _, _, _, _, _, b':', _, _]
    );
    has_one_reading.then(|| bare::iso8601_opt(text))?
}

/// Whether `text`, which ISO 8601 reads as `moment`, has no other reading. The caller must check
/// [`has_usual_offset`] too.
pub(crate) fn is_clear_iso(text: &[u8], moment: Moment) -> bool {
    let is_in_reach = moment.offset().is_none_or(|offset| offset.local_minus_utc() >= WESTMOST);
    let Some(start) = text.iter().position(|byte| matches!(byte, b'T' | b't' | b' ')) else {
        return true;
    };
    let len = text[start + 1..].iter().take_while(|&&byte| matches!(byte, b'0'..=b':')).count();
    let is_time_clear = match (text[start], len, text.get(start + 1 + len)) {
        (_, 6.., _) | (b' ', 5, None | Some(b'+' | b'Z' | b'z')) => true,
        (b' ', ..) | (.., Some(b'.' | b',')) => false,
        _ => true,
    };
    is_time_clear && is_in_reach
}

/// Whether the moment has no offset, or one that some zone uses.
#[inline(always)]
pub(crate) fn has_usual_offset(moment: Moment) -> bool {
    moment.offset().is_none_or(|offset| is_in_use(offset.local_minus_utc() / 60))
}

#[inline(always)]
pub(super) fn plain_mail(text: &[u8], options: &Options) -> Option<Moment> {
    is_plain_mail(text, options).then(|| mail(text))?
}

/// Not inlined, so that the caller's arguments take none of its registers.
#[inline(never)]
fn mail(text: &[u8]) -> Option<Moment> {
    bare::rfc2822_opt(text)
}

/// Whether the mail parser may answer for `text`: it is short, has no comment, and ends with an
/// offset or a name such as `GMT`.
#[inline(always)]
pub(crate) fn is_plain_mail(text: &[u8], options: &Options) -> bool {
    let (Some(head), Some(tail)) = (text.first_chunk::<16>(), text.last_chunk::<16>()) else {
        return false;
    };
    let has_bracket = |half: &[u8; 16]| half.map(|byte| byte == b'(') != [false; 16];
    if text.len() > 32 || has_bracket(head) || has_bracket(tail) || options.latest_year.is_some() {
        return false;
    }
    match tail {
        // One range for both signs, since a branch between them would be unpredictable.
        [.., b' ', b'+'..=b'-', _, _, _, _] => true,
        [.., b' ', _, b'A'..=b'Z', b'T' | b'C'] => !options.zones.has_any(),
        _ => false,
    }
}

/// Strips the ` (CET)` or ` (CEST)` that mailers put after an offset. `None` if there is none.
#[inline(always)]
pub(crate) fn without_zone_comment(text: &[u8]) -> Option<&[u8]> {
    match text.strip_suffix(b"T)")? {
        [date @ .., b' ', b'(', b'A'..=b'Z', b'A'..=b'Z']
        | [date @ .., b' ', b'(', b'A'..=b'Z', b'A'..=b'Z', b'A'..=b'Z'] => {
            date.last()?.is_ascii_digit().then_some(date)
        }
        _ => None,
    }
}

/// Reads a mail date that fits no shape, since mail allows comments and blanks anywhere. It is
/// refused if a comment or the options could change the meaning of its time or its zone.
#[inline(never)]
pub(super) fn irregular_mail(text: &[u8], options: &Options) -> Option<Moment> {
    let moment: Moment = bare::rfc2822_opt(text)?;
    let offset = moment.offset()?;
    let outside = pieces(text).filter(|piece| piece[0] != b'(').map(<[u8]>::trim_ascii);
    let zone = outside.filter(|piece| !piece.is_empty()).last()?;
    let letters = zone.iter().rev().take_while(|byte| byte.is_ascii_alphabetic()).count();
    let is_military = letters == 1 && !zone.ends_with(b"Z") && !zone.ends_with(b"z");
    let is_us_zone = letters > 0 && offset.local_minus_utc() != 0;
    let has_meaning = |comment: &[u8]| {
        remark::has_time_word(comment)
            || remark::has_offset(comment)
            || is_us_zone
                && (remark::has_number(comment)
                    || remark::hints_at_other_zone(comment, offset, false))
    };
    let may_be_given = letters > 0 && options.zones.has_any();
    let mut comments = pieces(text).filter(|piece| piece[0] == b'(');
    (!(is_military || may_be_given || comments.any(has_meaning))).then_some(moment)
}

/// Splits a mail date into its comments and the text between them.
fn pieces(mut text: &[u8]) -> impl Iterator<Item = &[u8]> {
    core::iter::from_fn(move || {
        let len = match text.first()? {
            b'(' => closing_bracket(text, 0)? + 1,
            _ => text.iter().position(|&byte| byte == b'(').unwrap_or(text.len()),
        };
        text.split_off(..len)
    })
}
