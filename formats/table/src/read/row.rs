//! A row and its cells.

use std::ops::Range;

#[derive(Clone, Default)]
pub(crate) struct Row {
    /// The lines of the file on which it starts and ends, from 1.
    pub(crate) line: usize,
    pub(crate) last_line: usize,
    /// Whether an empty row stands before it.
    pub(crate) is_after_gap: bool,
    pub(super) written: String,
    /// The text of those cells that had escapes.
    pub(super) unescaped: String,
    pub(super) cells: Vec<Cell>,
}

#[derive(Clone)]
pub(super) enum Cell {
    /// Its place in `written`.
    Bare(Range<usize>),
    /// Its place in `written`, without the quotes.
    Quoted(Range<usize>),
    /// Its place in `unescaped`.
    Escaped(Range<usize>),
}

impl Row {
    /// The row as it stands in the file, without its line break.
    pub(crate) fn written(&self) -> &str {
        &self.written
    }

    pub(crate) fn len(&self) -> usize {
        self.cells.len()
    }

    /// The number of cells, less the empty ones at the end.
    pub(crate) fn reach(&self) -> usize {
        self.cells().rposition(is_filled).map_or(0, |last| last + 1)
    }

    pub(super) fn is_empty(&self) -> bool {
        !self.cells().any(is_filled)
    }

    /// A cell's text, which is empty past the end of the row.
    #[inline(always)]
    pub(crate) fn cell(&self, index: usize) -> &str {
        match self.cells.get(index) {
            Some(Cell::Bare(place) | Cell::Quoted(place)) => &self.written[place.clone()],
            Some(Cell::Escaped(place)) => &self.unescaped[place.clone()],
            None => "",
        }
    }

    pub(crate) fn cells(&self) -> impl DoubleEndedIterator<Item = &str> + ExactSizeIterator {
        (0..self.len()).map(|index| self.cell(index))
    }

    pub(crate) fn is_quoted(&self, index: usize) -> bool {
        matches!(self.cells.get(index), Some(Cell::Quoted(_) | Cell::Escaped(_)))
    }

    /// Whether a space follows each separator, as in prose.
    pub(crate) fn is_spaced(&self) -> bool {
        let has_space = |index| !self.is_quoted(index) && self.cell(index).starts_with(' ');
        self.len() > 1 && (1..self.len()).all(has_space)
    }
}

#[inline]
fn is_filled(cell: &str) -> bool {
    !cell.chars().all(char::is_whitespace)
}

/// A cell without the white space around it, unless a spreadsheet would then run it as a formula.
pub(crate) fn without_padding(cell: &str) -> &str {
    if starts_formula(cell.trim_start()) { cell.trim_end() } else { cell.trim() }
}

pub(super) fn starts_formula(text: &str) -> bool {
    text.starts_with(['=', '+', '-', '@'])
}
