//! What is known of a currency's code or sign.

use super::mark::DecimalMark;

/// The most bytes that a code or a sign can have.
pub(super) const MAX_LEN: usize = 8;

/// How surely a unit shows that a column holds money.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    #[default]
    Usual,
    /// A few such rows do not decide what their column is.
    Rare,
    /// Rare, and more often something else than money, as `STD` and `SIT` are.
    Word,
}

/// Whether the three digits in `1,234` or `1.234` may be a fraction.
#[derive(Clone, Copy)]
pub(super) enum Decimals {
    /// Prices of fuel have three places where others have two.
    Yes,
    AfterPoint,
    Never,
}

pub(super) struct Currency {
    /// The code or the sign, and zeros after it.
    pub(super) text: [u8; MAX_LEN],
    pub(super) standing: Standing,
    decimals: Decimals,
    /// With a space between them.
    codes: &'static str,
}

impl Currency {
    pub(super) const fn new(
        own: &str,
        standing: Standing,
        decimals: Decimals,
        codes: &'static str,
    ) -> Self {
        let mut text = [0; _];
        text.split_at_mut(own.len()).0.copy_from_slice(own.as_bytes());
        Self { text, standing, decimals, codes }
    }

    /// Whether it is an ISO code, in any case.
    pub(super) fn is_code(&self) -> bool {
        self.text[3] == 0 && self.text[..3].eq_ignore_ascii_case(self.codes.as_bytes())
    }

    /// Whether it is a sign of the currency that has this code.
    pub(super) fn is_sign_of(&self, code: &Self) -> bool {
        !self.is_code() && code.is_code() && self.codes.split(' ').any(|own| own == code.codes)
    }

    /// Whether `mark` before three digits can only separate thousands.
    pub(super) fn is_grouped_by(&self, mark: DecimalMark) -> bool {
        match self.decimals {
            Decimals::Yes => false,
            Decimals::AfterPoint => mark == DecimalMark::Comma,
            Decimals::Never => true,
        }
    }
}
