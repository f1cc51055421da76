//! The rows that are numbers, by their decimal mark and their unit.

use alloc::boxed::Box;

use super::codes::CodeCounts;
use super::heap::heap_size;
use super::rows::Rows;
use super::wire::{Channel, Wire, wire};
use crate::number::amount::{Marks, Standing, Unit, Written};

/// Counts of the rows that are numbers under either decimal mark.
#[derive(Clone, Default)]
pub(crate) struct NumberCounts {
    /// Rows that are the same under both marks, such as `12`.
    unmarked: Rows,
    /// Rows that only one mark fits, such as `1.5`. Indexed by that `DecimalMark`.
    pub(crate) only: [Rows; 2],
    /// Rows that both marks fit, such as `1,234`. Indexed by the mark that gives them three places.
    pub(crate) either: [Rows; 2],
    /// The most decimal places that a row has under each mark, not counting the rows in `either`.
    pub(crate) places: [usize; 2],
    /// The least and the greatest unit, with their rows. That shows whether the units differ, in
    /// bounded memory and in any order of the rows.
    pub(crate) units: Option<[(Unit, Rows); 2]>,
    pub(crate) codes: CodeCounts,
    /// Rows with a unit that is not [`Standing::Usual`], such as `STD 5`. They are in none of the
    /// other counts.
    pub(crate) rare: Option<Box<Self>>,
}

impl NumberCounts {
    /// Counts a trimmed value if it is a number, and says whether.
    #[inline(always)]
    pub(crate) fn add(&mut self, row: usize, text: &[u8]) -> bool {
        let Some(written) = Written::by_shortcut(text) else { return self.add_other(row, text) };
        self.count(row, text, &written);
        true
    }

    /// Adds the rows of `other`, which come `offset` rows later than it has counted.
    pub(crate) fn merge(&mut self, other: &Self, offset: usize) {
        self.unmarked.merge(&other.unmarked, offset);
        for mark in 0..2 {
            self.only[mark].merge(&other.only[mark], offset);
            self.either[mark].merge(&other.either[mark], offset);
            self.places[mark] = self.places[mark].max(other.places[mark]);
        }
        let distinct = other.units.iter().flat_map(|ends| ends.chunk_by(|a, b| a.0 == b.0));
        for (unit, rows) in distinct.map(|same| &same[0]) {
            self.note_unit(*unit, |first| first.merge(rows, offset));
        }
        self.codes.merge(&other.codes, offset);
        if let Some(rare) = &other.rare {
            self.rare.get_or_insert_default().merge(rare, offset);
        }
    }

    /// Every row that `add` took.
    pub(crate) fn all(&self) -> Rows {
        let mut all = self.rare.as_deref().map(Self::all).unwrap_or_default();
        all.merge(&self.unmarked, 0);
        self.only.iter().chain(&self.either).for_each(|rows| all.merge(rows, 0));
        all
    }

    /// How many rows have a unit. It is only right if they all have the same.
    pub(crate) fn rows_with_unit(&self) -> usize {
        self.units.as_ref().map_or(0, |[(_, rows), _]| rows.count)
            + self.rare.as_deref().map_or(0, Self::rows_with_unit)
    }

    #[inline(never)]
    fn add_other(&mut self, row: usize, text: &[u8]) -> bool {
        let Some(written) = Written::by_grammar_opt(text) else { return false };
        let is_usual = written.standing == Standing::Usual;
        let counts = if is_usual { self } else { self.rare.get_or_insert_default() };
        counts.count(row, text, &written);
        if written.unit != Unit::NONE {
            counts.note_unit(written.unit, |first| first.add(row, text));
        }
        true
    }

    #[inline(always)]
    fn count(&mut self, row: usize, text: &[u8], written: &Written) {
        self.codes.add(row, text, written);
        match written.figures.marks {
            Marks::Either(mark) => self.either[mark as usize].add(row, text),
            Marks::Only(mark) => {
                self.only[mark as usize].add(row, text);
                self.places[mark as usize] = self.places[mark as usize].max(written.figures.places);
            }
            Marks::Any => {
                self.unmarked.add(row, text);
                // As in `1e-05`.
                if written.figures.places > 0 {
                    self.places = self.places.map(|most| most.max(written.figures.places));
                }
            }
        }
    }

    fn note_unit(&mut self, unit: Unit, add: impl Fn(&mut Rows)) {
        let fresh = || (unit, Rows::default());
        let [least, greatest] = self.units.get_or_insert_with(|| [fresh(), fresh()]);
        for (is_beyond, end) in [(unit < least.0, least), (unit > greatest.0, greatest)] {
            if is_beyond {
                *end = fresh();
            }
            if end.0 == unit {
                add(&mut end.1);
            }
        }
    }
}

wire!(NumberCounts: unmarked only either places units codes rare);

impl Wire for Box<NumberCounts> {
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
        (**self).pass(channel)
    }
}

heap_size!(NumberCounts: unmarked only either units codes rare);
