//! The wide operations for any processor, without branches.

use core::array::from_fn;

use super::{ALL_FIT, Classes, Classified, HYPHENS};

/// Works on eight bytes at a time in a `u64`. Only a byte that does not fit borrows from its
/// neighbour or carries into it, and then the neighbour no longer matters.
#[inline(always)]
pub(crate) fn classify(text: &[u8; 16], classes: &Classes) -> Classified {
    const TOP_BITS: u64 = u64::from_le_bytes([0x80; 8]);
    let half = |start: usize| {
        let word = |bytes: &[u8; 16]| u64::from_le_bytes(from_fn(|index| bytes[start + index]));
        let values = word(text).wrapping_sub(word(&classes.base)) & word(&classes.keep);
        let over_limit = values.wrapping_add(!TOP_BITS - word(&classes.limit));
        (values, values | over_limit)
    };
    let ((low, low_misfits), (high, high_misfits)) = (half(0), half(8));
    let pairs =
        |values: u64, next: u64| values.wrapping_mul(10).wrapping_add(values >> 8 | next << 56);
    Classified {
        fits: if (low_misfits | high_misfits) & TOP_BITS == 0 { ALL_FIT } else { 0 },
        pairs: (u128::from(pairs(low, high)) | u128::from(pairs(high, 0)) << 64).to_le_bytes(),
    }
}

/// The byte's value as a hexadecimal digit, or more than 15.
#[inline(always)]
fn nibble(byte: u8) -> u8 {
    // With '9' moved to 0xff, the six bytes after it wrap to 0 to 5, and then saturate.
    let digit = byte.wrapping_sub(b'9' + 1).saturating_sub(6).wrapping_add(0x10);
    let letter = (byte | 0x20).wrapping_sub(b'a').saturating_add(10);
    digit.min(letter)
}

/// Plain loops over arrays, which compilers vectorise where they can.
#[inline(always)]
pub(crate) fn plain_hex(text: &[u8; 32]) -> Option<[u8; 16]> {
    let nibbles: [u8; 32] = from_fn(|index| nibble(text[index]));
    // The high byte of `(a + 256 b) * 0x1001` is `16 a + b`.
    let join = |pair| u16::from_le_bytes(pair).wrapping_mul(0x1001).to_le_bytes()[1];
    (nibbles.iter().fold(0, |all, nibble| all | nibble) < 16)
        .then(|| from_fn(|index| join([nibbles[2 * index], nibbles[2 * index + 1]])))
}

#[inline(always)]
pub(crate) fn hyphenated_hex(text: &[u8; 36]) -> Option<[u8; 16]> {
    const PAIRS: [usize; 16] = [0, 2, 4, 6, 9, 11, 14, 16, 19, 21, 24, 26, 28, 30, 32, 34];
    plain_hex(&from_fn(|index| text[PAIRS[index / 2] + index % 2]))
        .filter(|_| HYPHENS.iter().all(|&at| text[at] == b'-'))
}
