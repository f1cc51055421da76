//! What stands around the figures. The pieces of each side may come in any order.
//!
//! ```text
//! before = *( space / unit / "+" / minus / "(" )
//! after  = *( space / unit / "+" / minus / ")" )
//! ```
//!
//! In all there is at most one unit, and one sign or pair of brackets.

use fallible_core::{Cursor, Error, ErrorKind, ensure, fallible};

use super::Unit;
use crate::input::{self, is_digit_next};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Sign {
    #[default]
    None,
    Plus,
    Minus,
    TrailingMinus,
    Brackets,
}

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

#[derive(Default)]
pub(super) struct Affixes {
    pub(super) sign: Sign,
    pub(super) unit: Unit,
}

#[fallible(deep, strict)]
impl Affixes {
    /// Consumes all that may stand before the figures.
    #[inline(always)]
    pub(super) fn before(cursor: &mut Cursor<'_>) -> Self {
        let mut affixes = Self::default();
        while !is_digit_next(cursor) {
            match (Piece::first(cursor.rest()), affixes.sign) {
                (Some((Piece::Space, len)), _) => cursor.advance(len),
                (Some((Piece::Plus, len)), Sign::None) => affixes.sign(cursor, len, Sign::Plus),
                (Some((Piece::Minus, len)), Sign::None) => affixes.sign(cursor, len, Sign::Minus),
                (Some((Piece::Open, len)), Sign::None) => affixes.sign(cursor, len, Sign::Brackets),
                (None, _) if affixes.eat_unit(cursor) => {}
                _ => break,
            }
        }
        affixes
    }

    /// Consumes the rest of the input. A plus may follow only cents, since `65+` is a range.
    #[inline(always)]
    pub(super) fn after(&mut self, cursor: &mut Cursor<'_>, has_cents: bool) -> Result<(), Error> {
        let mut is_open = self.sign == Sign::Brackets;
        while !cursor.is_at_end() {
            match (Piece::first(cursor.rest()), self.sign) {
                (Some((Piece::Space, len)), _) => cursor.advance(len),
                (Some((Piece::Plus, len)), Sign::None) if has_cents => {
                    self.sign(cursor, len, Sign::Plus);
                }
                (Some((Piece::Minus, len)), Sign::None) => {
                    self.sign(cursor, len, Sign::TrailingMinus);
                }
                (Some((Piece::Close, len)), _) if is_open => {
                    is_open = false;
                    cursor.advance(len);
                }
                (None, _) if self.eat_unit(cursor) => {}
                _ => break,
            }
        }
        ensure!(!is_open, cursor.unexpected("')'"));
        ensure!(cursor.is_at_end(), self.unexpected(cursor, "the end of the amount"));
        Ok(())
    }

    #[inline(always)]
    fn sign(&mut self, cursor: &mut Cursor<'_>, len: usize, sign: Sign) {
        self.sign = sign;
        cursor.advance(len);
    }

    #[inline(always)]
    fn eat_unit(&mut self, cursor: &mut Cursor<'_>) -> bool {
        let found = (self.unit == Unit::NONE).then(|| first_unit(cursor.rest())).flatten();
        let Some((unit, len)) = found else { return false };
        self.unit = unit;
        cursor.advance(len);
        true
    }

    #[cold]
    pub(super) fn unexpected(&self, cursor: &Cursor<'_>, expected: &str) -> Error {
        let word = input::word(cursor.rest());
        if word.is_empty() {
            return cursor.unexpected(expected);
        }
        let or_unit = if self.unit == Unit::NONE { " or a known currency" } else { "" };
        let message = format_args!("expected {expected}{or_unit}, found {}", input::Quoted(word));
        Error::new(ErrorKind::Unexpected, message)
            .at(cursor.position()..cursor.position() + word.len())
    }
}

/// The unit that starts `text`, and its length.
fn first_unit(text: &[u8]) -> Option<(Unit, usize)> {
    let most = text.len().min(Unit::MAX_LEN + 1);
    let ends = |&at: &usize| match text[at] {
        b'0'..=b'9' | b',' => true,
        b'A'..0xc2 => false,
        _ => Piece::first(&text[at..]).is_some(),
    };
    let word = &text[..(0..most).find(ends).unwrap_or(most)];
    let known = |word: &[u8]| Some((Unit::new(word)?, word.len()));
    // The point is the unit's in `Rs.50`, and the number's in `$.50`.
    known(word).or_else(|| known(word.strip_suffix(b".")?))
}
