//! Writes the layout of a sentence: a field for each token, and literals for what lies between.
//!
//! ```text
//! Sep 13, 2024 2:05:00 PM
//! %b  %d, %Y  %I:%M:%S%.f %p
//! ```
//!
//! A pattern reads less than `lenient` does, so it may yet refuse the very text: `0:30 AM`.

use alloc::vec::Vec;

use super::layout::Element::{self, Field, Literal};
use super::layout::Specifier::{
    AnyOffset, ColonOffset, Day, DotFraction, Fraction, Hour, Hour12, Meridiem, Minute, Month,
    MonthName, Offset, Second, ShortMonthName, ShortWeekday, ShortYear, Weekday, Year, ZoneName,
};
use crate::input;
use crate::lenient::grammar::legend::{Family, Slot};
use crate::lenient::grammar::sentence::Sentence;
use crate::lenient::lex::token::{Joint, Token, TokenKind, Tokens};
use crate::lenient::lex::words;
use crate::lenient::value::offset::SignedNumber;

type Elements = &'static [Element];

/// `None` if a token has no specifier.
pub(super) fn write(sentence: &Sentence<'_>, elements: &mut Vec<Element>) -> Option<()> {
    let tokens = sentence.tokens;
    let (mut index, mut written) = (Tokens::FIRST, 0);
    while tokens.get(index).is_present() {
        let token = tokens.get(index);
        let is_zone = sentence.zones().any(|zone| zone == index);
        let number = if is_zone { SignedNumber::at(tokens, index) } else { None };
        let (own, mut span) = match &number {
            _ if is_zone && sentence.time.is_none() => return None,
            Some(number) => (offset(number), number.span.clone()),
            None if is_zone => (zone(sentence, token)?, token.span()),
            None => (field(sentence, sentence.slot_of(index), token)?, token.span()),
        };
        match own {
            [] => span.end = span.start,
            [Field(DotFraction)] => span.start -= 1,
            // The dot of `Fri.` is a literal.
            [Field(ShortWeekday | Weekday | ShortMonthName | MonthName | Meridiem)] => {
                span.end -= usize::from(tokens.text(token).ends_with(b"."));
            }
            _ => {}
        }
        push_literals(&tokens.input[written..span.start], elements)?;
        elements.extend_from_slice(own);
        (index, written) = (number.map_or(index + 1, |number| number.tokens.end), span.end);
    }
    push_literals(&tokens.input[written..], elements)
}

fn push_literals(text: &[u8], elements: &mut Vec<Element>) -> Option<()> {
    // Most fields have one sign between them, or none.
    match *text {
        [] => {}
        [sign] if sign.is_ascii_graphic() => elements.push(Literal(sign)),
        _ => return push_any_literals(text, elements),
    }
    Some(())
}

/// A run of white space becomes one space.
fn push_any_literals(text: &[u8], elements: &mut Vec<Element>) -> Option<()> {
    for next in str::from_utf8(text).ok()?.chars() {
        if !next.is_whitespace() {
            elements.extend(next.encode_utf8(&mut [0; 4]).bytes().map(Literal));
        } else if elements.last() != Some(&Literal(b' ')) {
            elements.push(Literal(b' '));
        }
    }
    Some(())
}

/// What stands for a token of the date or the time. That is nothing for a unit such as `年`, which
/// is left to the literals.
fn field(sentence: &Sentence<'_>, slot: Slot, token: Token) -> Option<Elements> {
    use TokenKind::{Digits1, Digits2, Digits4, Digits6, Digits8};
    let by_length = |short: Elements, long: Elements| {
        let letters =
            input::word(sentence.tokens.text(token)).iter().filter(|&byte| byte & 0xc0 != 0x80);
        if letters.count() > 3 { long } else { short }
    };
    let by_clock =
        |of_24: Elements, of_12: Elements| if sentence.has(Slot::Meridiem) { of_12 } else { of_24 };
    Some(match (slot, token.kind) {
        (Slot::Year, _) if sentence.date == Some(Family::SignedYear) => return None,
        (Slot::Year, Digits4) => &[Field(Year)],
        (Slot::Year, Digits1 | Digits2) => &[Field(ShortYear)],
        (Slot::Year, TokenKind::ShortYear) => &[Literal(b'\''), Field(ShortYear)],
        (Slot::Month, TokenKind::Month) => by_length(&[Field(ShortMonthName)], &[Field(MonthName)]),
        (Slot::Month | Slot::B, Digits1 | Digits2) => &[Field(Month)],
        (Slot::Day | Slot::A, Digits1 | Digits2) => &[Field(Day)],
        (Slot::Packed, Digits8) => &[Field(Year), Field(Month), Field(Day)],
        (Slot::Weekday, _) => by_length(&[Field(ShortWeekday)], &[Field(Weekday)]),
        (Slot::Hour, Digits1 | Digits2) => by_clock(&[Field(Hour)], &[Field(Hour12)]),
        (Slot::Hour, Digits4) => {
            by_clock(&[Field(Hour), Field(Minute)], &[Field(Hour12), Field(Minute)])
        }
        (Slot::Hour, Digits6) => by_clock(
            &[Field(Hour), Field(Minute), Field(Second)],
            &[Field(Hour12), Field(Minute), Field(Second)],
        ),
        (Slot::Minute, _) => &[Field(Minute)],
        // A column may have fractions in some rows only.
        (Slot::Second, _) if !sentence.has(Slot::Fraction) => &[Field(Second), Field(DotFraction)],
        (Slot::Second, _) => &[Field(Second)],
        (Slot::Fraction, _) => match (token.joint, sentence.has_seconds()) {
            (Joint::Dot, true) => &[Field(DotFraction)],
            (Joint::TightComma, true) => &[Field(Fraction)],
            // `14.30`, which is in doubt.
            (Joint::Dot, false) if !sentence.has(Slot::Minute) => &[Field(Minute)],
            _ => return None,
        },
        (Slot::Meridiem, TokenKind::Meridiem) => &[Field(Meridiem)],
        (Slot::None, kind) if kind.is_unit() => &[],
        _ => return None,
    })
}

fn zone(sentence: &Sentence<'_>, token: Token) -> Option<Elements> {
    match (token.kind, sentence.tokens.text(token)) {
        (_, b"Z") => Some(&[Field(Offset)]),
        // To `%Z`, the `CST` of any such text would be the US zone.
        _ if words::has_cjk(sentence.tokens.input) => None,
        (TokenKind::ZoneName, _) => Some(&[Field(ZoneName)]),
        (_, [b'(', name @ .., b')']) if name.iter().all(u8::is_ascii_uppercase) => {
            Some(&[Literal(b'('), Field(ZoneName), Literal(b')')])
        }
        _ => None,
    }
}

fn offset(number: &SignedNumber) -> Elements {
    match number.separator {
        _ if !number.is_full() || number.seconds.len() > 0 => &[Field(AnyOffset)],
        Some(Joint::Colon) => &[Field(ColonOffset)],
        _ => &[Field(Offset)],
    }
}
