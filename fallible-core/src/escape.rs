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

    #[inline]
    pub(crate) fn first(bytes: &[u8]) -> Option<Self> {
        match *bytes.first()? {
            ascii @ ..0x80 => Some(Self::Char(char::from(ascii))),
            _ => Self::all(&bytes[..bytes.len().min(4)]).next(),
        }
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
            Self::Char(c) => c.escape_debug().fmt(f),
            Self::Invalid(byte) => write!(f, "\\x{byte:02x}"),
        }
    }
}

#[inline]
pub(crate) fn is_all_plain_ascii(text: &[u8]) -> bool {
    // No early exit, so that it vectorises.
    text.iter().fold(true, |all, &byte| all & is_plain_ascii(byte))
}

#[inline]
fn is_plain_ascii(byte: u8) -> bool {
    matches!(byte, b' '..=b'~')
}

/// False for controls, bidi and zero-width marks, and spaces other than U+0020.
fn is_visible(c: char) -> bool {
    if let Ok(ascii @ ..0x80) = u8::try_from(c) {
        return is_plain_ascii(ascii);
    }
    // Core's table of printable characters is reachable only through `escape_debug`,
    // which spares combining marks when they follow another character.
    let mut pair = [b'a'; 5];
    let len = 1 + c.encode_utf8(&mut pair[1..]).len();
    str::from_utf8(&pair[..len]).is_ok_and(|text| text.escape_debug().nth(1) == Some(c))
}
