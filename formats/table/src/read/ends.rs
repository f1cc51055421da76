//! Finds the end of a cell that has no quotes. Most cells are too short for `memchr` to pay.

const LOW_BITS: u64 = u64::from_le_bytes([0x01; 8]);
const HIGH_BITS: u64 = LOW_BITS << 7;

/// The offset of the first separator or line break.
#[inline]
pub(super) fn end_of_cell(text: &[u8], separator: u8) -> Option<usize> {
    let ends = [separator, b'\n', b'\r'];
    let (words, rest) = text.as_chunks::<8>();
    for (index, word) in words.iter().enumerate() {
        let marks =
            ends.iter().fold(0, |marks, &end| marks | marks_of(u64::from_le_bytes(*word), end));
        if marks != 0 {
            return Some(index * 8 + marks.trailing_zeros() as usize / 8);
        }
    }
    rest.iter().position(|byte| ends.contains(byte)).map(|at| words.len() * 8 + at)
}

/// Sets the high bit of the lowest byte of `word` that equals `byte`, and none below it.
#[inline]
fn marks_of(word: u64, byte: u8) -> u64 {
    let differences = word ^ (LOW_BITS * u64::from(byte));
    differences.wrapping_sub(LOW_BITS) & !differences & HIGH_BITS
}
