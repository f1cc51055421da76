//! Finds a word in the table, in any letter case and with or without its accents.

use core::fmt;
use core::ops::RangeInclusive;

use super::set::Languages;
use super::table::{LETTERS, Language, WORDS};
use crate::input::{cursor_at, peek_char};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Meaning {
    Month(u8),
    /// Monday is 1.
    Weekday(u8),
    /// Spanish `mar`.
    MonthOrWeekday(u8, u8),
    /// Before noon is 0.
    Half(u8),
    /// Before or inside a date: `den`, `de`, the end of `1er`.
    Link,
    /// Before a time: `um`, `a las`.
    At,
    /// After a year: `г.`
    Year,
    /// After an hour or a time: `Uhr`.
    Hour,
}

/// A word's meaning, and its length without a dot after it.
pub(crate) type Found = (Meaning, usize);

/// The words of a language other than English. Parsers come to the table only through this
/// pointer, so a program that names no language does not link it.
#[derive(Clone, Copy)]
pub(crate) struct Vocabulary {
    language: Language,
    find: fn(Language, &[u8]) -> Option<Found>,
}

impl Vocabulary {
    pub(crate) const fn of(language: Language) -> Option<Self> {
        if matches!(language, Language::English) { None } else { Some(Self { language, find }) }
    }

    pub(crate) fn language(vocabulary: Option<Self>) -> Language {
        vocabulary.map_or(Language::English, |own| own.language)
    }

    /// The longest word or phrase that starts `text`.
    pub(crate) fn find(self, text: &[u8]) -> Option<Found> {
        (self.find)(self.language, text)
    }
}

impl PartialEq for Vocabulary {
    fn eq(&self, other: &Self) -> bool {
        self.language == other.language
    }
}

impl Eq for Vocabulary {}

impl fmt::Debug for Vocabulary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.language.fmt(f)
    }
}

fn find(language: Language, text: &[u8]) -> Option<Found> {
    let mut longest = None;
    each_meaning(text, |found, languages| {
        if languages.has(language) {
            longest = Some(found);
        }
    });
    longest
}

/// Visits all that the start of `text` means in some languages, shorter phrases first.
#[inline(always)]
pub(super) fn each_meaning(text: &[u8], mut visit: impl FnMut(Found, Languages)) -> Option<()> {
    let (mut key, mut len, mut at) = ([0; 40], 0, 0);
    loop {
        let word_start = len;
        while let Some((letter, width)) = letter_at(text, at) {
            if !ACCENTS.contains(&letter) {
                len += letter.encode_utf8(key.get_mut(len..len + 4)?).len();
            }
            at += width;
        }
        let (word, head) =
            ((len > word_start).then(|| &key[..len])?, u64::from_be_bytes(*key.first_chunk()?));
        let last_head = head | u64::MAX.unbounded_shr(8 * u32::try_from(len).ok()?);
        let first = HEADS.partition_point(|&listed| listed < head);
        let mut may_go_on = false;
        for index in (first..WORDS.len()).take_while(|&index| HEADS[index] <= last_head) {
            let (listed, least, meaning, languages) = WORDS[index];
            if len <= 8 || listed.as_bytes().starts_with(word) {
                may_go_on |= listed.as_bytes().get(len) == Some(&b' ');
                if len >= least.into() {
                    visit((meaning, at), Languages(languages));
                }
            }
        }
        may_go_on.then_some(())?;
        let is_gap = |sign: &char| sign.is_whitespace() || ".-'’ʼ".contains(*sign);
        while let Some(sign) = peek_char(&cursor_at(text, at)).filter(is_gap) {
            at += sign.len_utf8();
        }
        *key.get_mut(len)? = b' ';
        len += 1;
    }
}

/// The letter at `at` as the table spells it, and its length in `text`.
#[inline(always)]
pub(super) fn letter_at(text: &[u8], at: usize) -> Option<(char, usize)> {
    match *text.get(at..)? {
        [ascii @ (b'a'..=b'z' | b'A'..=b'Z'), ..] => Some((char::from(ascii | 0x20), 1)),
        // All of these alphabets take two bytes in UTF-8.
        [first @ 0xc2..=0xd3, second @ 0x80..=0xbf, ..] => {
            let letter = PLAIN[usize::from(first & 0x1f) << 6 | usize::from(second & 0x3f)];
            (letter != '\0').then_some((letter, 2))
        }
        _ => None,
    }
}

/// Those that follow their letter.
const ACCENTS: RangeInclusive<char> = '\u{300}'..='\u{36f}';

/// By code point. A letter that no word has stands for itself, and what is no letter is 0.
static PLAIN: [char; 0x500] = {
    let (mut plain, mut code) = (['\0'; _], 'À' as u32);
    while code < 0x500 {
        // The gap has modifiers, such as the apostrophe of "пʼятниця".
        if !matches!(code, 0x2b0..0x300) {
            plain[code as usize] = char::from_u32(code).unwrap();
        }
        code += 1;
    }
    let mut letters = LETTERS;
    while let [(written, letter), rest @ ..] = letters {
        (plain[*written as usize], letters) = (*letter, rest);
    }
    plain
};

/// The first eight bytes of each word, which compare as one number.
static HEADS: [u64; WORDS.len()] = {
    let (mut heads, mut index) = ([0; _], 0);
    while index < WORDS.len() {
        let (word, mut head) = (WORDS[index].0.as_bytes(), [0; 8]);
        let len = if word.len() < 8 { word.len() } else { 8 };
        head.split_at_mut(len).0.copy_from_slice(word.split_at(len).0);
        heads[index] = u64::from_be_bytes(head);
        index += 1;
    }
    heads
};
