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

/// The rows from line `first` on that are not empty.
pub(crate) fn rows(
    source: &Source,
    separator: u8,
    first: usize,
    task: &'static str,
) -> Result<impl Iterator<Item = Result<Row>>> {
    let input = BufReader::new(source.text(task)?);
    let lines = Lines { input, line: 1, is_after_cr: false, row: Vec::new(), row_line: first };
    let mut format = ReaderBuilder::new();
    let mut reader =
        format.delimiter(separator).has_headers(false).flexible(true).from_reader(lines);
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
            (Ok(true), Some(_)) => "a cell's opening quote is not closed".to_owned(),
            _ => format!("this is not valid {}; give `--encoding`, or mend it", encoding.name()),
        };
        Some(Err(format!("line {line}: {fault}").into()))
    });
    Ok(rows.filter(|row| !row.as_ref().is_ok_and(|row| row.reach() == 0)))
}

/// A cell that has run over the end of a line must stand in the text duly quoted.
fn are_quotes_closed(text: &str, cells: &StringRecord) -> bool {
    let mut broken = cells.iter().filter(|cell| cell.contains(['\r', '\n']));
    !text.contains('"')
        || broken.all(|cell| text.contains(&format!("\"{}\"", cell.replace('"', "\"\""))))
}

struct Lines<R> {
    input: R,
    line: usize,
    is_after_cr: bool,
    /// The text of the row at hand.
    row: Vec<u8>,
    /// Where that row starts. Earlier lines are skipped.
    row_line: usize,
}

impl<R: BufRead> Read for Lines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.row.len() > LONGEST_ROW {
            return Err(io::Error::other("the row is over 16 MiB long; is a quote not closed?"));
        }
        loop {
            let rest = self.input.fill_buf()?;
            let end = rest.iter().position(|byte| matches!(byte, b'\r' | b'\n'));
            let piece = &rest[..end.map_or(rest.len(), |end| end + 1).min(buffer.len())];
            let Some(&last) = piece.last() else {
                // A last line break lets an open quote show there too.
                let is_open = self.row.last().is_some_and(|last| !b"\r\n".contains(last));
                self.row.extend(is_open.then_some(b'\n'));
                return b"\n".take(is_open.into()).read(buffer);
            };
            let is_skipped = self.row.is_empty() && (self.line < self.row_line || end == Some(0));
            if !is_skipped {
                if self.row.is_empty() {
                    self.row_line = self.line;
                }
                self.row.extend(piece);
                buffer[..piece.len()].copy_from_slice(piece);
            }
            let is_rest_of_crlf = self.is_after_cr && piece == b"\n";
            self.line += usize::from(matches!(last, b'\r' | b'\n') && !is_rest_of_crlf);
            self.is_after_cr = last == b'\r';
            let length = piece.len();
            self.input.consume(length);
            if !is_skipped {
                return Ok(length);
            }
        }
    }
}
