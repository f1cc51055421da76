//! The part of the input that an error keeps.

mod line;

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use self::line::Line;
use crate::escape::Symbol;
use crate::message::ELLIPSIS;

const CAPACITY: usize = 96;
/// Bytes of an excerpt once it is escaped.
const SHOWN_LIMIT: usize = 140;

pub(crate) struct Excerpt {
    /// Starts with the bytes of `window`.
    buffer: [u8; CAPACITY],
    /// The part of the input that is kept.
    window: Range<usize>,
    /// Where the input lay in memory. Compared, never followed.
    input: Range<usize>,
    /// The place that the window was cut around.
    focus: usize,
    /// The line of `focus`, if the input has several.
    line: Option<Line>,
}

/// An excerpt as printable text.
pub(crate) struct Shown {
    pub(crate) text: String,
    /// The part of `text` that stands for the span.
    pub(crate) culprit: Range<usize>,
    /// The line that `text` is from, if the input has several.
    pub(crate) line: Option<Line>,
}

#[derive(Clone, Copy, PartialEq)]
enum Quoting {
    Bare,
    Quoted,
}

impl Excerpt {
    #[inline]
    pub(crate) const fn empty() -> Self {
        Self { buffer: [0; CAPACITY], window: 0..0, input: 0..0, focus: 0, line: None }
    }

    /// Keeps the part of `input` around `focus`. It works in place, since an excerpt is large.
    #[inline]
    pub(crate) fn cut_from(&mut self, input: &[u8], focus: usize) {
        let address = input.as_ptr().addr();
        self.input = address..address + input.len();
        self.focus = focus;
        self.line = Line::around(input, focus);
        let line = self.line.as_ref().map_or(0..input.len(), |line| line.bytes.clone());
        self.window = window(input, focus, line);
        let kept = &input[self.window.clone()];
        self.buffer[..kept.len()].copy_from_slice(kept);
    }

    fn bytes(&self) -> &[u8] {
        &self.buffer[..self.window.len()]
    }

    /// Where this excerpt's input starts in `outer`, if it is a slice of `outer`.
    pub(crate) fn offset_in(&self, outer: &[u8]) -> Option<usize> {
        let offset = self.input.start.checked_sub(outer.as_ptr().addr())?;
        let inner = outer.get(offset..)?.get(..self.input.len())?;
        // Freed memory is reused, so equal addresses alone prove nothing.
        (inner[self.window.clone()] == *self.bytes()).then_some(offset)
    }

    /// All that was kept, for use between double quotes.
    pub(crate) fn quoted(&self, span: Option<Range<usize>>) -> String {
        self.show(None, span, Quoting::Quoted).text
    }

    /// All that was kept.
    pub(crate) fn bare(&self, span: Option<Range<usize>>) -> String {
        self.show(None, span, Quoting::Bare).text
    }

    /// What was kept of the line where `span` starts.
    pub(crate) fn faulty_line(&self, span: Option<Range<usize>>) -> Shown {
        // A span that was set after the input may be on another line.
        let is_focus = span.as_ref().is_some_and(|span| span.start == self.focus);
        self.show(self.line.clone().filter(|_| is_focus), span, Quoting::Bare)
    }

    fn show(&self, line: Option<Line>, span: Option<Range<usize>>, quoting: Quoting) -> Shown {
        let whole = line.as_ref().map_or(0..self.input.len(), |line| line.bytes.clone());
        let in_window = |at: usize| at.clamp(self.window.start, self.window.end);
        let part = in_window(whole.start)..in_window(whole.end);
        let span = span.unwrap_or(0..0);
        let mut escaped = String::with_capacity(SHOWN_LIMIT);
        // Where each symbol starts in `escaped`, then where the last ends.
        let mut edges = Vec::with_capacity(CAPACITY + 1);
        let (mut culprit, mut at) = (0..0, part.start);
        for symbol in Symbol::all(&self.bytes()[part.start - self.window.start..][..part.len()]) {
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
        let before = ellipsis_if(kept.start > 0 || part.start > whole.start);
        let after = ellipsis_if(kept.end + 1 < edges.len() || part.end < whole.end);
        let shown_at = |symbol: usize| before.len() + edges[symbol] - edges[kept.start];
        Shown {
            text: [before, &escaped[edges[kept.start]..edges[kept.end]], after].concat(),
            culprit: shown_at(culprit.start)..shown_at(culprit.end.clamp(culprit.start, kept.end)),
            line,
        }
    }
}

/// Up to `CAPACITY` bytes around `focus`, with as much of `line` as fits, and whole characters.
#[inline]
fn window(input: &[u8], focus: usize, line: Range<usize>) -> Range<usize> {
    if input.len() <= CAPACITY {
        return 0..input.len();
    }
    // The ending of the line may be what is at fault.
    let flush_with_end = (line.end + "\r\n".len()).saturating_sub(CAPACITY);
    let start = focus
        .saturating_sub(CAPACITY / 2)
        .clamp(line.start.min(flush_with_end), line.start.max(flush_with_end))
        .min(input.len() - CAPACITY);
    let end = start + CAPACITY;
    let is_boundary = |at: &usize| input.get(*at).is_none_or(|byte| byte & 0xc0 != 0x80);
    (start..start + 4).find(is_boundary).unwrap_or(start)
        ..(end - 3..=end).rfind(is_boundary).unwrap_or(end)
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
