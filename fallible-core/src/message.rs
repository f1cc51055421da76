//! The text of an error: one line, escaped, and of bounded length.

use alloc::string::String;
use core::fmt::{self, Write};
use core::ops::Range;

use crate::escape::{Symbol, is_all_plain_ascii};

/// The cause starts here, so that context can go before it without moving it.
const CAUSE_START: usize = 80;
/// With the position and `excerpt::SHOWN_LIMIT`, this keeps `Display` under 512 bytes.
const CAPACITY: usize = 320;
const SEPARATOR: &str = ": ";
pub(crate) const ELLIPSIS: &str = "…";

/// It is inline, so that an error is one allocation.
pub(crate) struct Message {
    bytes: [u8; CAPACITY],
    text: Range<usize>,
}

impl Message {
    pub(crate) const EMPTY: Self = Self { bytes: [0; CAPACITY], text: CAUSE_START..CAUSE_START };

    #[inline]
    pub(crate) fn set_cause(&mut self, write: impl FnOnce(&mut Bounded<'_>) -> fmt::Result) {
        self.text.end = CAUSE_START + fill(&mut self.bytes[CAUSE_START..], write);
    }

    /// Deep recursion adds context without end; the innermost is what is kept.
    pub(crate) fn prepend(&mut self, context: fmt::Arguments<'_>) {
        let mut buffer = [0; CAPACITY];
        let room = (CAPACITY - SEPARATOR.len()).saturating_sub(self.text.len());
        if room < ELLIPSIS.len() {
            return;
        }
        let len = fill(&mut buffer[..room], |out| out.write_fmt(context));
        if len + SEPARATOR.len() > self.text.start {
            let moved = CAPACITY - self.text.len()..CAPACITY;
            self.bytes.copy_within(self.text.clone(), moved.start);
            self.text = moved;
        }
        let end = self.text.start - SEPARATOR.len();
        self.bytes[end..][..SEPARATOR.len()].copy_from_slice(SEPARATOR.as_bytes());
        self.bytes[end - len..end].copy_from_slice(&buffer[..len]);
        self.text.start = end - len;
    }

    pub(crate) fn as_str(&self) -> &str {
        str::from_utf8(&self.bytes[self.text.clone()]).expect("only whole characters are written")
    }
}

/// Writes into `space`, escaping and cutting to fit. Returns how much of it was used.
#[inline]
fn fill(space: &mut [u8], write: impl FnOnce(&mut Bounded<'_>) -> fmt::Result) -> usize {
    let mut out = Bounded { space, len: 0, is_plain: true };
    let is_whole = write(&mut out).is_ok();
    if is_whole && out.is_plain { out.len } else { escape(out.space, out.len, is_whole) }
}

#[cold]
fn escape(space: &mut [u8], len: usize, is_whole: bool) -> usize {
    let (mut text, mut last_cut) = (String::new(), 0);
    for symbol in Symbol::all(&space[..len]) {
        symbol.push_to(&mut text);
        if text.len() + ELLIPSIS.len() <= space.len() {
            last_cut = text.len();
        }
    }
    if !is_whole || text.len() > space.len() {
        text.truncate(last_cut);
        text.push_str(ELLIPSIS);
    }
    space[..text.len()].copy_from_slice(text.as_bytes());
    text.len()
}

/// Fails when full. That stops the formatter, so a huge argument is not walked to its end.
pub(crate) struct Bounded<'a> {
    space: &'a mut [u8],
    len: usize,
    is_plain: bool,
}

impl Bounded<'_> {
    /// For text that needs no escaping.
    #[inline]
    pub(crate) fn write_plain(&mut self, piece: &str) -> fmt::Result {
        let Some(space) = self.space.get_mut(self.len..self.len + piece.len()) else {
            return self.write_start_of(piece);
        };
        space.copy_from_slice(piece.as_bytes());
        self.len += piece.len();
        Ok(())
    }

    #[cold]
    fn write_start_of(&mut self, piece: &str) -> fmt::Result {
        let fitting = (0..=self.space.len() - self.len).rev().find_map(|len| piece.get(..len));
        self.write_str(fitting.unwrap_or_default()).and(Err(fmt::Error))
    }
}

impl Write for Bounded<'_> {
    #[inline]
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        let Some(space) = self.space.get_mut(self.len..self.len + piece.len()) else {
            return self.write_start_of(piece);
        };
        let piece = piece.as_bytes();
        self.is_plain &= match piece.len() {
            4..=16 => copy_in_four::<4>(piece, space),
            17..=64 => copy_in_four::<16>(piece, space),
            _ => {
                space.copy_from_slice(piece);
                is_all_plain_ascii(piece)
            }
        };
        self.len += piece.len();
        Ok(())
    }
}

/// Copies `N` to `4 * N` bytes and says whether all are plain. The blocks overlap, since a loop
/// over lengths that keep changing is mispredicted.
#[inline]
fn copy_in_four<const N: usize>(piece: &[u8], space: &mut [u8]) -> bool {
    let mut blocks = [[0; N]; 4];
    for (index, block) in blocks.iter_mut().enumerate() {
        let start = (index * N).min(piece.len() - N);
        block.copy_from_slice(&piece[start..start + N]);
        space[start..start + N].copy_from_slice(block);
    }
    is_all_plain_ascii(blocks.as_flattened())
}
