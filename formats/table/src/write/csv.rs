//! A table as comma-separated UTF-8.

use std::io::Write;

use fallible_formats::column::Value;

use super::output::Output;
use super::print::print;
use super::sink::Sink;
use crate::message::Result;

const BLOCK: usize = 1 << 16;

pub(super) struct Csv {
    /// Each cell is followed by a comma, until its row ends.
    buffer: Vec<u8>,
    row_start: usize,
    rules: csv_core::Writer,
    output: Output,
}

impl Csv {
    pub(super) fn new<'a>(
        names: impl IntoIterator<Item = &'a str>,
        output: Output,
    ) -> Result<Self> {
        let mut csv =
            Self { buffer: Vec::new(), row_start: 0, rules: csv_core::Writer::new(), output };
        csv.row(names)?;
        Ok(csv)
    }

    pub(super) fn row<'a>(&mut self, cells: impl IntoIterator<Item = &'a str>) -> Result<()> {
        cells.into_iter().for_each(|cell| self.text(cell));
        self.end_row()
    }
}

impl Sink for Csv {
    /// No value has a sign that needs quotes.
    #[inline]
    fn value(&mut self, cell: &str, value: &Value<'_>) {
        print(&mut self.buffer, cell, value);
        self.buffer.push(b',');
    }

    #[inline]
    fn text(&mut self, cell: &str) {
        if self.rules.should_quote(cell.as_bytes()) {
            // The quotes between two pieces make a doubled one.
            for piece in cell.as_bytes().split(|&byte| byte == b'"') {
                self.buffer.push(b'"');
                self.buffer.extend(piece);
                self.buffer.push(b'"');
            }
        } else {
            self.buffer.extend(cell.as_bytes());
        }
        self.buffer.push(b',');
    }

    #[inline]
    fn empty(&mut self) {
        self.buffer.push(b',');
    }

    #[inline]
    fn end_row(&mut self) -> Result<()> {
        self.buffer.pop();
        // An empty line would be no row to most readers.
        if self.buffer.len() == self.row_start {
            self.buffer.extend(b"\"\"");
        }
        self.buffer.push(b'\n');
        if self.buffer.len() >= BLOCK {
            self.output.write_all(&self.buffer)?;
            self.buffer.clear();
        }
        self.row_start = self.buffer.len();
        Ok(())
    }

    fn finish(mut self) -> Result<Output> {
        self.output.write_all(&self.buffer)?;
        Ok(self.output)
    }
}
