//! Whether words in brackets can be passed over.

use chrono::FixedOffset;
use fallible_core::Cursor;

use super::token::Kind;
use super::words::{self, Word};
use crate::date::zones::Zone;
use crate::input;

/// Words that tell the half of the day, or count from a time or a zone.
#[rustfmt::skip]
const TIME_WORDS: &[&str] = &[
    "afternoon", "ahead", "behind", "evening", "minus", "morning", "next", "night", "plus",
    "previous", "tonight",
];

const SEASONS: &[&str] = &["daylight", "DST", "summer"];

/// Where the names of the US zones are used for others.
#[rustfmt::skip]
const NAMESAKE_PLACES: &[&str] = &[
    "Adelaide", "Asia", "Australia", "Australian", "Beijing", "Brisbane", "China", "Chinese",
    "Cuba", "Darwin", "Havana", "Malaysia", "Malaysian", "Manila", "Melbourne", "Philippine",
    "Philippines", "PRC", "Queensland", "Shanghai", "Sydney", "Taipei", "Taiwan", "Tasmania",
    "Victoria", "Wales",
];

/// A cursor at the start of each word. Outside ASCII, any character may start one.
fn word_starts(text: &[u8]) -> impl Iterator<Item = Cursor<'_>> {
    let is_start = |&at: &usize| match text[at] {
        b'a'..=b'z' | b'A'..=b'Z' => !text[..at].last().is_some_and(u8::is_ascii_alphabetic),
        byte => byte >= 0xc0,
    };
    (0..text.len()).filter(is_start).map(|at| input::cursor_at(text, at))
}

fn has_any(text: &[u8], list: &[&str]) -> bool {
    word_starts(text).any(|mut cursor| {
        let word = words::eat_any_letters(&mut cursor);
        list.iter().any(|listed| listed.as_bytes().eq_ignore_ascii_case(word))
    })
}

/// Whether `text` has a word that could move the time: `PM`, `evening`, `next day`, `BC`.
pub(super) fn has_time_word(text: &[u8]) -> bool {
    let is_time_word = |mut cursor: Cursor<'_>| {
        let word = words::eat_dotted(&mut cursor).or_else(|| words::eat_cjk(&mut cursor));
        let word = word.map(|(kind, value)| Word::Token(kind, value)).or_else(|| {
            Some(words::eat_any_letters(&mut cursor))
                .filter(|word| word.is_ascii())
                .and_then(words::plain)
        });
        matches!(
            word,
            Some(
                Word::Token(
                    Kind::Meridiem
                        | Kind::MeridiemMark
                        | Kind::EveningMark
                        | Kind::Noon
                        | Kind::Midnight,
                    _
                ) | Word::Token(Kind::Era, 0)
            )
        )
    };
    let is_letter = matches!(text.first(), Some(b'a' | b'p' | b'A' | b'P'))
        && text[1..].iter().all(|byte| b" .mM".contains(byte));
    is_letter || word_starts(text).any(is_time_word) || has_any(text, TIME_WORDS)
}

/// Whether `text` has a digit, other than to say how long ago the date was.
pub(super) fn has_number(text: &[u8]) -> bool {
    let is_age = text.ends_with(b" ago")
        && text.iter().all(|&b| b.is_ascii_alphanumeric() || b" ,".contains(&b));
    !is_age && text.iter().any(u8::is_ascii_digit)
}

/// Whether `text` has a number with a sign that is no hyphen, as in `UTC-5` but not `Jan-2000`.
pub(super) fn has_offset(text: &[u8]) -> bool {
    (0..text.len()).any(|at| match text[at..] {
        [b'+', b'0'..=b'9', ..] | [0xe2, 0x88, 0x92, b'0'..=b'9', ..] => true,
        [b'-', b'0'..=b'9', ..] => {
            let word = text[..at].rsplit(|byte| !byte.is_ascii_alphanumeric()).next();
            word.is_none_or(|word| word.is_empty() || Zone::eat(&mut Cursor::new(word)).is_some())
        }
        _ => false,
    })
}

/// Whether `text` speaks of another zone than the one at `offset`, which only a name gave.
pub(super) fn hints_at_other_zone(text: &[u8], offset: FixedOffset, is_summer: bool) -> bool {
    let is_other_zone = |start: Cursor<'_>| {
        let mut after = start.clone();
        let Some(kind) = words::eat_zone(&mut after) else { return false };
        let name = &text[start.position()..after.position()];
        // "eat" and "West" are only words.
        let is_word =
            name.iter().all(u8::is_ascii_alphabetic) && name.iter().any(u8::is_ascii_lowercase);
        match Zone::eat(&mut start.clone()) {
            Some(zone) => !is_word && zone.meanings().all(|meaning| meaning != offset),
            None => !is_word && (kind == Kind::Region || is_like_zone(name)),
        }
    };
    word_starts(text).any(is_other_zone)
        || !is_summer && has_any(text, SEASONS)
        || offset.local_minus_utc() < 0 && is_namesake_place(text)
}

/// Whether `text` names a place where `CST` and its like are not the US zones. Chinese text does.
pub(super) fn is_namesake_place(text: &[u8]) -> bool {
    has_any(text, NAMESAKE_PLACES) || has_cjk(text)
}

/// These bytes start the Chinese characters and the Korean syllables.
pub(super) fn has_cjk(text: &[u8]) -> bool {
    text.iter().any(|byte| (0xe4..=0xed).contains(byte))
}

/// Nearly every zone's name ends in "Time" or its initial, which tells `VET` from `TBD`.
pub(super) fn is_like_zone(name: &[u8]) -> bool {
    name.contains(&b' ') || name.len() > 2 && name.ends_with(b"T")
}

/// Whether the name is of a summer time: `EDT`, `CEST`, `Pacific Daylight Time`.
pub(super) fn is_summer_name(name: &[u8]) -> bool {
    name.ends_with(b"DT") || name.ends_with(b"EST") && name.len() == 4 || has_any(name, SEASONS)
}
