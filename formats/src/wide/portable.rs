//! The wide operations for any processor, as loops without branches that compilers vectorise.

use core::array::from_fn;

use super::{Classes, Classified, Decoded, HYPHENS};

const NOT_HEX: u8 = 0xff;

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

#[inline(always)]
fn nibble(byte: u8) -> u8 {
    let (digit, letter) = (byte.wrapping_sub(b'0'), (byte | 0x20).wrapping_sub(b'a'));
    let letter = if letter < 6 { letter + 10 } else { NOT_HEX };
    if digit < 10 { digit } else { letter }
}

#[inline(always)]
pub(crate) fn plain_hex(text: &[u8; 32]) -> Decoded {
    let nibbles: [u8; 32] = from_fn(|i| nibble(text[i]));
    if nibbles.iter().fold(0, |all, nibble| all | nibble) == NOT_HEX {
        return Err(nibbles.iter().take_while(|&&nibble| nibble != NOT_HEX).count());
    }
    Ok(from_fn(|i| nibbles[2 * i] << 4 | nibbles[2 * i + 1]))
}

#[inline(always)]
pub(crate) fn hyphenated_hex(text: &[u8; 36]) -> Decoded {
    let mut digits = [0; 32];
    digits[..8].copy_from_slice(&text[..8]);
    digits[8..12].copy_from_slice(&text[9..13]);
    digits[12..16].copy_from_slice(&text[14..18]);
    digits[16..20].copy_from_slice(&text[19..23]);
    digits[20..].copy_from_slice(&text[24..]);
    let has_hyphens = HYPHENS.iter().all(|&at| text[at] == b'-');
    plain_hex(&digits).ok().filter(|_| has_hyphens).ok_or_else(|| {
        let fits = |&(at, &byte): &(usize, &u8)| {
            if HYPHENS.contains(&at) { byte == b'-' } else { nibble(byte) != NOT_HEX }
        };
        text.iter().enumerate().take_while(fits).count()
    })
}
