//! Splits the first row off some text.
//!
//! The csv crate reads each quoted cell. It forgives a quote that is not closed, which would
//! swallow the rows after it, so what it took is then held against what it gave.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use memchr::{memchr, memchr_iter, memchr2_iter};

use super::dialect::{Dialect, Quotes, Spaces};
use super::ends::end_of_cell;
use super::fault::{Cause, MOST_COLUMNS};
use super::row::{Cell, Row, starts_formula};

pub(super) struct Splitter {
    dialect: Dialect,
    csv: Reader,
    output: Vec<u8>,
}

impl Splitter {
    pub(super) fn new(dialect: Dialect) -> Self {
        let escape = (dialect.quotes == Quotes::Backslash).then_some(b'\\');
        let csv = ReaderBuilder::new().delimiter(dialect.separator.0).escape(escape).build();
        Self { dialect, csv, output: Vec::new() }
    }

    /// Fills `row`, which starts on its `line`, and gives its length with the line break. It gives
    /// `None` if the row may go on after `text`. On an error, `last_line` is where the cell starts.
    pub(super) fn split(
        &mut self,
        text: &str,
        is_at_end: bool,
        row: &mut Row,
    ) -> Result<Option<usize>, Cause> {
        row.cells.clear();
        row.unescaped.clear();
        row.last_line = row.line;
        let (bytes, separator) = (text.as_bytes(), self.dialect.separator.0);
        let mut start = 0;
        let end = loop {
            if self.dialect.spaces == Spaces::Skip {
                start += self.padding(text, start);
            }
            let rest = &bytes[start..];
            let end = if rest.first() == Some(&b'"') && self.dialect.quotes != Quotes::None {
                let Some(end) = self.add_quoted(text, start, is_at_end, row)? else {
                    return Ok(None);
                };
                end
            } else {
                let length = end_of_cell(rest, separator).or(is_at_end.then_some(rest.len()));
                let Some(length) = length else { return Ok(None) };
                row.cells.push(Cell::Bare(start..start + length));
                start + length
            };
            if bytes.get(end) != Some(&separator) {
                break end;
            }
            if row.cells.len() == MOST_COLUMNS {
                return Err(Cause::TooWide);
            }
            start = end + 1;
        };
        let line_break = match bytes[end..] {
            [b'\r'] if !is_at_end => return Ok(None),
            [b'\r', b'\n', ..] => 2,
            [] => 0,
            _ => 1,
        };
        row.written.clear();
        row.written.push_str(&text[..end]);
        Ok(Some(end + line_break))
    }

    /// How many spaces at `start` are no part of the cell.
    fn padding(&self, text: &str, start: usize) -> usize {
        let rest = text[start..].trim_start_matches(' ');
        let are_separators = self.dialect.separator.0 == b' ';
        let is_padding = are_separators || start > 0 && !starts_formula(rest);
        if is_padding { text.len() - start - rest.len() } else { 0 }
    }

    /// Gives the offset at which the cell ends, or `None` if more text is needed to know that.
    #[inline(never)]
    fn add_quoted(
        &mut self,
        text: &str,
        start: usize,
        is_at_end: bool,
        row: &mut Row,
    ) -> Result<Option<usize>, Cause> {
        let rest = &text[start..];
        let (length, output) = match self.dialect.quotes {
            Quotes::Bare => (self.length_with_bare_quotes(rest.as_bytes()), 0),
            _ => self.read_with_csv(rest.as_bytes()),
        };
        let Some(length) = length.or(is_at_end.then_some(rest.len())) else { return Ok(None) };
        let written = rest[..length].trim_end_matches([' ', '\t']);
        let bad_quote = || Cause::BadQuote {
            has_backslash: self.dialect.quotes != Quotes::Backslash && written.contains("\\\""),
        };
        let inner = written[1..].strip_suffix('"').ok_or_else(bad_quote)?;

        let escaped_start = row.unescaped.len();
        let cell = match self.dialect.quotes {
            Quotes::Backslash => {
                unescape(inner, &mut row.unescaped).ok_or_else(bad_quote)?;
                Cell::Escaped(escaped_start..row.unescaped.len())
            }
            Quotes::Doubled if memchr(b'"', inner.as_bytes()).is_some() => {
                // The crate also gave the spaces after the closing quote.
                let output = &self.output[..output.saturating_sub(length - written.len())];
                let is_each_doubled =
                    output.len() + memchr_iter(b'"', output).count() == inner.len();
                let output = str::from_utf8(output).ok().filter(|_| is_each_doubled);
                row.unescaped.push_str(output.ok_or_else(bad_quote)?);
                Cell::Escaped(escaped_start..row.unescaped.len())
            }
            _ => Cell::Quoted(start + 1..start + 1 + inner.len()),
        };
        row.last_line += line_breaks(inner);
        row.cells.push(cell);
        Ok(Some(start + length))
    }

    /// The length of the first cell as it is written, if it ends, and the length of its output.
    fn read_with_csv(&mut self, text: &[u8]) -> (Option<usize>, usize) {
        if self.output.len() < text.len() {
            self.output.resize(text.len(), 0);
        }
        self.csv.reset();
        let (outcome, taken, given) = self.csv.read_field(text, &mut self.output);
        (matches!(outcome, ReadFieldResult::Field { .. }).then(|| taken - 1), given)
    }

    /// Such a cell cannot span lines, since nothing would show that its last quote is missing.
    fn length_with_bare_quotes(&self, text: &[u8]) -> Option<usize> {
        let ends_cell = |&at: &usize| match text[at] {
            b'\r' | b'\n' => true,
            byte => byte == self.dialect.separator.0 && at > 1 && text[at - 1] == b'"',
        };
        (0..text.len()).find(ends_cell)
    }
}

/// The csv crate would drop every backslash, also that of `C:\temp`.
fn unescape(inner: &str, output: &mut String) -> Option<()> {
    let mut signs = inner.chars().peekable();
    while let Some(sign) = signs.next() {
        output.push(match (sign, signs.peek()) {
            ('\\', Some('"' | '\\')) | ('"', Some('"')) => signs.next()?,
            ('\\', None) | ('"', _) => return None,
            _ => sign,
        });
    }
    Some(())
}

/// Each of LF, CR and CR LF is one.
pub(super) fn line_breaks(text: &str) -> usize {
    let bytes = text.as_bytes();
    memchr2_iter(b'\n', b'\r', bytes).filter(|&at| !bytes[at..].starts_with(b"\r\n")).count()
}
