//! Finds a word in the tables, in any letter case and with or without its accents.

use core::fmt;
use core::ops::RangeInclusive;

use fallible_core::Cursor;

use super::context;
use super::meaning::Meaning;
use super::remark_table::{TOPICS, UNSPACED};
use super::set::Languages;
use super::table::{LETTERS, Language, WORDS, ZONES};
use super::topic::Topic;
use crate::date::field::Part;
use crate::date::zones::Zone;
use crate::input::{self, cursor_at, peek_char};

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

    /// Consumes the language's own abbreviation of a zone. In small ASCII letters it may be a
    /// word, as `sec` is.
    pub(crate) fn eat_zone(self, cursor: &mut Cursor<'_>) -> Option<Zone> {
        let (start, text) = (cursor.position(), cursor.rest());
        let (Meaning::Zone(index), len) = self.find(text)? else { return None };
        let is_word = text[..len].is_ascii() && text[..len].iter().any(u8::is_ascii_lowercase);
        let mut zone =
            Zone::eat(&mut Cursor::new(ZONES[usize::from(index)])).filter(|_| !is_word)?;
        zone.place = Part::new(0, start..start + len);
        cursor.advance(len);
        Some(zone)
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
        (len, at) = spell_word(text, at, &mut key, len)?;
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
                    visit_in_context((meaning, at), Languages(languages), text, &mut visit);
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

#[inline(always)]
fn visit_in_context(
    (meaning, len): Found,
    mut languages: Languages,
    text: &[u8],
    visit: &mut impl FnMut(Found, Languages),
) {
    match meaning {
        Meaning::OnOrAm if !context::is_before_date(&text[len..], is_weekday) => return,
        Meaning::Month(month)
            if languages.has(Language::Hungarian)
                && context::dotted_number(&text[len..]).is_some() =>
        {
            let hungarian = Languages::only(Language::Hungarian);
            visit((Meaning::MonthAfterYear(month), len), hungarian);
            languages = languages.without(hungarian);
        }
        _ => {}
    }
    visit((meaning, len), languages);
}

fn is_weekday(text: &[u8]) -> bool {
    // The word alone, or `am am am ..` would be looked up without end.
    let word = input::word(text);
    matches!(find(Language::German, word), Some((Meaning::Weekday(_), _)))
}

impl Topic {
    /// That of the word that starts `text`.
    pub(crate) fn of(text: &[u8]) -> Option<Self> {
        let mut buffer = [0; 64];
        let (len, _) = spell_word(text, 0, &mut buffer, 0)?;
        if len == 0 {
            let found = UNSPACED.iter().rfind(|(word, _)| text.starts_with(word.as_bytes()));
            return found.map(|&(_, topic)| topic);
        }
        let index = TOPICS.binary_search_by(|(word, _)| word.as_bytes().iter().cmp(&buffer[..len]));
        index.ok().map(|index| TOPICS[index].1)
    }
}

/// Writes the word at `at` as the tables spell it, from `key[len]` on. Gives its end in `key` and in
/// `text`, or `None` if it does not fit.
#[inline(always)]
fn spell_word(
    text: &[u8],
    mut at: usize,
    key: &mut [u8],
    mut len: usize,
) -> Option<(usize, usize)> {
    while let Some((letter, width)) = letter_at(text, at) {
        if !ACCENTS.contains(&letter) {
            len += letter.encode_utf8(key.get_mut(len..len + 4)?).len();
        }
        at += width;
    }
    Some((len, at))
}

/// The letter at `at` as the table spells it, and its length in `text`.
#[inline(always)]
pub(super) fn letter_at(text: &[u8], at: usize) -> Option<(char, usize)> {
    match *text.get(at..)? {
        // The one accent that tells two words apart: Slovak has `st` and `št`.
        [b's' | b'S', 0xcc, 0x8c, ..] => Some(('š', 3)),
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

#[cfg(test)]
mod tests {
    use super::{Cursor, ZONES, Zone};

    #[test]
    fn every_zone_has_an_english_name_with_one_offset() {
        for name in ZONES {
            let cursor = &mut Cursor::new(name);
            let offset = Zone::eat(cursor).and_then(|zone| zone.offset_opt(None));
            assert!(offset.is_some() && cursor.is_at_end(), "{name}");
        }
    }
}
