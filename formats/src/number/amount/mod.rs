//! Numbers as people, banks and spreadsheets write them.

mod affixes;
mod currencies;
mod currency;
mod figures;
mod mark;
mod piece;
pub(crate) mod screen;
mod unit;
mod value;
mod written;

use fallible_core::{Error, fallible};

pub(crate) use self::affixes::Sign;
pub(crate) use self::currency::Standing;
pub(crate) use self::figures::{Figures, Marks};
pub use self::mark::DecimalMark;
pub(crate) use self::unit::Unit;
pub use self::value::Amount;
pub(crate) use self::value::{MAX_DIGITS, POWERS_OF_TEN};
pub(crate) use self::written::Written;
use crate::input;

/// Parses a number that may have groups, a decimal comma, brackets, and a currency or `%`.
/// [`parse_amount_opt`] only says whether. White space around it is passed over.
///
/// ```
/// use fallible_formats::{ErrorKind, number};
///
/// let amount = number::parse_amount("(1.234,50 €)")?;
/// assert_eq!((&*amount.to_string(), amount.unit()), ("-1234.50", Some("€")));
/// assert_eq!(number::parse_amount("1,234").unwrap_err().kind(), ErrorKind::Ambiguous);
/// # Ok::<(), fallible_formats::Error>(())
/// ```
///
/// # Errors
///
/// `Ambiguous` if the value depends on the decimal mark, for which there is [`parse_amount_with`].
/// A currency without decimals settles that: `₩45,000` is 45000.
/// `Overflow` for more than 38 digits or places. Other kinds for what is no amount.
#[fallible(deep, strict)]
#[inline]
pub fn parse_amount(input: impl AsRef<[u8]>) -> Result<Amount, Error> {
    amount(input.as_ref(), None)
}

/// Like [`parse_amount`], where the decimal mark is known.
///
/// ```
/// use fallible_formats::number::{self, DecimalMark};
///
/// assert_eq!(number::parse_amount_with("1,234", DecimalMark::Comma)?.to_string(), "1.234");
/// assert_eq!(number::parse_amount_with_opt("1.5", DecimalMark::Comma), None);
/// # Ok::<(), fallible_formats::Error>(())
/// ```
///
/// # Errors
///
/// As for [`parse_amount`], but never `Ambiguous`. `Inconsistent` if it needs the other mark.
#[fallible(deep, strict)]
#[inline]
pub fn parse_amount_with(input: impl AsRef<[u8]>, mark: DecimalMark) -> Result<Amount, Error> {
    amount(input.as_ref(), Some(mark))
}

#[fallible(deep, strict)]
#[inline(always)]
fn amount(text: &[u8], mark: Option<DecimalMark>) -> Result<Amount, Error> {
    match Written::by_shortcut(text) {
        Some(written) => written.amount(mark),
        None => Written::by_grammar(text).and_then(|written| written.amount(mark)),
    }
    .map_err(|error| reject(error, text))
}

#[cold]
pub(crate) fn reject(error: Error, input: &[u8]) -> Error {
    input::reject(error, "invalid amount", input)
}
