//! The counts of a column in one language, by the kind of the rows.

use alloc::vec::Vec;

use super::dates::DateCounts;
use super::given::GivenCounts;
use super::numbers::NumberCounts;
use super::rows::Rows;
use crate::column::format::given::GivenParser;
use crate::date::extent::Extent;

/// Each row that is not blank counts for one kind, or among the `others`. There are two overlaps: a
/// number may also be a date, and any row may also be read by a pattern or epoch in `given`.
pub(crate) struct KindCounts<'a> {
    /// Dates, months and times, indexed by `Extent`. The `junk` of the dates has every row that is
    /// no date.
    pub(crate) by_extent: [DateCounts; 3],
    pub(crate) given: Vec<(&'a GivenParser, GivenCounts)>,
    pub(crate) numbers: &'a NumberCounts,
    pub(crate) booleans: &'a Rows,
    pub(crate) uuids: &'a Rows,
    pub(crate) others: Rows,
    /// How many of the others have no digit.
    pub(crate) words: usize,
}

impl KindCounts<'_> {
    /// How many rows are not blank.
    pub(crate) fn values(&self) -> usize {
        let dates = &self.by_extent[Extent::Date as usize];
        dates.rows() + dates.junk.count
    }
}
