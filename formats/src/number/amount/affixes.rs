//! What stands around the figures. The pieces of each side may come in any order.
//!
//! ```text
//! before = *( space / unit [ "." ] / "+" / minus / "(" )
//! after  = *( space / unit / "+" / minus / ")" )
//! ```
//!
//! In all there is at most one sign or pair of brackets, and one unit, or a currency's sign and its
//! code.

use fallible_core::{Cursor, Error, ErrorKind, ensure, fallible};

use super::currency::Standing;
use super::figures::is_bare_fraction;
use super::piece::Piece;
use super::unit::{Found, Unit};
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

#[derive(Default)]
pub(super) struct Affixes {
    pub(super) sign: Sign,
    /// Of a sign and a code, the code.
    pub(super) unit: Unit,
    pub(super) standing: Standing,
    has_two_units: bool,
}

#[fallible(deep, strict)]
impl Affixes {
    /// Consumes all that may stand before the figures.
    #[inline(always)]
    pub(super) fn before(cursor: &mut Cursor<'_>) -> Result<Self, Error> {
        let mut affixes = Self::default();
        while !is_digit_next(cursor) {
            match (Piece::first(cursor.rest()), affixes.sign) {
                (Some((Piece::Space, len)), _) => cursor.advance(len),
                (Some((Piece::Plus, len)), Sign::None) => affixes.sign(cursor, len, Sign::Plus),
                (Some((Piece::Minus, len)), Sign::None) => affixes.sign(cursor, len, Sign::Minus),
                (Some((Piece::Open, len)), Sign::None) => affixes.sign(cursor, len, Sign::Brackets),
                (None, _) => match affixes.eat_unit(cursor) {
                    Some(unit) if matches!(cursor.peek(), Some(b'.' | b',')) => {
                        affixes.mark_after(unit, cursor)?;
                    }
                    Some(_) => {}
                    None => break,
                },
                _ => break,
            }
        }
        Ok(affixes)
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
                (None, _) if self.eat_unit(cursor).is_some() => {}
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
    fn eat_unit(&mut self, cursor: &mut Cursor<'_>) -> Option<Unit> {
        let Found { unit, standing, len } = Found::first(cursor.rest())?;
        if self.unit == Unit::NONE {
            (self.unit, self.standing) = (unit, standing);
        } else {
            self.unit = self.unit.code_among(unit).filter(|_| !self.has_two_units)?;
            (self.standing, self.has_two_units) = (Standing::Rare, true);
        }
        cursor.advance(len);
        Some(unit)
    }

    /// Consumes a point that can only belong to `unit`, as in `INR. 750` and `INR.750.50`. Leaves a
    /// mark that starts a fraction, and refuses one that may do either.
    #[inline(never)]
    fn mark_after(&mut self, unit: Unit, cursor: &mut Cursor<'_>) -> Result<(), Error> {
        let (at, is_point) = (cursor.position(), cursor.peek() == Some(b'.'));
        let mut ahead = cursor.clone();
        ahead.advance(1);
        while let Some((Piece::Space, len)) = Piece::first(ahead.rest()) {
            ahead.advance(len);
        }
        let is_spaced = ahead.position() > at + 1;
        let digits = ahead.rest().iter().take_while(|byte| byte.is_ascii_digit()).count();
        // No whole amount starts like `USD.05`.
        let starts_with_zero = !is_spaced && ahead.peek() == Some(b'0');
        let is_bare = is_bare_fraction(ahead);
        if digits == 0 || is_bare && (starts_with_zero || unit.takes_bare_fraction(digits)) {
            return Ok(());
        }
        ensure!(
            is_point && (is_spaced || !is_bare),
            at = at..at + 1,
            kind = ErrorKind::Unexpected,
            "this may end the currency or start a fraction; expected a space after it, or a 0 \
             before it"
        );
        self.standing = self.standing.max(Standing::Rare);
        cursor.advance(1);
        Ok(())
    }

    #[cold]
    pub(super) fn unexpected(&self, cursor: &Cursor<'_>, expected: &str) -> Error {
        if let (Some(own), Some(other)) = (self.unit.as_str(), Found::first(cursor.rest())) {
            let found = input::Quoted(&cursor.rest()[..other.len]);
            let message = format_args!("expected one unit, found \"{own}\" and {found}");
            return Error::new(ErrorKind::Unexpected, message)
                .at(cursor.position()..cursor.position() + other.len);
        }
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
