//! Codes that can be read as numbers. One such row makes the column text, unless another row shows
//! that it holds quantities.

use core::net::Ipv4Addr;

use fallible_core::{Error, ErrorKind, ensure};

use crate::column::evidence::Group;
use crate::column::transit::transit;
use crate::number::DecimalMark::{Comma, Point};
use crate::number::amount::{Figures, Marks, Sign, Unit, Written};

/// Currencies that are also common words or abbreviations.
const WORDS: [&str; 21] = [
    "ALL", "AMD", "Br", "COP", "CUP", "CVE", "DEM", "DM", "ESP", "GEL", "kn", "MAD", "MTL", "PEN",
    "PHP", "Q", "R", "RM", "RON", "SDG", "TOP",
];

#[derive(Clone, Copy)]
enum Lookalike {
    Long,
    Padded,
    PaddedDecimal,
    Phone,
    Address,
    Reference,
}

/// For each [`Lookalike`], what is said of it and whether a quantity overrules it.
const DOUBTS: [(&str, bool); 6] = [
    ("needs more than 38 digits", false),
    ("has a leading zero, as codes do", false),
    ("has a leading zero, as codes do", true),
    ("may be a phone number", true),
    ("may be an IP address", true),
    ("may be a code or a reference", true),
];

/// What a row says about its column.
enum Hint {
    Code(Lookalike),
    /// Nothing, as `12` and `3.10`.
    Plain,
    Quantity,
}

impl Hint {
    #[inline(always)]
    fn of(text: &[u8], written: &Written) -> Self {
        let Written { figures, sign, unit, span: (start, end) } = *written;
        let Figures { marks, separator, .. } = figures;
        let is_grouped = separator.is_some() || marks == Marks::Either(Comma);
        let is_whole = marks == Marks::Any;
        if !figures.fits() {
            return Self::Code(Lookalike::Long);
        }
        if unit != Unit::NONE {
            return match figures.places {
                _ if is_grouped || !may_be_name(&text[..start], unit) => Self::Quantity,
                _ if figures.has_leading_zero => Self::Code(Lookalike::Reference),
                // `R100.00` may be money, but `Q2.10` must not vouch for `Q2.1`.
                2 | 3 => Self::Plain,
                _ => Self::Code(Lookalike::Reference),
            };
        }
        Self::Code(match (sign, separator) {
            _ if figures.has_leading_zero && is_whole => Lookalike::Padded,
            // With a sign or a decimal comma, it is from a field of fixed width.
            (Sign::None, _) if figures.has_leading_zero && marks == Marks::Only(Point) => {
                Lookalike::PaddedDecimal
            }
            // `2E10`, but not `2e+10` or `2.0E10`.
            (Sign::None, _)
                if figures.has_exponent
                    && text[start..end].iter().all(u8::is_ascii_alphanumeric) =>
            {
                Lookalike::Reference
            }
            (Sign::Brackets | Sign::TrailingMinus, None) if is_whole => Lookalike::Reference,
            // The pair `(1,2)`.
            (Sign::Brackets, None) if marks == Marks::Only(Comma) && figures.places != 2 => {
                Lookalike::Reference
            }
            (Sign::Brackets, None) if marks == Marks::Only(Comma) => return Self::Plain,
            (Sign::Plus, None | Some(b' ')) if is_whole && !figures.has_exponent => {
                Lookalike::Phone
            }
            (Sign::None, Some(b' ')) if is_whole && figures.digits.ilog10() == 8 => {
                Lookalike::Phone
            }
            (Sign::None, Some(b'.')) if is_address(text) => Lookalike::Address,
            (Sign::None, _) if !is_grouped && !figures.has_exponent => return Self::Plain,
            _ => return Self::Quantity,
        })
    }
}

/// As in `R100`, `PEN-12` and `TOP 10`.
fn may_be_name(before_figures: &[u8], unit: Unit) -> bool {
    let before = before_figures.strip_suffix(b"-").unwrap_or(before_figures);
    before.last().is_some_and(u8::is_ascii_alphabetic) || WORDS.iter().any(|word| unit.is(word))
}

fn is_address(text: &[u8]) -> bool {
    text.last_chunk::<4>().is_some_and(|last| last[0] == b'.')
        && str::from_utf8(text).is_ok_and(|text| text.parse::<Ipv4Addr>().is_ok())
}

#[derive(Clone, Default)]
pub(super) struct Lookalikes {
    rows: [Group; DOUBTS.len()],
    has_quantity: bool,
    pub(super) has_leading_zeros: bool,
}

impl Lookalikes {
    #[inline(always)]
    pub(super) fn add(&mut self, row: usize, text: &[u8], written: &Written) {
        match Hint::of(text, written) {
            Hint::Code(lookalike) => self.rows[lookalike as usize].add(row, text),
            Hint::Plain => {}
            Hint::Quantity => self.has_quantity = true,
        }
        self.has_leading_zeros |= written.figures.has_leading_zero;
    }

    pub(super) fn merge(&mut self, other: &Self, offset: usize) {
        self.rows.iter_mut().zip(&other.rows).for_each(|(own, other)| own.merge(other, offset));
        self.has_quantity |= other.has_quantity;
        self.has_leading_zeros |= other.has_leading_zeros;
    }

    /// Fails if the column may hold something else than numbers.
    pub(super) fn rule_out(&self) -> Result<(), Error> {
        for (group, (doubt, gives_way)) in self.rows.iter().zip(DOUBTS) {
            ensure!(
                group.rows == 0 || gives_way && self.has_quantity,
                kind = ErrorKind::Ambiguous,
                "not a column of numbers: {group} {doubt}"
            );
        }
        Ok(())
    }
}

transit!(Lookalikes: rows has_quantity has_leading_zeros);
