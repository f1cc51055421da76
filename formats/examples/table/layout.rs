//! Where the table is in a file: its separator, and its header below any title.

use std::cmp::Reverse;
use std::io::Read;

use fallible_formats::column::is_blank;
use fallible_formats::{lenient, number};

use crate::Result;
use crate::flags::Flags;
use crate::rows::{Layout, Row, rows};
use crate::source::Source;

/// At a tie the later wins, since it is the less likely to stand in a cell.
const SEPARATORS: [u8; 4] = *b"|,;\t";
/// The separator of a table of one column.
const NO_SEPARATOR: u8 = 0;
const SAMPLED_ROWS: usize = 100;

/// The layout, and whether its header is a guess.
pub(crate) fn find(source: &Source, flags: &Flags) -> Result<(Layout, bool)> {
    let declared = declared_separator(source)?;
    let header_line = flags.header_line.unwrap_or(1 + usize::from(declared.is_some()));
    let given = flags.separator.or(declared);
    let mut samples = Vec::new();
    for separator in given.map_or(SEPARATORS.to_vec(), |given| vec![given]) {
        let layout = Layout { separator, is_spaced: false, header_line };
        let rows = rows(source, layout, "checking")?.take(SAMPLED_ROWS);
        samples.push((layout, rows.map_while(Result::ok).collect::<Vec<_>>()));
    }
    let best = samples.into_iter().max_by_key(|(_, rows)| (agreement(rows), rows.is_empty()));
    let (mut layout, sample) = best.unwrap_or_default();

    let index = if flags.header_line.is_some() { 0 } else { header(&sample) };
    let Some(header) = sample.get(index) else { return Ok((layout, false)) };
    if given.is_none() && header.cells.len() == 1 {
        layout.separator = NO_SEPARATOR;
    }
    (layout.header_line, layout.is_spaced) = (header.line, is_spaced(header));
    Ok((layout, flags.header_line.is_none() && (index > 0 || has_value(header))))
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
        let row = &rows[index];
        let Some(below) = rows.get(index + 1).filter(|below| below.reach() >= usual) else {
            return row.reach() >= usual;
        };
        // Only names above values show that the header is further down.
        let third = rows.get(index + 2);
        let is_next = below.cells.iter().all(is_name) && third.is_none_or(has_value);
        match row.reach() {
            // `Smith, John` is one cell.
            1 => !may_be_header(below) || is_spaced(below) && !is_next,
            _ if has_label(row) && has_label(below) => false,
            reach if reach >= usual => !(is_next && third.is_some() && stands_apart(row, below)),
            // A short row may be a header that lacks its last names.
            _ => !is_next && !stands_apart(row, below),
        }
    };
    let index = (0..rows.len()).find(|&index| is_header(index)).unwrap_or(0);
    // Else the separators are only in the text of a single column.
    let table = &rows[index..];
    let is_split = |row: &&Row| row.cells.len() > 1;
    let is_table = rows.first().as_ref().is_some_and(is_split)
        || table.iter().filter(is_split).count() * 2 > table.len().max(2);
    if is_table && may_be_header(&table[0]) { index } else { 0 }
}

/// The like of `Account:,4711`.
fn has_label(row: &Row) -> bool {
    row.cells[0].ends_with(':') && !row.cells.iter().all(|cell| cell.ends_with(':'))
}

fn stands_apart(row: &Row, below: &Row) -> bool {
    let is_prose = is_spaced(row) && !is_spaced(below);
    has_label(row) || has_value(row) || is_prose || below.line > row.line + 1
}

/// `land,2023,2024` may be one, but `Friday, 13 September` is a value split at its comma.
fn may_be_header(row: &Row) -> bool {
    (row.cells.iter().any(is_name) || row.cells[0].is_empty())
        && !(is_spaced(row) && has_value(row))
}

fn is_spaced(row: &Row) -> bool {
    row.cells.len() > 1 && row.cells.iter().skip(1).all(|cell| cell.starts_with(' '))
}

fn has_value(row: &Row) -> bool {
    row.cells.iter().any(is_value)
}

fn is_name(cell: &str) -> bool {
    cell.contains(char::is_alphabetic) && !is_value(cell) && !is_blank(cell)
}

fn is_value(cell: &str) -> bool {
    let cell = cell.trim();
    cell.starts_with(|c: char| c.is_ascii_digit())
        // `Q1` is no quetzal.
        || !cell.starts_with(char::is_alphabetic) && number::parse_amount_opt(cell).is_some()
        || lenient::parse_opt(cell).is_some()
}
