//! From the rows of a header to the names of the columns.

use std::collections::HashSet;

use crate::read::{Row, without_padding};

/// The cells of each column, joined by a space.
pub(super) fn joined(header: &[Row]) -> Vec<String> {
    let width = header.iter().map(Row::len).max().unwrap_or(0);
    // For each row, the cell that spans the empty ones after it.
    let mut spanning = vec![None; header.len()];
    let join = |index: usize| {
        let own: Vec<Option<&str>> = header.iter().map(|row| name(row, index)).collect();
        // Only a cell above all of a column's own can span it.
        let highest = own.iter().position(Option::is_some).unwrap_or(0);
        spanning[highest..].copy_from_slice(&own[highest..]);
        spanning.iter().flatten().copied().collect::<Vec<_>>().join(" ")
    };
    (0..width).map(join).collect()
}

fn name(row: &Row, index: usize) -> Option<&str> {
    let cell = row.cell(index);
    (!cell.trim().is_empty())
        .then(|| if row.is_quoted(index) { cell } else { without_padding(cell) })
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
