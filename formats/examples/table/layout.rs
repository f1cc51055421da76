//! Where the table is in a file: its separator, and its header below any title.

use std::cell::Cell;
use std::cmp::Reverse;
use std::io::Read;

use csv::StringRecord;
use fallible_formats::column::is_blank;
use fallible_formats::{lenient, number};

use crate::Result;
use crate::flags::Flags;
use crate::rows::{Row, rows};
use crate::source::Source;

/// At a tie the later wins, since it is the less likely to stand in a cell.
const SEPARATORS: [u8; 4] = *b"|,;\t";
/// The separator of a table of one column.
const NO_SEPARATOR: u8 = 0;
const SAMPLED_ROWS: usize = 100;

pub(crate) struct Table {
    source: Source,
    separator: u8,
    header_line: usize,
    is_header_guessed: bool,
    pub(crate) names: StringRecord,
    /// How many rows lack cells, and the line of the first.
    short_rows: Cell<Option<(usize, usize)>>,
}

impl Table {
    pub(crate) fn open(flags: &Flags) -> Result<Self> {
        let path = flags.path.as_deref();
        Source::open(path, flags.encoding).and_then(|source| Self::find(source, flags)).map_err(
            |error| format!("{}: {error}", path.unwrap_or("sample".as_ref()).display()).into(),
        )
    }

    fn find(source: Source, flags: &Flags) -> Result<Self> {
        let declared = declared_separator(&source)?;
        let first = flags.header_line.unwrap_or(1 + usize::from(declared.is_some()));
        let given = flags.separator.or(declared);
        let mut samples = Vec::new();
        for separator in given.map_or(SEPARATORS.to_vec(), |given| vec![given]) {
            let rows = rows(&source, separator, first, "checking")?.take(SAMPLED_ROWS);
            samples.push((separator, rows.map_while(Result::ok).collect::<Vec<_>>()));
        }
        let best = samples.into_iter().max_by_key(|(_, rows)| (agreement(rows), rows.is_empty()));
        let (mut separator, sample) = best.unwrap_or_default();

        let index = if flags.header_line.is_some() { 0 } else { header(&sample) };
        if given.is_none() && sample.get(index).is_some_and(|header| header.cells.len() == 1) {
            separator = NO_SEPARATOR;
        }
        let line = sample.get(index).map_or(first, |header| header.line);
        let header =
            rows(&source, separator, line, "checking")?.next().ok_or("there are no rows")??;
        let is_header_guessed = flags.header_line.is_none() && (index > 0 || !has_name(&header));
        let Row { line: header_line, cells: names } = header;
        Ok(Self {
            source,
            separator,
            header_line,
            is_header_guessed,
            names,
            short_rows: Cell::new(None),
        })
    }

    /// Visits the rows below the header, each with its line and a cell for every name.
    pub(crate) fn for_each_row(
        &self,
        task: &'static str,
        mut visit: impl FnMut(usize, &StringRecord) -> Result<()>,
    ) -> Result<()> {
        let (width, header_line) = (self.names.len(), self.header_line);
        self.short_rows.set(None);
        for row in rows(&self.source, self.separator, header_line, task)?.skip(1) {
            let mut row = row?;
            if row.reach() > width {
                Err(format!(
                    "line {}: found {} cells, but the header on line {header_line} has {width}; \
                     quote a cell that holds {:?}, or give `--separator` or `--header-line`",
                    row.line,
                    row.reach(),
                    char::from(self.separator)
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
        let (encoding, line) = (self.source.encoding.name(), self.header_line);
        let notes = [
            self.source.is_guessed.then(|| format!("the text is {encoding} (`--encoding`)")),
            self.is_header_guessed
                .then(|| format!("the table starts with a header on line {line} (`--header-line`)")),
            self.short_rows.get().map(|(count, line)| {
                format!("cells missing from a row are its last ones ({count} short, first on line {line})")
            }),
        ];
        notes.into_iter().flatten().map(|note| format!("assumed: {note}"))
    }
}

/// Excel's first line `sep=;`.
fn declared_separator(source: &Source) -> Result<Option<u8>> {
    let mut start = Vec::new();
    source.text("checking")?.take(7).read_to_end(&mut start)?;
    start.make_ascii_lowercase();
    let rest = start.strip_prefix(b"sep=").or(start.strip_prefix(b"\"sep="));
    Ok(rest
        .and_then(|rest| rest.first().copied())
        .filter(|&c| c == b'\t' || c.is_ascii_punctuation()))
}

/// The most rows that a separator splits into the same number of cells.
fn agreement(rows: &[Row]) -> Option<usize> {
    let split = || rows.iter().filter(|row| row.cells.len() > 1);
    split().map(|row| split().filter(|other| other.cells.len() == row.cells.len()).count()).max()
}

/// The index of the header: the first row that reaches as far as is usual and is no remark.
fn header(rows: &[Row]) -> usize {
    let reaches = || rows.iter().map(Row::reach).filter(|&reach| reach > 1);
    let weight = |reach| (reaches().filter(|&other| other == reach).count() - 1) * reach;
    let usual = reaches().max_by_key(|&reach| (weight(reach), Reverse(reach))).unwrap_or(1);
    let is_header = |index: usize| {
        let (row, below) = (&rows[index], rows.get(index + 1));
        let is_above = |test: fn(&Row) -> bool| {
            below.is_some_and(|below| below.reach() >= usual && test(below))
        };
        if row.reach() >= usual {
            // Not the like of `Account:,12345`.
            let is_remark = has_value(row) || row.cells[0].ends_with(':');
            !(is_remark
                && is_above(|below| {
                    below.cells.iter().all(is_name) || below.cells[0].ends_with(':')
                }))
        } else if row.reach() > 1 {
            // The last names may be missing.
            !has_value(row) && is_above(has_value)
        } else {
            is_above(|below| !has_name(below))
        }
    };
    // Else the separators are in the text of a single column.
    let is_table = |rows: &[Row]| {
        rows.iter().filter(|row| row.cells.len() > 1).count() * 2 > rows.len().max(2)
    };
    (0..rows.len())
        .find(|&index| is_header(index))
        .filter(|&index| is_table(&rows[index..]))
        .unwrap_or(0)
}

fn is_value(cell: &str) -> bool {
    cell.trim().starts_with(|c: char| c.is_ascii_digit())
        || number::parse_amount_opt(cell.trim()).is_some()
        || lenient::parse_opt(cell).is_some()
}

fn is_name(cell: &str) -> bool {
    cell.contains(char::is_alphabetic) && !is_value(cell) && !is_blank(cell)
}

fn has_value(row: &Row) -> bool {
    row.cells.iter().any(is_value)
}

/// Not so a date that was split at its commas.
fn has_name(row: &Row) -> bool {
    let whole = row.cells.iter().collect::<Vec<_>>().join(",");
    row.cells.iter().any(is_name) && lenient::parse_opt(whole).is_none()
}
