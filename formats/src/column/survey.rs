//! The pass over a column, and the verdict at its end.
//!
//! Each row is tried on the candidates learned so far. One that fits none goes to `lenient`, which
//! says whether it is a date at all. If it is, it becomes the sample for a new candidate.

use alloc::vec::Vec;
use core::cmp::Reverse;

use fallible_core::{Error, ErrorKind};

use super::candidate::{Candidate, Forms};
use super::cell::{bare_number, is_bare_number, is_blank, trim};
use super::evidence::{Evidence, Readings, Separator};
use super::format::{Format, SettledOrder};
use crate::input::LIMIT;
use crate::lenient::{self, DateOrder};

/// Bounds the memory. Rows in further forms count as free-form text.
const MAX_CANDIDATES: usize = 32;

/// Bounds the time spent on compiling patterns for a column that has none.
const MAX_FAILED_SAMPLES: usize = 256;

/// Trying more forms in turn would be slower than `lenient`.
const MAX_FORMS: usize = 4;

#[derive(Default)]
pub(super) struct Survey {
    /// The commonest first, roughly.
    candidates: Vec<Candidate>,
    failed_samples: usize,
    /// By `Separator`.
    evidence: [Evidence; Separator::ALL.len()],
    /// Rows that are not blank.
    values: usize,
    /// Dates that have one reading, apart from bare numbers.
    certain: usize,
    /// Dates that fit no candidate: how many, and whether any is certain or has each `Separator`.
    free_form: usize,
    has_certain_free_form: bool,
    has_free_form_with: [bool; Separator::ALL.len()],
    /// The first row that is no date, or is a bare number.
    first_junk: Option<(usize, Vec<u8>)>,
}

impl Survey {
    pub(super) fn add(&mut self, row: usize, value: &[u8]) {
        let text = trim(value);
        if !self.try_candidates(row, text) {
            if is_blank(text) {
                return;
            }
            self.add_unknown(row, text);
        }
        self.values += 1;
    }

    /// Counts the row for the first candidate that reads it, and says if one did.
    fn try_candidates(&mut self, row: usize, text: &[u8]) -> bool {
        let found = self.candidates.iter().position(|candidate| match &candidate.forms {
            Forms::Certain(form) => form.read_opt(text).inspect(|_| self.certain += 1).is_some(),
            Forms::BareNumber(form) => form.read_opt(text).is_some(),
            Forms::ByOrder(separator, forms) => {
                let readings = Readings::by_forms(forms, text);
                if readings.is_date() {
                    self.evidence[*separator as usize].add(row, text, readings);
                }
                readings.is_date()
            }
        });
        let Some(index) = found else { return false };
        self.candidates[index].rows += 1;
        if index > 0 && self.candidates[index].rows > self.candidates[index - 1].rows {
            self.candidates.swap(index, index - 1);
        }
        true
    }

    fn add_unknown(&mut self, row: usize, text: &[u8]) {
        let readings = Readings::by_lenient(text);
        let is_junk = !readings.is_date() || is_bare_number(text);
        if is_junk {
            self.first_junk.get_or_insert_with(|| (row, text[..text.len().min(LIMIT + 1)].into()));
        }
        if readings.is_date() && self.learn(text, readings) {
            self.try_candidates(row, text);
        } else if !is_junk {
            self.free_form += 1;
            if readings.certain().is_some() {
                self.certain += 1;
                self.has_certain_free_form = true;
            } else {
                let separator = Separator::of(text) as usize;
                self.evidence[separator].add(row, text, readings);
                self.has_free_form_with[separator] = true;
            }
        }
    }

    /// Adds a candidate that reads `text`, and says if there is one.
    fn learn(&mut self, text: &[u8], readings: Readings) -> bool {
        if self.candidates.len() == MAX_CANDIDATES || self.failed_samples == MAX_FAILED_SAMPLES {
            return false;
        }
        let Some(new) = Candidate::learn(text, readings) else {
            self.failed_samples += 1;
            return false;
        };
        match self.candidates.iter_mut().find(|old| new.forms.covers(&old.forms)) {
            Some(old) => old.forms = new.forms,
            None => self.candidates.push(new),
        }
        true
    }

    pub(super) fn finish(mut self) -> Result<Format, Error> {
        if self.values == 0 {
            return Err(Error::new(ErrorKind::Empty, "empty column: it has no value but blanks"));
        }
        let certain = self.certain + self.admit_bare_numbers();
        let dates = certain + self.evidence.iter().map(Evidence::rows).sum::<usize>();
        self.expect_mostly(dates)?;

        let (order, doubt) = self.settle_order(dates);
        let read_with = |separator| {
            let order = order.with(separator)?;
            Some(self.evidence[separator as usize].rows_that_fit(order))
        };
        let read = certain + Separator::ALL.into_iter().filter_map(read_with).sum::<usize>();
        // Dates in doubt are passed over as junk is: only while they are a minority.
        if let Some(doubt) = doubt.filter(|_| read <= dates - read || read < self.values - read) {
            return Err(doubt);
        }
        self.expect_mostly(read)?;
        Ok(self.into_format(order))
    }

    /// Keeps bare numbers as dates only if they are most of the column. Says how many are kept.
    fn admit_bare_numbers(&mut self) -> usize {
        let is_number = |candidate: &Candidate| matches!(candidate.forms, Forms::BareNumber(_));
        let numbers = self.candidates.iter().filter(|candidate| is_number(candidate));
        let rows: usize = numbers.map(|candidate| candidate.rows).sum();
        if rows >= self.values - rows {
            return rows;
        }
        self.candidates.retain(|candidate| !is_number(candidate));
        0
    }

    fn expect_mostly(&self, dates: usize) -> Result<(), Error> {
        let (values, junk) = (self.values, self.values - dates);
        if dates >= junk {
            return Ok(());
        }
        let count = format_args!("not a column of dates: {junk} of {values} values are no date");
        let Some((row, text)) = &self.first_junk else {
            return Err(Error::new(ErrorKind::Unexpected, count));
        };
        let cause = lenient::parse(text).err().filter(|_| !is_bare_number(text));
        let cause = cause.unwrap_or_else(|| bare_number(text));
        let message = format_args!("{count}, such as row {row}: {}", cause.message());
        let error = Error::new(ErrorKind::Unexpected, message);
        Err(error.at(cause.span().unwrap_or(0..text.len())).with_input(text))
    }

    /// The order of the commonest separator, which holds for each other one that has shown it too.
    /// The error is about the commonest separator that is left out.
    fn settle_order(&self, dates: usize) -> (SettledOrder, Option<Error>) {
        let evidence = |separator: Separator| &self.evidence[separator as usize];
        let mut separators = Separator::ALL;
        separators.sort_by_key(|&separator| Reverse(evidence(separator).rows()));
        let commonest = evidence(separators[0]);

        let (mut settled, mut doubt) = (SettledOrder::default(), None);
        for separator in separators {
            match (evidence(separator).order(separator), settled.order) {
                (Err(error), None) => return (settled, Some(error)),
                // `45/01/02` alone is no date to `lenient`, so a few strays prove nothing.
                (Ok(Some(DateOrder::YearFirst)), None) if commonest.rows() * 2 < dates => break,
                (Err(error), Some(_)) => doubt = doubt.or(Some(error)),
                (Ok(Some(own)), Some(order)) if own != order => {
                    let sides = [(commonest, order), (evidence(separator), own)];
                    doubt = doubt.or_else(|| Evidence::conflict(sides));
                }
                (Ok(Some(own)), _) => {
                    settled.order = Some(own);
                    settled.separators[separator as usize] = true;
                }
                (Ok(None), _) => {}
            }
        }
        (settled, doubt)
    }

    fn into_format(mut self, order: SettledOrder) -> Format {
        let mut has_free_form = self.has_certain_free_form
            || self.has_free_form_with.iter().zip(order.separators).any(|(&has, is)| has && is);
        self.candidates.sort_by_key(|candidate| Reverse(candidate.rows));
        let mut forms = Vec::new();
        for Candidate { forms: choices, rows } in self.candidates {
            // `lenient` can stand in for any form but a bare number.
            let is_needed = matches!(choices, Forms::BareNumber(_));
            let Some(form) = choices.choose(|separator| order.with(separator)) else { continue };
            if is_needed || forms.len() < MAX_FORMS && rows * MAX_FORMS > self.free_form {
                forms.push(form);
            } else {
                has_free_form = true;
            }
        }
        Format { forms: forms.into(), has_free_form, order }
    }
}
