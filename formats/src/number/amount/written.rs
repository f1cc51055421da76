//! `amount = before figures after`

use fallible_core::{Cursor, Error, ErrorKind, bail, ensure, fallible};

use super::affixes::{Affixes, Sign};
use super::currency::Standing;
use super::figures::{Figures, Marks, leading_digits};
use super::value::MAX_DIGITS;
use super::{Amount, DecimalMark, Unit};
use crate::input;

/// All that one text says, before the decimal mark is known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Written {
    pub(crate) figures: Figures,
    pub(crate) sign: Sign,
    pub(crate) unit: Unit,
    /// Of the unit. A pair of units, a point after one, and a closing `/-` are rare too.
    pub(crate) standing: Standing,
    /// Where the figures start and end.
    pub(crate) span: (usize, usize),
}

#[fallible(deep, strict)]
impl Written {
    /// The value under a decimal mark, or the only one that it can have.
    #[inline(always)]
    pub(crate) fn amount(&self, mark: Option<DecimalMark>) -> Result<Amount, Error> {
        let Figures { digits, places, marks, mark_at, .. } = self.figures;
        ensure!(
            self.figures.fits(),
            at = self.span.0..self.span.1,
            kind = ErrorKind::Overflow,
            "expected a number that {MAX_DIGITS} digits can hold, found a longer one"
        );
        #[allow(clippy::cast_possible_truncation, reason = "it fits")]
        let places = match (marks, mark) {
            (Marks::Only(needed), Some(given)) if needed != given => bail!(
                at = mark_at..mark_at + 1,
                kind = ErrorKind::Inconsistent,
                "expected a number written for a {}, found one for a {}",
                given.name(),
                needed.name()
            ),
            (Marks::Either(own), None) if self.unit.is_grouped_by(own) => 0,
            (Marks::Either(own), None) => bail!(
                at = mark_at..mark_at + 1,
                kind = ErrorKind::Ambiguous,
                "this may be a {} or separate thousands, and no decimal mark is given",
                own.name()
            ),
            (Marks::Either(own), Some(given)) if own != given => 0,
            _ => places as u8,
        };
        let is_negative = !matches!(self.sign, Sign::None | Sign::Plus);
        Ok(Amount { digits, places, is_negative, unit: self.unit })
    }

    #[inline(never)]
    pub(crate) fn by_grammar(text: &[u8]) -> Result<Self, Error> {
        // Words leave before they are looked up among the units.
        let has_digit = text.iter().take(input::LIMIT).any(u8::is_ascii_digit);
        ensure!(has_digit, input::first_fault(Self::read(text)));
        Self::read(text)
    }

    #[inline(always)]
    fn read(text: &[u8]) -> Result<Self, Error> {
        let cursor = &mut input::start(text)?;
        let mut affixes = Affixes::before(cursor)?;
        let start = cursor.position();
        ensure!(starts_figures(cursor), affixes.unexpected(cursor, "a digit"));
        let figures = Figures::read(cursor)?;
        let span = (start, cursor.position());
        affixes.after(cursor, figures.places == 2)?;
        let least = if figures.has_closing { Standing::Rare } else { Standing::Usual };
        let Affixes { sign, unit, standing, .. } = affixes;
        let written = Self { figures, sign, unit, standing: standing.max(least), span };
        ensure!(
            unit == Unit::NONE || sign == Sign::None || !written.has_doubtful_dash(text),
            at = span.0..span.1,
            kind = ErrorKind::Ambiguous,
            "the dash beside this may be a minus, or only a way to write such a price"
        );
        Ok(written)
    }

    /// Whether the minus stands where prices in this currency have a dash that is none.
    #[inline(never)]
    fn has_doubtful_dash(&self, text: &[u8]) -> bool {
        let (Self { figures, unit, .. }, (start, end)) = (self, self.span);
        let has_cents = figures.places == 2;
        if self.sign == Sign::TrailingMinus {
            return !has_cents && unit.has_closing_dash();
        }
        // A hyphen or an en dash. `−` is only ever a minus.
        let ([lead @ .., b'-'] | [lead @ .., 0xe2, 0x80, 0x93]) = &text[..start] else {
            return false;
        };
        match DecimalMark::of(text[start]) {
            Some(mark) => has_cents && unit.has_dash_for_zero(mark),
            // In `Rs-750/-` it joins the unit to the sum.
            None => text[start..end].contains(&b'/') && lead.last().is_some_and(|&it| it != b' '),
        }
    }

    /// For `-12`, `12.50` and `12,50`, of up to 19 bytes after the sign.
    #[inline(always)]
    pub(crate) fn by_shortcut(text: &[u8]) -> Option<Self> {
        let start = usize::from(*text.first()? == b'-');
        let unsigned = &text[start..];
        let (whole, lead) = leading_digits(0, unsigned);
        let starts_with_zero = *unsigned.first()? == b'0';
        if unsigned.len() > 19 || lead == 0 || starts_with_zero && lead > 1 {
            return None;
        }
        let (digits, places, marks, mark_at) = match unsigned[lead..].split_first() {
            None => (whole, 0, Marks::Any, 0),
            Some((&mark, fraction)) => {
                let (mark, (digits, places)) =
                    (DecimalMark::of(mark)?, leading_digits(whole, fraction));
                if places == 0 || places < fraction.len() {
                    return None;
                }
                let may_group = places == 3 && lead <= 3 && !starts_with_zero;
                let marks = if may_group { Marks::Either(mark) } else { Marks::Only(mark) };
                (digits, places, marks, start + lead)
            }
        };
        Some(Self {
            figures: Figures {
                digits: digits.into(),
                places,
                marks,
                mark_at,
                ..Figures::default()
            },
            sign: if start == 0 { Sign::None } else { Sign::Minus },
            unit: Unit::NONE,
            standing: Standing::Usual,
            span: (start, text.len()),
        })
    }
}

#[inline(always)]
fn starts_figures(cursor: &Cursor<'_>) -> bool {
    matches!(cursor.rest(), [b'0'..=b'9', ..] | [b'.' | b',', b'0'..=b'9', ..])
}

#[cfg(test)]
mod tests {
    use super::Written;

    #[test]
    fn the_shortcut_agrees_with_the_grammar() {
        let samples = [
            "7",
            "-12",
            "0.5",
            "123",
            "-0,125",
            "123.456",
            "1234.567",
            "-123456789.012345678",
            "9999999999999999999",
        ];
        for sample in samples {
            assert!(Written::by_shortcut(sample.as_bytes()).is_some(), "{sample}");
            for text in crate::samples::neighbours(sample) {
                if let Some(written) = Written::by_shortcut(&text) {
                    assert_eq!(Written::by_grammar_opt(&text), Some(written), "{text:?}");
                }
            }
        }
    }
}
