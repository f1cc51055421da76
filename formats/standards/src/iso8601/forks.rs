//! Refuses most damaged dates before the grammar reads them, by the first byte that differs from
//! the usual layout. Only at a few places does the grammar have a choice. Those are the *forks*.
//!
//! ```text
//! 2024-09-13T12:55:00
//!      ^ ^   ^ ^  ^  ^
//! ```

use crate::date::offset::MINUS_SIGN;
use crate::shortcut::Start;
use crate::wide::word;

/// Stands for the end of the input.
const END: u8 = 0;
const AFTER_A_UNIT: &[u8] = &[END, b'.', b',', b'Z', b'z', b'+', b'-', MINUS_SIGN.as_bytes()[0]];

/// Each place where a date may leave the usual layout, and the bytes that it may have there.
const FORKS: [(usize, &[u8]); 6] = [
    ("2024-".len(), b"W"),
    ("2024-25".len(), b"0123456789"),
    // The separator is not looked at, so a date alone differs only after it.
    ("2024-09-13T".len(), &[END]),
    ("2024-09-13T12".len(), AFTER_A_UNIT),
    ("2024-09-13T12:55".len(), AFTER_A_UNIT),
    ("2024-09-13T12:55:00".len(), AFTER_A_UNIT),
];

/// For each byte, a bit for each place where it is a fork. A table has no branch to mispredict.
static PLACES: [u32; 256] = {
    let (mut places, mut fork) = ([0; 256], 0);
    while fork < FORKS.len() {
        let (place, mut bytes) = FORKS[fork];
        while let [byte, rest @ ..] = bytes {
            places[*byte as usize] |= 1 << place;
            bytes = rest;
        }
        fork += 1;
    }
    places
};

/// False only if the grammar refuses `input`. Dates without hyphens, and years with a sign, all pass.
#[inline(always)]
pub(super) fn is_possible(input: &[u8]) -> bool {
    if input.get("2024".len()) != Some(&b'-') {
        return true;
    }
    let place = usual_len(input);
    let byte = input.get(place).copied().unwrap_or(END);
    let places_of_byte = PLACES[usize::from(byte)];
    places_of_byte & (1 << place) != 0
}

/// How many bytes at the start of `input` are as in `0000-00-00?00:00:00`. The second and its
/// colon count only as a whole.
#[inline(always)]
fn usual_len(input: &[u8]) -> usize {
    const SEPARATOR: u64 = 0xff << 16;
    if Start::digits(input).is_some() {
        let has_second = matches!(input[16..], [b':', b'0'..=b'9', b'0'..=b'9', ..]);
        return if has_second { 19 } else { 16 };
    }
    let differences = |start, usual: &[u8; 8]| {
        word::without_digits(word::load(input, start))
            ^ word::without_digits(u64::from_le_bytes(*usual))
    };
    let (low, high) = (differences(0, b"0000-00-"), differences(8, b"00T00:00") & !SEPARATOR);
    (u128::from(low) | u128::from(high) << 64).trailing_zeros() as usize / 8
}

#[cfg(test)]
mod tests {
    use super::super::{Dialect, any_moment, moment, moment_in};
    use crate::shortcut::tests::assert_agree;

    #[test]
    fn only_what_the_grammar_refuses_is_refused() {
        let dates = ["2024-W37-5", "2024-257", "2024W375", "2024257", "1899-09-13"];
        let years = ["+2024-09-13", "-0044-03-15", "\u{2212}0044-075", "+0120240913"];
        let times = ["t12", " 12:55", "T24:00:00", "T23:59:60"].into_iter().flat_map(|time| {
            ["", ",0", "z", "\u{2212}00"].map(|end| ["2024-09-13", time, end].concat())
        });
        for sample in times.chain(dates.into_iter().chain(years).map(Into::into)) {
            assert!(moment(sample.as_bytes()).is_ok(), "{sample}");
            assert_agree(&sample, moment, |input| any_moment(input, Dialect::Standard));
        }
    }

    #[test]
    fn the_same_holds_for_what_a_moment_prints() {
        let printed = |input: &[u8]| moment_in(input, Dialect::Printed);
        for sample in ["2024-09-13+01:00", "2024-09-13-01:00:30", "2024-09-13T12:55:60"] {
            assert!(printed(sample.as_bytes()).is_ok(), "{sample}");
            assert_agree(sample, printed, |input| any_moment(input, Dialect::Printed));
        }
    }

    #[test]
    fn a_stray_byte_is_refused_everywhere_but_as_the_separator() {
        for place in (0..19).filter(|place| ![4, 10].contains(place)) {
            let mut input = *b"2024-09-13T12:55:00";
            input[place] = b'/';
            assert!(!super::is_possible(&input), "{place}");
        }
    }
}
