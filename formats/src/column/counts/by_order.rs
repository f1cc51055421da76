//! Counts of rows, by the orders of day, month and year that fit them.

use alloc::vec::Vec;

use super::heap::heap_size;
use super::rows::Rows;
use super::wire::wire;
use crate::lenient::for_column::facts::FittingOrders;
use crate::lenient::{DateOrder, Orders};

#[derive(Clone, Default)]
pub(crate) struct RowsByOrder {
    /// Indexed by the bits of `Orders`. Index 0 is for dates that need no order, such as `13 Sep
    /// 2024`. It grows on demand, since a survey has many of these lists and uses few places in
    /// each.
    by_bits: Vec<Rows>,
    /// Whether any row [is clear](FittingOrders::is_clear).
    pub(crate) has_clear_row: bool,
    /// By `DateOrder`, how many rows fit it but are [without a
    /// value](FittingOrders::without_value).
    pub(crate) without_value: [usize; 3],
}

impl RowsByOrder {
    #[inline(always)]
    pub(crate) fn add(&mut self, row: usize, text: &[u8], fits: FittingOrders) {
        let rows = self.at(fits.orders.0.into());
        rows.add(row, text);
        if let Some(years) = fits.short_years {
            rows.short_years[0] |= 1 << years[0];
            rows.short_years[1] |= 1 << years[1];
        }
        self.has_clear_row |= fits.is_clear;
        fits.without_value.iter().for_each(|order| self.without_value[order as usize] += 1);
    }

    #[inline(always)]
    fn at(&mut self, index: usize) -> &mut Rows {
        if index >= self.by_bits.len() {
            self.grow(index + 1);
        }
        &mut self.by_bits[index]
    }

    #[cold]
    fn grow(&mut self, len: usize) {
        self.by_bits.reserve_exact(len - self.by_bits.len());
        self.by_bits.resize_with(len, Rows::default);
    }

    pub(crate) fn merge(&mut self, other: &Self, offset: usize) {
        for (index, rows) in other.by_bits.iter().enumerate() {
            self.at(index).merge(rows, offset);
        }
        self.has_clear_row |= other.has_clear_row;
        self.without_value.iter_mut().zip(other.without_value).for_each(|(own, it)| *own += it);
    }

    /// The rows with three numbers, for each set of orders that fits some of them.
    pub(crate) fn that_need_order(&self) -> impl Iterator<Item = (Orders, &Rows)> {
        (0..=Orders::ALL.0)
            .map(Orders)
            .zip(&self.by_bits)
            .skip(1)
            .filter(|(_, rows)| rows.count > 0)
    }

    /// The sum of the rows whose set of fitting orders is wanted.
    pub(crate) fn sum(&self, is_wanted: impl Fn(Orders) -> bool) -> Rows {
        let mut sum = Rows::default();
        let wanted =
            (0..=Orders::ALL.0).zip(&self.by_bits).filter(|&(bits, _)| is_wanted(Orders(bits)));
        wanted.for_each(|(_, rows)| sum.merge(rows, 0));
        sum
    }

    /// The rows that a format with this `order` reads. Without an order, it reads only those that
    /// need none.
    pub(crate) fn read_in(&self, order: Option<DateOrder>) -> Rows {
        self.sum(|orders| is_read(orders, order))
    }

    pub(crate) fn unread_in(&self, order: Option<DateOrder>) -> Rows {
        self.sum(|orders| !is_read(orders, order))
    }

    pub(crate) fn rows(&self) -> usize {
        self.by_bits.iter().map(|rows| rows.count).sum()
    }

    pub(crate) fn rows_that_need_order(&self) -> usize {
        self.that_need_order().map(|(_, rows)| rows.count).sum()
    }
}

fn is_read(orders: Orders, order: Option<DateOrder>) -> bool {
    orders == Orders::NONE || order.is_some_and(|order| orders.has(order))
}

wire!(RowsByOrder: by_bits has_clear_row without_value);
heap_size!(RowsByOrder: by_bits);
