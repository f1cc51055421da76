//! A layout that some row has shown, and the rows that it reads.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use super::evidence::Evidence;
use super::form::Form;
use super::transit::transit;
use crate::Moment;
use crate::date::extent::Extent;
use crate::lenient::layout::{Layout, Matched};
use crate::lenient::{DateOrder, Options, Orders, Separator};

#[derive(Clone, Default)]
pub(super) struct Candidate {
    /// That of a standard, or a pattern with the day first.
    pub(super) name: Box<str>,
    pub(super) separator: Separator,
    /// Whether it has three numbers whose order is open.
    needs_order: bool,
    /// A form for each order, or one if the layout shows its order. The first is the last that read
    /// a row.
    forms: Vec<(DateOrder, Form)>,
    pub(super) sure: Evidence,
    pub(super) doubtful: Evidence,
    /// The two readings of the doubtful rows.
    pub(super) doubt: Option<Box<str>>,
    /// Rows in this layout that speak against reading the doubtful ones by it.
    pub(super) contrary: usize,
}

impl Candidate {
    pub(super) fn new(name: &str, layout: Layout, options: &Options) -> Self {
        let (separator, needs_order) = (layout.separator, layout.orders != Orders::NONE);
        let mut new = Self { name: name.into(), separator, needs_order, ..Self::default() };
        new.compile(options, layout.extent);
        new
    }

    /// Makes its forms.
    pub(super) fn compile(&mut self, options: &Options, extent: Extent) {
        let name = &*self.name;
        let orders = match self.needs_order {
            false => &DateOrder::ALL[..1],
            // Only a year of two bare digits can change places with the day.
            true if name.contains("%y") && !name.contains("'%y") => &DateOrder::ALL,
            true => &[DateOrder::DayFirst, DateOrder::MonthFirst],
        };
        let form = |&order| Some((order, Form::new(&in_order(name, order), options, extent).ok()?));
        self.forms = orders.iter().filter_map(form).collect();
    }

    pub(super) fn without_rows(&self) -> Self {
        let (sure, doubtful, doubt, contrary) = Default::default();
        Self { sure, doubtful, doubt, contrary, ..self.clone() }
    }

    /// One reading of `text`, in any order.
    #[inline(always)]
    pub(super) fn read(&mut self, text: &[u8], options: &Options) -> Option<(DateOrder, Moment)> {
        for (index, (order, form)) in self.forms.iter().enumerate() {
            if let Some(moment) = form.read_opt(text, options) {
                let order = *order;
                if index > 0 {
                    self.forms.swap(0, index);
                }
                return Some((order, moment));
            }
        }
        None
    }

    #[inline(always)]
    pub(super) fn read_by_shortcut(
        &self,
        text: &[u8],
        options: &Options,
    ) -> Option<(DateOrder, Moment)> {
        let (order, form) = self.forms.first()?;
        Some((*order, form.read_by_shortcut(text, options)?))
    }

    /// Counts a row of this layout as its own if it reads that just as `lenient` did, or at all if
    /// that is in doubt. Says whether it did.
    pub(super) fn claim(
        &mut self,
        row: usize,
        text: &[u8],
        matched: &Matched,
        options: &Options,
    ) -> bool {
        let is_read = self.forms.iter().any(|(order, form)| {
            let theirs = matched.moments[*order as usize];
            form.read_opt(text, options)
                .is_some_and(|own| matched.doubt.is_some() || Some(own) == theirs)
        });
        match &matched.doubt {
            _ if !is_read => self.contrary += 1,
            None => self.sure.add(row, text, matched.readings),
            Some(doubt) => {
                self.doubtful.add(row, text, matched.readings);
                self.note_doubt(Some(doubt.readings));
                self.contrary += usize::from(doubt.is_grave);
            }
        }
        is_read
    }

    /// Adds the rows of `other`, which come `offset` rows later than it has counted.
    pub(super) fn merge(&mut self, other: &Self, offset: usize) {
        self.sure.merge(&other.sure, offset);
        self.doubtful.merge(&other.doubtful, offset);
        self.note_doubt(other.doubt.as_deref());
        self.contrary += other.contrary;
    }

    /// Keeps the same one in any order of the rows.
    fn note_doubt(&mut self, readings: Option<&str>) {
        if readings > self.doubt.as_deref() {
            self.doubt = readings.map(Box::from);
        }
    }

    pub(super) fn rows(&self) -> usize {
        self.sure.rows() + self.doubtful.rows()
    }

    /// Whether the rows that are sure vouch for those in doubt.
    pub(super) fn is_settled(&self) -> bool {
        self.doubt.is_none() || self.sure.rows() > self.contrary
    }

    /// Whether its rows, such as `'13/09/24`, are like those of `other`, such as `'5/09/24`, where
    /// the apostrophe cannot mark a year and so is a spreadsheet's.
    pub(super) fn is_misreading_of(&self, other: &Self) -> bool {
        self.name.starts_with("'%y")
            && other.name.starts_with("'%d")
            && *self.name == in_order(&other.name, DateOrder::YearFirst)
    }

    /// The name of its form, if its rows have the order that they need.
    pub(super) fn name_in(&self, order: Option<DateOrder>) -> Option<&str> {
        let found = self.forms.iter().find(|(own, _)| self.forms.len() == 1 || Some(*own) == order);
        found.map(|(_, form)| form.name())
    }
}

/// `YYYYMMDD[hhmm[ss]]`, which may also be a code or an amount.
pub(super) fn is_bare(name: &str) -> bool {
    "%Y%m%d%H%M%S".starts_with(name)
}

/// The less, the more usual a layout is taken to be, where its rows are not counted.
pub(super) fn rank(name: &str) -> impl Ord {
    (name.contains('%') && !is_bare(name), name.len(), name)
}

fn in_order(day_first: &str, order: DateOrder) -> String {
    let first = ["%d", "%m", "%y"][order as usize];
    let pieces: Vec<String> =
        day_first.split("%d").map(|piece| piece.replace(first, "%d")).collect();
    pieces.join(first)
}

transit!(Candidate: name separator needs_order sure doubtful doubt contrary; forms);
