//! What has been counted of a column's dates, of its months, or of its times.

use alloc::vec::Vec;
use core::mem;

use chrono::{Datelike, NaiveDate};

use super::candidate::{self, Candidate};
use super::evidence::{Evidence, Group};
use super::transit::transit;
use crate::date::extent::Extent;
use crate::lenient::BySeparator;
use crate::lenient::layout::Layout;
use crate::lenient::look::Look;

/// Bounds the memory. Rows in further layouts count as free-form text.
const MAX_CANDIDATES: usize = 256;

#[derive(Clone, Default)]
pub(super) struct Tally {
    /// The first by rank. One that is among them at the end has been since its first row, so its
    /// counts are the same in any order of the rows.
    pub(super) candidates: Vec<Candidate>,
    /// Dates that no candidate reads.
    pub(super) free_form: BySeparator<Evidence>,
    /// Rows that are neither dates nor blank.
    pub(super) junk: Group,
    /// How many rows had each `Look`.
    pub(super) looks: [usize; Look::ALL.len()],
    /// A bit for each month of the year that a row has had. Dates leave it out.
    pub(super) months: u16,
    /// Whether any row was so, as `Matched` has it.
    pub(super) has_us_zone: bool,
    pub(super) may_start_with_year: bool,
}

impl Tally {
    /// Every row but the junk.
    pub(super) fn all(&self) -> Group {
        let claimed = self.candidates.iter().flat_map(|it| [&it.sure, &it.doubtful]);
        let mut all = Group::default();
        claimed.chain(&self.free_form).for_each(|side| all.merge(&side.sum(|_| true), 0));
        all
    }

    /// How many those are.
    pub(super) fn rows(&self) -> usize {
        self.candidates
            .iter()
            .map(Candidate::rows)
            .chain(self.free_form.iter().map(Evidence::rows))
            .sum()
    }

    /// Notes what a row in `layout` that is `date` looks like.
    #[inline(always)]
    pub(super) fn add_look(&mut self, layout: Layout, date: NaiveDate) {
        self.looks[layout.look(date) as usize] += 1;
        if layout.extent == Extent::Month {
            self.months |= 1 << date.month();
        }
    }

    /// Roughly: a candidate has up to three compiled patterns.
    pub(super) fn heap_size(&self) -> usize {
        self.candidates.capacity() * size_of::<Candidate>() + self.candidates.len() * 3 * 1024
    }

    pub(super) fn is_full(&self) -> bool {
        self.candidates.len() == MAX_CANDIDATES
    }

    /// The index of the candidate with this name. A `new` one is made if there is room for it, or
    /// in the place of one of later rank.
    pub(super) fn index_of(
        &mut self,
        name: &str,
        new: impl FnOnce() -> Candidate,
    ) -> Option<usize> {
        if let Some(index) = self.candidates.iter().position(|candidate| *candidate.name == *name) {
            return Some(index);
        }
        if !self.is_full() {
            self.candidates.push(new());
            return Some(self.candidates.len() - 1);
        }
        let ranks = self.candidates.iter().map(|candidate| candidate::rank(&candidate.name));
        let (_, index) = ranks.zip(0..).max().filter(|(last, _)| candidate::rank(name) < *last)?;
        let replaced = mem::replace(&mut self.candidates[index], new());
        self.dissolve(&replaced, 0);
        Some(index)
    }

    /// Adds the rows of `other`, which come `offset` rows later than it has counted.
    pub(super) fn merge(&mut self, other: &Self, offset: usize) {
        for candidate in &other.candidates {
            match self.index_of(&candidate.name, || candidate.without_rows()) {
                Some(index) => self.candidates[index].merge(candidate, offset),
                None => self.dissolve(candidate, offset),
            }
        }
        self.free_form
            .iter_mut()
            .zip(&other.free_form)
            .for_each(|(own, other)| own.merge(other, offset));
        self.junk.merge(&other.junk, offset);
        self.looks.iter_mut().zip(other.looks).for_each(|(own, other)| *own += other);
        self.months |= other.months;
        self.has_us_zone |= other.has_us_zone;
        self.may_start_with_year |= other.may_start_with_year;
    }

    /// Counts the rows of `candidate` as if it had never been one.
    pub(super) fn dissolve(&mut self, candidate: &Candidate, offset: usize) {
        self.junk.merge(&candidate.doubtful.sum(|_| true), offset);
        if candidate::is_bare(&candidate.name) {
            self.junk.merge(&candidate.sure.sum(|_| true), offset);
        } else {
            self.free_form[candidate.separator as usize].merge(&candidate.sure, offset);
        }
    }
}

transit!(Tally: candidates free_form junk looks months has_us_zone may_start_with_year);
