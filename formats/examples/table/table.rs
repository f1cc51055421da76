//! The names and rows of a file's table.

use std::cell::Cell;

use csv::StringRecord;

use crate::Result;
use crate::flags::Flags;
use crate::layout;
use crate::rows::{Layout, rows};
use crate::source::Source;

pub(crate) struct Table {
    pub(crate) names: StringRecord,
    source: Source,
    layout: Layout,
    is_header_guessed: bool,
    /// How many rows lack cells, and the line of the first.
    short_rows: Cell<Option<(usize, usize)>>,
}

impl Table {
    pub(crate) fn open(flags: &Flags) -> Result<Self> {
        let source = Source::open(flags.path.as_deref(), flags.encoding)?;
        let (mut layout, is_header_guessed) = layout::find(&source, flags)?;
        let header = rows(&source, layout, "checking")?.next();
        let header = header.ok_or_else(|| match flags.header_line {
            Some(line @ 2..) => format!("the file has no rows from line {line} on"),
            _ => "the file has no rows".to_owned(),
        })??;
        let names = if flags.header_line == Some(0) {
            layout.header_line = 0;
            (1..=header.cells.len()).map(|number| number.to_string()).collect()
        } else {
            layout.header_line = header.line;
            header.cells.iter().map(str::trim).collect()
        };
        Ok(Self { names, source, layout, is_header_guessed, short_rows: Cell::new(None) })
    }

    /// Visits the rows below the header, each with its line and a cell for every name.
    pub(crate) fn for_each_row(
        &self,
        task: &'static str,
        mut visit: impl FnMut(usize, &StringRecord) -> Result<()>,
    ) -> Result<()> {
        let (width, header_line) = (self.names.len(), self.layout.header_line);
        self.short_rows.set(None);
        for row in rows(&self.source, self.layout, task)?.skip(usize::from(header_line > 0)) {
            let mut row = row?;
            if row.reach() > width {
                Err(format!(
                    "line {}: found {} cells, but the table has {width} columns; \
                     quote a cell that holds {:?}, or give `--separator` or `--header-line`",
                    row.line,
                    row.reach(),
                    char::from(self.layout.separator)
                ))?;
            }
            if row.cells.len() < width {
                let (count, first) = self.short_rows.get().unwrap_or((0, row.line));
                self.short_rows.set(Some((count + 1, first)));
                row.cells.extend(std::iter::repeat_n("", width - row.cells.len()));
            }
            visit(row.line, &row.cells)?;
        }
        Ok(())
    }

    /// What was assumed about the file.
    pub(crate) fn notes(&self) -> impl Iterator<Item = String> {
        let (encoding, line) = (self.source.encoding.name(), self.layout.header_line);
        let notes = [
            self.source.is_guessed.then(|| format!("the text is {encoding} (`--encoding`)")),
            self.is_header_guessed
                .then(|| format!("the table starts with a header on line {line} (`--header-line`, or 0 for none)")),
            self.short_rows.get().map(|(count, line)| {
                format!("cells missing from a row are its last ones ({count} short, first on line {line})")
            }),
        ];
        notes.into_iter().flatten().map(|note| format!("assumed: {note}"))
    }
}
