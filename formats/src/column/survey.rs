//! The pass over a column.
//!
//! What a row counts for depends on that row alone: `lenient` says which layout it has and which
//! readings fit. Most rows differ from an earlier one only in their digits, and so have its layout.
//! The parser of that layout then finds the same much sooner.

use alloc::borrow::ToOwned;
use alloc::string::String;
use core::fmt;

use fallible_core::{Error, ErrorKind, ensure};

use super::candidate::Candidate;
use super::cell::{is_bare_number, is_blank, trim};
use super::form::Form;
use super::format::Format;
use super::options::Options;
use super::shapes::{Shape, Shapes};
use super::tally::Tally;
use super::verdict;
use crate::lenient::layout::{self, Layout, Matched};
use crate::lenient::standards;

/// Inference that is fed in pieces. It takes constant memory.
///
/// The format is the same however the rows are ordered, or shared among surveys that are then
/// merged.
///
/// ```
/// use fallible_formats::column::{Options, Survey};
///
/// let [mut first, mut second] = [(); 2].map(|()| Survey::new(&Options::new()));
/// first.extend(["01/02/2024", "03/04/2024"]);
/// second.add("25/12/2023");
/// first.merge(&second)?;
/// assert_eq!(first.finish()?.to_string(), "%d/%m/%Y (day first)");
/// # Ok::<(), fallible_formats::Error>(())
/// ```
#[derive(Clone)]
pub struct Survey {
    options: Options,
    rows: usize,
    tally: Tally,
    /// The index of the candidate, and the layout.
    shapes: Shapes<(u8, Layout)>,
    /// That of the row at hand. It is kept only for its memory.
    name: String,
}

impl Survey {
    /// A survey of no rows.
    #[must_use]
    pub fn new(options: &Options) -> Self {
        let (tally, name) = Default::default();
        Self { options: options.clone(), rows: 0, tally, shapes: Shapes::new(), name }
    }

    /// Counts the next row.
    #[inline]
    pub fn add(&mut self, value: impl AsRef<[u8]>) {
        let text = trim(value.as_ref());
        if !self.options.has_blank(text) && self.add_by_shape(text).is_none() && !is_blank(text) {
            self.add_by_lenient(text);
        }
        self.rows += 1;
    }

    /// Counts the rows of `other`. Messages number them as if they came next.
    ///
    /// # Errors
    ///
    /// If the two were made with different options.
    pub fn merge(&mut self, other: &Self) -> Result<(), Error> {
        let kind = ErrorKind::Inconsistent;
        ensure!(
            self.options == other.options,
            kind = kind,
            "surveys with different options cannot be merged"
        );
        self.tally.merge(&other.tally, self.rows);
        self.rows += other.rows;
        self.shapes.clear();
        Ok(())
    }

    /// The format of the rows so far.
    ///
    /// # Errors
    ///
    /// As for [`infer_with`](super::infer_with).
    pub fn finish(&self) -> Result<Format, Error> {
        self.options.check()?;
        verdict::format(self.tally.clone(), self.options.clone())
    }

    #[inline(always)]
    fn add_by_shape(&mut self, text: &[u8]) -> Option<()> {
        let (index, layout) = self.shapes.get(Shape::of(text))?;
        let candidate = &mut self.tally.candidates[usize::from(index)];
        let (order, moment) = candidate.read(text, &self.options.dates)?;
        // Of the layouts that are not plain, only the standards come here.
        if !layout.is_plain && !standards::has_usual_offset(moment) {
            return None;
        }
        let readings = layout.readings(moment.date, order, &self.options.dates);
        candidate.sure.add(self.rows, text, readings);
        Some(())
    }

    #[inline(never)]
    fn add_by_lenient(&mut self, text: &[u8]) {
        let Some(mut matched) = layout::examine(text, &self.options.dates, &mut self.name) else {
            return self.tally.junk.add(self.rows, text);
        };
        let is_standard = self.prefer_standard(text, &mut matched);
        let Matched { layout, readings, ref doubt, .. } = matched;
        self.tally.has_us_zone |= matched.has_us_zone;
        self.tally.may_start_with_year |= matched.may_start_with_year && layout.has_short_year;
        if let Some(index) = self.candidate(layout) {
            let candidate = &mut self.tally.candidates[index];
            let agrees = candidate.agrees(text, &matched, &self.options.dates);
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
        let reads = |form: &Form| form.read_opt(text, &self.options.dates).is_some();
        let Some(standard) = Form::STANDARDS.into_iter().find(reads) else { return false };
        standard.name().clone_into(&mut self.name);
        // It has its own rule for the century.
        (matched.layout.has_short_year, matched.readings.short_years) = (false, None);
        true
    }

    /// The index of the candidate for `self.name`, if it has one or there is room for it.
    fn candidate(&mut self, layout: Layout) -> Option<usize> {
        let (name, replaced) =
            (Some(&*self.name).filter(|name| !name.is_empty())?, self.tally.replaced);
        let index = self.tally.index_of(name, || Candidate::new(name, layout, &self.options.dates));
        if self.tally.replaced != replaced {
            self.shapes.clear();
        }
        index
    }
}

impl<T: AsRef<[u8]>> Extend<T> for Survey {
    fn extend<I: IntoIterator<Item = T>>(&mut self, values: I) {
        values.into_iter().for_each(|value| self.add(value));
    }
}

impl fmt::Debug for Survey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Survey")
            .field("options", &self.options)
            .field("rows", &self.rows)
            .finish_non_exhaustive()
    }
}
