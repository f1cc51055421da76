//! What a pattern's input does not say.

use chrono::FixedOffset;

use crate::date::calendar::POSIX_LATEST_YEAR;
use crate::language::{Language, Vocabulary};

/// Values for what a pattern leaves out, for [`Pattern::with_defaults`](super::Pattern::with_defaults).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Defaults {
    pub(super) year: Option<i32>,
    pub(super) offset: Option<FixedOffset>,
    /// The last of the hundred years that two digits can mean.
    pub(super) latest_year: i32,
    pub(crate) vocabulary: Option<Vocabulary>,
}

impl Defaults {
    /// No year, no offset, and English names. Two-digit years are 1969 to 2068, as in POSIX.
    pub const fn new() -> Self {
        Self { year: None, offset: None, latest_year: POSIX_LATEST_YEAR, vocabulary: None }
    }

    /// The year, for a pattern without one.
    pub const fn year(mut self, year: i32) -> Self {
        self.year = Some(year);
        self
    }

    /// The offset, for a pattern without one.
    pub const fn offset(mut self, offset: FixedOffset) -> Self {
        self.offset = Some(offset);
        self
    }

    /// The language of `%b`, `%B`, `%a`, `%A` and `%p`.
    ///
    /// ```
    /// use fallible_formats::Language;
    /// use fallible_formats::chrono::NaiveDate;
    /// use fallible_formats::pattern::{Defaults, Pattern};
    ///
    /// let french = Pattern::<NaiveDate>::with_defaults("%d %b %Y", Defaults::new().language(Language::French))?;
    /// assert_eq!(french.parse("3 févr. 2024")?.to_string(), "2024-02-03");
    /// # Ok::<(), fallible_formats::Error>(())
    /// ```
    pub const fn language(mut self, language: Language) -> Self {
        self.vocabulary = Vocabulary::of(language);
        self
    }

    /// Where the century turns: `%y` and `%g` are `first` or one of the 99 years after it, unless
    /// the pattern has `%C`.
    ///
    /// ```
    /// use fallible_formats::chrono::NaiveDate;
    /// use fallible_formats::pattern::{Defaults, Pattern};
    ///
    /// let born = Pattern::<NaiveDate>::with_defaults("%D", Defaults::new().two_digit_years_from(1930))?;
    /// assert_eq!(born.parse("09/13/30")?.to_string(), "1930-09-13");
    /// assert_eq!(born.parse("09/13/29")?.to_string(), "2029-09-13");
    /// # Ok::<(), fallible_formats::Error>(())
    /// ```
    pub const fn two_digit_years_from(mut self, first: i32) -> Self {
        self.latest_year = first.saturating_add(99);
        self
    }
}

impl Default for Defaults {
    fn default() -> Self {
        Self::new()
    }
}
