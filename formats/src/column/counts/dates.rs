//! What has been counted of a column's dates, of its months, or of its times.

use alloc::vec::Vec;
use core::mem;

use chrono::{Datelike, NaiveDate};

use super::by_layout::LayoutCounts;
use super::by_order::RowsByOrder;
use super::heap::heap_size;
use super::rows::Rows;
use super::wire::wire;
use crate::date::extent::Extent;
use crate::lenient::BySeparator;
use crate::lenient::for_column::facts::LayoutFacts;
use crate::lenient::for_column::layout::Layout;
use crate::lenient::for_column::lookalike::Lookalike;

/// Bounds the memory. Rows in further layouts count as free-form text.
const MAX_LAYOUTS: usize = 256;

#[derive(Clone, Default)]
pub(crate) struct DateCounts {
    /// If there are too many layouts, those of the best [rank](Layout::rank) are kept. A layout
    /// that is here at the end has thus been here since its first row, and its counts do not depend
    /// on the order of the rows.
    pub(crate) by_layout: Vec<LayoutCounts>,
    /// Dates that only `lenient` reads.
    pub(crate) free_form: BySeparator<RowsByOrder>,
    /// Rows that are neither dates nor blank.
    pub(crate) junk: Rows,
    /// How many rows had each `Lookalike`.
    pub(crate) lookalikes: [usize; Lookalike::ALL.len()],
    /// In a column of months, a bit for each month of the year that a row has had.
    pub(crate) months: u16,
    /// Whether these fields of `Examined` were set for any row.
    pub(crate) has_us_zone: bool,
    pub(crate) may_start_with_year: bool,
}

impl DateCounts {
    /// Every row but the junk.
    pub(crate) fn all(&self) -> Rows {
        let claimed = self.by_layout.iter().flat_map(|it| [&it.sure, &it.doubtful]);
        let mut all = Rows::default();
        claimed.chain(&self.free_form).for_each(|by_order| all.merge(&by_order.sum(|_| true), 0));
        all
    }

    /// How many rows are not junk.
    pub(crate) fn rows(&self) -> usize {
        self.by_layout
            .iter()
            .map(LayoutCounts::rows)
            .chain(self.free_form.iter().map(RowsByOrder::rows))
            .sum()
    }

    /// Counts what else a row could be, given the facts of its layout and its value.
    #[inline(always)]
    pub(crate) fn add_lookalike(&mut self, facts: LayoutFacts, date: NaiveDate) {
        self.lookalikes[facts.lookalike(date) as usize] += 1;
        if facts.extent == Extent::Month {
            self.months |= 1 << date.month();
        }
    }

    pub(crate) fn is_full(&self) -> bool {
        self.by_layout.len() == MAX_LAYOUTS
    }

    /// The index of `layout` in `by_layout`. If it is not there, `new` counts are added: at the end
    /// if there is room, or else in place of the worst layout, if that has a worse rank.
    pub(crate) fn index_of(
        &mut self,
        layout: &Layout,
        new: impl FnOnce() -> LayoutCounts,
    ) -> Option<usize> {
        if let Some(index) = self.by_layout.iter().position(|entry| entry.layout == *layout) {
            return Some(index);
        }
        if !self.is_full() {
            self.by_layout.reserve_exact(1);
            self.by_layout.push(new());
            return Some(self.by_layout.len() - 1);
        }
        let ranks = self.by_layout.iter().map(|entry| entry.layout.rank());
        let (_, index) = ranks.zip(0..).max().filter(|(last, _)| layout.rank() < *last)?;
        let replaced = mem::replace(&mut self.by_layout[index], new());
        self.dissolve(&replaced, 0);
        Some(index)
    }

    /// Adds the rows of `other`, which come `offset` rows later than it has counted.
    pub(crate) fn merge(&mut self, other: &Self, offset: usize) {
        for entry in &other.by_layout {
            match self.index_of(&entry.layout, || entry.without_rows()) {
                Some(index) => self.by_layout[index].merge(entry, offset),
                None => self.dissolve(entry, offset),
            }
        }
        self.free_form
            .iter_mut()
            .zip(&other.free_form)
            .for_each(|(own, other)| own.merge(other, offset));
        self.junk.merge(&other.junk, offset);
        self.lookalikes.iter_mut().zip(other.lookalikes).for_each(|(own, other)| *own += other);
        self.months |= other.months;
        self.has_us_zone |= other.has_us_zone;
        self.may_start_with_year |= other.may_start_with_year;
    }

    /// Counts the rows of `entry` as free-form text, or as junk where `lenient` would refuse them.
    pub(crate) fn dissolve(&mut self, entry: &LayoutCounts, offset: usize) {
        self.junk.merge(&entry.doubtful.sum(|_| true), offset);
        if entry.layout.is_bare_number() {
            self.junk.merge(&entry.sure.sum(|_| true), offset);
        } else {
            self.free_form[entry.separator as usize].merge(&entry.sure, offset);
        }
    }
}

wire!(DateCounts: by_layout free_form junk lookalikes months has_us_zone may_start_with_year);
heap_size!(DateCounts: by_layout free_form junk);
