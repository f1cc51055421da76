//! Rows with their line numbers.
//!
//! The csv crate forgives an unclosed quote, which swallows the rows after it, and its line numbers
//! go wrong after CR and empty lines. So it is fed a line at a time, and the row's text is kept.

use std::io::{self, BufRead, BufReader, Read};

use csv::{ReaderBuilder, StringRecord};
use encoding_rs::UTF_8;

use crate::Result;
use crate::source::Source;

const LONGEST_ROW: usize = 16 << 20;

#[derive(Clone, Copy, Default)]
pub(crate) struct Layout {
    pub(crate) separator: u8,
    /// Whether spaces after a separator belong to it.
    pub(crate) is_spaced: bool,
    pub(crate) header_line: usize,
}

pub(crate) struct Row {
    pub(crate) line: usize,
    pub(crate) cells: StringRecord,
}

impl Row {
    /// The number of cells, less the empty ones at the end.
    pub(crate) fn reach(&self) -> usize {
        self.cells.len() - self.cells.iter().rev().take_while(|cell| cell.trim().is_empty()).count()
    }
}

/// The rows from the header on that are not empty.
pub(crate) fn rows(
    source: &Source,
    layout: Layout,
    task: &'static str,
) -> Result<impl Iterator<Item = Result<Row>>> {
    let (input, row) = (BufReader::new(source.text(task)?), Vec::new());
    let lines =
        Lines { input, layout, line: 1, is_after_cr: false, row, row_line: 1, is_quoted: false };
    let mut format = ReaderBuilder::new();
    let mut reader =
        format.delimiter(layout.separator).has_headers(false).flexible(true).from_reader(lines);
    let (encoding, mut cells) = (source.encoding, StringRecord::new());

    let rows = std::iter::from_fn(move || {
        reader.get_mut().row.clear();
        let outcome = reader.read_record(&mut cells);
        let Lines { row, row_line: line, .. } = reader.get_ref();
        let text = str::from_utf8(row).ok();
        let text = text.filter(|text| encoding == UTF_8 || !text.contains('\u{fffd}'));
        let fault = match (outcome, text) {
            (Ok(false), _) => return None,
            (Err(error), _) if error.is_io_error() => error.to_string(),
            (Ok(true), Some(text)) if are_quotes_closed(text, &cells) => {
                return Some(Ok(Row { line: *line, cells: cells.clone() }));
            }
            (Ok(true), Some(_)) => "a cell's opening quote is not closed at its end".to_owned(),
            _ => format!("this is not valid {}; give `--encoding`, or mend it", encoding.name()),
        };
        Some(Err(format!("line {line}: {fault}").into()))
    });
    Ok(rows.filter(|row| !row.as_ref().is_ok_and(|row| row.reach() == 0)))
}

/// Each cell must stand in the text duly quoted, or as it is if it is on one line.
fn are_quotes_closed(text: &str, cells: &StringRecord) -> bool {
    let is_quoted = |cell: &str| text.contains(&format!("\"{}\"", cell.replace('"', "\"\"")));
    let is_bare = |cell: &str| !cell.contains(['\r', '\n']) && text.contains(cell.trim());
    !text.contains('"') || cells.iter().all(|cell| is_bare(cell) || is_quoted(cell))
}

struct Lines<R> {
    input: R,
    layout: Layout,
    line: usize,
    is_after_cr: bool,
    /// The text of the row at hand, and the line where it starts.
    row: Vec<u8>,
    row_line: usize,
    is_quoted: bool,
}

impl<R: BufRead> Read for Lines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let start = self.row.len();
        if start > LONGEST_ROW {
            return Err(io::Error::other("the row is over 16 MiB long; is a quote not closed?"));
        }
        while self.row.len() - start < buffer.len() && !ends_line(&self.row[start..]) {
            match self.input.fill_buf()?.first() {
                Some(&byte) => {
                    self.input.consume(1);
                    self.push(byte);
                }
                None if self.row.is_empty() || ends_line(&self.row) => break,
                // With a line break an open quote shows in the last line too.
                None => self.row.push(b'\n'),
            }
        }
        (&self.row[start..]).read(buffer)
    }
}

impl<R> Lines<R> {
    fn push(&mut self, byte: u8) {
        let Layout { separator, is_spaced, header_line } = self.layout;
        let is_skipped = match self.row.last() {
            None => {
                (self.row_line, self.is_quoted) = (self.line, false);
                self.line < header_line || ends_line(&[byte])
            }
            Some(&last) => is_spaced && byte == b' ' && last == separator && !self.is_quoted,
        };
        if !is_skipped {
            self.row.push(byte);
            self.is_quoted ^= byte == b'"';
        }
        self.line += usize::from(byte == b'\r' || (byte == b'\n' && !self.is_after_cr));
        self.is_after_cr = byte == b'\r';
    }
}

fn ends_line(text: &[u8]) -> bool {
    matches!(text, [.., b'\r' | b'\n'])
}
