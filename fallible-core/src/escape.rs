//! Turns input into text that is safe to print.

use alloc::string::String;
use core::fmt::{self, Write};

use crate::scan;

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

    #[inline]
    pub(crate) fn first(bytes: &[u8]) -> Option<Self> {
        let first = *bytes.first()?;
        if first.is_ascii() {
            return Some(Self::Char(first.into()));
        }
        let chunk = bytes[..bytes.len().min(char::MAX.len_utf8())].utf8_chunks().next()?;
        Some(chunk.valid().chars().next().map_or(Self::Invalid(first), Self::Char))
    }

    #[inline]
    pub(crate) fn write_to(self, text: &mut impl Write) -> fmt::Result {
        match self {
            Self::Char(c) if is_visible(c) => text.write_char(c),
            Self::Char(c) if c.is_ascii() => write!(text, "{}", c.escape_debug()),
            Self::Char(c) => write!(text, "{}", c.escape_unicode()),
            Self::Invalid(byte) => write!(text, "\\x{byte:02x}"),
        }
    }

    pub(crate) fn push_to(self, text: &mut String) {
        self.write_to(text).expect("a string takes any text");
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
        self.write_to(f)
    }
}

/// Whether `text` can be printed as it is.
#[inline]
pub(crate) fn is_all_visible(text: &[u8]) -> bool {
    let other = scan::position(text, |byte| !(b' '..=b'~').contains(&byte));
    other.is_none_or(|at| is_each_visible(&text[at..]))
}

#[cold]
fn is_each_visible(text: &[u8]) -> bool {
    str::from_utf8(text).is_ok_and(|text| text.chars().all(is_visible))
}

/// False for controls, bidi and zero-width marks, fillers, and spaces other than U+0020.
#[inline]
pub(crate) fn is_visible(c: char) -> bool {
    if c.is_ascii() { !c.is_ascii_control() } else { is_printable(c) && !is_printed_as_nothing(c) }
}

/// Core walks its table from the start, which takes thousands of instructions for a late
/// character. So the common ranges that are all of one sort are answered here.
#[cold]
fn is_printable(c: char) -> bool {
    match c {
        '\u{ae}'..='\u{377}' // Latin, and accents
        | '\u{3a3}'..='\u{52f}' // Greek and Cyrillic
        | '\u{2010}'..='\u{2027}' // dashes and quotes
        | '\u{20a0}'..='\u{20c0}' // currencies
        | '\u{2190}'..='\u{2426}' // arrows and mathematics
        | '\u{3041}'..='\u{3096}' | '\u{3099}'..='\u{30ff}' // kana
        | '\u{4e00}'..='\u{9fff}' // Han
        | '\u{ac00}'..='\u{d7a3}' // Hangul
        | '\u{ff01}'..='\u{ffbe}' // full and half widths
        | char::REPLACEMENT_CHARACTER => true,
        '\u{2000}'..='\u{200f}' | '\u{2028}'..='\u{202f}' | '\u{3000}' // spaces and bidi marks
        | '\u{feff}' => false, // the byte order mark
        _ => is_printable_for_core(c),
    }
}

fn is_printable_for_core(c: char) -> bool {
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

#[cfg(test)]
mod tests {
    #[test]
    fn the_common_ranges_agree_with_core() {
        for c in '\u{80}'..='\u{ffff}' {
            assert_eq!(super::is_printable(c), super::is_printable_for_core(c), "{c:?}");
        }
    }
}
