//! Eight bytes at a time in a `u64`, first byte lowest.

use core::hint::select_unpredictable;

const ONES: u64 = 0x0101_0101_0101_0101;

pub(crate) const POWERS_OF_TEN: [u32; 9] =
    [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

/// The first sixteen bytes, with zeros for those past the end.
///
/// Lengths are unpredictable, so loads overlap and shift in place of branches.
#[inline(always)]
pub(crate) fn load_two(input: &[u8]) -> u128 {
    let len = input.len();
    let Some(last_start) = len.checked_sub(4) else { return load_tiny(input).into() };
    let four = |start: usize| {
        let bytes = input[start..].first_chunk().map_or(0, |bytes| u32::from_le_bytes(*bytes));
        u64::from(bytes) << (start * 8)
    };
    let padded = select_unpredictable(len < 8, &[0; 8][..], input);
    u128::from(four(0) | four(last_start.min(4))) | u128::from(load(padded, 8)) << 64
}

#[inline(always)]
fn load_tiny(input: &[u8]) -> u64 {
    let Some(last) = input.len().checked_sub(1) else { return 0 };
    let byte = |index: usize| u64::from(input[index]) << (index * 8);
    byte(0) | byte(input.len() / 2) | byte(last)
}

/// The eight bytes from `start`, with zeros for those past the end.
#[inline(always)]
pub(crate) fn load(input: &[u8], start: usize) -> u64 {
    let Some(last_start) = input.len().checked_sub(8) else {
        return input.iter().skip(start).rfold(0, |word, &byte| word << 8 | u64::from(byte));
    };
    // Near the end, an earlier word is shifted down.
    let inside = start.min(last_start);
    let word = input[inside..].first_chunk().map_or(0, |bytes| u64::from_le_bytes(*bytes));
    let skipped = start - inside;
    select_unpredictable(skipped < 8, word >> (skipped % 8 * 8), 0)
}

/// How many bytes at the start of `word` are digits.
#[inline(always)]
pub(crate) fn count_digits(word: u64) -> usize {
    let values = word ^ (ONES * 0x30);
    // A carry comes only out of a byte that is no digit, so it spoils only later ones.
    let others = (values | values.wrapping_add(ONES * 0x76)) & (ONES * 0x80);
    others.trailing_zeros() as usize / 8
}

/// The number in the first `count` bytes, which are digits.
#[inline(always)]
pub(crate) fn integer(word: u64, count: usize) -> u32 {
    // In two steps, since a shift by all 64 bits overflows.
    let half = (8 - count) * 4;
    eight_digits(word << half << half)
}

/// The same digits as a fraction, in units of 10⁻⁸.
#[inline(always)]
pub(crate) fn fraction(word: u64, count: usize) -> u32 {
    let half = count * 4;
    eight_digits(word & !(u64::MAX << half << half))
}

/// Each product joins neighbours: digits into pairs, pairs into fours, fours into the number.
#[inline(always)]
pub(crate) fn eight_digits(word: u64) -> u32 {
    let pairs = (word & (ONES * 0x0f)).wrapping_mul(10 << 8 | 1) >> 8;
    let fours = (pairs & 0x00ff_00ff_00ff_00ff).wrapping_mul(100 << 16 | 1) >> 16;
    ((fours & 0x0000_ffff_0000_ffff).wrapping_mul(10_000 << 32 | 1) >> 32) as u32
}
