//! The words of a date.

use fallible_core::Cursor;

use super::token::{Joint, TokenKind};
use crate::date::names::{MONTHS, Names, WEEKDAYS};
use crate::date::zones::eat_phrase;
use crate::input::{letters, peek_char};
use crate::language::Meaning;

/// What a piece of text is: a token with its value, or a part of the joint before the next token.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Lexeme {
    Token(TokenKind, i32),
    Joint(Joint),
}

/// What a whole run of ASCII letters means, in any letter case.
#[inline(always)]
pub(crate) fn english(word: &[u8]) -> Option<Lexeme> {
    if let [half, m] = *word
        && matches!([half | 0x20, m | 0x20], [b'a' | b'p', b'm'])
    {
        return Some(Lexeme::Token(TokenKind::Meridiem, (half | 0x20 == b'p').into()));
    }
    if let Some(month) = abbreviated(&MONTHS, word) {
        return Some(Lexeme::Token(TokenKind::Month, month));
    }
    if let Some(weekday) = abbreviated(&WEEKDAYS, word) {
        return Some(Lexeme::Token(TokenKind::Weekday, weekday));
    }
    short_word(word)
}

/// The number of the month or weekday whose name starts with `word`, which needs three letters or
/// more. Both are ASCII letters, so `| 0x20` gives the lower case.
#[inline(always)]
fn abbreviated(names: &Names, word: &[u8]) -> Option<i32> {
    let number = names.find(word)?;
    let rest = names.full_name(number).as_bytes().get(3..word.len())?;
    rest.iter()
        .zip(&word[3..])
        .all(|(&expected, letter)| expected == letter | 0x20)
        .then_some(number)
}

fn short_word(word: &[u8]) -> Option<Lexeme> {
    let mut lower = [0; "midnight".len()];
    let lower = lower.get_mut(..word.len())?;
    lower.iter_mut().zip(word).for_each(|(lower, letter)| *lower = letter | 0x20);
    let (kind, value) = match &*lower {
        b"at" => return Some(Lexeme::Joint(Joint::At)),
        b"of" | b"the" => return Some(Lexeme::Joint(Joint::Link)),
        b"on" => return Some(Lexeme::Joint(Joint::On)),
        b"t" => return Some(Lexeme::Joint(Joint::T)),

        [half @ (b'a' | b'p')] => (TokenKind::MeridiemLetter, (*half == b'p').into()),
        b"noon" => (TokenKind::Noon, 12),
        b"midnight" => (TokenKind::Midnight, 0),
        b"ad" | b"ce" => (TokenKind::Era, 1),
        b"bc" | b"bce" => (TokenKind::Era, 0),
        b"w" => (TokenKind::WeekLetter, 0),
        b"h" | b"hrs" => (TokenKind::HourLetter, 0),
        b"m" | b"min" => (TokenKind::MinuteLetter, 0),
        b"s" => (TokenKind::SecondLetter, 0),
        b"mo" => (TokenKind::Weekday, 1),
        b"tu" => (TokenKind::Weekday, 2),
        b"we" | b"weds" => (TokenKind::Weekday, 3),
        b"th" => (TokenKind::Weekday, 4),
        b"fr" => (TokenKind::Weekday, 5),
        b"sa" => (TokenKind::Weekday, 6),
        b"su" => (TokenKind::Weekday, 7),
        _ => return None,
    };
    Some(Lexeme::Token(kind, value))
}

/// What a word of another language stands for.
pub(super) fn foreign(meaning: Meaning) -> Lexeme {
    match meaning {
        Meaning::Month(month)
        | Meaning::MonthOrWeekday(month, _)
        | Meaning::MonthAfterYear(month) => Lexeme::Token(TokenKind::Month, month.into()),
        Meaning::Weekday(weekday) => Lexeme::Token(TokenKind::Weekday, weekday.into()),
        Meaning::Half(half) => Lexeme::Token(TokenKind::Meridiem, half.into()),
        Meaning::Link => Lexeme::Joint(Joint::Link),
        Meaning::At => Lexeme::Joint(Joint::At),
        Meaning::Year => Lexeme::Token(TokenKind::YearWord, 0),
        Meaning::Hour => Lexeme::Token(TokenKind::HourWord, 0),
        Meaning::OnOrAm => Lexeme::Joint(Joint::On),
        Meaning::Zone(_) => Lexeme::Token(TokenKind::ZoneName, 0),
        Meaning::Unsure => Lexeme::Token(TokenKind::Unknown, 0),
    }
}

type WordTable = &'static [(TokenKind, i32, &'static [&'static str])];

/// Words that start with one letter and a sign. Where one starts another, the longer must come
/// first.
const DOTTED: WordTable = &[
    (TokenKind::Meridiem, 0, &["a.m", "a. m"]),
    (TokenKind::Meridiem, 1, &["p.m", "p. m"]),
    (TokenKind::Era, 1, &["a.d", "c.e"]),
    (TokenKind::Era, 0, &["b.c.e", "b.c"]),
    (TokenKind::PdfPrefix, 0, &["D:"]),
];

/// The words of Chinese, Japanese and Korean. Here too, a word comes before any that it starts
/// with.
const CJK: WordTable = &[
    (
        TokenKind::Weekday,
        1,
        &["星期一", "周一", "週一", "月曜日", "월요일", "(月)", "（月）", "(월)"],
    ),
    (
        TokenKind::Weekday,
        2,
        &["星期二", "周二", "週二", "火曜日", "화요일", "(火)", "（火）", "(화)"],
    ),
    (
        TokenKind::Weekday,
        3,
        &["星期三", "周三", "週三", "水曜日", "수요일", "(水)", "（水）", "(수)"],
    ),
    (
        TokenKind::Weekday,
        4,
        &["星期四", "周四", "週四", "木曜日", "목요일", "(木)", "（木）", "(목)"],
    ),
    (
        TokenKind::Weekday,
        5,
        &["星期五", "周五", "週五", "金曜日", "금요일", "(金)", "（金）", "(금)"],
    ),
    (
        TokenKind::Weekday,
        6,
        &["星期六", "周六", "週六", "土曜日", "토요일", "(土)", "（土）", "(토)"],
    ),
    (
        TokenKind::Weekday,
        7,
        &["星期日", "周日", "週日", "日曜日", "일요일", "(日)", "（日）", "(일)"],
    ),
    (TokenKind::YearMark, 0, &["年", "년"]),
    (TokenKind::MonthMark, 0, &["月", "월"]),
    (TokenKind::DayMark, 0, &["日", "号", "號", "일"]),
    (TokenKind::HourMark, 0, &["时", "点", "時", "點", "시"]),
    (TokenKind::MinuteMark, 0, &["分", "분"]),
    (TokenKind::SecondMark, 0, &["秒", "초"]),
    (TokenKind::MeridiemMark, 0, &["上午", "早上", "凌晨", "午前", "오전"]),
    (TokenKind::MeridiemMark, 1, &["下午", "午後", "오후"]),
    (TokenKind::EveningMark, 1, &["晚上", "傍晚"]),
];

/// Consumes a word such as `p.m.`, whose last dot may be missing.
pub(crate) fn eat_dotted(cursor: &mut Cursor<'_>) -> Option<(TokenKind, i32)> {
    let word = find(DOTTED, |phrase| eat_phrase(cursor, phrase.as_bytes()))?;
    cursor.eat(b'.');
    Some(word)
}

/// Consumes a word such as `年`.
pub(crate) fn eat_cjk(cursor: &mut Cursor<'_>) -> Option<(TokenKind, i32)> {
    let ([0xe4..=0xef, ..] | [b'(', 0xe4..=0xef, ..]) = cursor.rest() else { return None };
    find(CJK, |phrase| cursor.eat_prefix(phrase))
}

fn find(table: WordTable, mut is_next: impl FnMut(&str) -> bool) -> Option<(TokenKind, i32)> {
    let found = table.iter().find(|(.., phrases)| phrases.iter().any(|phrase| is_next(phrase)));
    found.map(|&(kind, value, _)| (kind, value))
}

/// Consumes letters of any script, with their combining accents.
pub(crate) fn eat_any_letters<'a>(cursor: &mut Cursor<'a>) -> &'a [u8] {
    let start = cursor.position();
    letters(cursor);
    while let Some(letter) =
        peek_char(cursor).filter(|c| c.is_alphabetic() || ('\u{300}'..='\u{36f}').contains(c))
    {
        cursor.advance(letter.len_utf8());
        letters(cursor);
    }
    &cursor.input()[start..cursor.position()]
}

/// Whether `text` has a Chinese character or a Korean syllable, judged by their first bytes in
/// UTF-8.
pub(crate) fn has_cjk(text: &[u8]) -> bool {
    text.iter().any(|byte| (0xe4..=0xed).contains(byte))
}
