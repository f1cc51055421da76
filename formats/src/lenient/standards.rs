//! Where the strict parsers come in. Their value is taken only if it is the only reading.

use chrono::NaiveDate;

use super::lexer::closer;
use super::sentence::Sentence;
use super::{Options, remark, trim};
use crate::{Moment, http_date, rfc2822, rfc3339};

/// A shortcut for the dates that programs write, which the shapes read alike.
#[inline(always)]
pub(super) fn usual(text: &[u8], options: &Options) -> Option<Moment> {
    match text {
        [b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', _, b'-', ..] => rfc3339::date_time_opt(text),
        _ if is_plain_mail(text, options) => rfc2822::date_time_opt(text),
        _ => None,
    }
}

/// Whether `text` ends as mail does, with an offset or three letters, and has no comment.
#[inline(always)]
fn is_plain_mail(text: &[u8], options: &Options) -> bool {
    let (Some(head), Some(tail)) = (text.first_chunk::<16>(), text.last_chunk::<16>()) else {
        return false;
    };
    let has_zone = match tail {
        [.., b' ', b'+' | b'-', _, _, _, _] => true,
        [.., b' ', b'A'..=b'Z', b'A'..=b'Z', b'A'..=b'Z'] => !options.has_zones(),
        _ => false,
    };
    let has_bracket = |half: &[u8; 16]| half.map(|byte| byte == b'(') != [false; 16];
    has_zone && text.len() <= 32 && !has_bracket(head) && !has_bracket(tail)
}

/// The date that mail or HTTP reads in the sentence, for their rules on two-digit years.
pub(super) fn date(sentence: &Sentence<'_>) -> Option<NaiveDate> {
    let input = sentence.tokens.input;
    let text = &input[trim::trim(input)];
    let mail = rfc2822::parse_opt(text).map(|date| date.date_naive());
    mail.or_else(|| http_date::parse_opt(text).map(|date| date.date_naive()))
}

/// Reads a mail date that fits no shape, since mail allows comments and blanks anywhere.
#[inline(never)]
pub(super) fn odd_mail(text: &[u8], options: &Options) -> Option<Moment> {
    let moment: Moment = rfc2822::date_time_opt(text)?;
    let offset = moment.offset?;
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
    let may_be_given = letters > 0 && options.has_zones();
    let mut comments = pieces(text).filter(|piece| piece[0] == b'(');
    (!(is_military || may_be_given || comments.any(has_meaning))).then_some(moment)
}

/// The comments of a mail date, and what lies between them.
fn pieces(mut text: &[u8]) -> impl Iterator<Item = &[u8]> {
    core::iter::from_fn(move || {
        let len = match text.first()? {
            b'(' => closer(text, 0)? + 1,
            _ => text.iter().position(|&byte| byte == b'(').unwrap_or(text.len()),
        };
        text.split_off(..len)
    })
}
