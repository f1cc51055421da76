//! All that has been counted of a column, of every kind.

use alloc::boxed::Box;

use super::boolean;
use super::evidence::Group;
use super::given::Given;
use super::numbers::Numbers;
use super::options::Options;
use super::tally::Tally;
use super::transit::transit;
use crate::date::extent::Extent;
use crate::lenient::layout::Layout;
use crate::lenient::{self, DateOrder, standards};
use crate::{Moment, uuid};

/// The index of a candidate, and the layout of its rows.
pub(super) type Known = (usize, Layout);

/// Each row that is not blank counts for one kind, or among the `others`. Only a number can also
/// be a date, and any row can also be in a `given` form.
#[derive(Clone, Default)]
pub(super) struct Census {
    /// By `Extent`. The junk of the dates is every row that is no date.
    pub(super) tallies: [Tally; 3],
    pub(super) given: Box<[Given]>,
    pub(super) numbers: Numbers,
    pub(super) booleans: Group,
    pub(super) uuids: Group,
    pub(super) others: Group,
    /// How many of the others have no digit.
    pub(super) words: usize,
}

impl Census {
    pub(super) fn new(options: &Options) -> Self {
        let given = options.given.iter().filter_map(|name| Given::new(name, &options.dates).ok());
        Self { given: given.collect(), ..Self::default() }
    }

    #[inline(always)]
    pub(super) fn tally(&mut self, extent: Extent) -> &mut Tally {
        &mut self.tallies[extent as usize]
    }

    /// How many rows are not blank.
    pub(super) fn values(&self) -> usize {
        let dates = &self.tallies[Extent::Date as usize];
        dates.rows() + dates.junk.rows
    }

    /// Shows a row to the given forms, and gives the value of the first that reads it.
    #[inline(always)]
    pub(super) fn add_given(
        &mut self,
        row: usize,
        text: &[u8],
        options: &Options,
    ) -> Option<Moment> {
        self.given.iter_mut().find_map(|it| it.add(row, text, &options.dates))
    }

    /// Counts a row if it is a boolean or a UUID, and says whether.
    #[inline(always)]
    pub(super) fn add_boolean_or_uuid(&mut self, row: usize, text: &[u8]) -> bool {
        let group = match text.len() {
            ..=5 if boolean::read_opt(text).is_some() => &mut self.booleans,
            // Without hyphens it is as likely a hash.
            36.. if uuid::parse_opt(text).is_some() => &mut self.uuids,
            _ => return false,
        };
        group.add(row, text);
        true
    }

    /// `is_counted` says whether the row is of another kind.
    #[inline(always)]
    pub(super) fn add_no_date(&mut self, row: usize, text: &[u8], is_counted: bool) {
        self.tally(Extent::Date).junk.add(row, text);
        if !is_counted {
            self.others.add(row, text);
        }
    }

    /// A reading of a row that has the outline of one that `known` has claimed.
    #[inline(always)]
    pub(super) fn read(
        &mut self,
        text: &[u8],
        (index, layout): Known,
        options: &lenient::Options,
    ) -> Option<(DateOrder, Moment)> {
        let reading @ (_, moment) =
            self.tally(layout.extent).candidates[index].read(text, options)?;
        // Of the layouts that are not plain, only the standards come here.
        (layout.is_plain || standards::has_usual_offset(moment)).then_some(reading)
    }

    /// Counts a row that the candidate at `index` has read.
    #[inline(always)]
    pub(super) fn add_known(
        &mut self,
        row: usize,
        text: &[u8],
        (index, layout): Known,
        (order, Moment { date, .. }): (DateOrder, Moment),
        options: &lenient::Options,
    ) {
        let tally = self.tally(layout.extent);
        tally.candidates[index].sure.add(row, text, layout.readings(date, order, options));
        tally.add_look(layout, date);
        if layout.extent != Extent::Date {
            self.add_no_date(row, text, true);
        } else if layout.may_be_number {
            self.numbers.add(row, text);
        }
    }

    /// Counts a row that other languages have read already.
    #[inline(always)]
    pub(super) fn add_again(
        &mut self,
        row: usize,
        text: &[u8],
        known: Option<Known>,
        options: &Options,
    ) {
        self.add_given(row, text, options);
        match known.and_then(|known| Some((known, self.read(text, known, &options.dates)?))) {
            Some((known, reading)) => self.add_known(row, text, known, reading, &options.dates),
            None => self.add_no_date(row, text, false),
        }
    }

    /// Adds the rows of `other`, which come `offset` rows later than it has counted.
    pub(super) fn merge(&mut self, other: &Self, offset: usize) {
        self.tallies.iter_mut().zip(&other.tallies).for_each(|(own, it)| own.merge(it, offset));
        self.given.iter_mut().zip(&other.given).for_each(|(own, it)| own.merge(it, offset));
        self.numbers.merge(&other.numbers, offset);
        self.booleans.merge(&other.booleans, offset);
        self.uuids.merge(&other.uuids, offset);
        self.others.merge(&other.others, offset);
        self.words += other.words;
    }
}

transit!(Census: tallies given numbers booleans uuids others words);
