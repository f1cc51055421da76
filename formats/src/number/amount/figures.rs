//! The digits and what stands between them, read without knowing the decimal mark.
//!
//! ```text
//! figures  = ( digits / western / indian ) [ mark ( digits / dash ) ] [ exponent ] [ closing ]
//!          / mark digits [ exponent ]
//! western  = 1*3DIGIT 1*( separator 3DIGIT )    ; the same one throughout, and not the mark
//! indian   = 1*2DIGIT 1*( "," 2DIGIT ) "," 3DIGIT
//! exponent = ( "e" / "E" ) [ "+" / "-" ] digits  ; not after groups
//! closing  = ( "/" / ":" ) dash
//! dash     = 1*( minus / "—" / "=" )              ; for no cents
//! ```

use fallible_core::{Cursor, Error, ErrorKind, ensure, fallible};

use super::piece::{Piece, wide_char};
use super::{DecimalMark, MAX_DIGITS, POWERS_OF_TEN};
use crate::input::{self, is_digit_next};

/// The decimal marks under which some figures can be read.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Marks {
    /// Both, with the same value: `12`, `1 234`.
    #[default]
    Any,
    /// `1.5` and `1,234,567` need a point.
    Only(DecimalMark),
    /// `1,234` has three places under this mark, and none under the other.
    Either(DecimalMark),
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Figures {
    /// It saturates.
    pub(crate) digits: u128,
    pub(crate) places: usize,
    pub(crate) marks: Marks,
    /// Where the comma or point is that tells `marks`.
    pub(super) mark_at: usize,
    /// The separator of groups, with `' '` for any space and `'\''` for any apostrophe.
    pub(crate) separator: Option<u8>,
    pub(crate) has_leading_zero: bool,
    pub(crate) has_exponent: bool,
    /// As in `750/-` and `249:-`.
    pub(crate) has_closing: bool,
}

#[fallible(deep, strict)]
impl Figures {
    /// Consumes the figures, which start with a digit, or with a mark and a digit.
    #[inline(always)]
    pub(super) fn read(cursor: &mut Cursor<'_>) -> Result<Self, Error> {
        let (mut figures, start) = (Self::default(), cursor.position());
        let starts_with_zero = cursor.peek() == Some(b'0');
        let lead = figures.digits(cursor);
        figures.has_leading_zero = starts_with_zero && lead > 1;
        let may_lead = (1..=3).contains(&lead) && !starts_with_zero;

        if let Some(separator) = separator(&mut cursor.clone())
            && (DecimalMark::of(separator).is_none() || has_second_separator(cursor.clone()))
        {
            ensure!(
                may_lead,
                at = start..cursor.position(),
                kind = ErrorKind::Unexpected,
                "expected a first group of 1 to 3 digits without a leading zero"
            );
            figures.groups(cursor, separator, lead)?;
        }
        figures.fraction(cursor);
        if figures.separator.is_none() {
            figures.exponent(cursor);
            if let Marks::Only(mark) = figures.marks
                && (may_lead && figures.places == 3 && !figures.has_exponent)
            {
                figures.marks = Marks::Either(mark);
            }
        }
        if matches!(cursor.peek(), Some(b'/' | b':')) {
            figures.closing(cursor);
        }
        Ok(figures)
    }

    /// Whether an `Amount` can hold it.
    #[inline(always)]
    pub(crate) fn fits(&self) -> bool {
        let most = usize::from(MAX_DIGITS);
        self.digits < POWERS_OF_TEN[most] && self.places <= most
    }

    /// Consumes and appends any digits, and counts them.
    #[inline(always)]
    fn digits(&mut self, cursor: &mut Cursor<'_>) -> usize {
        let text = cursor.rest();
        let (run, count) = leading_digits(0, text);
        self.digits = match u64::try_from(self.digits) {
            Ok(before) if count <= 19 => {
                u128::from(before) * POWERS_OF_TEN[count] + u128::from(run)
            }
            _ => appended(self.digits, &text[..count]),
        };
        cursor.advance(count);
        count
    }

    /// Consumes the groups after the first, which has `lead` digits.
    #[inline(always)]
    fn groups(&mut self, cursor: &mut Cursor<'_>, own: u8, lead: usize) -> Result<(), Error> {
        self.separator = Some(own);
        if let Some(mark) = DecimalMark::of(own) {
            (self.marks, self.mark_at) = (Marks::Only(mark.other()), cursor.position());
        }
        let is_next = |cursor: &Cursor<'_>| separator(&mut cursor.clone()) == Some(own);
        let mut inner = None;
        loop {
            separator(cursor);
            let (start, len) = (cursor.position(), self.digits(cursor));
            let is_last = !is_next(cursor);
            let is_indian = len == 2 && lead <= 2 && own == b',';
            let expected =
                if is_last { 3 } else { *inner.get_or_insert(3 - usize::from(is_indian)) };
            ensure!(
                len == expected,
                at = start..cursor.position(),
                kind = ErrorKind::Unexpected,
                "expected a group of {expected} digits, found {len}"
            );
            if is_last {
                return Ok(());
            }
        }
    }

    /// Consumes any mark with its digits, or with the dash that stands for none in `12,-`.
    #[inline(always)]
    fn fraction(&mut self, cursor: &mut Cursor<'_>) {
        let next = cursor.peek().filter(|&next| Some(next) != self.separator);
        let Some(mark) = next.and_then(DecimalMark::of) else { return };
        let mut ahead = cursor.clone();
        ahead.advance(1);
        self.places = self.digits(&mut ahead);
        if self.places > 0 || eat_dash(&mut ahead) {
            (self.marks, self.mark_at) = (Marks::Only(mark), cursor.position());
            *cursor = ahead;
        }
    }

    /// Consumes any `/-` or `:-`. India writes the first and groups by commas, and Sweden writes the
    /// second and groups by points.
    #[inline(never)]
    fn closing(&mut self, cursor: &mut Cursor<'_>) {
        let (separator, mark) = match cursor.peek() {
            Some(b'/') => (b',', DecimalMark::Comma),
            _ => (b'.', DecimalMark::Point),
        };
        let mut ahead = cursor.clone();
        ahead.advance(1);
        if self.has_exponent || !eat_dash(&mut ahead) {
            return;
        }
        if self.marks == Marks::Either(mark) {
            (self.marks, self.places) = (Marks::Only(mark.other()), 0);
            self.separator = Some(separator);
        }
        (self.has_closing, *cursor) = (true, ahead);
    }

    /// Consumes and applies any exponent.
    #[inline(always)]
    fn exponent(&mut self, cursor: &mut Cursor<'_>) {
        let mut ahead = cursor.clone();
        if ahead.eat_if(|byte| matches!(byte, b'e' | b'E')).is_none() {
            return;
        }
        let is_negative = ahead.eat_if(|byte| matches!(byte, b'+' | b'-')) == Some(b'-');
        let mut size = Self::default();
        if size.digits(&mut ahead) == 0 {
            return;
        }
        let size = usize::try_from(size.digits).unwrap_or(usize::MAX);
        if is_negative {
            self.places = self.places.saturating_add(size);
        } else {
            let power = POWERS_OF_TEN.get(size.saturating_sub(self.places));
            self.digits = self.digits.saturating_mul(power.copied().unwrap_or(u128::MAX));
            self.places = self.places.saturating_sub(size);
        }
        (self.has_exponent, *cursor) = (true, ahead);
    }
}

/// Whether the figures at the cursor could be a fraction if a mark stood before them.
pub(super) fn is_bare_fraction(mut cursor: Cursor<'_>) -> bool {
    let has_more = |figures: Figures| {
        figures.marks != Marks::Any || figures.separator.is_some() || figures.has_closing
    };
    !Figures::read_opt(&mut cursor).is_some_and(has_more)
}

/// Consumes any dashes that stand for no cents, and says whether.
fn eat_dash(cursor: &mut Cursor<'_>) -> bool {
    let start = cursor.position();
    loop {
        match Piece::first(cursor.rest()) {
            Some((Piece::Minus, len)) => cursor.advance(len),
            _ if cursor.eat(b'=') || cursor.eat_prefix("—") => {}
            _ => return cursor.position() > start,
        }
    }
}

/// `before` with the digits that start `text` appended, which wraps, and how many they are.
#[inline(always)]
pub(super) fn leading_digits(before: u64, text: &[u8]) -> (u64, usize) {
    let (mut value, mut count) = (before, 0);
    while let Some(digit @ ..10) =
        text.get(count).map(|&byte| u64::from(byte).wrapping_sub(b'0'.into()))
    {
        (value, count) = (value.wrapping_mul(10).wrapping_add(digit), count + 1);
    }
    (value, count)
}

#[cold]
fn appended(before: u128, digits: &[u8]) -> u128 {
    digits
        .iter()
        .fold(before, |sum, digit| sum.saturating_mul(10).saturating_add((digit - b'0').into()))
}

/// Consumes what may separate groups, and gives it if a digit follows.
#[inline(always)]
fn separator(cursor: &mut Cursor<'_>) -> Option<u8> {
    let (separator, len) = match *cursor.rest() {
        [ascii @ (b',' | b'.' | b' ' | b'\''), ..] => (ascii, 1),
        _ => match wide_char(cursor.rest())? {
            apostrophe @ ('’' | 'ʼ') => (b'\'', apostrophe.len_utf8()),
            space if space.is_whitespace() => (b' ', space.len_utf8()),
            _ => return None,
        },
    };
    cursor.advance(len);
    is_digit_next(cursor).then_some(separator)
}

/// Whether the comma or point at the cursor is not the last, and so cannot be the decimal mark.
#[inline(always)]
fn has_second_separator(mut cursor: Cursor<'_>) -> bool {
    cursor.advance(1);
    input::digits(&mut cursor);
    matches!(cursor.rest(), [b',' | b'.', ..])
}
