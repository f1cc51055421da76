//! Checks the choice of a header afterwards: could the file be read in another way?

use std::ops::Range;

use super::class::Class;
use super::profile::{Profile, has_label};
use crate::read::Row;

/// So many rows that are alike make a table, even without values or a header.
const ROWS_OF_A_TABLE: usize = 5;

/// A row above the table that may be data. Titles, labels and short lists of settings are none.
pub(super) fn lost_row<'a>(
    rows: &'a [Row],
    profile: &Profile,
    header: &Range<usize>,
) -> Option<&'a Row> {
    let above = &rows[..header.start];
    let may_be_row = |row: &&Row| row.reach() > 1 && !has_label(row);
    // Without a header, nothing shows that the table starts just there.
    let any_row = || above.iter().find(may_be_row).filter(|_| header.is_empty());
    above.iter().find(|row| profile.fits(row)).or_else(|| other_table(above)).or_else(any_row)
}

/// The first row of another table among these. A table is a run of rows that are alike. Two are
/// enough if they have values and a header, and otherwise it takes `ROWS_OF_A_TABLE`.
pub(super) fn other_table(rows: &[Row]) -> Option<&Row> {
    let classes = |row: &Row| -> Vec<Class> {
        let reach = if has_label(row) { 0 } else { row.reach() };
        row.cells().take(reach).map(Class::of).collect()
    };
    let classes: Vec<Vec<Class>> = rows.iter().map(classes).collect();
    let has_value = |classes: &[Class]| classes.iter().any(|class| class.is_value());
    let mut start = 0_usize;
    for run in classes.chunk_by(PartialEq::eq) {
        let before = start.checked_sub(1).map(|at| &classes[at]);
        let has_header = before.is_some_and(|it| it.len() >= run[0].len() && !has_value(it));
        let least = if has_header && has_value(&run[0]) { 2 } else { ROWS_OF_A_TABLE };
        if run[0].len() > 1 && run.len() >= least {
            return Some(&rows[start]);
        }
        start += run.len();
    }
    None
}

pub(super) fn about_lines_above(
    rows: &[Row],
    profile: &Profile,
    header: &Range<usize>,
) -> Option<String> {
    let (line, start) = (lost_row(rows, profile, header)?.line, rows[header.start].line);
    Some(format!(
        "line {line} is left out, but may be data; give `--first-line {}` if the table starts at \
         the top, `--last-line {}` for a table above, or `--first-line {start}` if this is right",
        rows[0].line,
        start - 1
    ))
}

/// The header may be another row, several rows, or data.
pub(super) fn about_header(
    rows: &[Row],
    profile: &Profile,
    header: &Range<usize>,
) -> Option<String> {
    let (row, line) = (&rows[header.start], rows[header.start].line);
    let votes = profile.votes(row);
    if header.is_empty() {
        return (votes.names + votes.years > 0).then(|| {
            format!(
                "line {line} is taken for data, but may be the header; give `--header-line {line}` \
                 if it is, or `--header-line 0`"
            )
        });
    }
    if let Some(second) = second_header(&rows[header.end..], profile).map(|row| row.line) {
        return Some(format!(
            "line {second} may be a header too; give `--header-line {line}-{second}` to join the \
             names, `--header-line {second}` for it alone, or `--header-line {line}` if it is data"
        ));
    }
    let is_adjacent = |above: &&Row| !row.is_after_gap && may_have_names(above, profile);
    if let Some(above) = rows[..header.start].last().filter(is_adjacent).map(|row| row.line) {
        return Some(format!(
            "line {above} may have names too; give `--header-line {above}-{line}` to join them, \
             `--header-line {above}` for it alone, or `--header-line {line}` to leave it out"
        ));
    }
    // A lone word above rows of text may as well name the only column.
    if header.start == 1 && rows[0].len() == 1 && !row.is_after_gap && !profile.has_values() {
        return Some(format!(
            "line {} is taken for a title; give `--separator none` if it names the only column, or \
             `--header-line {line}`",
            rows[0].line
        ));
    }
    (votes.values > 0 || row.reach() * 2 <= profile.reach).then(|| {
        format!(
            "line {line} is taken for the header, but may be none; give `--header-line {line}` if \
             it is, or `--header-line 0` with `--first-line` if there is no header"
        )
    })
}

/// A row of names among those before the first that fits.
fn second_header<'a>(rows: &'a [Row], profile: &Profile) -> Option<&'a Row> {
    let is_header = |row: &&Row| {
        let votes = profile.votes(row);
        let has_many = profile.has_names(row) && votes.names + votes.years > 1;
        (has_many || profile.has_only_names(row)) && row.reach() >= profile.reach.min(2)
    };
    rows[..rows.iter().position(|row| profile.fits(row))?].iter().rfind(is_header)
}

/// Whether a row that is not quite full may be a header that lacks its last name, or one with
/// names that span columns and leave empty cells between them.
fn may_have_names(row: &Row, profile: &Profile) -> bool {
    let has_gaps = row.cells().take(row.reach()).any(|cell| cell.trim().is_empty());
    let is_nearly_full = row.len() == profile.width && row.reach() + 1 >= profile.reach.max(3);
    let has_value = || row.cells().any(|cell| Class::of(cell).is_value());
    !has_label(row) && (has_gaps || is_nearly_full && !has_value())
}
