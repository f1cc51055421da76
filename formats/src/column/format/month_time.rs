//! Columns of months and of times of day. Each is a [`Format`] that gives out only what its
//! values have.

use core::fmt;
use core::str::FromStr;

use chrono::{Datelike, NaiveDate, NaiveTime};
use fallible_core::{Error, fallible};

use super::date::Format;
use crate::column::assumption::Assumption;
use crate::date::extent::Extent;

/// A month of some year. It displays as `2024-09`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Month(NaiveDate);

impl Month {
    /// Its year.
    #[must_use]
    pub fn year(self) -> i32 {
        self.0.year()
    }

    /// January is 1.
    #[must_use]
    pub fn month(self) -> u32 {
        self.0.month()
    }

    /// The day that it starts with.
    #[must_use]
    pub fn first_day(self) -> NaiveDate {
        self.0
    }
}

impl fmt::Display for Month {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.year(), self.month()) {
            (year @ 0..=9999, month) => write!(f, "{year:04}-{month:02}"),
            (year, month) => write!(f, "{year:+05}-{month:02}"),
        }
    }
}

impl fmt::Debug for Month {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The format of a column of months, from [`detect`](crate::column::detect). It is stored and
/// compared as its text, such as `months: %b %Y`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MonthFormat(pub(crate) Format);

#[fallible(deep, strict)]
impl MonthFormat {
    /// Parses a value, or says what is wrong with it. [`parse_opt`](Self::parse_opt) only says
    /// whether.
    ///
    /// # Errors
    ///
    /// As for [`Format::parse`].
    #[inline]
    pub fn parse(&self, input: impl AsRef<[u8]>) -> Result<Month, Error> {
        Ok(Month(self.0.parse(input)?.date()))
    }

    /// As for [`Format::assumptions`].
    #[must_use]
    pub fn assumptions(&self) -> &[Assumption] {
        self.0.assumptions()
    }
}

/// The format of a column of times of day, from [`detect`](crate::column::detect). It is stored and
/// compared as its text, such as `times: %I:%M %p`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TimeFormat(pub(crate) Format);

#[fallible(deep, strict)]
impl TimeFormat {
    /// Parses a value, or says what is wrong with it. [`parse_opt`](Self::parse_opt) only says
    /// whether.
    ///
    /// # Errors
    ///
    /// As for [`Format::parse`].
    #[inline]
    pub fn parse(&self, input: impl AsRef<[u8]>) -> Result<NaiveTime, Error> {
        Ok(self.0.parse(input)?.time().unwrap_or(NaiveTime::MIN))
    }
}

impl fmt::Display for MonthFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write_labelled(f)
    }
}

impl fmt::Display for TimeFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write_labelled(f)
    }
}

impl FromStr for MonthFormat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Format::read_labelled(text, Extent::Month).map(Self)
    }
}

impl FromStr for TimeFormat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Format::read_labelled(text, Extent::Time).map(Self)
    }
}
