//! Spaces, signs and brackets, in their several spellings.

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Piece {
    /// Also a mark of direction or of byte order.
    Space,
    Plus,
    Minus,
    Open,
    Close,
}

impl Piece {
    /// The one that starts `text`, and its length.
    #[inline(always)]
    pub(super) fn first(text: &[u8]) -> Option<(Self, usize)> {
        Some(match text {
            [b' ' | b'\t'..=b'\r', ..] => (Self::Space, 1),
            [b'+', ..] => (Self::Plus, 1),
            [b'-', ..] => (Self::Minus, 1),
            [b'(', ..] => (Self::Open, 1),
            [b')', ..] => (Self::Close, 1),
            _ => match wide_char(text)? {
                sign @ ('\u{2212}' | '\u{2013}' | '－') => (Self::Minus, sign.len_utf8()),
                sign if sign.is_whitespace() || is_invisible(sign) => {
                    (Self::Space, sign.len_utf8())
                }
                _ => return None,
            },
        })
    }
}

fn is_invisible(sign: char) -> bool {
    matches!(sign, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{feff}')
        || matches!(sign, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The character of two or three bytes that starts `text`. It is much quicker than `from_utf8`.
#[inline(always)]
pub(super) fn wide_char(text: &[u8]) -> Option<char> {
    let bits = |byte: u8| u32::from(byte & 0x3f);
    match *text {
        [a @ 0xc2..=0xdf, b @ 0x80..=0xbf, ..] => char::from_u32(bits(a) << 6 | bits(b)),
        [a @ 0xe1..=0xef, b @ 0x80..=0xbf, c @ 0x80..=0xbf, ..] => {
            char::from_u32(bits(a & 0xf) << 12 | bits(b) << 6 | bits(c))
        }
        _ => None,
    }
}
