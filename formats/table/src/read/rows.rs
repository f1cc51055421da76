//! The rows of a file, one after another.

use std::ops::RangeInclusive;

use super::dialect::{Dialect, Quotes, Separator, Spaces};
use super::fault::{Cause, Fault, LONGEST_ROW};
use super::progress::Task;
use super::row::Row;
use super::source::Source;
use super::split::{Splitter, line_breaks};
use super::text::Text;

/// Takes each line whole, so that a stray quote in a line that is skipped does no harm.
const LINES: Dialect =
    Dialect { separator: Separator::NONE, quotes: Quotes::None, spaces: Spaces::Keep };

pub(crate) struct Rows<'a> {
    text: Text<'a>,
    /// Where the next row starts in the window, and on which line.
    position: usize,
    line: usize,
    last_line: usize,
    splitter: Splitter,
}

impl<'a> Rows<'a> {
    /// The rows that start on these `lines`.
    pub(crate) fn new(
        source: &'a Source,
        dialect: Dialect,
        lines: RangeInclusive<usize>,
        task: Task,
    ) -> Result<Self, Fault> {
        let text = source.text(task).map_err(|error| Fault { line: 1, cause: Cause::Io(error) })?;
        let last_line = lines.start().saturating_sub(1);
        let mut rows =
            Self { text, position: 0, line: 1, last_line, splitter: Splitter::new(LINES) };
        let mut skipped = Row::default();
        while rows.read_any(&mut skipped)? {}
        Ok(Self { last_line: *lines.end(), splitter: Splitter::new(dialect), ..rows })
    }

    /// Reads the next row that is not empty, and says whether there is one. A lone `""` counts as
    /// a row, since that is how a table of one column has an empty cell.
    pub(crate) fn read(&mut self, row: &mut Row) -> Result<bool, Fault> {
        row.is_after_gap = false;
        while self.read_any(row)? {
            if !row.is_empty() || row.len() == 1 && row.is_quoted(0) {
                return Ok(true);
            }
            row.is_after_gap = true;
        }
        Ok(false)
    }

    fn read_any(&mut self, row: &mut Row) -> Result<bool, Fault> {
        row.line = self.line;
        loop {
            let (rest, is_at_end) = (&self.text.window[self.position..], self.text.is_at_end);
            if self.line > self.last_line || rest.is_empty() && is_at_end {
                return Ok(false);
            }
            let length = self.splitter.split(rest, is_at_end, row);
            let length = length.map_err(|cause| Fault { line: row.last_line, cause })?;
            if length.unwrap_or(rest.len()) > LONGEST_ROW {
                return Err(Fault { line: self.line, cause: Cause::TooLong });
            }
            if let Some(length) = length {
                (self.position, self.line) = (self.position + length, row.last_line + 1);
                return Ok(true);
            }
            let advanced = self.text.advance(std::mem::take(&mut self.position));
            advanced.map_err(|cause| Fault {
                line: self.line + line_breaks(&self.text.window),
                cause,
            })?;
        }
    }
}
