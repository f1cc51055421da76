//! Codes that can be read as numbers. One such row makes the column text, unless another row shows
//! that it holds quantities.

use core::net::Ipv4Addr;

use super::heap::heap_size;
use super::rows::Rows;
use super::wire::wire;
use crate::column::doubt::{Doubt, doubt};
use crate::number::DecimalMark::{Comma, Point};
use crate::number::amount::{Figures, Marks, Sign, Standing, Unit, Written};

/// Currencies that are also common words or abbreviations.
const WORDS: [&str; 21] = [
    "ALL", "AMD", "Br", "COP", "CUP", "CVE", "DEM", "DM", "ESP", "GEL", "kn", "MAD", "MTL", "PEN",
    "PHP", "Q", "R", "RM", "RON", "SDG", "TOP",
];

#[derive(Clone, Copy)]
enum Code {
    Long,
    Padded,
    PaddedDecimal,
    Phone,
    Address,
    Reference,
}

/// For each [`Code`], the words of its doubt, and whether a row that is a quantity overrules it.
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
    Code(Code),
    /// Nothing, as `12` and `3.10`.
    Plain,
    Quantity,
}

impl Hint {
    #[inline(always)]
    fn of(text: &[u8], written: &Written) -> Self {
        let Written { figures, sign, unit, standing, span: (start, end) } = *written;
        let Figures { marks, separator, .. } = figures;
        let is_grouped = separator.is_some() || marks == Marks::Either(Comma);
        let is_whole = marks == Marks::Any;
        if !figures.fits() {
            return Self::Code(Code::Long);
        }
        if unit != Unit::NONE {
            return match figures.places {
                _ if is_grouped || figures.has_closing => Self::Quantity,
                _ if standing == Standing::Word => Self::Code(Code::Reference),
                _ if !may_be_name(&text[..start], written) => Self::Quantity,
                _ if figures.has_leading_zero => Self::Code(Code::Reference),
                // `R100.00` may be money, so it is no code. It is no quantity either, since `Q2.10`
                // would then overrule the code `Q2.1`.
                2 | 3 => Self::Plain,
                _ => Self::Code(Code::Reference),
            };
        }
        Self::Code(match (sign, separator) {
            _ if figures.has_leading_zero && is_whole => Code::Padded,
            // With a sign or a decimal comma, it is from a field of fixed width.
            (Sign::None, _) if figures.has_leading_zero && marks == Marks::Only(Point) => {
                Code::PaddedDecimal
            }
            // `2E10`, but not `2e+10` or `2.0E10`.
            (Sign::None, _)
                if figures.has_exponent
                    && text[start..end].iter().all(u8::is_ascii_alphanumeric) =>
            {
                Code::Reference
            }
            (Sign::Brackets | Sign::TrailingMinus, None) if is_whole => Code::Reference,
            // The pair `(1,2)`.
            (Sign::Brackets, None) if marks == Marks::Only(Comma) && figures.places != 2 => {
                Code::Reference
            }
            (Sign::Brackets, None) if marks == Marks::Only(Comma) => return Self::Plain,
            (Sign::Plus, None | Some(b' ')) if is_whole && !figures.has_exponent => Code::Phone,
            (Sign::None, Some(b' ')) if is_whole && figures.digits.ilog10() == 8 => Code::Phone,
            (Sign::None, Some(b'.')) if is_address(text) => Code::Address,
            (Sign::None, _) if !is_grouped && !figures.has_exponent => return Self::Plain,
            _ => return Self::Quantity,
        })
    }
}

/// Whether the unit and the figures may be a name, as in `TOP 10`, `R100` and `PEN-12`. With a rare
/// unit, also as in `LEI 123` and `AED.1.2`.
fn may_be_name(before_figures: &[u8], written: &Written) -> bool {
    let &Written { unit, standing, figures, .. } = written;
    if WORDS.iter().any(|word| unit.is(word)) {
        return true;
    }
    let links: &[u8] = if standing == Standing::Usual { b"-" } else { b"-. " };
    let before = match before_figures {
        [name @ .., link] if links.contains(link) => name,
        name => name,
    };
    let has_thousands = matches!(figures.marks, Marks::Either(mark) if unit.is_grouped_by(mark));
    before.last().is_some_and(u8::is_ascii_alphabetic) && !has_thousands
}

fn is_address(text: &[u8]) -> bool {
    text.last_chunk::<4>().is_some_and(|last| last[0] == b'.')
        && str::from_utf8(text).is_ok_and(|text| text.parse::<Ipv4Addr>().is_ok())
}

#[derive(Clone, Default)]
pub(crate) struct CodeCounts {
    by_code: [Rows; DOUBTS.len()],
    pub(crate) has_quantity: bool,
    pub(crate) has_leading_zeros: bool,
}

impl CodeCounts {
    #[inline(always)]
    pub(crate) fn add(&mut self, row: usize, text: &[u8], written: &Written) {
        match Hint::of(text, written) {
            Hint::Code(code) => self.by_code[code as usize].add(row, text),
            Hint::Plain => {}
            Hint::Quantity => self.has_quantity = true,
        }
        self.has_leading_zeros |= written.figures.has_leading_zero;
    }

    pub(crate) fn merge(&mut self, other: &Self, offset: usize) {
        self.by_code
            .iter_mut()
            .zip(&other.by_code)
            .for_each(|(own, other)| own.merge(other, offset));
        self.has_quantity |= other.has_quantity;
        self.has_leading_zeros |= other.has_leading_zeros;
    }

    /// Fails if the column may hold something else than numbers.
    pub(crate) fn rule_out(&self) -> Result<(), Doubt> {
        for (rows, (doubt, gives_way)) in self.by_code.iter().zip(DOUBTS) {
            if rows.count > 0 && !(gives_way && self.has_quantity) {
                return Err(doubt!(Ambiguous, "not a column of numbers: ", rows, " ", doubt));
            }
        }
        Ok(())
    }
}

wire!(CodeCounts: by_code has_quantity has_leading_zeros);
heap_size!(CodeCounts: by_code);
