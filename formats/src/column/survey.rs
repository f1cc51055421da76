//! The pass over a column.
//!
//! What a row counts for depends on that row alone: `lenient` says which layout it has and which
//! readings fit. Most rows differ from an earlier one only in their digits, and so have its layout.
//! The parser of that layout then finds the same much sooner.

use alloc::borrow::ToOwned;
use alloc::string::String;

use fallible_core::Error;

use super::candidate::Candidate;
use super::cell::{is_bare_number, is_blank, trim};
use super::form::Form;
use super::format::Format;
use super::shapes::{Shape, Shapes};
use super::tally::Tally;
use super::verdict;
use crate::lenient::layout::{self, Layout, Matched};
use crate::lenient::{Options, standards};

pub(super) struct Survey {
    options: Options,
    rows: usize,
    tally: Tally,
    /// The index of the candidate, and the layout.
    shapes: Shapes<(u8, Layout)>,
    /// Kept only for its memory.
    name: String,
}

impl Survey {
    pub(super) fn new() -> Self {
        let (options, tally, name) = Default::default();
        Self { options, rows: 0, tally, shapes: Shapes::new(), name }
    }

    #[inline]
    pub(super) fn add(&mut self, value: &[u8]) {
        let text = trim(value);
        if self.add_by_shape(text).is_none() && !is_blank(text) {
            self.add_by_lenient(text);
        }
        self.rows += 1;
    }

    pub(super) fn finish(self) -> Result<Format, Error> {
        verdict::format(self.tally, &self.options)
    }

    #[inline(always)]
    fn add_by_shape(&mut self, text: &[u8]) -> Option<()> {
        let (index, layout) = self.shapes.get(Shape::of(text))?;
        let candidate = &mut self.tally.candidates[usize::from(index)];
        let (order, moment) = candidate.read(text, &self.options)?;
        // Of the layouts that are not plain, only the standards come here.
        (layout.is_plain || standards::has_usual_offset(moment))
            .then(|| candidate.sure.add(self.rows, text, layout.readings(moment.date, order)))
    }

    #[inline(never)]
    fn add_by_lenient(&mut self, text: &[u8]) {
        let Some(mut matched) = layout::examine(text, &self.options, &mut self.name) else {
            return self.tally.junk.add(self.rows, text);
        };
        let is_standard = self.prefer_standard(text, &mut matched);
        let Matched { layout, readings, ref doubt, .. } = matched;
        if let Some(index) = self.candidate(layout) {
            let candidate = &mut self.tally.candidates[index];
            let agrees = candidate.agrees(text, &matched, &self.options);
            candidate.contrary +=
                usize::from(!agrees || doubt.as_ref().is_some_and(|doubt| doubt.is_grave));
            if agrees && let Some(doubt) = doubt {
                candidate.doubt = candidate.doubt.max(Some(doubt.readings));
                return candidate.doubtful.add(self.rows, text, readings);
            } else if agrees {
                if let (true, Ok(index)) = (layout.is_plain || is_standard, u8::try_from(index)) {
                    self.shapes.insert(Shape::of(text), (index, layout));
                }
                return candidate.sure.add(self.rows, text, readings);
            }
        }
        if doubt.is_some() || is_bare_number(text) {
            self.tally.junk.add(self.rows, text);
        } else {
            self.tally.free_form[layout.separator as usize].add(self.rows, text, readings);
        }
    }

    /// Names the layout for the standard that reads `text`, if one does, and says whether.
    fn prefer_standard(&mut self, text: &[u8], matched: &mut Matched) -> bool {
        let reads = |form: &Form| form.read_opt(text, &self.options).is_some();
        let Some(standard) = Form::STANDARDS.into_iter().find(reads) else { return false };
        standard.name().clone_into(&mut self.name);
        // It has its own rule for the century.
        (matched.layout.has_short_year, matched.readings.short_years) = (false, None);
        true
    }

    /// The index of the candidate for `self.name`, if it has one or there is room for it.
    fn candidate(&mut self, layout: Layout) -> Option<usize> {
        let name = Some(&*self.name).filter(|name| !name.is_empty())?;
        self.tally.find(name).or_else(|| {
            let place = self.tally.place_for(name)?;
            if self.tally.put(place, Candidate::new(name, layout)) {
                self.shapes.clear();
            }
            Some(place)
        })
    }
}
