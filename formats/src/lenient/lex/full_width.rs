//! Text in the full-width digits and signs of East Asian keyboards: `２０２４／０９／１３`.

use core::ops::Range;

/// More bytes than any date needs.
const CAPACITY: usize = 128;

/// A copy of the input in which each full-width character is replaced by its ASCII twin.
pub(crate) struct AsciiCopy {
    bytes: [u8; CAPACITY],
    /// For each byte of the copy, and for its end, the position in the input.
    origins: [usize; CAPACITY + 1],
    len: usize,
}

impl AsciiCopy {
    /// `None` if there is nothing to replace.
    #[inline(always)]
    pub(crate) fn of(input: &[u8]) -> Option<Self> {
        input
            .contains(&0xef)
            .then(|| Self::copy(input))
            .flatten()
            .filter(|copy| copy.len < input.len())
    }

    #[cold]
    fn copy(input: &[u8]) -> Option<Self> {
        let (mut copy, mut at) = (Self { bytes: [0; _], origins: [0; _], len: 0 }, 0);
        while at < input.len() {
            // U+FF01 to U+FF5E are `!` to `~`.
            let (byte, len) = match input[at..] {
                [0xef, 0xbc, last @ 0x81..=0xbf, ..] => (last - 0x60, 3),
                [0xef, 0xbd, last @ 0x80..=0x9e, ..] => (last - 0x20, 3),
                _ => (input[at], 1),
            };
            *copy.bytes.get_mut(copy.len)? = byte;
            (at, copy.len) = (at + len, copy.len + 1);
            copy.origins[copy.len] = at;
        }
        Some(copy)
    }

    pub(crate) fn text(&self) -> &[u8] {
        &self.bytes[..self.len]
    }

    /// Where a span of the copy is in the input.
    pub(crate) fn origin(&self, span: Range<usize>) -> Range<usize> {
        self.origins[span.start]..self.origins[span.end]
    }
}
