//! From the rows of a header to the names of the columns.

use std::collections::HashSet;

use crate::read::{Row, without_padding};

/// The cells of each column, joined by a space.
pub(super) fn joined(header: &[Row]) -> Vec<String> {
    let width = header.iter().map(Row::len).max().unwrap_or(0);
    let mut names = vec![String::new(); width];
    // From the lowest row up, since a cell spans the empty ones beside it that have a name below.
    for row in header.iter().rev() {
        let mut spanning = "";
        for (index, name) in names.iter_mut().enumerate() {
            let cell = row.cell(index);
            let cell = if row.is_quoted(index) { cell } else { without_padding(cell) };
            let is_empty = cell.trim().is_empty();
            if !is_empty || name.is_empty() {
                spanning = if is_empty { "" } else { cell };
            }
            if !spanning.is_empty() {
                *name =
                    if name.is_empty() { spanning.into() } else { format!("{spanning} {name}") };
            }
        }
    }
    names
}

pub(super) fn numbered(width: usize) -> Vec<String> {
    (1..=width).map(|number| number.to_string()).collect()
}

/// Whether each row has one cell more than the header, and that is its name, as R writes them.
pub(super) fn have_row_names(header: &Row, rows: &[Row]) -> bool {
    let (width, mut seen) = (header.len() + 1, HashSet::new());
    rows.iter().any(|row| row.reach() == width)
        && rows.iter().all(|row| row.len() == width && seen.insert(row.cell(0)))
}
