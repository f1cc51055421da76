//! How far the name of a zone reaches. What it means is left to `value`.

use fallible_core::Cursor;

use super::token::TokenKind;
use super::words::{Lexeme, eat_any_letters, english};
use crate::date::zones::{Zone, eat_phrase};
use crate::input::letters;

/// Consumes what is written like the name of a zone, and says which sort of name it is.
pub(crate) fn eat(cursor: &mut Cursor<'_>) -> Option<TokenKind> {
    // This is how PDF writes UTC.
    if cursor.eat_prefix("Z00'00") {
        cursor.eat(b'\'');
        return Some(TokenKind::ZoneName);
    }
    let mut known = cursor.clone();
    Zone::eat(&mut known);
    let is_whole =
        known.position() > cursor.position() && !matches!(known.peek(), Some(b'/' | b'0'..=b'9'));
    let mut region = cursor.clone();
    if !is_whole && eat_region(&mut region) && region.position() > known.position() {
        *cursor = region;
        return Some(TokenKind::Region);
    }
    if known.position() > cursor.position() {
        *cursor = known;
        return Some(TokenKind::ZoneName);
    }
    (eat_spelled_name(cursor) || eat_abbreviation(cursor)).then_some(TokenKind::ZoneName)
}

/// Whether a name may have a digit right after these letters, as `Z00'00` and `EST5EDT` have.
pub(crate) fn may_go_on_with_digit(letters: &[u8]) -> bool {
    matches!(letters, b"Z" | [_, b'S', b'T'])
}

/// What IANA's names start with, before a `/`.
#[rustfmt::skip]
const AREAS: &[&str] = &[
    "Africa", "America", "Antarctica", "Arctic", "Asia", "Atlantic", "Australia", "Brazil",
    "Canada", "Chile", "Etc", "Europe", "Indian", "Mexico", "Pacific", "US",
];

/// IANA's older names, which have no area.
#[rustfmt::skip]
const LONE_REGIONS: &[&str] = &[
    "CST6CDT", "Cuba", "EST5EDT", "Egypt", "Eire", "GB-Eire", "Greenwich", "Hongkong", "Iceland",
    "Iran", "Israel", "Jamaica", "Japan", "Kwajalein", "Libya", "MST7MDT", "NZ-CHAT", "Navajo",
    "PST8PDT", "Poland", "Portugal", "Singapore", "Turkey", "Universal", "W-SU",
];

fn eat_region(cursor: &mut Cursor<'_>) -> bool {
    let mut after = cursor.clone();
    let area = letters(&mut after);
    if after.peek() != Some(b'/') {
        // "Japan Time" is no region.
        return !eat_spelled_name(&mut cursor.clone())
            && LONE_REGIONS.iter().any(|name| cursor.eat_prefix(name));
    }
    if !AREAS.iter().any(|known| known.as_bytes().eq_ignore_ascii_case(area)) {
        return false;
    }
    while let [b'/' | b'_' | b'-', b'A'..=b'Z' | b'a'..=b'z', ..] = after.rest() {
        after.advance(1);
        letters(&mut after);
        *cursor = after.clone();
    }
    cursor.position() == after.position()
}

/// Consumes a few capitalised words that end in "Time", as in `W. Europe Daylight Time`.
fn eat_spelled_name(cursor: &mut Cursor<'_>) -> bool {
    const MOST_WORDS: usize = 5;
    let mut after = cursor.clone();
    for _ in 0..MOST_WORDS {
        let word = eat_any_letters(&mut after);
        let is_capitalised = word.first().is_some_and(u8::is_ascii_uppercase);
        let is_part_of_time =
            matches!(english(word), Some(Lexeme::Token(TokenKind::Meridiem | TokenKind::Era, _)));
        let gap = after.take_while(|byte| b" .&-".contains(&byte));
        if !is_capitalised || is_part_of_time || gap.is_empty() {
            return false;
        }
        if after.peek() == Some(b'T') && eat_phrase(&mut after, b"Time") {
            *cursor = after;
            return true;
        }
    }
    false
}

/// Consumes a word of two to six capitals.
fn eat_abbreviation(cursor: &mut Cursor<'_>) -> bool {
    let mut after = cursor.clone();
    let word = letters(&mut after);
    let is_abbreviation = (2..=6).contains(&word.len()) && word.iter().all(u8::is_ascii_uppercase);
    if is_abbreviation {
        *cursor = after;
    }
    is_abbreviation
}
