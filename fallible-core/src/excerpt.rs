//! The part of the input that an error keeps.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use crate::escape::Symbol;
use crate::message::ELLIPSIS;

const CAPACITY: usize = 96;
/// Bytes of an excerpt once it is escaped.
const SHOWN_LIMIT: usize = 140;

pub(crate) struct Excerpt {
    bytes: [u8; CAPACITY],
    /// Where `bytes` lay in the input.
    window: Range<usize>,
    /// Where the input lay in memory. Compared, never followed.
    input: Range<usize>,
}

/// An excerpt as printable text.
pub(crate) struct Shown {
    pub(crate) text: String,
    /// The part of `text` that stands for the span.
    pub(crate) culprit: Range<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Quoting {
    Bare,
    /// For use between double quotes.
    Quoted,
}

impl Excerpt {
    pub(crate) const EMPTY: Self = Self { bytes: [0; CAPACITY], window: 0..0, input: 0..0 };

    #[inline]
    pub(crate) fn take_around(&mut self, input: &[u8], focus: usize) {
        let window = if input.len() <= CAPACITY {
            0..input.len()
        } else {
            let start = focus.saturating_sub(CAPACITY / 2).min(input.len() - CAPACITY);
            let is_boundary = |at: &usize| input.get(*at).is_none_or(|byte| byte & 0xc0 != 0x80);
            let end = start + CAPACITY;
            (start..start + 4).find(is_boundary).unwrap_or(start)
                ..(end - 3..=end).rfind(is_boundary).unwrap_or(end)
        };
        self.bytes[..window.len()].copy_from_slice(&input[window.clone()]);
        let address = input.as_ptr().addr();
        (self.window, self.input) = (window, address..address + input.len());
    }

    fn bytes(&self) -> &[u8] {
        &self.bytes[..self.window.len()]
    }

    /// Where this excerpt's input starts in `outer`, if it is a slice of `outer`.
    pub(crate) fn offset_in(&self, outer: &[u8]) -> Option<usize> {
        let offset = self.input.start.checked_sub(outer.as_ptr().addr())?;
        let inner = outer.get(offset..)?.get(..self.input.len())?;
        // Freed memory is reused, so equal addresses alone prove nothing.
        (inner[self.window.clone()] == *self.bytes()).then_some(offset)
    }

    pub(crate) fn show(&self, span: Option<Range<usize>>, quoting: Quoting) -> Shown {
        let span = span.unwrap_or(0..0);
        let mut escaped = String::with_capacity(SHOWN_LIMIT);
        // Where each symbol starts in `escaped`, then where the last ends.
        let mut edges = Vec::with_capacity(CAPACITY + 1);
        let (mut culprit, mut at) = (0..0, self.window.start);
        for symbol in Symbol::all(self.bytes()) {
            culprit.start += usize::from(at + symbol.len() <= span.start);
            culprit.end += usize::from(at < span.end || at <= span.start);
            at += symbol.len();
            edges.push(escaped.len());
            if quoting == Quoting::Quoted && matches!(symbol, Symbol::Char('"' | '\\')) {
                escaped.push('\\');
            }
            symbol.push_to(&mut escaped);
        }
        edges.push(escaped.len());

        let kept = trim_around(&edges, culprit.start);
        let ellipsis_if = |is_cut| if is_cut { ELLIPSIS } else { "" };
        let before = ellipsis_if(kept.start > 0 || self.window.start > 0);
        let after = ellipsis_if(kept.end + 1 < edges.len() || self.window.end < self.input.len());
        let shown_at = |symbol: usize| before.len() + edges[symbol] - edges[kept.start];
        Shown {
            text: [before, &escaped[edges[kept.start]..edges[kept.end]], after].concat(),
            culprit: shown_at(culprit.start)..shown_at(culprit.end.clamp(culprit.start, kept.end)),
        }
    }
}

/// Drops symbols from the side farther from `focus` until the rest fits `SHOWN_LIMIT`.
fn trim_around(edges: &[usize], focus: usize) -> Range<usize> {
    let mut kept = 0..edges.len() - 1;
    while edges[kept.end] - edges[kept.start] > SHOWN_LIMIT {
        if focus - kept.start >= kept.end - focus {
            kept.start += 1;
        } else {
            kept.end -= 1;
        }
    }
    kept
}
