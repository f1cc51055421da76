//! Counts of rows, by the readings that fit them. Nothing here depends on the order of the rows,
//! but for which of them is kept as the example.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::transit::transit;
use crate::input::LIMIT;
use crate::lenient::layout::Readings;
use crate::lenient::{DateOrder, Orders};

#[derive(Clone, Default)]
pub(super) struct Group {
    pub(super) rows: usize,
    pub(super) first_row: usize,
    pub(super) first_text: Vec<u8>,
    /// A bit for each of the [`Readings::short_years`].
    pub(super) short_years: [u128; 2],
}

impl Group {
    #[inline(always)]
    pub(super) fn add(&mut self, row: usize, text: &[u8]) {
        if self.rows == 0 {
            (self.first_row, self.first_text) = (row, text[..text.len().min(LIMIT + 1)].into());
        }
        self.rows += 1;
    }

    /// Adds the rows of `other`, which come `offset` rows later than it has counted.
    pub(super) fn merge(&mut self, other: &Self, offset: usize) {
        let first_row = other.first_row + offset;
        if other.rows > 0 && (self.rows == 0 || first_row < self.first_row) {
            (self.first_row, self.first_text) = (first_row, other.first_text.clone());
        }
        self.rows += other.rows;
        self.short_years = [0, 1].map(|end| self.short_years[end] | other.short_years[end]);
    }
}

impl fmt::Display for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "row {} (\"{:.40}\")", self.first_row, String::from_utf8_lossy(&self.first_text))
    }
}

#[derive(Clone, Default)]
pub(super) struct Evidence {
    /// By the bits of the orders that fit. The first is for dates that show their order.
    groups: [Group; 8],
}

impl Evidence {
    #[inline(always)]
    pub(super) fn add(&mut self, row: usize, text: &[u8], readings: Readings) {
        let group = &mut self.groups[usize::from(readings.orders.and(Orders::ALL).0)];
        group.add(row, text);
        if let Some(years) = readings.short_years {
            group.short_years[0] |= 1 << years[0];
            group.short_years[1] |= 1 << years[1];
        }
    }

    pub(super) fn merge(&mut self, other: &Self, offset: usize) {
        self.groups.iter_mut().zip(&other.groups).for_each(|(own, other)| own.merge(other, offset));
    }

    /// The groups of dates with three numbers.
    pub(super) fn groups(&self) -> impl Iterator<Item = (Orders, &Group)> {
        (0..).map(Orders).zip(&self.groups).skip(1).filter(|(_, group)| group.rows > 0)
    }

    /// All the rows whose orders are wanted, as one group.
    pub(super) fn sum(&self, is_wanted: impl Fn(Orders) -> bool) -> Group {
        let mut sum = Group::default();
        let wanted = (0..).zip(&self.groups).filter(|&(bits, _)| is_wanted(Orders(bits)));
        wanted.for_each(|(_, group)| sum.merge(group, 0));
        sum
    }

    /// The rows that are dates if three numbers are read in `order`, or are not read.
    pub(super) fn read_in(&self, order: Option<DateOrder>) -> Group {
        self.sum(|orders| is_read(orders, order))
    }

    pub(super) fn unread_in(&self, order: Option<DateOrder>) -> Group {
        self.sum(|orders| !is_read(orders, order))
    }

    pub(super) fn rows(&self) -> usize {
        self.groups.iter().map(|group| group.rows).sum()
    }

    pub(super) fn rows_that_need_order(&self) -> usize {
        self.rows() - self.groups[0].rows
    }
}

fn is_read(orders: Orders, order: Option<DateOrder>) -> bool {
    orders == Orders::NONE || order.is_some_and(|order| orders.has(order))
}

transit!(Group: rows first_row first_text short_years);
transit!(Evidence: groups);
