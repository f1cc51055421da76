//! The pass over a column.
//!
//! What a row counts for depends on that row alone: `lenient` says which layout it has and which
//! readings fit. Most rows differ from an earlier one only in their digits, and so have its layout.
//! The parser of that layout then finds the same much sooner. Words may make that differ
//! between `languages`.

use alloc::borrow::ToOwned;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use fallible_core::{Error, ErrorKind, ensure};

use super::candidate::Candidate;
use super::cell::{is_bare_number, is_blank, trim};
use super::census::{Census, Known};
use super::form::Form;
use super::format::Format;
use super::given::Given;
use super::kind::Kind;
use super::languages::{InLanguage, Shares};
use super::options::Options;
use super::outlines::{Outline, Outlines};
use super::tally::Tally;
use super::transit::{Channel, Transit};
use super::{detection, verdict};
use crate::date::extent::Extent;
use crate::input::LIMIT;
use crate::language::{Language, Languages};
use crate::lenient::layout::{self, Layout, Matched, Miss};
use crate::{Moment, iso8601, lenient};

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
    shares: Shares,
    /// Whether a given pattern has words, which may stand where `lenient` does not get to.
    has_given_words: bool,
    /// The index of a census, its candidate, and the range of the `routes` to any other censuses.
    outlines: Outlines<(usize, Known, [u16; 2])>,
    routes: Vec<Route>,
    /// One candidate that has a shortcut, whose rows need no look at their outline.
    usual: Option<Known>,
    /// Then the next row is likely a number too, which has no outline to look for.
    is_after_number: bool,
    /// These two are of the row at hand, and kept only for their memory.
    name: String,
    seen: Vec<Seen>,
}

/// The index of a census, and its candidate for a row. Without one the row has no shape there.
type Route = (usize, Option<Known>);

/// What a set of languages has made of a row.
#[derive(Clone)]
struct Seen {
    set: Languages,
    route: Route,
    /// By `lenient`, and by the given forms.
    values: (Option<[Option<Moment>; 3]>, Option<Moment>),
}

impl Survey {
    /// A survey of no rows.
    #[must_use]
    pub fn new(options: &Options) -> Self {
        let shares = Shares::new(options);
        Self {
            options: options.clone(),
            rows: 0,
            has_given_words: shares.censuses[0].given.iter().any(Given::has_words),
            shares,
            routes: Vec::new(),
            seen: Vec::new(),
            outlines: Outlines::new(),
            usual: None,
            is_after_number: false,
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
        self.shares.merge(&other.shares, self.rows, &self.options);
        self.rows += other.rows;
        self.forget();
        Ok(())
    }

    /// The counts, for `merge_state` in another process of the same build. This is for
    /// fallible-datafusion, and is no format to store: it changes from release to release.
    #[doc(hidden)]
    #[must_use]
    pub fn state(&self) -> Vec<u8> {
        self.clone().pass(None).unwrap_or_default()
    }

    /// Like `merge`, for the `state` of a survey with the same options.
    #[doc(hidden)]
    pub fn merge_state(&mut self, state: &[u8]) -> Result<(), Error> {
        let mut other = Self::new(&self.options);
        ensure!(
            other.pass(Some(state)).is_some(),
            kind = ErrorKind::Unsupported,
            "a survey's state is damaged, or is from another version of fallible-formats"
        );
        other.shares.compile(&self.options);
        self.merge(&other)
    }

    /// About how many bytes it holds.
    #[doc(hidden)]
    #[must_use]
    pub fn size(&self) -> usize {
        let censuses = &self.shares.censuses;
        let candidates = censuses.iter().flat_map(|it| &it.tallies).map(Tally::heap_size);
        let own = size_of::<Self>() + self.outlines.heap_size();
        own + censuses.capacity() * size_of::<Census>() + candidates.sum::<usize>()
    }

    fn pass(&mut self, input: Option<&[u8]>) -> Option<Vec<u8>> {
        let mut channel = Channel::new(input);
        self.rows.pass(&mut channel)?;
        self.shares.pass(&mut channel, &self.options)?;
        channel.close()
    }

    /// The format of the rows so far, as dates.
    ///
    /// # Errors
    ///
    /// As for [`infer_with`](super::infer_with).
    pub fn finish(&self) -> Result<Format, Error> {
        self.options.check()?;
        let InLanguage { census, options, assumption } =
            self.shares.settle(&self.options, &[Extent::Date])?;
        let given = verdict::given(&census, &options, Extent::Date);
        let [dates, ..] = census.tallies;
        let found = || Ok(verdict::found(dates, options, Extent::Date)?.0);
        let mut format = given.unwrap_or_else(found)?;
        format.assumptions.extend(assumption);
        Ok(format)
    }

    /// The kind of the rows so far.
    ///
    /// # Errors
    ///
    /// As for [`detect_with`](super::detect_with).
    pub fn detect(&self) -> Result<Kind, Error> {
        self.options.check()?;
        Ok(detection::kind(&self.shares, &self.options))
    }

    #[inline(always)]
    fn add_by_shortcut(&mut self, text: &[u8]) -> Option<()> {
        let (index, layout) = self.usual?;
        let (census, options) = (self.shares.censuses.first_mut()?, &self.options.dates);
        let reading =
            census.tally(Extent::Date).candidates[index].read_by_shortcut(text, options)?;
        census.add_known(self.rows, text, (index, layout), reading, options);
        Some(())
    }

    #[inline(never)]
    fn add_other(&mut self, value: &[u8]) {
        let (row, text) = (self.rows, trim(value));
        let has_digit = has_digit(text);
        if has_digit && !self.is_after_number && self.add_by_outline(text).is_some() {
            return;
        }
        let census = &mut self.shares.censuses[0];
        let is_boolean_or_uuid = census.add_boolean_or_uuid(row, text);
        // The one blank that is a number is a date of zeros.
        let may_be_number = has_digit && !is_boolean_or_uuid && text != b"00000000";
        let is_number = may_be_number && census.numbers.add(row, text);
        let is_counted = is_number || is_boolean_or_uuid;
        if !is_counted && is_blank(text) {
            return;
        }
        let may_be_date = if is_number { may_be_date(text, &self.options) } else { !is_counted };
        self.is_after_number = is_number && !may_be_date;
        if has_digit && may_be_date {
            return self.add_by_lenient(text, is_counted);
        }
        census.add_given(row, text, &self.options);
        census.add_no_date(row, text, is_counted);
        census.words += usize::from(!is_counted);
    }

    #[inline(always)]
    fn add_by_outline(&mut self, text: &[u8]) -> Option<()> {
        let &(share, known, [start, end]) = self.outlines.get(Outline::of(text))?;
        let (row, options, censuses) = (self.rows, &self.options, &mut self.shares.censuses);
        let reading = censuses[share].read(text, known, &options.dates)?;
        let others = &self.routes[start.into()..end.into()];
        // A day may be in one language's month and not in another's. Then nothing is counted yet.
        for &(share, known) in others {
            known
                .map_or(Some(reading), |known| censuses[share].read(text, known, &options.dates))?;
        }
        censuses[share].add_given(row, text, options);
        censuses[share].add_known(row, text, known, reading, &options.dates);
        for &(share, known) in others {
            censuses[share].add_again(row, text, known, options);
        }
        Some(())
    }

    /// Counts a row in each set of languages that make the same of it.
    #[inline(never)]
    fn add_by_lenient(&mut self, text: &[u8], is_counted: bool) {
        let (row, mut rest, mut is_settled) = (self.rows, self.options.languages(), true);
        let mut missed = Languages::NONE;
        self.seen.clear();
        while let Some(language) = rest.first() {
            let options = &self.options.dates.language(language);
            let mut matched = layout::examine(text, options, &mut self.name);
            let is_standard = matched.as_mut().is_ok_and(|it| self.prefer_standard(text, it));
            let reach = match matched {
                // A mail date is one in any language.
                _ if is_standard => 0,
                Err(Miss::Shapeless { reach }) if !self.has_given_words => reach,
                _ => text.len(),
            };
            let set = rest.like(language, text, reach, matched.is_ok());
            rest = rest.without(set);
            is_settled &= !matches!(matched, Err(Miss::Impossible));
            // Those that make nothing of a row count as one set, or prose would need endless ones.
            if matched.is_err() && !self.is_given(text, language) {
                missed = missed.or(set);
                continue;
            }

            let share = self.shares.index_of(set, &self.options);
            let matched = matched.ok();
            let known = matched.as_ref().and_then(|it| self.add_matched(share, text, it, options));
            let known = known.filter(|(_, layout)| layout.is_plain || is_standard);
            is_settled &= known.is_some();
            let census = &mut self.shares.censuses[share];
            match matched.as_ref().map(|it| it.layout.extent) {
                Some(Extent::Date) => {}
                extent => census.add_no_date(row, text, is_counted || extent.is_some()),
            }
            let values = (matched.map(|it| it.moments), census.add_given(row, text, &self.options));
            self.see(Seen { set, route: (share, known), values });
        }
        if missed != Languages::NONE {
            let share = self.shares.index_of(missed, &self.options);
            self.shares.censuses[share].add_no_date(row, text, is_counted);
            self.see(Seen { set: missed, route: (share, None), values: (None, None) });
        }
        // With other digits, a given pattern may read the row in just some of those that missed.
        if is_settled && (missed == Languages::NONE || !self.has_given_words) {
            self.remember(text);
        }
    }

    /// Whether a given form reads `text` in `language`.
    fn is_given(&mut self, text: &[u8], language: Language) -> bool {
        let only = self.has_given_words.then_some(Languages::only(language));
        let share = only.map_or(0, |set| self.shares.index_of(set, &self.options));
        let mut given = self.shares.censuses[share].given.iter();
        given.any(|it| it.form.read_opt(text, &self.options.dates).is_some())
    }

    fn see(&mut self, seen: Seen) {
        for earlier in self.seen.iter().filter(|earlier| earlier.values != seen.values) {
            self.shares.add_rivals(earlier.set, seen.set);
        }
        self.seen.push(seen);
    }

    /// Counts a date, a month or a time, and gives the candidate that has claimed it.
    fn add_matched(
        &mut self,
        share: usize,
        text: &[u8],
        matched: &Matched,
        options: &lenient::Options,
    ) -> Option<Known> {
        let Matched { layout, readings, ref doubt, .. } = *matched;
        let date = matched.moments.iter().flatten().next()?.date;
        let index = self.candidate(share, layout, options);

        let (row, tally) = (self.rows, self.shares.censuses[share].tally(layout.extent));
        tally.has_us_zone |= matched.has_us_zone;
        tally.may_start_with_year |= matched.may_start_with_year && layout.has_short_year;
        tally.add_look(layout, date);
        match index.filter(|&index| tally.candidates[index].claim(row, text, matched, options)) {
            Some(index) => return Some((index, layout)),
            None if doubt.is_some() || is_bare_number(text) => tally.junk.add(row, text),
            None => tally.free_form[layout.separator as usize].add(row, text, readings),
        }
        None
    }

    /// Notes that rows like `text` count where it did, if a candidate has claimed it.
    fn remember(&mut self, text: &[u8]) -> Option<()> {
        let routes = self.seen.iter().map(|seen| seen.route);
        let (share, known) = routes.clone().find_map(|(share, known)| Some((share, known?)))?;
        let start = self.routes.len();
        self.routes.extend(routes.filter(|&(other, _)| other != share));
        let others = [start, self.routes.len()].map(|end| end.try_into().unwrap_or(u16::MAX));
        if !self.outlines.insert(Outline::of(text), (share, known, others)) {
            self.routes.truncate(start);
        }
        // The shortcut is for dates in any language, and shows no row to a given form.
        let ((index, layout), census) = (known, &mut self.shares.censuses[share]);
        (share == 0 && layout.extent == Extent::Date && census.given.is_empty()).then_some(())?;
        let candidates = &mut census.tally(Extent::Date).candidates;
        let most = self.usual.map_or(0, |(usual, _)| candidates[usual].rows());
        let (candidate, options) = (&mut candidates[index], &self.options.dates);
        // The first reading brings the order that fits to the front.
        candidate.read(text, options).and(candidate.read_by_shortcut(text, options))?;
        self.usual = (candidate.rows() >= most).then_some(known).or(self.usual);
        Some(())
    }

    /// For when the candidates have moved.
    fn forget(&mut self) {
        (self.outlines, self.routes, self.usual) = (Outlines::new(), Vec::new(), None);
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
    fn candidate(
        &mut self,
        share: usize,
        layout: Layout,
        options: &lenient::Options,
    ) -> Option<usize> {
        let name = Some(&*self.name).filter(|name| !name.is_empty())?;
        let tally = self.shares.censuses[share].tally(layout.extent);
        let (is_full, mut has_replaced) = (tally.is_full(), false);
        let index = tally.index_of(name, || {
            has_replaced = is_full;
            Candidate::new(name, layout, options)
        });
        if has_replaced {
            self.forget();
        }
        index
    }
}

/// Whether a number starts like `20240913`, or may be a day and a month.
#[inline(always)]
fn may_be_date(number: &[u8], options: &Options) -> bool {
    let starts_with_date = || {
        let start = number.iter().position(u8::is_ascii_digit).unwrap_or(0);
        let is_date = |eight| is_bare_number(eight) && iso8601::moment_opt(eight).is_some();
        number.get(start..start + 8).is_some_and(is_date)
    };
    number.len() >= 8 && starts_with_date() || options.dates.year.is_some()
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
