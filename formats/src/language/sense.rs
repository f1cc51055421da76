//! What a word can do for a date, in all languages at once.

use super::lookup::each_meaning;
use super::meaning::Meaning;
use super::table::WORDS;

/// Each leaves more open than the one before.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Sense {
    /// No language knows the word.
    None,
    /// It is a weekday, a zone or a small word, which makes no date or time of a number.
    Aside,
    /// It may be a part of a date or a time.
    Part,
    /// It is not clear where the word ends.
    Unclear,
}

impl Sense {
    const fn of(meaning: Meaning) -> Self {
        match meaning {
            Meaning::Weekday(_)
            | Meaning::Link
            | Meaning::At
            | Meaning::Year
            | Meaning::Zone(_) => Self::Aside,
            _ => Self::Part,
        }
    }
}

/// The most that the word at the start of `text` means in any language of the table. `letters` are
/// those of its start that are ASCII.
#[inline(always)]
pub(crate) fn sense(text: &[u8], letters: &[u8]) -> Sense {
    let next = text.get(letters.len());
    let key = key(letters);
    let is_key_known = letters.len() >= KEY_LEN || next.is_none_or(u8::is_ascii);
    if is_key_known && !STARTS.listed.has(key) {
        Sense::None
    } else if letters.len() <= KEY_LEN && next.is_some_and(u8::is_ascii_digit) {
        // The key is the whole word, and no phrase goes on with a digit.
        if STARTS.parts.has(key) { Sense::Part } else { Sense::Aside }
    } else {
        by_lookup(text, letters.len())
    }
}

#[inline(never)]
fn by_lookup(text: &[u8], letters: usize) -> Sense {
    let mut most = Sense::None;
    each_meaning(text, |(meaning, len), _| {
        most = most.max(if len == letters { Sense::of(meaning) } else { Sense::Unclear });
    });
    // The word may go on in full-width letters, which the table lacks.
    if !text.is_ascii() && text.contains(&0xef) { Sense::Unclear } else { most }
}

const KEY_LEN: usize = 3;

/// Five bits for each of the first letters of a word, which are ASCII.
#[inline(always)]
const fn key(letters: &[u8]) -> usize {
    let (a, b, c) = match *letters {
        [] => (0, 0, 0),
        [a] => (a, 0, 0),
        [a, b] => (a, b, 0),
        [a, b, c, ..] => (a, b, c),
    };
    (a as usize % 32) << 10 | (b as usize % 32) << 5 | (c as usize % 32)
}

struct KeySet([u32; 1024]);

impl KeySet {
    const fn add(&mut self, key: usize) {
        self.0[key / 32] |= 1 << (key % 32);
    }

    #[inline(always)]
    fn has(&self, key: usize) -> bool {
        self.0[key / 32] >> (key % 32) & 1 != 0
    }
}

/// The keys of the table's words and of their abbreviations. They spare most words the lookup.
struct Starts {
    listed: KeySet,
    /// Those that are a [`Sense::Part`] with no more letters.
    parts: KeySet,
}

static STARTS: Starts = {
    let mut starts = Starts { listed: KeySet([0; _]), parts: KeySet([0; _]) };
    let mut words = WORDS;
    while let [(word, least, meaning, _), rest @ ..] = words {
        let (word, mut len) = (word.as_bytes(), 0);
        while len < KEY_LEN && len < word.len() && word[len].is_ascii_alphabetic() {
            len += 1;
            let (start, after) = word.split_at(len);
            let is_enough = len >= *least as usize;
            if is_enough || len == KEY_LEN || matches!(after, [b' ', ..]) {
                starts.listed.add(key(start));
            }
            if is_enough && matches!(Sense::of(*meaning), Sense::Part) {
                starts.parts.add(key(start));
            }
        }
        words = rest;
    }
    starts
};

/// Every word and phrase of the table, in full and as short as it can be.
#[cfg(test)]
pub(crate) fn all_words() -> impl Iterator<Item = &'static str> {
    WORDS.iter().flat_map(|&(word, least, ..)| [word, word.get(..least.into()).unwrap_or(word)])
}
