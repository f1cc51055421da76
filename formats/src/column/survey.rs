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
use super::census::Census;
use super::form::Form;
use super::format::Format;
use super::kind::Kind;
use super::options::Options;
use super::outlines::{Outline, Outlines};
use super::{detection, verdict};
use crate::date::extent::Extent;
use crate::input::LIMIT;
use crate::lenient::layout::{self, Layout, Matched};
use crate::lenient::{DateOrder, standards};
use crate::{Moment, iso8601};

/// Inference that is fed in pieces. It takes constant memory.
///
/// The result is the same however the rows are ordered, or shared among surveys that are then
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
    census: Census,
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
        Self {
            options: options.clone(),
            rows: 0,
            census: Census::new(options),
            outlines: Outlines::new(),
            usual: None,
            name: String::new(),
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
        self.census.merge(&other.census, self.rows);
        self.rows += other.rows;
        self.forget();
        Ok(())
    }

    /// The format of the rows so far, as dates.
    ///
    /// # Errors
    ///
    /// As for [`infer_with`](super::infer_with).
    pub fn finish(&self) -> Result<Format, Error> {
        self.options.check()?;
        let found = || {
            let dates = self.census.tallies[Extent::Date as usize].clone();
            verdict::found(dates, self.options.clone(), Extent::Date)
        };
        verdict::given(&self.census, &self.options, Extent::Date).unwrap_or_else(found)
    }

    /// The kind of the rows so far.
    ///
    /// # Errors
    ///
    /// As for [`detect_with`](super::detect_with).
    pub fn detect(&self) -> Result<Kind, Error> {
        self.options.check()?;
        Ok(detection::kind(&self.census, &self.options))
    }

    #[inline(always)]
    fn add_by_shortcut(&mut self, text: &[u8]) -> Option<()> {
        let (index, layout) = self.usual?;
        let candidate = &self.census.tally(Extent::Date).candidates[index];
        let reading = candidate.read_by_shortcut(text, &self.options.dates)?;
        self.add_known(text, index, layout, reading);
        Some(())
    }

    #[inline(never)]
    fn add_other(&mut self, value: &[u8]) {
        let (row, text) = (self.rows, trim(value));
        if !self.census.given.is_empty() && !is_blank(text) {
            self.census.given.iter_mut().for_each(|it| it.add(row, text, &self.options.dates));
        }
        if self.add_by_outline(text).is_some() {
            return;
        }
        // The one blank that is a number is a date of zeros.
        let is_number = text != b"00000000" && self.census.numbers.add(row, text);
        if !is_number && is_blank(text) {
            return;
        }
        let is_counted = is_number || self.census.add_boolean_or_uuid(row, text);
        let may_be_date =
            if is_counted { is_number && self.may_be_date(text) } else { has_digit(text) };
        let extent = may_be_date.then(|| self.add_by_lenient(text)).flatten();
        if extent != Some(Extent::Date) {
            self.census.tally(Extent::Date).junk.add(row, text);
        }
        if extent.is_none() && !is_counted {
            self.census.add_other(row, text);
        }
    }

    /// Whether a number starts like `20240913`, or may be a day and a month.
    fn may_be_date(&self, number: &[u8]) -> bool {
        let start = number.iter().position(u8::is_ascii_digit).unwrap_or(0);
        let is_date = |eight| is_bare_number(eight) && iso8601::moment_opt(eight).is_some();
        number.get(start..start + 8).is_some_and(is_date) || self.options.dates.year.is_some()
    }

    #[inline(always)]
    fn add_by_outline(&mut self, text: &[u8]) -> Option<()> {
        let &(index, layout) = self.outlines.get(Outline::of(text))?;
        let candidate = &mut self.census.tally(layout.extent).candidates[index];
        let reading @ (_, moment) = candidate.read(text, &self.options.dates)?;
        // Of the layouts that are not plain, only the standards come here.
        if !layout.is_plain && !standards::has_usual_offset(moment) {
            return None;
        }
        self.add_known(text, index, layout, reading);
        Some(())
    }

    /// Counts a row that the candidate at `index` has read.
    #[inline(always)]
    fn add_known(
        &mut self,
        text: &[u8],
        index: usize,
        layout: Layout,
        reading: (DateOrder, Moment),
    ) {
        let (row, (order, Moment { date, .. })) = (self.rows, reading);
        let tally = self.census.tally(layout.extent);
        tally.candidates[index].sure.add(
            row,
            text,
            layout.readings(date, order, &self.options.dates),
        );
        tally.looks[layout.look(date) as usize] += 1;
        if layout.extent != Extent::Date {
            self.census.tally(Extent::Date).junk.add(row, text);
        } else if layout.may_be_number {
            self.census.numbers.add(row, text);
        }
    }

    /// Counts a row if it is a date, a month or a time, and says which.
    #[inline(never)]
    fn add_by_lenient(&mut self, text: &[u8]) -> Option<Extent> {
        let mut matched = layout::examine(text, &self.options.dates, &mut self.name)?;
        let is_standard = self.prefer_standard(text, &mut matched);
        let Matched { layout, readings, ref doubt, .. } = matched;
        let date = matched.moments.iter().flatten().next()?.date;
        let index = self.candidate(layout);

        let (row, tally) = (self.rows, self.census.tally(layout.extent));
        tally.has_us_zone |= matched.has_us_zone;
        tally.may_start_with_year |= matched.may_start_with_year && layout.has_short_year;
        tally.looks[layout.look(date) as usize] += 1;
        let options = &self.options.dates;
        match index.filter(|&index| tally.candidates[index].claim(row, text, &matched, options)) {
            Some(index) if layout.is_plain || is_standard => self.remember(text, index, layout),
            Some(_) => {}
            None if doubt.is_some() || is_bare_number(text) => tally.junk.add(row, text),
            None => tally.free_form[layout.separator as usize].add(row, text, readings),
        }
        Some(layout.extent)
    }

    /// Notes that rows like `text` belong to the candidate at `index`.
    fn remember(&mut self, text: &[u8], index: usize, layout: Layout) {
        self.outlines.insert(Outline::of(text), (index, layout));
        // The shortcut is for dates, and shows no row to a given form.
        if layout.extent != Extent::Date || !self.census.given.is_empty() {
            return;
        }
        let candidates = &mut self.census.tally(Extent::Date).candidates;
        let most = self.usual.map_or(0, |(usual, _)| candidates[usual].rows());
        let (candidate, options) = (&mut candidates[index], &self.options.dates);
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
        let tally = self.census.tally(layout.extent);
        let (is_full, mut has_replaced) = (tally.is_full(), false);
        let index = tally.index_of(name, || {
            has_replaced = is_full;
            Candidate::new(name, layout, &self.options.dates)
        });
        if has_replaced {
            self.forget();
        }
        index
    }
}

/// Full-width digits start with 0xef.
fn has_digit(text: &[u8]) -> bool {
    text.len() <= LIMIT && text.iter().any(|&byte| byte.is_ascii_digit() || byte == 0xef)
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
