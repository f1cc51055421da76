//! What a caller knows about a column.

use alloc::boxed::Box;
use alloc::vec::Vec;

use chrono::FixedOffset;
use fallible_core::{Error, ErrorKind, ensure};

use super::cell;
use super::epoch::Epoch;
use crate::language::{Language, Languages};
use crate::lenient;
use crate::lenient::DateOrder;
use crate::number::DecimalMark;

const MAX_YEAR: i16 = 9999;

/// What is known about a column, for [`infer_with`](super::infer_with) and
/// [`detect_with`](super::detect_with). The format keeps what it needs of it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Options {
    pub(super) dates: lenient::Options,
    pub(super) blanks: Vec<Box<str>>,
    /// Patterns, and the name of any epoch.
    pub(super) given: Vec<Box<str>>,
    pub(super) decimal: Option<DecimalMark>,
    /// The language that was given. `dates` has it too, but cannot tell English from none.
    pub(super) language: Option<Language>,
}

impl Options {
    /// Nothing is known.
    pub const fn new() -> Self {
        Self {
            dates: lenient::Options::new(),
            blanks: Vec::new(),
            given: Vec::new(),
            decimal: None,
            language: None,
        }
    }

    /// The order of dates such as `01/02/03`. Rows that do not fit it are rejects. It leaves alone
    /// a date that has a month's name or starts with four digits.
    pub const fn order(mut self, order: DateOrder) -> Self {
        self.dates = self.dates.order(order);
        self
    }

    /// Where the century turns: a year of two digits is `first` or one of the 99 years after it,
    /// in mail and HTTP dates too.
    pub const fn two_digit_years_from(mut self, first: i32) -> Self {
        self.dates.latest_year = Some(short(first.saturating_add(99)));
        self
    }

    /// What the name of a zone means, as in [`lenient::Options::zone`].
    pub const fn zone(mut self, name: &str, offset: FixedOffset) -> Self {
        self.dates = self.dates.zone(name, offset);
        self
    }

    /// The year of dates without one, such as `Jun 14 15:16:01` or `14/06`.
    pub const fn year(mut self, year: i32) -> Self {
        self.dates.year = Some(short(year));
        self
    }

    /// More values that stand for "no value", in any ASCII letter case, beside those of
    /// [`is_blank`](super::is_blank). One may look like a date, as `9999-12-31` does. The kinds
    /// `Booleans` and `Uuids` do not keep them.
    pub fn blanks(mut self, blanks: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.blanks.extend(blanks.into_iter().map(|blank| blank.as_ref().trim().into()));
        self
    }

    /// A [pattern](crate::pattern) of dates, months or times, such as `%d%m%Y` or `%b-%y`. There
    /// may be several, which are tried in turn. If they read half of the values they are the
    /// format, and else they are passed over, so one set of options can serve a whole table.
    pub fn pattern(mut self, pattern: &str) -> Self {
        self.given.push(pattern.into());
        self
    }

    /// Numbers are dates, counted so. Like a [`pattern`](Self::pattern), this holds if it reads
    /// half of the values. Small counts, which give a year from 1969 to 1970 or a spreadsheet's
    /// before 1920, are no part of that half: a column of quantities stays one. Of two epochs,
    /// the later holds.
    pub fn epoch(mut self, epoch: Epoch) -> Self {
        self.given.retain(|name| !Epoch::ALL.map(Epoch::name).contains(&&**name));
        self.pattern(epoch.name())
    }

    /// The decimal mark of numbers, which settles `1,234`.
    pub const fn decimal(mut self, mark: DecimalMark) -> Self {
        self.decimal = Some(mark);
        self
    }

    /// The language of months, weekdays and small words. Without it, the column is in the one that
    /// reads most rows.
    pub const fn language(mut self, language: Language) -> Self {
        (self.dates, self.language) = (self.dates.language(language), Some(language));
        self
    }

    /// The language to assume unless the rows show another.
    pub(super) fn usual_language(&self) -> Language {
        self.language.unwrap_or(Language::English)
    }

    /// The languages that the column may be in.
    pub(super) fn languages(&self) -> Languages {
        self.language.map_or(Languages::ALL, Languages::only)
    }

    #[inline(always)]
    pub(super) fn has_blank(&self, value: &[u8]) -> bool {
        cell::is_among(&self.blanks, value)
    }

    /// The first year that two digits can mean, if that is set.
    pub(super) fn first_year(&self) -> Option<i32> {
        self.dates.latest_year.map(|latest| i32::from(latest) - 99)
    }

    /// Checks all but the patterns, which have to be compiled for that.
    pub(super) fn check(&self) -> Result<(), Error> {
        ensure!(
            self.dates.year.max(self.dates.latest_year) <= Some(MAX_YEAR),
            kind = ErrorKind::OutOfRange,
            "invalid options: expected years from -{MAX_YEAR} to {MAX_YEAR}"
        );
        ensure!(
            !self.dates.zones.has_lost_one(),
            kind = ErrorKind::TooLong,
            "invalid options: there is room for 16 names of zones, of 160 bytes in all"
        );
        Ok(())
    }
}

/// A year that does not fit becomes one that `check` refuses.
#[allow(clippy::cast_possible_truncation, reason = "the range is checked")]
const fn short(year: i32) -> i16 {
    if year.unsigned_abs() <= MAX_YEAR as u32 { year as i16 } else { i16::MAX }
}
