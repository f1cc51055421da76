//! The first rows of a file.

use std::ops::RangeInclusive;

use crate::read::{Dialect, Fault, Row, Rows, Source, Task};

/// A sample ends at the first of these, but not before it has `FEWEST_ROWS`.
const MOST_ROWS: usize = 1000;
const MOST_CELLS: usize = 20_000;
const MOST_BYTES: usize = 1 << 20;
const FEWEST_ROWS: usize = 8;

pub(super) struct Sample {
    pub(super) dialect: Dialect,
    pub(super) rows: Vec<Row>,
    /// What cut it short.
    pub(super) fault: Option<Fault>,
}

impl Sample {
    pub(super) fn read(source: &Source, dialect: Dialect, lines: RangeInclusive<usize>) -> Self {
        let mut rows = Vec::new();
        let fault = Rows::new(source, dialect, lines, Task::Checking)
            .and_then(|reader| fill(&mut rows, reader))
            .err();
        Self { dialect, rows, fault }
    }
}

fn fill(rows: &mut Vec<Row>, mut reader: Rows<'_>) -> Result<(), Fault> {
    let (mut row, mut cells, mut bytes) = (Row::default(), 0, 0);
    while reader.read(&mut row)? {
        if row.reach() > 0 {
            (cells, bytes) = (cells + row.len(), bytes + row.written().len());
            rows.push(row.clone());
        }
        let is_full = rows.len() >= MOST_ROWS || cells >= MOST_CELLS || bytes >= MOST_BYTES;
        if is_full && rows.len() >= FEWEST_ROWS {
            break;
        }
    }
    Ok(())
}
