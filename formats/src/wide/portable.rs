//! The wide operations for any processor, without branches.

use core::array::from_fn;

use super::{Classes, Classified, HYPHENS};

#[inline(always)]
pub(crate) fn classify(text: &[u8; 16], classes: &Classes) -> Classified {
    let values: [u8; 16] = from_fn(|i| text[i].wrapping_sub(classes.base[i]) & classes.keep[i]);
    let fit: [u8; 16] = from_fn(|i| u8::from(values[i] <= classes.limit[i]));
    let (fit, values) = (u128::from_le_bytes(fit), u128::from_le_bytes(values));
    // The product gathers the lowest bit of each byte in the top byte.
    #[allow(clippy::cast_possible_truncation, reason = "it takes one half")]
    let gather = |half: u128| ((half as u64).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u32;
    Classified {
        fits: gather(fit) | gather(fit >> 64) << 8,
        pairs: values.wrapping_mul(10).wrapping_add(values >> 8).to_le_bytes(),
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
