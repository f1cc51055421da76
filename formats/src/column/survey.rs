//! Runs the stages: `scan` adds each row to the `counts`, and `decide` turns those into a `format`.

use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt;

use fallible_core::{Error, ErrorKind, ensure};

use super::counts::heap::HeapSize;
use super::counts::wire::{Channel, Wire};
use super::decide::language::{self, InLanguage};
use super::decide::{dates, kind};
use super::doubt::Doubt;
use super::format::date::Format;
use super::format::given::GivenParser;
use super::format::kind::Kind;
use super::options::Options;
use super::scan::scanner::Scanner;
use crate::date::extent::Extent;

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
    scanner: Scanner,
}

impl Survey {
    /// A survey of no rows.
    #[must_use]
    pub fn new(options: &Options) -> Self {
        Self { scanner: Scanner::new(options) }
    }

    /// Counts the next row.
    #[inline(always)]
    pub fn add(&mut self, value: impl AsRef<[u8]>) {
        self.scanner.add(value.as_ref());
    }

    /// Counts so many blank rows at once. Call it for the lines of a file that are no rows, and
    /// messages number each row by its line.
    #[inline]
    pub fn add_blanks(&mut self, count: usize) {
        self.scanner.rows += count;
    }

    /// Counts the rows of `other`. Messages number them as if they came next.
    ///
    /// # Errors
    ///
    /// If the two were made with different options.
    pub fn merge(&mut self, other: &Self) -> Result<(), Error> {
        ensure!(
            self.scanner.options == other.scanner.options,
            kind = ErrorKind::Inconsistent,
            "surveys with different options cannot be merged"
        );
        self.scanner.merge(&other.scanner);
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
        let mut other = Self::new(&self.scanner.options);
        ensure!(
            other.pass(Some(state)).is_some(),
            kind = ErrorKind::Unsupported,
            "a survey's state is damaged, or is from another build of fallible-formats"
        );
        self.merge(&other)
    }

    /// How many bytes it holds.
    #[doc(hidden)]
    #[must_use]
    pub fn size(&self) -> usize {
        size_of::<Self>() + self.scanner.heap_size()
    }

    /// Writes the counts as bytes, or replaces them with those in `input`.
    fn pass(&mut self, input: Option<&[u8]>) -> Option<Vec<u8>> {
        let mut channel = Channel::new(input);
        self.scanner.rows.pass(&mut channel)?;
        self.scanner.counts.pass(&mut channel)?;
        channel.close()
    }

    /// The format of the rows so far, as dates.
    ///
    /// # Errors
    ///
    /// As for [`infer_with`](super::infer_with).
    pub fn finish(&self) -> Result<Format, Error> {
        self.check_options()?;
        let InLanguage { counts, options, assumption } =
            self.in_language(&[Extent::Date]).map_err(Doubt::into_error)?;
        let given = dates::given(&counts, &options, Extent::Date);
        let [dates, ..] = counts.by_extent;
        let found = || Ok(dates::found(dates, options, Extent::Date)?.0);
        let mut format = given.unwrap_or_else(found).map_err(Doubt::into_error)?;
        format.assumptions.extend(assumption);
        Ok(format)
    }

    /// The kind of the rows so far.
    ///
    /// # Errors
    ///
    /// As for [`detect_with`](super::detect_with).
    pub fn detect(&self) -> Result<Kind, Error> {
        self.check_options()?;
        Ok(self.kind().unwrap_or_else(|doubt| Kind::Text { doubt: Some(doubt.to_string()) }))
    }

    /// The doubt of the [`Kind::Text`] that [`detect`](Self::detect) gives, with its cures as
    /// values.
    #[must_use]
    pub fn doubt(&self) -> Option<Doubt> {
        self.check_options().ok()?;
        self.kind().err()
    }

    fn check_options(&self) -> Result<(), Error> {
        self.scanner.options.check()?;
        GivenParser::check(&self.scanner.options)
    }

    fn kind(&self) -> Result<Kind, Doubt> {
        kind::kind(self.in_language(&Extent::ALL)?, self.scanner.options.language.is_some())
    }

    fn in_language(&self, extents: &[Extent]) -> Result<InLanguage<'_>, Doubt> {
        let Scanner { counts, parsers, options, .. } = &self.scanner;
        language::settle(counts, parsers.given(), options, extents)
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
            .field("options", &self.scanner.options)
            .field("rows", &self.scanner.rows)
            .finish_non_exhaustive()
    }
}
