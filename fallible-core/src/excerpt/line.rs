//! Finds the line that holds a place in the input.

use core::ops::Range;

use crate::escape::Symbol;
use crate::scan;

/// How far past the place the end of its line is looked for, so that refusing a huge input at
/// its start stays cheap.
const LOOKAHEAD: usize = 4096;

/// One line among several. Lines end in LF, CRLF or CR.
#[derive(Clone)]
pub(crate) struct Line {
    /// From 1.
    pub(crate) number: usize,
    /// Of the place, in characters from 1.
    pub(crate) column: usize,
    /// Where the line lies in the input, without its ending.
    pub(crate) bytes: Range<usize>,
}

impl Line {
    /// `None` if the input is one line, with or without an ending.
    #[inline]
    pub(crate) fn around(input: &[u8], place: usize) -> Option<Self> {
        let seen = &input[..input.len().min(place + LOOKAHEAD)];
        // Most input is one line. A range is quicker to test than two bytes.
        scan::position(seen, |byte| (b'\n'..=b'\r').contains(&byte))?;
        Self::search(input, seen, place)
    }

    /// `seen` is the part of `input` that may be searched.
    #[cold]
    fn search(input: &[u8], seen: &[u8], place: usize) -> Option<Self> {
        let is_in_crlf = seen[..place].ends_with(b"\r") && seen[place..].starts_with(b"\n");
        let (before, after) = seen.split_at(place - usize::from(is_in_crlf));

        let start = before.iter().rposition(is_ending).map_or(0, |ending| ending + 1);
        let end = after.iter().position(is_ending).map_or(input.len(), |len| before.len() + len);
        if start == 0 && matches!(&input[end..], b"" | b"\n" | b"\r" | b"\r\n") {
            return None;
        }
        let endings = before.iter().filter(|byte| is_ending(byte)).count();
        let crlfs = before.windows(2).filter(|pair| pair == b"\r\n").count();
        let column = 1 + Symbol::all(&before[start..]).count();
        Some(Self { number: 1 + endings - crlfs, column, bytes: start..end })
    }
}

#[expect(clippy::trivially_copy_pass_by_ref, reason = "iterators over bytes pass references")]
fn is_ending(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}
