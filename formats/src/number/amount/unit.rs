//! Currencies and `%`.

use super::currencies::CURRENCIES;
use super::currency::{self, Currency, Standing};
use super::mark::DecimalMark;
use super::piece::{Piece, wide_char};
use crate::wide::word;

/// The text of a known unit, and zeros after it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Unit(pub(crate) [u8; Self::MAX_LEN]);

/// A unit at the start of a text.
#[derive(Clone, Copy)]
pub(super) struct Found {
    pub(super) unit: Unit,
    pub(super) standing: Standing,
    /// Of the text, whose space may be longer than the unit's.
    pub(super) len: usize,
}

impl Unit {
    const MAX_LEN: usize = currency::MAX_LEN;
    pub(crate) const NONE: Self = Self([0; _]);

    pub(crate) fn new(text: &[u8]) -> Option<Self> {
        Some(Found::whole(text)?.unit)
    }

    #[inline(always)]
    fn unchecked(text: &[u8]) -> Self {
        Self(word::load(text, 0).to_le_bytes())
    }

    #[inline(always)]
    pub(crate) fn is(self, text: &str) -> bool {
        self == Self::unchecked(text.as_bytes())
    }

    pub(crate) fn as_str(&self) -> Option<&str> {
        let len = self.0.iter().take_while(|&&byte| byte != 0).count();
        str::from_utf8(&self.0[..len]).ok().filter(|text| !text.is_empty())
    }

    /// Whether `mark` before three digits can only separate thousands, as in `₩45,000`.
    pub(crate) fn is_grouped_by(self, mark: DecimalMark) -> bool {
        self.currency().is_some_and(|currency| currency.is_grouped_by(mark))
    }

    /// The code, if one of the two is a code and the other is a sign of that currency.
    pub(super) fn code_among(self, other: Self) -> Option<Self> {
        let (own, others) = (self.currency()?, other.currency()?);
        own.is_sign_of(others).then_some(other).or(others.is_sign_of(own).then_some(self))
    }

    /// Whether a mark and so many digits may follow it as a fraction: `$.125`, `£.50`, `USD.50`.
    /// Elsewhere the point is often a part of the unit: `INR.750` and `€.750` mean 750.
    pub(super) fn takes_bare_fraction(self, digits: usize) -> bool {
        let text = self.as_str().unwrap_or_default();
        text.ends_with(['$', '＄', '¢', '%', '％', '‰'])
            || digits <= 2 && (text.ends_with(['£', '€']) || self.is_code_with_such_cents())
    }

    fn is_code_with_such_cents(self) -> bool {
        ["$", "£", "€"].into_iter().any(|sign| self.is_code_of(sign))
            && !self.is_grouped_by(DecimalMark::Point)
    }

    fn is_code_of(self, sign: &str) -> bool {
        self.code_among(Self::unchecked(sign.as_bytes())) == Some(self)
    }

    /// Whether its prices have a dash for no whole units: the Swiss `Fr. -.50` and the German
    /// `-,50 €` are 0.50.
    pub(super) fn has_dash_for_zero(self, mark: DecimalMark) -> bool {
        let is_franc = || self.is("CHF") || Self::unchecked(b"CHF").code_among(self).is_some();
        self.currency().is_some() && (mark == DecimalMark::Comma || is_franc())
    }

    /// Whether its invoices close a sum with a dash, as in `¥12,000-`.
    pub(super) fn has_closing_dash(self) -> bool {
        matches!(self.as_str(), Some("¥" | "￥" | "円" | "₩" | "￦" | "원"))
    }

    fn currency(self) -> Option<&'static Currency> {
        let text = self.as_str()?;
        find_currency(Self::unchecked(text.strip_suffix('.').unwrap_or(text).as_bytes()).0)
    }
}

impl Found {
    /// The longest unit that starts `text`.
    #[inline(always)]
    pub(super) fn first(text: &[u8]) -> Option<Self> {
        let word = first_word(text);
        match &text[word.len()..] {
            [] | [b'0'..=b'9', ..] | [b' ', b'0'..=b'9', ..] => None,
            rest => Self::of_two_words(word, rest),
        }
        .or_else(|| Self::but_for_a_point(word))
    }

    /// As in `US $` and `F CFA`, with any space.
    #[inline(never)]
    fn of_two_words(first: &[u8], rest: &[u8]) -> Option<Self> {
        let (Piece::Space, space) = Piece::first(rest)? else { return None };
        let second = first_word(&rest[space..]);
        if second.is_empty() {
            return None;
        }
        let mut buffer = [b' '; Unit::MAX_LEN];
        let joined = buffer.get_mut(..first.len() + 1 + second.len())?;
        joined[..first.len()].copy_from_slice(first);
        joined[first.len() + 1..].copy_from_slice(second);
        let found = Self::but_for_a_point(joined)?;
        Some(Self { len: found.len + space - 1, ..found })
    }

    /// The point is the unit's in `Rs.50`, but not in `$.50`.
    #[inline(always)]
    fn but_for_a_point(word: &[u8]) -> Option<Self> {
        Self::whole(word).or_else(|| Self::whole(word.strip_suffix(b".")?))
    }

    #[inline(always)]
    fn whole(text: &[u8]) -> Option<Self> {
        // The commonest need no lookup.
        let is_sign = |sign: char| sign.len_utf8() == text.len() && is_currency_sign(sign);
        let standing = if matches!(text, b"$" | b"%") || wide_char(text).is_some_and(is_sign) {
            Standing::Usual
        } else {
            standing(text)?
        };
        Some(Self { unit: Unit::unchecked(text), standing, len: text.len() })
    }
}

/// What stands before a digit, a comma or a piece, if it is about as short as a unit.
#[inline(always)]
fn first_word(text: &[u8]) -> &[u8] {
    let most = text.len().min(Unit::MAX_LEN + 1);
    let ends = |&at: &usize| match text[at] {
        b'0'..=b'9' | b',' => true,
        b'A'..0xc2 => false,
        _ => Piece::first(&text[at..]).is_some(),
    };
    &text[..(0..most).find(ends).unwrap_or(most)]
}

/// `text` has zeros after it.
#[inline]
fn find_currency(text: [u8; Unit::MAX_LEN]) -> Option<&'static Currency> {
    let key = u64::from_be_bytes;
    CURRENCIES.get(CURRENCIES.binary_search_by_key(&key(text), |it| key(it.text)).ok()?)
}

/// `None` if `text` is no unit.
fn standing(text: &[u8]) -> Option<Standing> {
    let bare = text.strip_suffix(b".").unwrap_or(text);
    if text.len() > Unit::MAX_LEN || *bare.last()? == 0 {
        return None;
    }
    let listed = find_currency(Unit::unchecked(bare).0);
    // Only an abbreviation has a point after it.
    let may_have_point = |currency: &Currency| {
        let is_iso_code = currency.is_code() && bare.iter().all(u8::is_ascii_uppercase);
        !is_iso_code && str::from_utf8(bare).is_ok_and(|it| !it.contains(is_currency_sign))
    };
    match listed.filter(|&currency| bare.len() == text.len() || may_have_point(currency)) {
        Some(currency) => Some(currency.standing),
        None => str::from_utf8(text).is_ok_and(is_unlisted).then_some(Standing::Usual),
    }
}

fn is_unlisted(text: &str) -> bool {
    // `US$` and `$US`, for any country.
    let country = text.strip_suffix(is_currency_sign).or_else(|| text.strip_prefix('$'));
    country.is_some_and(|name| name.len() <= 3 && name.bytes().all(|b| b.is_ascii_uppercase()))
        || matches!(text, "％" | "٪" | "‰")
}

/// Unicode's category Sc, but for a few historic signs.
fn is_currency_sign(sign: char) -> bool {
    matches!(
        sign,
        '$' | '¢'..='¥' | '֏' | '\u{60b}' | '৲' | '৳' | '૱' | '௹' | '฿' | '៛'
            | '\u{20a0}'..='\u{20c1}' | '\u{fdfc}' | '﹩' | '＄' | '￠' | '￡' | '￥' | '￦'
    )
}

#[cfg(test)]
mod tests {
    use super::{CURRENCIES, find_currency};

    #[test]
    fn every_currency_is_found() {
        assert!(CURRENCIES.iter().all(|it| find_currency(it.text).is_some()));
    }
}
