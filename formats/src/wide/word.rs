//! Eight bytes at a time in a `u64`, first byte lowest.

const ONES: u64 = 0x0101_0101_0101_0101;

pub(crate) const POWERS_OF_TEN: [u32; 9] =
    [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

/// The eight bytes from `start`, with zeros for those past the end.
#[inline(always)]
pub(crate) fn load(input: &[u8], start: usize) -> u64 {
    // Near the end, an earlier word shifted down does without a loop or a branch.
    let inside = start.min(input.len().saturating_sub(8));
    let word = match input[inside..].first_chunk() {
        Some(bytes) => u64::from_le_bytes(*bytes),
        None => load_short(input),
    };
    let skipped = start - inside;
    core::hint::select_unpredictable(skipped < 8, word >> (skipped % 8 * 8), 0)
}

/// All of an input under eight bytes, from loads that overlap.
#[inline(always)]
fn load_short(input: &[u8]) -> u64 {
    let len = input.len();
    if let (Some(first), Some(last)) = (input.first_chunk(), input.last_chunk()) {
        let word = |bytes: &[u8; 4]| u64::from(u32::from_le_bytes(*bytes));
        word(first) | word(last) << ((len - 4) * 8)
    } else if len > 0 {
        let byte = |index: usize| u64::from(input[index]) << (index * 8);
        byte(0) | byte(len / 2) | byte(len - 1)
    } else {
        0
    }
}

/// The sixteen bytes from `start`, with zeros for those past the end.
#[inline(always)]
pub(crate) fn load_two(input: &[u8], start: usize) -> [u8; 16] {
    (u128::from(load(input, start)) | u128::from(load(input, start + 8)) << 64).to_le_bytes()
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
fn eight_digits(word: u64) -> u32 {
    let pairs = (word & (ONES * 0x0f)).wrapping_mul(10 << 8 | 1) >> 8;
    let fours = (pairs & 0x00ff_00ff_00ff_00ff).wrapping_mul(100 << 16 | 1) >> 16;
    ((fours & 0x0000_ffff_0000_ffff).wrapping_mul(10_000 << 32 | 1) >> 32) as u32
}
