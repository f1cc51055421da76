//! The rows that a pattern or an epoch from the options reads.

use chrono::Datelike;

use super::heap::heap_size;
use super::rows::Rows;
use super::wire::wire;
use crate::Moment;
use crate::column::format::given::GivenParser;
use crate::column::format::parser::DateParser;

/// The rows that a [`GivenParser`] reads.
#[derive(Clone, Default)]
pub(crate) struct GivenCounts {
    pub(crate) read: Rows,
    /// How many of those rows are evidence for it. A number near the start of an epoch is none.
    pub(crate) telling: usize,
}

impl GivenCounts {
    /// Counts a row that `given` reads as `moment`.
    pub(crate) fn add(&mut self, row: usize, text: &[u8], given: &GivenParser, moment: Moment) {
        self.read.add(row, text);
        self.read.short_years[0] |=
            u128::from(given.has_short_year) << moment.date().year().rem_euclid(100);
        let is_small =
            matches!(given.parser, DateParser::Epoch(epoch) if epoch.is_near_start(moment));
        self.telling += usize::from(!is_small);
    }

    /// Adds the rows of `other`, which come `offset` rows later than it has counted.
    pub(crate) fn merge(&mut self, other: &Self, offset: usize) {
        self.read.merge(&other.read, offset);
        self.telling += other.telling;
    }
}

wire!(GivenCounts: read telling);
heap_size!(GivenCounts: read);
