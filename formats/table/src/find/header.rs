//! Which row of a sample is the header.

use std::ops::Range;

use super::class::Class;
use super::profile::{Profile, has_label};
use crate::read::Row;

/// The header's rows in the sample. If there is none, the range is empty and at the first data.
pub(super) fn find(rows: &[Row], profile: &Profile) -> Range<usize> {
    let search = Search { rows, profile };
    let Some(data) = search.first_fitting() else { return below_titles(rows, profile) };
    search.header_above(data).map_or_else(|| search.start_without_header(data), |at| at..at + 1)
}

/// For a table that is said to start with the first row: that is a header unless it has values.
pub(super) fn at_first_row(rows: &[Row], profile: &Profile) -> Range<usize> {
    let is_data = profile.finds_a_value(&rows[0]) && !profile.has_names(&rows[0]);
    0..usize::from(!is_data)
}

/// With no values to go by, the header is the first row that is no title.
pub(super) fn below_titles(rows: &[Row], profile: &Profile) -> Range<usize> {
    let is_header = |&at: &usize| {
        let (row, Some(below)) = (&rows[at], rows.get(at + 1)) else { return true };
        let is_short = row.reach() < profile.reach;
        let has_value = || row.cells().any(|cell| Class::of(cell).is_value());
        let stands_apart = || below.is_after_gap || profile.is_remark(row) || has_value();
        !(is_short && stands_apart() || has_label(row) && (has_label(below) || below.is_after_gap))
    };
    let at = (0..rows.len()).find(is_header).unwrap_or(0);
    at..at + 1
}

struct Search<'a> {
    rows: &'a [Row],
    profile: &'a Profile,
}

impl Search<'_> {
    /// The first row like most. A line such as `Total,5` before the header is passed over, and so
    /// are two if an empty row follows them.
    fn first_fitting(&self) -> Option<usize> {
        let Self { rows, profile } = *self;
        let fitting: Vec<usize> =
            (0..rows.len()).filter(|&at| profile.fits(&rows[at])).take(3).collect();
        let is_header = |&at: &usize| {
            (at < fitting[1] || rows[at].is_after_gap)
                && self.is_full_header(at)
                && profile.has_only_names(&rows[at])
        };
        let has_early_header = (0..*fitting.first()?).any(|at| self.is_full_header(at));
        let header = (fitting[0]..*fitting.last()?).find(is_header).filter(|_| !has_early_header);
        fitting.iter().copied().find(|&at| Some(at) > header)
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
        let Self { rows, profile } = *self;
        let block = self.start_below_titles(data);
        // Amid the data, `Ann:,1` is no label.
        let is_data = |&at: &usize| {
            let is_amid_data = at >= block && rows[at].reach() >= profile.reach;
            rows[at].len() == profile.width && (is_amid_data || !has_label(&rows[at]))
        };
        let start =
            (0..data).filter(is_data).find(|&at| profile.finds_a_value(&rows[at])).unwrap_or(data);
        let start = (self.start_below_titles(start)..start).find(is_data).unwrap_or(start);
        start..start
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
}
