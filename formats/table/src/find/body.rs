//! The rows of data below the header.

use super::profile::has_label;
use super::table::Table;
use crate::message::Result;
use crate::read::{Quotes, Row, Rows, Task, without_padding};

/// More lines than this are no notes, and they could not all be held back.
const MOST_NOTES: usize = 1000;

/// What is not plain about the table's rows.
#[derive(Default)]
pub(crate) struct Oddities {
    pub(crate) short_rows: Lines,
    pub(crate) notes: Lines,
    pub(crate) repeated_headers: Lines,
    pub(crate) doubts: Vec<String>,
}

/// How many rows there are of some sort, and the lines of the first and the last.
#[derive(Clone, Copy, Default)]
pub(crate) struct Lines {
    pub(crate) count: usize,
    pub(crate) first: usize,
    pub(crate) last: usize,
}

impl Lines {
    fn add(&mut self, row: &Row) {
        if self.count == 0 {
            self.first = row.line;
        }
        (self.count, self.last) = (self.count + 1, row.last_line);
    }
}

impl Table {
    /// Visits each row of data. None reaches beyond `names`.
    pub(crate) fn for_each_row(
        &self,
        task: Task,
        visit: impl FnMut(&Row) -> Result<()>,
    ) -> Result<Oddities> {
        let oddities = Oddities { doubts: self.doubts.clone(), ..Oddities::default() };
        let mut body = Body {
            table: self,
            header_initials: self.header.iter().map(initial).collect(),
            visit,
            oddities,
            notes: Vec::new(),
            last_line: 0,
            second: Second::Unseen,
        };
        let mut rows = Rows::new(&self.source, self.dialect, self.lines.clone(), task)?;
        let mut row = Row::default();
        while rows.read(&mut row)? {
            body.take(&row)?;
        }
        body.leave_notes_out();
        Ok(body.oddities)
    }

    fn repeats_header(&self, row: &Row, initials: &[Option<u8>]) -> bool {
        // Files that were joined end to end may each have a byte-order mark.
        fn name(row: &Row, index: usize) -> &str {
            without_padding(row.cell(index).trim_start_matches('\u{feff}')).trim_matches('"')
        }
        let is_same = |header: &Row| {
            (0..header.len().max(row.len())).all(|at| name(header, at) == name(row, at))
        };
        // For most rows, the first letter or digit is answer enough.
        let initial = initial(row);
        // In one column of text, a cell may well be the same as the name.
        (self.names.len() > 1 || self.profile.has_values())
            && self
                .header
                .iter()
                .zip(initials)
                .any(|(header, &its)| its == initial && is_same(header))
    }

    /// Whether a row is a note, if no data follows it. A note has no value where the table has
    /// them. It stands apart from the table, or lacks what would make it a row.
    fn may_be_note(&self, row: &Row, is_apart: bool) -> bool {
        let profile = &self.profile;
        let is_short = row.len() < self.least_width;
        let is_unlike_row = if profile.starts_with_values() {
            is_apart || is_short
        } else if is_apart {
            row.reach() * 2 <= profile.reach || has_label(row)
        } else {
            is_short && row.len() == 1 && profile.has_values()
        };
        (is_unlike_row || profile.is_lone_remark(row))
            && row.reach() > 0
            && !profile.finds_a_value(row)
    }
}

fn initial(row: &Row) -> Option<u8> {
    row.written().bytes().find(u8::is_ascii_alphanumeric)
}

struct Body<'a, Visit> {
    table: &'a Table,
    header_initials: Vec<Option<u8>>,
    visit: Visit,
    oddities: Oddities,
    /// Rows that are held back until it is clear whether data follows them.
    notes: Vec<Row>,
    /// That of the latest row of data.
    last_line: usize,
    second: Second,
}

/// The header of a second table.
#[derive(Clone, Copy, PartialEq)]
enum Second {
    Unseen,
    /// On this line, and the first table ends on that.
    Possible {
        line: usize,
        end: usize,
    },
    Reported,
}

impl<Visit: FnMut(&Row) -> Result<()>> Body<'_, Visit> {
    #[inline]
    fn take(&mut self, row: &Row) -> Result<()> {
        let table = self.table;
        if table.repeats_header(row, &self.header_initials) {
            self.leave_notes_out();
            self.oddities.repeated_headers.add(row);
            return Ok(());
        }
        if table.is_end_known {
            return self.take_data(row);
        }
        let is_apart = row.is_after_gap || !self.notes.is_empty();
        let is_note = self.notes.len() < MOST_NOTES && table.may_be_note(row, is_apart);
        if let (Second::Possible { line, end }, false) = (self.second, is_note) {
            self.second = Second::Reported;
            self.oddities.doubts.push(format!(
                "line {line} may be the header of a second table; give `--last-line {end}` for the \
                 first, `--first-line {line}` for the second, or `--last-line end` if they are one"
            ));
        } else if self.second != Second::Reported && self.may_be_header(row, is_apart) {
            self.second = Second::Possible { line: row.line, end: self.last_line };
        }
        if is_note {
            self.notes.push(row.clone());
            return Ok(());
        }
        if !self.notes.is_empty() {
            std::mem::take(&mut self.notes).iter().try_for_each(|row| self.take_data(row))?;
        }
        self.take_data(row)
    }

    /// Amid the table, one word among values is only a reject.
    fn may_be_header(&self, row: &Row, is_apart: bool) -> bool {
        let profile = &self.table.profile;
        self.last_line > 0
            && profile.has_only_names(row)
            && !profile.is_remark(row)
            && (is_apart || profile.votes(row).names > 1)
    }

    #[inline]
    fn take_data(&mut self, row: &Row) -> Result<()> {
        let width = self.table.names.len();
        if row.len() > width && row.reach() > width {
            return Err(self.too_wide(row).into());
        }
        if row.len() < self.table.least_width {
            if row.reach() == 0 {
                return Ok(());
            }
            self.oddities.short_rows.add(row);
        }
        self.last_line = row.last_line;
        (self.visit)(row)
    }

    fn leave_notes_out(&mut self) {
        for note in self.notes.drain(..) {
            self.oddities.notes.add(&note);
        }
    }

    #[cold]
    fn too_wide(&self, row: &Row) -> String {
        let (line, cells, width) = (row.line, row.reach(), self.table.names.len());
        if row.written().contains("\\\"") && self.table.dialect.quotes == Quotes::Doubled {
            return format!(
                r#"line {line}: found {cells} cells; give `--quotes backslash` if \" stands for a quote"#
            );
        }
        let separator = self.table.dialect.separator.to_string();
        format!(
            "line {line}: found {cells} cells, but the table has {width} columns; quote a cell that \
             holds {separator:?}, give `--unnamed last` if they are further columns, or say where \
             the table is with `--separator`, `--header-line` or `--last-line`"
        )
    }
}
