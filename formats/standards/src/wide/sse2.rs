//! The wide operations in SSE2, which every x86-64 processor has.

#![allow(unsafe_code, reason = "SIMD intrinsics need it")]

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_adds_epu8, _mm_and_si128, _mm_castps_si128, _mm_castsi128_ps,
    _mm_cmpeq_epi8, _mm_min_epu8, _mm_move_ss, _mm_movemask_epi8, _mm_mullo_epi16, _mm_or_si128,
    _mm_packus_epi16, _mm_set1_epi8, _mm_set1_epi16, _mm_srli_epi16, _mm_srli_si128, _mm_sub_epi8,
    _mm_subs_epu8, _mm_unpacklo_epi32, _mm_unpacklo_epi64,
};
use core::mem::transmute;

use super::{Classes, Classified};

#[inline(always)]
fn load(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: both types are sixteen bytes, and any bits are valid in either.
    unsafe { transmute(*bytes) }
}

#[inline(always)]
fn store(vector: __m128i) -> [u8; 16] {
    // SAFETY: as in `load`.
    unsafe { transmute(vector) }
}

#[inline(always)]
fn load_at<const N: usize>(text: &[u8; N], start: usize) -> __m128i {
    load(text[start..].first_chunk().expect("callers stay inside the text"))
}

#[inline(always)]
pub(crate) fn classify(text: &[u8; 16], classes: &Classes) -> Classified {
    // SAFETY: this module is compiled only where SSE2 is enabled, and no pointers are used.
    unsafe {
        let values =
            _mm_and_si128(_mm_sub_epi8(load(text), load(&classes.base)), load(&classes.keep));
        let fit = _mm_cmpeq_epi8(_mm_min_epu8(values, load(&classes.limit)), values);
        // Values that fit are at most 25, so no product carries into the next byte.
        let tens = _mm_mullo_epi16(values, _mm_set1_epi16(10));
        Classified {
            fits: _mm_movemask_epi8(fit).cast_unsigned(),
            pairs: store(_mm_add_epi8(tens, _mm_srli_si128::<1>(values))),
        }
    }
}

/// Each byte's value as a hexadecimal digit, or more than 15.
#[inline(always)]
fn nibbles(text: __m128i) -> __m128i {
    // SAFETY: as in `classify`.
    unsafe {
        // With '9' moved to 0xff, the six bytes after it wrap to 0 to 5, and then saturate.
        let digits = _mm_subs_epu8(_mm_sub_epi8(text, _mm_set1_epi8(0x3a)), _mm_set1_epi8(6));
        let digits = _mm_add_epi8(digits, _mm_set1_epi8(0x10));
        let letters = _mm_sub_epi8(_mm_or_si128(text, _mm_set1_epi8(0x20)), _mm_set1_epi8(0x61));
        _mm_min_epu8(digits, _mm_adds_epu8(letters, _mm_set1_epi8(10)))
    }
}

/// Decodes 32 digits. Any bit of `other_misfits` makes it fail too, by the same branch.
#[inline(always)]
fn decode(first: __m128i, second: __m128i, other_misfits: i32) -> Option<[u8; 16]> {
    let (first, second) = (nibbles(first), nibbles(second));
    // SAFETY: as in `classify`.
    unsafe {
        let over_15 = _mm_adds_epu8(_mm_or_si128(first, second), _mm_set1_epi8(0x70));
        // The high byte of `(a + 256 b) * 0x1001` is `16 a + b`.
        let join = |pairs| _mm_srli_epi16::<8>(_mm_mullo_epi16(pairs, _mm_set1_epi16(0x1001)));
        (_mm_movemask_epi8(over_15) | other_misfits == 0)
            .then(|| store(_mm_packus_epi16(join(first), join(second))))
    }
}

#[inline(always)]
pub(crate) fn plain_hex(text: &[u8; 32]) -> Option<[u8; 16]> {
    decode(load_at(text, 0), load_at(text, 16), 0)
}

/// ```text
/// 0       8    13   18   23
/// 67e55044-10b1-426f-9247-bb680e5fe0c8
/// └─────first──────┘ └────second─────┘
/// ```
#[inline(always)]
pub(crate) fn hyphenated_hex(text: &[u8; 36]) -> Option<[u8; 16]> {
    const HYPHENS_FROM_BYTE_8: i32 = 0b1000_0100_0010_0001;
    let at = |start| load_at(text, start);
    // SAFETY: as in `classify`.
    let (first, second, hyphens) = unsafe {
        (
            _mm_unpacklo_epi64(at(0), _mm_unpacklo_epi32(at(9), at(14))),
            _mm_castps_si128(_mm_move_ss(_mm_castsi128_ps(at(20)), _mm_castsi128_ps(at(19)))),
            _mm_movemask_epi8(_mm_cmpeq_epi8(at(8), _mm_set1_epi8(0x2d))),
        )
    };
    decode(first, second, !hyphens & HYPHENS_FROM_BYTE_8)
}
