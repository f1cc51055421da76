//! Quick tests for text without digits, which is never a date.

use core::hint::select_unpredictable;

/// The length of the shortest date with a year.
const SHORTEST: usize = "1/1/24".len();

/// Whether a text of up to nine bytes may be a date with a year. That has at least two digits, so
/// one is among its first and last four bytes.
///
/// Words such as `N/A` and `unknown` come in no order, so there is no branch on the length.
#[inline(always)]
pub(crate) fn may_be_short_date(text: &[u8]) -> bool {
    let text = select_unpredictable(text.len() >= SHORTEST, text, &[0; SHORTEST]);
    let four = |bytes: Option<&[u8; 4]>| bytes.map_or(0, |it| u64::from(u32::from_le_bytes(*it)));
    may_be_among(four(text.first_chunk()) << 32 | four(text.last_chunk()))
}

/// False only if `text` has no digit.
#[inline(always)]
pub(crate) fn may_have_digit(text: &[u8]) -> bool {
    let may_be_in = |eight: &[u8; 8]| may_be_among(u64::from_le_bytes(*eight));
    text.last_chunk().is_none_or(may_be_in) || text.as_chunks().0.iter().any(may_be_in)
}

/// Whether a byte has the bits `x0x1xxxx`. Digits do, and so does the second byte of a full-width
/// one, but ASCII letters, spaces and most signs do not.
#[inline(always)]
fn may_be_among(bytes: u64) -> bool {
    !bytes >> 2 & bytes & u64::from_le_bytes([0x10; 8]) != 0
}

#[cfg(test)]
mod tests {
    use super::{may_be_short_date, may_have_digit};
    use crate::lenient::{Options, read_opt};

    #[test]
    fn the_stages_refuse_all_that_is_refused_here() {
        assert!(!may_be_short_date(b"unknown") && !may_have_digit(b"not available"));
        let samples =
            ["1/1/24", "Sep 1, 24", "1Sep24 UT", "Fri1Sep24", "Friday 1Sep24 Europe/Paris"];
        let wide = ["１Sep２４", "Friday １ Sep ２４ UTC"];
        for text in samples.into_iter().chain(wide).flat_map(crate::samples::neighbours) {
            if read_opt(&text, &Options::new()).is_some() {
                assert!(may_have_digit(&text), "{text:?}");
                assert!(text.len() > 9 || may_be_short_date(&text), "{text:?}");
            }
        }
    }
}
