//! Turns input into text that is safe to print.

use alloc::string::{String, ToString};
use core::fmt::{self, Write};

/// A character of input, or a byte that belongs to none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    Char(char),
    Invalid(u8),
}

impl Symbol {
    pub(crate) fn all(bytes: &[u8]) -> impl Iterator<Item = Self> {
        bytes.utf8_chunks().flat_map(|chunk| {
            let invalid = chunk.invalid().iter().copied().map(Self::Invalid);
            chunk.valid().chars().map(Self::Char).chain(invalid)
        })
    }

    pub(crate) fn first(bytes: &[u8]) -> Option<Self> {
        Self::all(&bytes[..bytes.len().min(char::MAX.len_utf8())]).next()
    }

    pub(crate) fn push_to(self, text: &mut String) {
        match self {
            Self::Char(c) if is_visible(c) => text.push(c),
            _ => text.push_str(&self.to_string()),
        }
    }

    /// Bytes of input that the symbol takes.
    pub(crate) fn len(self) -> usize {
        match self {
            Self::Char(c) => c.len_utf8(),
            Self::Invalid(_) => 1,
        }
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Char(c) if is_visible(c) => f.write_char(c),
            Self::Char(c) if c.is_ascii() => c.escape_debug().fmt(f),
            Self::Char(c) => c.escape_unicode().fmt(f),
            Self::Invalid(byte) => write!(f, "\\x{byte:02x}"),
        }
    }
}

/// False for controls, bidi and zero-width marks, fillers, and spaces other than U+0020.
#[inline]
pub(crate) fn is_visible(c: char) -> bool {
    if c.is_ascii() { !c.is_ascii_control() } else { is_printable(c) && !is_printed_as_nothing(c) }
}

#[cold]
fn is_printable(c: char) -> bool {
    // Core's table of printable characters is reachable only through `escape_debug`,
    // which spares combining marks when they follow another character.
    let mut pair = [b'a'; 5];
    let len = 1 + c.encode_utf8(&mut pair[1..]).len();
    str::from_utf8(&pair[..len]).is_ok_and(|text| text.escape_debug().nth(1) == Some(c))
}

/// Letters, marks and symbols that core takes for printable, though they leave no ink.
fn is_printed_as_nothing(c: char) -> bool {
    matches!(
        c,
        // Those with Unicode's property Default_Ignorable_Code_Point:
        '\u{34f}' // the combining grapheme joiner
        | '\u{115f}' | '\u{1160}' | '\u{3164}' | '\u{ffa0}' // Hangul fillers
        | '\u{17b4}' | '\u{17b5}' // Khmer inherent vowels
        | '\u{180b}'..='\u{180f}' | '\u{fe00}'..='\u{fe0f}' | '\u{e0100}'..='\u{e01ef}' // variation selectors
        // Blanks without it:
        | '\u{2800}' // Braille with no dots
        | '\u{fffc}' // the object replacement character
        | '\u{13441}' | '\u{13442}' // hieroglyphic blanks
        | '\u{16fe4}' // the Khitan filler
        | '\u{1d159}' // the null notehead
    )
}
