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
use super::outlines::{Outline, Outlines};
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
    outlines: Outlines<(usize, Layout)>,
    /// The same for one candidate that has a shortcut, whose rows need no look at their outline.
    usual: Option<(usize, Layout)>,
    /// That of the row at hand. It is kept only for its memory.
    name: String,
}

impl Survey {
    /// A survey of no rows.
    #[must_use]
    pub fn new(options: &Options) -> Self {
        let (tally, name) = Default::default();
        Self {
            options: options.clone(),
            rows: 0,
            tally,
            outlines: Outlines::new(),
            usual: None,
            name,
        }
    }

    /// Counts the next row.
    #[inline(always)]
    pub fn add(&mut self, value: impl AsRef<[u8]>) {
        let value = value.as_ref();
        if !self.options.has_blank(value) && self.add_by_shortcut(value).is_none() {
            self.add_other(value);
        }
        self.rows += 1;
    }

    /// Counts the rows of `other`. Messages number them as if they came next.
    ///
    /// # Errors
    ///
    /// If the two were made with different options.
    pub fn merge(&mut self, other: &Self) -> Result<(), Error> {
        ensure!(
            self.options == other.options,
            kind = ErrorKind::Inconsistent,
            "surveys with different options cannot be merged"
        );
        self.tally.merge(&other.tally, self.rows);
        self.rows += other.rows;
        self.forget();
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
    fn add_by_shortcut(&mut self, text: &[u8]) -> Option<()> {
        let (index, layout) = self.usual.as_ref()?;
        let candidate = &mut self.tally.candidates[*index];
        let (order, moment) = candidate.read_by_shortcut(text, &self.options.dates)?;
        let readings = layout.readings(moment.date, order, &self.options.dates);
        candidate.sure.add(self.rows, text, readings);
        Some(())
    }

    #[inline(never)]
    fn add_other(&mut self, value: &[u8]) {
        let text = trim(value);
        if self.add_by_outline(text).is_none() && !is_blank(text) {
            self.add_by_lenient(text);
        }
    }

    #[inline(always)]
    fn add_by_outline(&mut self, text: &[u8]) -> Option<()> {
        let (index, layout) = self.outlines.get(Outline::of(text))?;
        let candidate = &mut self.tally.candidates[*index];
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
        self.tally.has_us_zone |= matched.has_us_zone;
        self.tally.may_start_with_year |=
            matched.may_start_with_year && matched.layout.has_short_year;

        let Matched { layout, readings, ref doubt, .. } = matched;
        let index = self.candidate(layout);
        let (candidates, options) = (&mut self.tally.candidates, &self.options.dates);
        match index.filter(|&index| candidates[index].claim(self.rows, text, &matched, options)) {
            Some(index) if layout.is_plain || is_standard => self.remember(text, index, layout),
            Some(_) => {}
            None if doubt.is_some() || is_bare_number(text) => self.tally.junk.add(self.rows, text),
            None => self.tally.free_form[layout.separator as usize].add(self.rows, text, readings),
        }
    }

    /// Notes that rows like `text` belong to the candidate at `index`.
    fn remember(&mut self, text: &[u8], index: usize, layout: Layout) {
        self.outlines.insert(Outline::of(text), (index, layout));
        let most = self.usual.map_or(0, |(usual, _)| self.tally.candidates[usual].rows());
        let (candidate, options) = (&mut self.tally.candidates[index], &self.options.dates);
        // The first reading brings the order that fits to the front.
        let moment = candidate.read(text, options).and(candidate.read_by_shortcut(text, options));
        if moment.is_some() && candidate.rows() >= most {
            self.usual = Some((index, layout));
        }
    }

    /// For when the candidates have moved.
    fn forget(&mut self) {
        (self.outlines, self.usual) = (Outlines::new(), None);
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
        let name = Some(&*self.name).filter(|name| !name.is_empty())?;
        let (is_full, mut has_replaced) = (self.tally.is_full(), false);
        let index = self.tally.index_of(name, || {
            has_replaced = is_full;
            Candidate::new(name, layout, &self.options.dates)
        });
        if has_replaced {
            self.forget();
        }
        index
    }
}

impl<T: AsRef<[u8]>> Extend<T> for Survey {
    fn extend<I: IntoIterator<Item = T>>(&mut self, values: I) {
        for value in values {
            self.add(value);
        }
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
