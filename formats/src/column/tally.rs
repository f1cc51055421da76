//! All that has been counted of a column.

use alloc::vec::Vec;

use super::candidate::{self, Candidate};
use super::evidence::{Evidence, Group};
use crate::lenient::Separator;

/// Bounds the memory. Rows in further layouts count as free-form text.
const MAX_CANDIDATES: usize = 32;

#[derive(Clone, Default)]
pub(super) struct Tally {
    /// The first by rank. One that is among them at the end has been since its first row, so its
    /// counts are the same in any order of the rows.
    pub(super) candidates: Vec<Candidate>,
    /// Dates that no candidate reads, by `Separator`.
    pub(super) free_form: [Evidence; Separator::ALL.len()],
    /// Rows that are neither dates nor blank.
    pub(super) junk: Group,
}

impl Tally {
    pub(super) fn find(&self, name: &str) -> Option<usize> {
        self.candidates.iter().position(|candidate| *candidate.name == *name)
    }

    /// The place for a new candidate, which is that of another if there is no room.
    pub(super) fn place_for(&self, name: &str) -> Option<usize> {
        if self.candidates.len() < MAX_CANDIDATES {
            return Some(self.candidates.len());
        }
        let ranks = self.candidates.iter().map(|candidate| candidate::rank(&candidate.name));
        let (last, place) = ranks.zip(0..).max()?;
        (candidate::rank(name) < last).then_some(place)
    }

    /// Puts `candidate` in its place, and says whether that drove out another.
    pub(super) fn put(&mut self, place: usize, candidate: Candidate) -> bool {
        self.candidates.push(candidate);
        let is_taken = place + 1 < self.candidates.len();
        if is_taken {
            let other = self.candidates.swap_remove(place);
            self.dissolve(&other, 0);
        }
        is_taken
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
