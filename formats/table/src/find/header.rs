//! Which row of a sample is the header.

use std::ops::Range;

use super::class::Class;
use super::profile::{Profile, has_label};
use crate::read::Row;

/// With this many rows of values above it, a row of names is not the table's first header.
const ROWS_OF_A_TABLE: usize = 3;

pub(super) struct Heading {
    /// The header's rows in the sample. If there is none, this is empty and at the first row of data.
    pub(super) rows: Range<usize>,
    pub(super) doubt: Option<String>,
}

pub(super) fn find(rows: &[Row], profile: &Profile) -> Heading {
    let search = Search { rows, profile };
    let Some(data) = search.first_fitting() else {
        let index = search.header_of_text();
        return Heading { rows: index..index + 1, doubt: None };
    };
    let header = search.header_above(data).map(|index| index..index + 1);
    let header = header.unwrap_or_else(|| search.start_without_header(data));
    let doubt = search.other_table(header.start).or_else(|| search.other_header(&header, data));
    Heading { rows: header, doubt }
}

/// For a table that is said to start with the first row: that is a header unless it has values.
pub(super) fn at_first_row(rows: &[Row], profile: &Profile) -> Heading {
    let is_data = profile.finds_a_value(&rows[0]) && !profile.has_names(&rows[0]);
    let header = 0..usize::from(!is_data);
    let search = Search { rows, profile };
    let doubt = search.first_fitting().and_then(|data| search.other_header(&header, data));
    Heading { rows: header, doubt }
}

struct Search<'a> {
    rows: &'a [Row],
    profile: &'a Profile,
}

impl Search<'_> {
    /// The first row like most. A line such as `Total,5` just above the header is passed over.
    fn first_fitting(&self) -> Option<usize> {
        let Self { rows, profile } = *self;
        let fitting: Vec<usize> =
            (0..rows.len()).filter(|&at| profile.fits(&rows[at])).take(ROWS_OF_A_TABLE).collect();
        let is_header = |&at: &usize| self.is_full_header(at) && profile.has_only_names(&rows[at]);
        let has_early_header = (0..*fitting.first()?).any(|at| self.is_full_header(at));
        let header = (0..*fitting.last()?).find(is_header).filter(|_| !has_early_header);
        fitting.into_iter().find(|&at| Some(at) > header)
    }

    /// The highest full row of names in the block of `data`, which loses no row. Else a row with
    /// some names just above `data`, as R writes, or else a full one in the nearest block above.
    fn header_above(&self, data: usize) -> Option<usize> {
        let Self { rows, profile } = *self;
        let highest = |end| (self.start_of_block(end)..=end).find(|&at| self.is_full_header(at));
        let start = self.start_below_titles(data);
        // As in `day,`.
        let has_lone_name = start == 1
            && rows[0].len() > 1
            && !rows[1].is_after_gap
            && !profile.finds_a_value(&rows[0]);
        highest(data)
            .or_else(|| (start..data).rfind(|&at| profile.has_names(&rows[at])))
            .or_else(|| highest((0..start).rfind(|&at| self.is_full_header(at))?))
            .or(has_lone_name.then_some(0))
    }

    fn start_without_header(&self, data: usize) -> Range<usize> {
        let has_value = |&at: &usize| self.profile.finds_a_value(&self.rows[at]);
        let is_data =
            |&at: &usize| self.rows[at].len() == self.profile.width && !has_label(&self.rows[at]);
        let start = (0..data).filter(is_data).find(has_value).unwrap_or(data);
        let start = (self.start_below_titles(start)..start).find(is_data).unwrap_or(start);
        start..start
    }

    /// With no values to go by, the header is the first row that is no title.
    fn header_of_text(&self) -> usize {
        let is_header = |&at: &usize| {
            let (row, Some(below)) = (&self.rows[at], self.rows.get(at + 1)) else { return true };
            let is_short = row.reach() < self.profile.reach;
            let has_value = || row.cells().any(|cell| Class::of(cell).is_value());
            let stands_apart = || below.is_after_gap || self.profile.is_remark(row) || has_value();
            !(is_short && stands_apart()
                || has_label(row) && (has_label(below) || below.is_after_gap))
        };
        (0..self.rows.len()).find(is_header).unwrap_or(0)
    }

    fn is_full_header(&self, at: usize) -> bool {
        let row = &self.rows[at];
        row.reach() >= self.profile.reach
            && self.profile.has_names(row)
            && !self.profile.is_remark(row)
    }

    /// A block is rows with no empty row between them.
    fn start_of_block(&self, at: usize) -> usize {
        (1..=at).rfind(|&at| self.rows[at].is_after_gap).unwrap_or(0)
    }

    /// Where the rows up to `at` start, if a title too ends a block.
    fn start_below_titles(&self, at: usize) -> usize {
        let start = self.start_of_block(at);
        let is_title = |&at: &usize| self.rows[at].reach() == 1 && self.profile.reach > 1;
        (start..at).rfind(is_title).map_or(start, |title| title + 1)
    }

    /// A doubt if the lines above the table have rows of values.
    fn other_table(&self, start: usize) -> Option<String> {
        let above = &self.rows[..start];
        let own = Profile::of(above);
        // Names beside their values are a list of settings, and no table.
        let is_list = own.reach <= 2 && !own.starts_with_values();
        let is_table = !is_list && above.iter().filter(|row| own.fits(row)).count() > 1;
        let row = above.iter().find(|row| self.profile.fits(row) || is_table && own.fits(row))?;
        let (line, start) = (row.line, self.rows[start].line);
        Some(format!(
            "line {line} is left out, but may be data; `--last-line {}` reads the lines above the \
             table, and `--first-line {start}` confirms that they are not wanted",
            start - 1
        ))
    }

    /// A doubt if the header may be another row, several rows, or data.
    fn other_header(&self, header: &Range<usize>, data: usize) -> Option<String> {
        let Self { rows, profile } = *self;
        let (at, row) = (header.start, rows[header.clone()].first()?);
        let is_second = |row: &&Row| {
            let has_many = profile.has_names(row) && profile.votes(row).names > 1;
            (has_many || profile.has_only_names(row)) && row.reach() >= profile.reach.min(2)
        };
        let line = row.line;
        if let Some(second) = rows.get(at + 1..data).and_then(|rows| rows.iter().rfind(is_second)) {
            let second = second.line;
            return Some(format!(
                "line {second} may be a header too; give `--header-line {line}-{second}` to join \
                 the names, `--header-line {second}` for it alone, or `--header-line {line}` if it is data"
            ));
        }
        // A name that spans columns leaves empty cells between the names.
        let has_spans = |above: &&Row| {
            let is_empty = |cell: &str| cell.trim().is_empty();
            !row.is_after_gap
                && !has_label(above)
                && above.cells().take(above.reach()).any(is_empty)
        };
        if let Some(above) = rows[..at].last().filter(has_spans).map(|above| above.line) {
            return Some(format!(
                "line {above} may be part of the header; give `--header-line {above}-{line}` to \
                 join the names, or `--header-line {line}` to leave it out"
            ));
        }
        let is_unlike_header = profile.votes(row).values > 0 || row.reach() * 2 <= profile.reach;
        is_unlike_header.then(|| {
            format!(
                "line {line} is taken for the header, but may be none; give `--header-line {line}` \
                 if it is, or `--header-line 0` with `--first-line` if there is no header"
            )
        })
    }
}
