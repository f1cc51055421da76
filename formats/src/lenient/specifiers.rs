//! Writes the layout of a sentence as a pattern.
//!
//! ```text
//! Sep 13, 2024 2:05:00 PM
//! %b  %d, %Y  %I:%M:%S%.f %p
//! ```
//!
//! A pattern reads less than `lenient` does, so it may yet refuse the very text: `0:30 AM`.

use alloc::string::String;

use super::legend::{Family, Slot};
use super::offset::Signed;
use super::remark;
use super::sentence::Sentence;
use super::token::{Joint, Kind, Token, Tokens};
use crate::input;

/// `None` if a token has no specifier.
pub(super) fn write(sentence: &Sentence<'_>, pattern: &mut String) -> Option<()> {
    let tokens = sentence.tokens;
    let (mut index, mut written) = (Tokens::FIRST, 0);
    while tokens.get(index).is_present() {
        let token = tokens.get(index);
        let is_zone = sentence.zones().any(|zone| zone == index);
        let number = Signed::at(tokens, index).filter(|_| is_zone);
        let (specifier, mut span) = match &number {
            _ if is_zone && sentence.time.is_none() => return None,
            Some(number) => (offset(number), number.span.clone()),
            None if is_zone => (zone(sentence, token)?, token.span()),
            None => (field(sentence, sentence.slot_of(index), token)?, token.span()),
        };
        match specifier {
            "" => span.end = span.start,
            "%.f" => span.start -= 1,
            // The dot of `Fri.` is a literal.
            "%a" | "%A" | "%b" | "%B" | "%p" => {
                span.end -= usize::from(tokens.text(token).ends_with(b"."));
            }
            _ => {}
        }
        write_literal(&tokens.input[written..span.start], pattern)?;
        pattern.push_str(specifier);
        (index, written) = (number.map_or(index + 1, |number| number.tokens.end), span.end);
    }
    write_literal(&tokens.input[written..], pattern)
}

fn write_literal(text: &[u8], pattern: &mut String) -> Option<()> {
    for next in str::from_utf8(text).ok()?.chars() {
        if !next.is_whitespace() {
            pattern.push(next);
        } else if !pattern.ends_with(' ') {
            pattern.push(' ');
        }
    }
    Some(())
}

/// The specifier of a token in the date or the time. It is empty for a literal, such as `年`.
fn field(sentence: &Sentence<'_>, slot: Slot, token: Token) -> Option<&'static str> {
    use Kind::{Digits1, Digits2, Digits4, Digits6, Digits8};
    let by_length = |short, long| {
        let letters =
            input::word(sentence.tokens.text(token)).iter().filter(|&byte| byte & 0xc0 != 0x80);
        if letters.count() > 3 { long } else { short }
    };
    let by_clock = |of_24, of_12| if sentence.has(Slot::Meridiem) { of_12 } else { of_24 };
    Some(match (slot, token.kind) {
        (Slot::Year, _) if sentence.date == Some(Family::Signed) => return None,
        (Slot::Year, Digits4) => "%Y",
        (Slot::Year, Digits1 | Digits2) => "%y",
        (Slot::Year, Kind::ShortYear) => "'%y",
        (Slot::Month, Kind::Month) => by_length("%b", "%B"),
        (Slot::Month | Slot::B, Digits1 | Digits2) => "%m",
        (Slot::Day | Slot::A, Digits1 | Digits2) => "%d",
        (Slot::Packed, Digits8) => "%Y%m%d",
        (Slot::Weekday, _) => by_length("%a", "%A"),
        (Slot::Hour, Digits1 | Digits2) => by_clock("%H", "%I"),
        (Slot::Hour, Digits4) => by_clock("%H%M", "%I%M"),
        (Slot::Hour, Digits6) => by_clock("%H%M%S", "%I%M%S"),
        (Slot::Minute, _) => "%M",
        // A column may have fractions in some rows only.
        (Slot::Second, _) if !sentence.has(Slot::Fraction) => "%S%.f",
        (Slot::Second, _) => "%S",
        (Slot::Fraction, _) => match (token.joint, sentence.has_seconds()) {
            (Joint::Dot, true) => "%.f",
            (Joint::TightComma, true) => "%f",
            // `14.30`, which is in doubt.
            (Joint::Dot, false) if !sentence.has(Slot::Minute) => "%M",
            _ => return None,
        },
        (Slot::Meridiem, Kind::Meridiem) => "%p",
        (Slot::None, kind) if kind.is_unit() => "",
        _ => return None,
    })
}

fn zone(sentence: &Sentence<'_>, token: Token) -> Option<&'static str> {
    match (token.kind, sentence.tokens.text(token)) {
        (_, b"Z") => Some("%z"),
        // To `%Z`, the `CST` of any such text would be the US zone.
        _ if remark::has_cjk(sentence.tokens.input) => None,
        (Kind::ZoneName, _) => Some("%Z"),
        (_, [b'(', name @ .., b')']) if name.iter().all(u8::is_ascii_uppercase) => Some("(%Z)"),
        _ => None,
    }
}

fn offset(number: &Signed) -> &'static str {
    match number.separator {
        _ if !number.is_full() || number.seconds.len() > 0 => "%#z",
        Some(Joint::Colon) => "%:z",
        _ => "%z",
    }
}
