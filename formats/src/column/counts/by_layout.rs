//! The rows that have one layout.

use alloc::boxed::Box;

use super::by_order::RowsByOrder;
use super::heap::heap_size;
use super::wire::wire;
use crate::lenient::for_column::examine::Examined;
use crate::lenient::for_column::facts::LayoutFacts;
use crate::lenient::for_column::layout::Layout;
use crate::lenient::{DateOrder, Orders, Separator};

#[derive(Clone, Default)]
pub(crate) struct LayoutCounts {
    pub(crate) layout: Layout,
    pub(crate) separator: Separator,
    /// Whether it has three numbers whose order only the column can settle.
    needs_order: bool,
    pub(crate) sure: RowsByOrder,
    /// Rows that have a second reading, as `09:30-05:00` is also a range of times.
    pub(crate) doubtful: RowsByOrder,
    /// The two readings of the doubtful rows, in words.
    pub(crate) doubt: Option<Box<str>>,
    /// How many rows are evidence against reading the doubtful ones by this layout: its parser has
    /// refused them, or their digits favour the second reading.
    pub(super) contrary: usize,
}

impl LayoutCounts {
    pub(crate) fn new(layout: &Layout, facts: LayoutFacts) -> Self {
        let (separator, needs_order) = (facts.separator, facts.orders != Orders::NONE);
        Self { layout: layout.clone(), separator, needs_order, ..Self::default() }
    }

    pub(super) fn without_rows(&self) -> Self {
        let Self { ref layout, separator, needs_order, .. } = *self;
        Self { layout: layout.clone(), separator, needs_order, ..Self::default() }
    }

    /// Counts a row of this layout. `is_read` says whether the layout's parser has read it.
    pub(crate) fn add(&mut self, row: usize, text: &[u8], examined: &Examined, is_read: bool) {
        match examined.doubt {
            _ if !is_read => self.contrary += 1,
            None => self.sure.add(row, text, examined.fits),
            Some((readings, is_likely)) => {
                self.doubtful.add(row, text, examined.fits);
                self.note_doubt(Some(readings));
                self.contrary += usize::from(is_likely);
            }
        }
    }

    /// Adds the rows of `other`, which come `offset` rows later than it has counted.
    pub(crate) fn merge(&mut self, other: &Self, offset: usize) {
        self.sure.merge(&other.sure, offset);
        self.doubtful.merge(&other.doubtful, offset);
        self.note_doubt(other.doubt.as_deref());
        self.contrary += other.contrary;
    }

    /// Keeps the greatest text, so that the order of the rows makes no difference.
    fn note_doubt(&mut self, readings: Option<&str>) {
        if readings > self.doubt.as_deref() {
            self.doubt = readings.map(Box::from);
        }
    }

    pub(crate) fn rows(&self) -> usize {
        self.sure.rows() + self.doubtful.rows()
    }

    /// Whether the doubtful rows can be read like the sure ones, because those outnumber the
    /// contrary.
    pub(crate) fn is_settled(&self) -> bool {
        self.doubt.is_none() || self.sure.rows() > self.contrary
    }

    /// The layout in the column's `order`. It is `None` if it needs an order and there is none.
    pub(crate) fn layout_in(&self, order: Option<DateOrder>) -> Option<Layout> {
        Some(self.layout.in_order(if self.needs_order { order? } else { DateOrder::DayFirst }))
    }
}

wire!(LayoutCounts: layout separator needs_order sure doubtful doubt contrary);
heap_size!(LayoutCounts: layout sure doubtful doubt);
