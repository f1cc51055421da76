//! Judges the words of a remark in brackets: can they be ignored, or may they change the value?
//!
//! English words are ignored unless they are listed here. In another language an unknown word may
//! mean anything, so it is refused wherever the value could depend on it: after an hour that may be
//! in either half of the day, and after a name such as `CST`.

use chrono::FixedOffset;
use fallible_core::Cursor;

use crate::date::zones::Zone;
use crate::input;
use crate::language::{Meaning, Topic, Vocabulary};
use crate::lenient::lex::token::TokenKind;
use crate::lenient::lex::words::{self, Lexeme, has_cjk};
use crate::lenient::lex::zone_name;

/// Words that tell the half of the day, or count from a time or a zone.
#[rustfmt::skip]
const TIME_WORDS: &[&str] = &[
    "afternoon", "ahead", "behind", "evening", "minus", "morning", "next", "night", "plus",
    "previous", "tonight",
];

const SEASONS: &[&str] = &["daylight", "DST", "summer"];

/// Places where the abbreviation of a US zone means another zone, as `CST` does in China. Such a
/// zone is called a *namesake* here.
#[rustfmt::skip]
const NAMESAKE_PLACES: &[&str] = &[
    "Adelaide", "Asia", "Australia", "Australian", "Beijing", "Brisbane", "China", "Chinese",
    "Chongqing", "Cuba", "Darwin", "Guangzhou", "Havana", "Kong", "Lumpur", "Macau", "Malaysia",
    "Malaysian", "Manila", "Melbourne", "Peking", "Philippine", "Philippines", "PRC", "Queensland",
    "Shanghai", "Shenzhen", "Sydney", "Taipei", "Taiwan", "Tasmania", "Victoria", "Wales",
];

/// A cursor at the start of each word. Outside ASCII, any character may start one.
fn word_starts(text: &[u8]) -> impl Iterator<Item = Cursor<'_>> {
    let is_start = |&at: &usize| match text[at] {
        b'a'..=b'z' | b'A'..=b'Z' => !text[..at].last().is_some_and(u8::is_ascii_alphabetic),
        byte => byte >= 0xc0,
    };
    (0..text.len()).filter(is_start).map(|at| input::cursor_at(text, at))
}

/// The words of any alphabet, and each character of the scripts that have no spaces.
fn whole_words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut end = 0;
    word_starts(text).filter_map(move |mut cursor| {
        let start = cursor.position();
        let word = (start >= end).then(|| words::eat_any_letters(&mut cursor))?;
        end = if has_cjk(word) { start } else { start + word.len() };
        (!word.is_empty()).then_some(word)
    })
}

fn topics(text: &[u8]) -> impl Iterator<Item = Topic> {
    whole_words(text).filter_map(Topic::of)
}

fn has_any(text: &[u8], list: &[&str]) -> bool {
    word_starts(text).any(|mut cursor| {
        let word = input::letters(&mut cursor);
        list.iter().any(|listed| listed.as_bytes().eq_ignore_ascii_case(word))
            && words::eat_any_letters(&mut cursor).is_empty()
    })
}

/// Whether `text` has a word that could move the time: `PM`, `evening`, `next day`, `BC`.
pub(crate) fn has_time_word(text: &[u8]) -> bool {
    let is_time_word = |mut cursor: Cursor<'_>| {
        let word = words::eat_dotted(&mut cursor).or_else(|| words::eat_cjk(&mut cursor));
        let word = word.map(|(kind, value)| Lexeme::Token(kind, value)).or_else(|| {
            Some(words::eat_any_letters(&mut cursor))
                .filter(|word| word.is_ascii())
                .and_then(words::english)
        });
        matches!(
            word,
            Some(
                Lexeme::Token(
                    TokenKind::Meridiem
                        | TokenKind::MeridiemMark
                        | TokenKind::EveningMark
                        | TokenKind::Noon
                        | TokenKind::Midnight,
                    _
                ) | Lexeme::Token(TokenKind::Era, 0)
            )
        )
    };
    let is_letter = matches!(text.first(), Some(b'a' | b'p' | b'A' | b'P'))
        && text[1..].iter().all(|byte| b" .mM".contains(byte));
    is_letter || word_starts(text).any(is_time_word) || has_any(text, TIME_WORDS)
}

/// Whether the parts of the day that `text` names, such as "morning", agree with `hour` on the
/// 24-hour clock. `None` if it names no known one.
pub(super) fn confirms_hour(
    text: &[u8],
    hour: i32,
    vocabulary: Option<Vocabulary>,
) -> Option<bool> {
    let verdicts = whole_words(text).filter_map(|word| match Topic::of(word) {
        Some(Topic::PartOfDay(hours)) => Some(hours >> hour & 1 != 0),
        _ => match vocabulary?.find(word)? {
            (Meaning::Half(half), _) => Some((half == 1) == (hour == 12)),
            _ => None,
        },
    });
    verdicts.reduce(|one, other| one && other)
}

/// Whether `text` says "the next day" or "the day before", in any known language.
pub(super) fn names_other_day(text: &[u8]) -> bool {
    let (mut has_day, mut has_next) = (false, false);
    topics(text).any(|topic| {
        has_day |= topic == Topic::Day;
        has_next |= topic == Topic::Next;
        topic == Topic::OtherDay || has_day && has_next
    })
}

/// Whether `text` says something like "updated" or "about".
pub(super) fn is_note(text: &[u8]) -> bool {
    text == b"ca." || topics(text).any(|topic| topic == Topic::Note)
}

/// Whether `text` names a place or a zone, as `Berlin`, `NYC` and `heure locale` do.
pub(super) fn is_name(text: &[u8]) -> bool {
    let is_name = |word: &[u8]| {
        let first = input::peek_char(&Cursor::new(word));
        let is_initials = word.is_ascii() && matches!(word.len(), 2 | 3) || is_like_zone(word);
        // A script without capitals gives no sign either way.
        let has_no_case = first.is_some_and(|it| !it.is_uppercase() && !it.is_lowercase());
        first.is_some_and(char::is_uppercase) && (has_lowercase(word) || is_initials) || has_no_case
    };
    whole_words(text).any(is_name)
        || topics(text).any(|topic| matches!(topic, Topic::Time | Topic::Summer))
}

/// Whether `text` is not English, and may name a place where `zone` is not the US zone.
pub(super) fn may_name_namesake(text: &[u8], zone: &[u8], vocabulary: Option<Vocabulary>) -> bool {
    let is_unknown = |word: &[u8]| {
        word.iter().filter(|&byte| byte & 0xc0 != 0x80).count() > 2
            && Topic::of(word).is_none()
            && !(word.is_ascii() && words::english(word).is_some())
            && !word.eq_ignore_ascii_case(zone)
            && vocabulary.is_none_or(|own| own.find(word).is_none())
    };
    // China's `CST` is the only namesake in daily use, so after it any unknown word raises a doubt.
    // After the other zones, the word must be able to be a name.
    let is_cst = zone.eq_ignore_ascii_case(b"CST");
    let is_foreign = vocabulary.is_some()
        || is_cst && whole_words(text).any(|word| !word.is_ascii())
        || topics(text).any(|topic| topic == Topic::Time);
    let has_no_case = || !zone.iter().any(u8::is_ascii_uppercase) || !has_lowercase(text);
    is_foreign && (is_cst || is_name(text) || has_no_case()) && whole_words(text).any(is_unknown)
}

fn has_lowercase(text: &[u8]) -> bool {
    text.utf8_chunks().any(|chunk| chunk.valid().chars().any(char::is_lowercase))
}

/// Whether `text` has a digit, other than to say how long ago the date was.
pub(crate) fn has_number(text: &[u8]) -> bool {
    let is_age = text.ends_with(b" ago")
        && text.iter().all(|&b| b.is_ascii_alphanumeric() || b" ,".contains(&b));
    !is_age && text.iter().any(u8::is_ascii_digit)
}

/// Whether `text` has a number with a sign that is no hyphen, as in `UTC-5` but not `Jan-2000`.
pub(crate) fn has_offset(text: &[u8]) -> bool {
    (0..text.len()).any(|at| match text[at..] {
        [b'+', b'0'..=b'9', ..] | [0xe2, 0x88, 0x92, b'0'..=b'9', ..] => true,
        [b'-', b'0'..=b'9', ..] => {
            let word = text[..at].rsplit(|byte| !byte.is_ascii_alphanumeric()).next();
            word.is_none_or(|word| word.is_empty() || Zone::eat(&mut Cursor::new(word)).is_some())
        }
        _ => false,
    })
}

/// Whether `text` suggests that the zone is not at `offset`, which is the usual meaning of its
/// name. `is_summer` says whether that name is of a summer time.
pub(crate) fn hints_at_other_zone(text: &[u8], offset: FixedOffset, is_summer: bool) -> bool {
    // Unless the text has a `/`, "Time" or "DST", a word with small letters cannot start a zone's
    // name. That saves looking it up.
    let may_be_spelled = text.contains(&b'/') || has_any(text, &["Time", "DST"]);
    let is_other_zone = |start: Cursor<'_>| {
        if !may_be_spelled && start.rest().get(1).is_some_and(u8::is_ascii_lowercase) {
            return false;
        }
        let mut after = start.clone();
        let Some(kind) = zone_name::eat(&mut after) else { return false };
        let name = &text[start.position()..after.position()];
        // "eat", "West" and "Zürich" are only words.
        let is_word = name.iter().all(u8::is_ascii_alphabetic)
            && (name.iter().any(u8::is_ascii_lowercase)
                || input::peek_char(&after).is_some_and(char::is_lowercase));
        match Zone::eat(&mut start.clone()) {
            Some(zone) => !is_word && zone.meanings().all(|meaning| meaning != offset),
            None => !is_word && (kind == TokenKind::Region || is_like_zone(name)),
        }
    };
    word_starts(text).any(is_other_zone)
        || !is_summer
            && (has_any(text, SEASONS) || topics(text).any(|topic| topic == Topic::Summer))
        || offset.local_minus_utc() < 0 && is_namesake_place(text)
}

/// Whether `text` names a place where `CST` and its like are not the US zones. Any Chinese text
/// counts as such a place.
pub(super) fn is_namesake_place(text: &[u8]) -> bool {
    has_any(text, NAMESAKE_PLACES) || has_cjk(text)
}

/// Whether an unknown name looks like a zone's. Nearly all of those end in "Time" or `T`, which
/// tells `VET` from `TBD`.
pub(super) fn is_like_zone(name: &[u8]) -> bool {
    name.contains(&b' ') || name.len() > 2 && name.ends_with(b"T")
}

/// Whether the name is of a summer time: `EDT`, `CEST`, `Pacific Daylight Time`.
pub(super) fn is_summer_name(name: &[u8]) -> bool {
    name.ends_with(b"DT")
        || name.ends_with(b"EST") && name.len() == 4
        || matches!(name, b"BRST" | b"CLST" | b"MESZ" | b"MSD")
        || has_any(name, SEASONS)
}
