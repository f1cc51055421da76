//! The words of a date, and how far the name of a zone reaches.

use fallible_core::Cursor;

use super::token::{Joint, Kind};
use crate::date::names::{MONTHS, Names, WEEKDAYS};
use crate::date::zones::{Zone, eat_phrase};
use crate::input::{letters, peek_char};
use crate::language::Meaning;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Word {
    Token(Kind, i32),
    Joint(Joint),
}

/// What a whole run of ASCII letters means, in any letter case.
#[inline(always)]
pub(super) fn plain(word: &[u8]) -> Option<Word> {
    if let [half, m] = *word
        && matches!([half | 0x20, m | 0x20], [b'a' | b'p', b'm'])
    {
        return Some(Word::Token(Kind::Meridiem, (half | 0x20 == b'p').into()));
    }
    if let Some(month) = abbreviated(&MONTHS, word) {
        return Some(Word::Token(Kind::Month, month));
    }
    if let Some(weekday) = abbreviated(&WEEKDAYS, word) {
        return Some(Word::Token(Kind::Weekday, weekday));
    }
    short_word(word)
}

/// The number of the name that `word` is three or more letters of. Both are all letters, so one
/// bit is all that their case differs in.
#[inline(always)]
fn abbreviated(names: &Names, word: &[u8]) -> Option<i32> {
    let number = names.find(word)?;
    let rest = names.full_name(number).as_bytes().get(3..word.len())?;
    rest.iter()
        .zip(&word[3..])
        .all(|(&expected, letter)| expected == letter | 0x20)
        .then_some(number)
}

fn short_word(word: &[u8]) -> Option<Word> {
    let mut lower = [0; "midnight".len()];
    let lower = lower.get_mut(..word.len())?;
    lower.iter_mut().zip(word).for_each(|(lower, letter)| *lower = letter | 0x20);
    let (kind, value) = match &*lower {
        b"at" => return Some(Word::Joint(Joint::At)),
        b"of" | b"the" => return Some(Word::Joint(Joint::Link)),
        b"on" => return Some(Word::Joint(Joint::On)),
        b"t" => return Some(Word::Joint(Joint::T)),

        [half @ (b'a' | b'p')] => (Kind::MeridiemLetter, (*half == b'p').into()),
        b"noon" => (Kind::Noon, 12),
        b"midnight" => (Kind::Midnight, 0),
        b"ad" | b"ce" => (Kind::Era, 1),
        b"bc" | b"bce" => (Kind::Era, 0),
        b"w" => (Kind::WeekLetter, 0),
        b"h" | b"hrs" => (Kind::HourLetter, 0),
        b"m" | b"min" => (Kind::MinuteLetter, 0),
        b"s" => (Kind::SecondLetter, 0),
        b"mo" => (Kind::Weekday, 1),
        b"tu" => (Kind::Weekday, 2),
        b"we" | b"weds" => (Kind::Weekday, 3),
        b"th" => (Kind::Weekday, 4),
        b"fr" => (Kind::Weekday, 5),
        b"sa" => (Kind::Weekday, 6),
        b"su" => (Kind::Weekday, 7),
        _ => return None,
    };
    Some(Word::Token(kind, value))
}

/// What a word of another language stands for.
pub(super) fn foreign(meaning: Meaning) -> Word {
    match meaning {
        Meaning::Month(month) | Meaning::MonthOrWeekday(month, _) => {
            Word::Token(Kind::Month, month.into())
        }
        Meaning::Weekday(weekday) => Word::Token(Kind::Weekday, weekday.into()),
        Meaning::Half(half) => Word::Token(Kind::Meridiem, half.into()),
        Meaning::Link => Word::Joint(Joint::Link),
        Meaning::At => Word::Joint(Joint::At),
        Meaning::Year => Word::Token(Kind::YearWord, 0),
        Meaning::Hour => Word::Token(Kind::HourWord, 0),
    }
}

type Phrases = &'static [(Kind, i32, &'static [&'static str])];

/// Words that start with one letter and a sign. Of two that start alike, the longer is first.
const DOTTED: Phrases = &[
    (Kind::Meridiem, 0, &["a.m", "a. m"]),
    (Kind::Meridiem, 1, &["p.m", "p. m"]),
    (Kind::Era, 1, &["a.d", "c.e"]),
    (Kind::Era, 0, &["b.c.e", "b.c"]),
    (Kind::PdfPrefix, 0, &["D:"]),
];

/// Chinese, Japanese and Korean, in the same order.
const CJK: Phrases = &[
    (Kind::Weekday, 1, &["星期一", "周一", "週一", "月曜日", "월요일", "(月)", "（月）", "(월)"]),
    (Kind::Weekday, 2, &["星期二", "周二", "週二", "火曜日", "화요일", "(火)", "（火）", "(화)"]),
    (Kind::Weekday, 3, &["星期三", "周三", "週三", "水曜日", "수요일", "(水)", "（水）", "(수)"]),
    (Kind::Weekday, 4, &["星期四", "周四", "週四", "木曜日", "목요일", "(木)", "（木）", "(목)"]),
    (Kind::Weekday, 5, &["星期五", "周五", "週五", "金曜日", "금요일", "(金)", "（金）", "(금)"]),
    (Kind::Weekday, 6, &["星期六", "周六", "週六", "土曜日", "토요일", "(土)", "（土）", "(토)"]),
    (Kind::Weekday, 7, &["星期日", "周日", "週日", "日曜日", "일요일", "(日)", "（日）", "(일)"]),
    (Kind::YearMark, 0, &["年", "년"]),
    (Kind::MonthMark, 0, &["月", "월"]),
    (Kind::DayMark, 0, &["日", "号", "號", "일"]),
    (Kind::HourMark, 0, &["时", "点", "時", "點", "시"]),
    (Kind::MinuteMark, 0, &["分", "분"]),
    (Kind::SecondMark, 0, &["秒", "초"]),
    (Kind::MeridiemMark, 0, &["上午", "早上", "凌晨", "午前", "오전"]),
    (Kind::MeridiemMark, 1, &["下午", "午後", "오후"]),
    (Kind::EveningMark, 1, &["晚上", "傍晚"]),
];

/// Consumes a word such as `p.m.`, whose last dot may be missing.
pub(super) fn eat_dotted(cursor: &mut Cursor<'_>) -> Option<(Kind, i32)> {
    let word = find(DOTTED, |phrase| eat_phrase(cursor, phrase.as_bytes()))?;
    cursor.eat(b'.');
    Some(word)
}

/// Consumes a word such as `年`.
pub(super) fn eat_cjk(cursor: &mut Cursor<'_>) -> Option<(Kind, i32)> {
    let ([0xe4..=0xef, ..] | [b'(', 0xe4..=0xef, ..]) = cursor.rest() else { return None };
    find(CJK, |phrase| cursor.eat_prefix(phrase))
}

fn find(table: Phrases, mut is_next: impl FnMut(&str) -> bool) -> Option<(Kind, i32)> {
    let found = table.iter().find(|(.., phrases)| phrases.iter().any(|phrase| is_next(phrase)));
    found.map(|&(kind, value, _)| (kind, value))
}

/// Consumes letters of any script, with their combining accents.
pub(super) fn eat_any_letters<'a>(cursor: &mut Cursor<'a>) -> &'a [u8] {
    let start = cursor.position();
    while let Some(letter) =
        peek_char(cursor).filter(|c| c.is_alphabetic() || ('\u{300}'..='\u{36f}').contains(c))
    {
        cursor.advance(letter.len_utf8());
    }
    &cursor.input()[start..cursor.position()]
}

/// Consumes what is written like the name of a zone, and says which sort of name it is.
pub(super) fn eat_zone(cursor: &mut Cursor<'_>) -> Option<Kind> {
    // PDF writes UTC so.
    if cursor.eat_prefix("Z00'00") {
        cursor.eat(b'\'');
        return Some(Kind::ZoneName);
    }
    let mut known = cursor.clone();
    Zone::eat(&mut known);
    let is_whole =
        known.position() > cursor.position() && !matches!(known.peek(), Some(b'/' | b'0'..=b'9'));
    let mut region = cursor.clone();
    if !is_whole && eat_region(&mut region) && region.position() > known.position() {
        *cursor = region;
        return Some(Kind::Region);
    }
    if known.position() > cursor.position() {
        *cursor = known;
        return Some(Kind::ZoneName);
    }
    (eat_spelled_name(cursor) || eat_abbreviation(cursor)).then_some(Kind::ZoneName)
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

/// A few capitalised words of which the last is "Time", as in `W. Europe Daylight Time`.
fn eat_spelled_name(cursor: &mut Cursor<'_>) -> bool {
    const MOST_WORDS: usize = 5;
    let mut after = cursor.clone();
    for _ in 0..MOST_WORDS {
        let word = eat_any_letters(&mut after);
        let is_capitalised = word.first().is_some_and(u8::is_ascii_uppercase);
        let is_part_of_time =
            matches!(plain(word), Some(Word::Token(Kind::Meridiem | Kind::Era, _)));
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

/// Two to six capitals.
fn eat_abbreviation(cursor: &mut Cursor<'_>) -> bool {
    let mut after = cursor.clone();
    let word = letters(&mut after);
    let is_abbreviation = (2..=6).contains(&word.len()) && word.iter().all(u8::is_ascii_uppercase);
    if is_abbreviation {
        *cursor = after;
    }
    is_abbreviation
}
