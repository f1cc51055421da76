//! What the rows that may be numbers say about their column.

mod format;
mod lookalike;

use alloc::string::String;
use alloc::vec::Vec;

use fallible_core::{Error, ErrorKind, ensure};

pub use self::format::NumberFormat;
use self::lookalike::Lookalikes;
use super::assumption::Assumption;
use super::evidence::Group;
use super::options::Options;
use super::transit::transit;
use crate::number::DecimalMark::{self, Comma, Point};
use crate::number::amount::{Marks, Unit, Written};

const CURE: &str = "give `Options::decimal`";

/// Counts of the rows that are numbers under either decimal mark.
#[derive(Clone, Default)]
pub(super) struct Numbers {
    unmarked: Group,
    /// By the one mark that fits.
    only: [Group; 2],
    /// By the mark under which they have three places.
    either: [Group; 2],
    /// The most that a row has under each mark, but for those of `either`.
    places: [usize; 2],
    /// The least and the greatest, which do not depend on the order of the rows.
    units: Option<[(Unit, Group); 2]>,
    lookalikes: Lookalikes,
}

impl Numbers {
    /// Counts a trimmed value if it is a number, and says whether.
    #[inline(always)]
    pub(super) fn add(&mut self, row: usize, text: &[u8]) -> bool {
        let Some(written) = Written::by_shortcut(text) else { return self.add_other(row, text) };
        self.count(row, text, &written);
        true
    }

    /// Adds the rows of `other`, which come `offset` rows later than it has counted.
    pub(super) fn merge(&mut self, other: &Self, offset: usize) {
        self.unmarked.merge(&other.unmarked, offset);
        for mark in 0..2 {
            self.only[mark].merge(&other.only[mark], offset);
            self.either[mark].merge(&other.either[mark], offset);
            self.places[mark] = self.places[mark].max(other.places[mark]);
        }
        let distinct = other.units.iter().flat_map(|ends| ends.chunk_by(|a, b| a.0 == b.0));
        for (unit, group) in distinct.map(|same| &same[0]) {
            self.note_unit(*unit, |first| first.merge(group, offset));
        }
        self.lookalikes.merge(&other.lookalikes, offset);
    }

    /// Every row that `add` took.
    pub(super) fn all(&self) -> Group {
        let mut all = self.unmarked.clone();
        self.only.iter().chain(&self.either).for_each(|group| all.merge(group, 0));
        all
    }

    /// How many of those have a unit, if they have the same.
    pub(super) fn rows_with_unit(&self) -> usize {
        self.units.as_ref().map_or(0, |[(_, group), _]| group.rows)
    }

    /// The format, or why the column is text.
    pub(super) fn format(&self, options: &Options) -> Result<NumberFormat, Error> {
        self.lookalikes.rule_out()?;
        let unit = self.unit()?;
        let (mark, assumptions) = match options.decimal {
            given @ Some(_) => (given, Vec::new()),
            None => self.settle()?,
        };
        let mut places = self.places[0];
        if let Some(mark) = mark {
            let own = mark as usize;
            places = self.places[own].max(if self.either[own].rows > 0 { 3 } else { 0 });
            let misfits = &self.only[mark.other() as usize];
            ensure!(
                misfits.rows
                    <= self.only[own].rows + self.either.iter().map(|it| it.rows).sum::<usize>(),
                kind = ErrorKind::Inconsistent,
                "inconsistent column: {misfits} needs a {}, but `Options::decimal` says {}",
                mark.other().name(),
                mark.name()
            );
        }
        let has_leading_zeros = self.lookalikes.has_leading_zeros;
        let places = u8::try_from(places).unwrap_or(u8::MAX);
        let blanks = options.blanks.clone();
        Ok(NumberFormat { places, mark, unit, has_leading_zeros, blanks, assumptions })
    }

    #[inline(never)]
    fn add_other(&mut self, row: usize, text: &[u8]) -> bool {
        let Some(written) = Written::by_grammar_opt(text) else { return false };
        self.count(row, text, &written);
        if written.unit != Unit::NONE {
            self.note_unit(written.unit, |first| first.add(row, text));
        }
        true
    }

    #[inline(always)]
    fn count(&mut self, row: usize, text: &[u8], written: &Written) {
        self.lookalikes.add(row, text, written);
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

    fn note_unit(&mut self, unit: Unit, add: impl Fn(&mut Group)) {
        let fresh = || (unit, Group::default());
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

    fn unit(&self) -> Result<Unit, Error> {
        let Some([(unit, one), (other_unit, other)]) = &self.units else { return Ok(Unit::NONE) };
        ensure!(
            unit == other_unit,
            kind = ErrorKind::Inconsistent,
            "inconsistent column: {one} and {other} have different units"
        );
        Ok(*unit)
    }

    /// The mark that the rows need, if any does.
    fn settle(&self) -> Result<(Option<DecimalMark>, Vec<Assumption>), Error> {
        let [points, commas] = &self.only;
        let doubtful = self.either.iter().find(|group| group.rows > 0);
        let (mark, proof) = match (points.rows, commas.rows, doubtful) {
            (0, 0, None) => return Ok((None, Vec::new())),
            (0, 0, Some(row)) => return Err(ambiguous(row)),
            (_, 0, _) => (Point, points),
            (0, _, _) => (Comma, commas),
            _ => return Err(inconsistent(points, commas)),
        };
        let text = String::from_utf8_lossy(&proof.first_text).into();
        let is_slight = proof.rows == 1 && doubtful.is_some();
        Ok((
            Some(mark),
            Vec::from_iter(is_slight.then_some(Assumption::MarkFromOneRow { mark, text })),
        ))
    }
}

fn ambiguous(row: &Group) -> Error {
    let message = format_args!(
        "ambiguous column: {row} may have thousands or three decimal places, and no row settles \
         which; {CURE}"
    );
    Error::new(ErrorKind::Ambiguous, message)
}

fn inconsistent(points: &Group, commas: &Group) -> Error {
    let message = format_args!(
        "inconsistent column: {points} needs a decimal point, but {commas} a decimal comma; {CURE}"
    );
    Error::new(ErrorKind::Inconsistent, message)
}

transit!(Numbers: unmarked only either places units lookalikes);
