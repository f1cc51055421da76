//! Rules out a text without the grammar: the only letters of an amount are those of its units and
//! of its exponent.

use fallible_core::Cursor;

use super::currencies::CURRENCIES;
use crate::input;

/// True only if `text` is no amount.
#[inline]
pub(crate) fn rules_out(text: &[u8]) -> bool {
    let cursor = &mut Cursor::new(text);
    loop {
        let before = cursor.take_while(|byte| !byte.is_ascii_alphabetic()).last();
        let letters = input::letters(cursor);
        if letters.is_empty() {
            return false;
        }
        // Beside a sign they may be any country, as in `US$`.
        let is_sign = |byte: Option<u8>| matches!(byte, Some(b'$' | 0x80..));
        let may_be_country =
            letters.len() <= 3 && (is_sign(before.copied()) || is_sign(cursor.peek()));
        if !(KNOWN[hash(letters)] || may_be_country) {
            return true;
        }
    }
}

const HASH_BITS: u32 = 14;

#[inline(always)]
const fn hash(mut letters: &[u8]) -> usize {
    let mut hash = 0_u32;
    while let [letter, rest @ ..] = letters {
        (hash, letters) = ((hash ^ *letter as u32).wrapping_mul(0x9e37_79b9), rest);
    }
    (hash >> (u32::BITS - HASH_BITS)) as usize
}

/// By [`hash`]: each run of ASCII letters in a currency, and the letter of an exponent.
static KNOWN: [bool; 1 << HASH_BITS] = {
    let (mut known, mut currencies) = ([false; _], CURRENCIES);
    (known[hash(b"e")], known[hash(b"E")]) = (true, true);
    while let [currency, rest @ ..] = currencies {
        let mut text = currency.text.as_slice();
        while !text.is_empty() {
            let mut len = 0;
            while len < text.len() && text[len].is_ascii_alphabetic() {
                len += 1;
            }
            known[hash(text.split_at(len).0)] = true;
            text = text.split_at(if len == 0 { 1 } else { len }).1;
        }
        currencies = rest;
    }
    known
};

#[cfg(test)]
mod tests {
    use alloc::format;

    use super::super::{Unit, Written};
    use super::{CURRENCIES, rules_out};

    #[test]
    fn the_grammar_refuses_all_that_is_ruled_out() {
        assert!(rules_out(b"12 Oak Street") && rules_out(b"12e345fa"));
        let samples =
            ["1e5", "-1.5E-3 USD", "QQ$5", "$QQ 5", "5 QQ€", "US $5", "5 F CFA", "Rs.50/-"];
        for text in samples.into_iter().flat_map(crate::samples::neighbours) {
            assert!(!rules_out(&text) || Written::by_grammar_opt(&text).is_none(), "{text:?}");
        }
        for unit in CURRENCIES.iter().map(|currency| Unit(currency.text)) {
            let unit = unit.as_str().unwrap();
            for text in [format!("{unit}5"), format!("5 {unit}.")] {
                assert!(!rules_out(text.as_bytes()), "{text}");
            }
        }
    }
}
