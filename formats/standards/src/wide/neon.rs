//! The wide operations in NEON, which every 64-bit ARM processor has.

#![allow(unsafe_code, reason = "SIMD intrinsics need it")]

use core::arch::aarch64::{
    uint8x16_t, uint8x16x3_t, vaddq_u8, vandq_u8, vdupq_n_u8, veorq_u8, vextq_u8, vmaxvq_u8,
    vmaxvq_u32, vminq_u8, vmlaq_u8, vorrq_u8, vqaddq_u8, vqsubq_u8, vqtbl3q_u8,
    vreinterpretq_u32_u8, vsliq_n_u8, vsubq_u8, vtstq_u8, vuzp1q_u8, vuzp2q_u8,
};
use core::mem::transmute;

use super::{ALL_FIT, Classes, Classified};

#[inline(always)]
fn load(bytes: &[u8; 16]) -> uint8x16_t {
    // SAFETY: both types are sixteen bytes, and any bits are valid in either.
    unsafe { transmute(*bytes) }
}

#[inline(always)]
fn store(vector: uint8x16_t) -> [u8; 16] {
    // SAFETY: as in `load`.
    unsafe { transmute(vector) }
}

#[inline(always)]
fn load_at<const N: usize>(text: &[u8; N], start: usize) -> uint8x16_t {
    load(text[start..].first_chunk().expect("callers stay inside the text"))
}

#[inline(always)]
pub(crate) fn classify(text: &[u8; 16], classes: &Classes) -> Classified {
    // SAFETY: this module is compiled only where NEON is enabled, and no pointers are used.
    unsafe {
        let values = vandq_u8(vsubq_u8(load(text), load(&classes.base)), load(&classes.keep));
        let excess = vreinterpretq_u32_u8(vqsubq_u8(values, load(&classes.limit)));
        let next = vextq_u8::<1>(values, vdupq_n_u8(0));
        Classified {
            fits: if vmaxvq_u32(excess) == 0 { ALL_FIT } else { 0 },
            pairs: store(vmlaq_u8(next, values, vdupq_n_u8(10))),
        }
    }
}

/// Each byte's value as a hexadecimal digit, or more than 15.
#[inline(always)]
fn nibbles(text: uint8x16_t) -> uint8x16_t {
    // SAFETY: as in `classify`.
    unsafe {
        // With '9' moved to 0xff, the six bytes after it wrap to 0 to 5, and then saturate.
        let digits = vqsubq_u8(vsubq_u8(text, vdupq_n_u8(b'9' + 1)), vdupq_n_u8(6));
        let digits = vaddq_u8(digits, vdupq_n_u8(0x10));
        let letters = vsubq_u8(vorrq_u8(text, vdupq_n_u8(0x20)), vdupq_n_u8(b'a'));
        vminq_u8(digits, vqaddq_u8(letters, vdupq_n_u8(10)))
    }
}

/// Decodes the high and the low digit of each byte. Any `other_misfits` over 15 fail too.
#[inline(always)]
fn decode(high: uint8x16_t, low: uint8x16_t, other_misfits: uint8x16_t) -> Option<[u8; 16]> {
    let (high, low) = (nibbles(high), nibbles(low));
    // SAFETY: as in `classify`.
    unsafe {
        let greatest = vmaxvq_u8(vorrq_u8(vorrq_u8(high, low), other_misfits));
        (greatest < 16).then(|| store(vsliq_n_u8::<4>(low, high)))
    }
}

#[inline(always)]
pub(crate) fn plain_hex(text: &[u8; 32]) -> Option<[u8; 16]> {
    let (first, second) = (load_at(text, 0), load_at(text, 16));
    // SAFETY: as in `classify`.
    unsafe { decode(vuzp1q_u8(first, second), vuzp2q_u8(first, second), vdupq_n_u8(0)) }
}

/// ```text
/// 0       8    13   18   23       32
/// 67e55044-10b1-426f-9247-bb680e5fe0c8
/// └────0 to 15───┘└───16 to 31───┘        the indices of three loads
///                     └───32 to 47───┘
/// ```
#[inline(always)]
pub(crate) fn hyphenated_hex(text: &[u8; 36]) -> Option<[u8; 16]> {
    const HIGH: [u8; 16] = [0, 2, 4, 6, 9, 11, 14, 16, 19, 21, 24, 26, 28, 30, 44, 46];
    const HYPHENS_FROM_BYTE_8: [u8; 16] = *b"\xff\0\0\0\0\xff\0\0\0\0\xff\0\0\0\0\xff";
    let all = uint8x16x3_t(load_at(text, 0), load_at(text, 16), load_at(text, 20));
    // SAFETY: as in `classify`.
    unsafe {
        let (high, low) = (load(&HIGH), vaddq_u8(load(&HIGH), vdupq_n_u8(1)));
        let differences = veorq_u8(load_at(text, 8), vdupq_n_u8(b'-'));
        let missing_hyphens = vtstq_u8(differences, load(&HYPHENS_FROM_BYTE_8));
        decode(vqtbl3q_u8(all, high), vqtbl3q_u8(all, low), missing_hyphens)
    }
}
