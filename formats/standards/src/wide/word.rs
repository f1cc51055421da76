//! Eight bytes at a time in a `u64`, first byte lowest.

use core::hint::select_unpredictable;

const ONES: u64 = 0x0101_0101_0101_0101;
const ZEROS: u64 = ONES * 0x30;

pub const POWERS_OF_TEN: [u32; 9] =
    [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

/// The first sixteen bytes, with zeros for those past the end.
#[inline(always)]
pub fn load_two(input: &[u8]) -> u128 {
    u128::from(load(input, 0)) | u128::from(load(input, 8)) << 64
}

/// The eight bytes from `start`, with zeros for those past the end.
#[inline(always)]
pub fn load(input: &[u8], start: usize) -> u64 {
    let Some(last_start) = input.len().checked_sub(8) else {
        return input.iter().skip(start).rfold(0, |word, &byte| word << 8 | u64::from(byte));
    };
    // Near the end, an earlier word is shifted down.
    let inside = start.min(last_start);
    let word = input[inside..].first_chunk().map_or(0, |bytes| u64::from_le_bytes(*bytes));
    let skipped = start - inside;
    select_unpredictable(skipped < 8, word >> (skipped % 8 * 8), 0)
}

/// Sets the top bit of each byte that is over 9. Such a byte can carry into the next, so only the
/// first bit that is set is sure to be right.
#[inline(always)]
fn over_nine(values: u64) -> u64 {
    (values | values.wrapping_add(ONES * 0x76)) & (ONES * 0x80)
}

/// `word` with a 0 for each digit, and something else for each other byte.
#[inline(always)]
pub fn without_digits(word: u64) -> u64 {
    let values = word ^ ZEROS;
    let others = (values | over_nine(values & (ONES * 0x7f))) & (ONES * 0x80);
    values & ((others >> 7) * 0xff)
}

/// How many bytes at the start of `word` are digits.
#[inline(always)]
pub fn count_digits(word: u64) -> usize {
    over_nine(word ^ ZEROS).trailing_zeros() as usize / 8
}

/// The value of one to sixteen bytes, if all are digits.
#[inline(always)]
pub fn whole_number(text: &[u8]) -> Option<u64> {
    let len = text.len();
    let Some((high, low)) = right_aligned(text) else {
        let digit = |at: usize| u64::from(text[at] ^ b'0');
        let (first, middle, last) = (digit(0), digit(len / 2), digit(len - 1));
        let [first_scale, middle_scale] = [[0, 0], [0, 0], [10, 0], [100, 10]][len];
        return (first.max(middle).max(last) < 10)
            .then_some(first * first_scale + middle * middle_scale + last);
    };
    (over_nine(low) | over_nine(high) == 0)
        .then(|| u64::from(eight_digits(high)) * 100_000_000 + u64::from(eight_digits(low)))
}

/// The digits of `text` as one number, and how many follow its point. It takes only 4 to 16 bytes
/// that are all digits, but for one point among the last eight.
#[inline(always)]
pub fn decimal(text: &[u8]) -> Option<(u64, usize)> {
    const POINT: u64 = (b'.' ^ b'0') as u64;
    if text.len() > 16 {
        return None;
    }
    let (high, mut low) = right_aligned(text)?;
    let (mut decimals, mut high_scale) = (0, 100_000_000);
    // The lowest bit of each byte that is no digit.
    let point = over_nine(low) >> 7;
    if point != 0 {
        if point & (point - 1) != 0 || low & (point * 0xff) != point * POINT {
            return None;
        }
        // The digits before the point move up into its place.
        let before = low & (point - 1);
        low = before << 8 | (low ^ before ^ (point * POINT));
        (decimals, high_scale) = (7 - point.trailing_zeros() as usize / 8, 10_000_000);
    }
    let low = u64::from(eight_digits(low));
    if text.len() <= 8 {
        return Some((low, decimals));
    }
    (over_nine(high) == 0).then(|| (u64::from(eight_digits(high)) * high_scale + low, decimals))
}

/// Four to sixteen bytes as the values of digits, in two words, with zeros before them.
///
/// Lengths are unpredictable, so loads overlap and shift in place of branches.
#[inline(always)]
fn right_aligned(text: &[u8]) -> Option<(u64, u64)> {
    let len = text.len();
    let four = |start: usize| {
        text[start..].first_chunk().map_or(0, |bytes| u32::from_le_bytes(*bytes) ^ 0x3030_3030)
    };
    let low = u64::from(four(len.checked_sub(4)?)) << 32
        | u64::from(four(len.saturating_sub(8))) << ((8 - len.min(8)) * 8);
    let first_eight = select_unpredictable(len > 8, text, b"00000000").first_chunk()?;
    let high = (u64::from_le_bytes(*first_eight) ^ ZEROS) << (16_usize.wrapping_sub(len) % 8 * 8);
    Some((high, low))
}

/// The number in the first `count` bytes, which are digits.
#[inline(always)]
pub fn integer(word: u64, count: usize) -> u32 {
    // In two steps, since a shift by all 64 bits overflows.
    let half = (8 - count) * 4;
    eight_digits(word << half << half)
}

/// The same digits as a fraction, in units of 10⁻⁸.
#[inline(always)]
pub fn fraction(word: u64, count: usize) -> u32 {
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
