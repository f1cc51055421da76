//! Codes that can be read as numbers. One such row makes the column text, unless another row shows
//! that it holds quantities.

use fallible_core::{Error, ErrorKind, bail};

use crate::column::evidence::Group;
use crate::number::DecimalMark;
use crate::number::amount::{Marks, Sign, Unit, Written};

/// Currencies that are also common words or abbreviations.
const WORDS: [&str; 14] =
    ["ALL", "AMD", "COP", "CUP", "CVE", "DM", "ESP", "GEL", "PEN", "PHP", "Q", "R", "RM", "TOP"];

/// A column with fewer lists than one in so many rows has slips.
const SLIPS: usize = 100;

/// How well a row shows that it is a quantity.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Proof {
    #[default]
    None,
    /// `1.100.200`, which is still no answer to `1.2.3`.
    Groups,
    /// A sign, a unit, an exponent, or groups and a fraction.
    Clear,
}

#[derive(Clone, Copy, PartialEq)]
enum Lookalike {
    Long,
    Padded,
    PaddedDecimal,
    List,
    Phone,
    Address,
    Reference,
}

impl Lookalike {
    const ALL: [Self; 7] = [
        Self::Long,
        Self::Padded,
        Self::PaddedDecimal,
        Self::List,
        Self::Phone,
        Self::Address,
        Self::Reference,
    ];

    fn of(text: &[u8], written: &Written) -> Option<Self> {
        let Written { figures, sign, unit, span: (start, end) } = *written;
        let has_unit = unit != Unit::NONE;
        let is_whole = figures.marks == Marks::Any && !figures.has_exponent;
        let is_bare = is_whole && figures.separator.is_none();
        if !figures.fits() {
            Some(Self::Long)
        } else if has_unit {
            // `R100`, `PEN-12` and `TOP 10`, but not `R100.00`.
            let before = text[..start].strip_suffix(b"-").unwrap_or(&text[..start]);
            let is_name = before.last().is_some_and(u8::is_ascii_alphabetic)
                || unit.as_str().is_some_and(|unit| WORDS.contains(&unit));
            let is_money = figures.places == 2
                || figures.separator.is_some()
                || matches!(figures.marks, Marks::Either(_));
            (is_name && !is_money).then_some(Self::Reference)
        } else if figures.has_leading_zero {
            Some(if figures.marks == Marks::Any { Self::Padded } else { Self::PaddedDecimal })
        } else if figures.has_exponent {
            // `2E10`, but not `2e+10` or `2.0E10`.
            let is_code = text[start..end].iter().all(u8::is_ascii_alphanumeric);
            is_code.then_some(Self::Reference)
        } else {
            let is_spaced = is_whole && figures.separator == Some(b' ');
            let has_nine_digits = (100_000_000..1_000_000_000).contains(&figures.digits);
            match sign {
                Sign::Brackets | Sign::TrailingMinus if is_bare => Some(Self::Reference),
                Sign::Plus if is_bare || is_spaced => Some(Self::Phone),
                Sign::None if is_spaced && has_nine_digits => Some(Self::Phone),
                Sign::None if figures.separator == Some(b'.') && is_address(text) => {
                    Some(Self::Address)
                }
                _ => None,
            }
        }
    }

    /// What another row must show to overrule it, if any can, and what is said if none does.
    fn doubt(self) -> (Option<Proof>, &'static str) {
        match self {
            Self::Long => (None, "needs more than 38 digits"),
            Self::Padded => (None, "has a leading zero, as codes do"),
            Self::PaddedDecimal => (Some(Proof::Clear), "has a leading zero, as codes do"),
            Self::List => (Some(Proof::Clear), "may be a version or a list"),
            Self::Phone => (Some(Proof::Groups), "may be a phone number"),
            Self::Address => (Some(Proof::Groups), "may be an IP address"),
            Self::Reference => (Some(Proof::Groups), "may be a code or a reference"),
        }
    }
}

fn is_address(text: &[u8]) -> bool {
    str::from_utf8(text).is_ok_and(|text| text.parse::<core::net::Ipv4Addr>().is_ok())
}

#[derive(Clone, Default)]
pub(super) struct Lookalikes {
    rows: [Group; Lookalike::ALL.len()],
    /// The best of any row.
    proof: Proof,
    has_leading_zeros: bool,
}

impl Lookalikes {
    /// What `add` does with a row that the shortcut has read.
    #[inline(always)]
    pub(super) fn add_plain(&mut self, written: &Written) {
        if written.sign == Sign::Minus {
            self.proof = Proof::Clear;
        }
    }

    pub(super) fn add(&mut self, row: usize, text: &[u8], written: &Written) {
        let Written { figures, sign, unit, .. } = *written;
        let lookalike = Lookalike::of(text, written);
        if let Some(lookalike) = lookalike {
            self.rows[lookalike as usize].add(row, text);
        }
        self.has_leading_zeros |= figures.has_leading_zero;
        let has_extras = sign != Sign::None || unit != Unit::NONE || figures.has_exponent;
        let proof = match (lookalike, figures.marks) {
            // Codes have points, but amounts in fixed fields are what is written `0123,45`.
            (Some(Lookalike::PaddedDecimal), Marks::Only(DecimalMark::Comma)) => Proof::Clear,
            (Some(Lookalike::PaddedDecimal) | None, _) if has_extras => Proof::Clear,
            (None, _) if figures.separator.is_some() && figures.places > 0 => Proof::Clear,
            (None, Marks::Either(DecimalMark::Comma)) => Proof::Groups,
            (None, _) if figures.separator.is_some() => Proof::Groups,
            _ => Proof::None,
        };
        self.proof = self.proof.max(proof);
    }

    /// Notes a row such as `1.2.3` or `1,2,3`, which is no number and casts doubt on `1.2`.
    #[inline]
    pub(super) fn add_refused(&mut self, row: usize, text: &[u8]) {
        let [b'0'..=b'9', .., b'0'..=b'9'] = text else { return };
        let is_joined_by =
            |sign| text.iter().all(|&byte| byte.is_ascii_digit() || byte == sign || byte == b' ');
        if is_joined_by(b'.') || is_joined_by(b',') {
            self.rows[Lookalike::List as usize].add(row, text);
        }
    }

    pub(super) fn merge(&mut self, other: &Self, offset: usize) {
        self.rows.iter_mut().zip(&other.rows).for_each(|(own, other)| own.merge(other, offset));
        self.proof = self.proof.max(other.proof);
        self.has_leading_zeros |= other.has_leading_zeros;
    }

    pub(super) fn has_leading_zeros(&self) -> bool {
        self.has_leading_zeros
    }

    /// Fails if a column with so many `numbers` may hold something else.
    pub(super) fn rule_out(&self, numbers: usize) -> Result<(), Error> {
        for (lookalike, rows) in Lookalike::ALL.into_iter().zip(&self.rows) {
            let tolerated = if lookalike == Lookalike::List { numbers / SLIPS } else { 0 };
            let (needed, doubt) = lookalike.doubt();
            if rows.rows > tolerated && needed.is_none_or(|needed| self.proof < needed) {
                bail!(kind = ErrorKind::Ambiguous, "not a column of numbers: {rows} {doubt}");
            }
        }
        Ok(())
    }
}
