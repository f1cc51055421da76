//! A count of rows, with the first of them as an example.

use alloc::vec::Vec;

use super::heap::heap_size;
use super::wire::wire;
use crate::column::doubt::{Phrase, cited};
use crate::input::LIMIT;

#[derive(Clone, Default)]
pub(crate) struct Rows {
    pub(crate) count: usize,
    pub(crate) first_row: usize,
    pub(crate) first_text: Vec<u8>,
    /// A bit for each two-digit year that a row has had: if the year stands last, and if it stands
    /// first.
    pub(crate) short_years: [u128; 2],
}

impl Rows {
    #[inline(always)]
    pub(crate) fn add(&mut self, row: usize, text: &[u8]) {
        if self.count == 0 {
            (self.first_row, self.first_text) = (row, text[..text.len().min(LIMIT + 1)].into());
        }
        self.count += 1;
    }

    /// Adds the rows of `other`, which come `offset` rows later than it has counted.
    pub(crate) fn merge(&mut self, other: &Self, offset: usize) {
        let first_row = other.first_row + offset;
        if other.count > 0 && (self.count == 0 || first_row < self.first_row) {
            (self.first_row, self.first_text) = (first_row, other.first_text.clone());
        }
        self.count += other.count;
        self.short_years = [0, 1].map(|end| self.short_years[end] | other.short_years[end]);
    }
}

impl From<&Rows> for Phrase {
    fn from(rows: &Rows) -> Self {
        Self::Row(rows.first_row, Some(cited(&rows.first_text)))
    }
}

wire!(Rows: count first_row first_text short_years);
heap_size!(Rows: first_text);
