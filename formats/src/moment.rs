use core::fmt;
use core::str::FromStr;

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveTime, Utc};
use fallible_core::{Error, fallible, shadow};

use crate::date::calendar::UTC;
use crate::date::stamp::{FromStamp, Stamp};

/// A date, with as much of a time and an offset as the input gave.
///
/// `Display` and `FromStr` use ISO 8601. Two moments are equal if their parts are, so the same
/// instant at two offsets is two moments.
///
/// ```
/// use fallible_formats::iso8601;
///
/// let moment = iso8601::parse("2024-09-13T12:55")?;
/// assert_eq!(moment.to_string(), "2024-09-13T12:55:00");
/// assert_eq!(moment.to_datetime(), None);
/// assert_eq!(moment.assume_utc().timestamp(), 1_726_232_100);
/// # Ok::<(), fallible_formats::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Moment {
    pub(crate) date: NaiveDate,
    pub(crate) time: Option<NaiveTime>,
    pub(crate) offset: Option<FixedOffset>,
}

impl Moment {
    /// The date as written, not moved to UTC.
    #[must_use]
    pub const fn date(&self) -> NaiveDate {
        self.date
    }

    /// The time of day as written.
    #[must_use]
    pub const fn time(&self) -> Option<NaiveTime> {
        self.time
    }

    /// The offset from UTC.
    #[must_use]
    pub const fn offset(&self) -> Option<FixedOffset> {
        self.offset
    }

    /// The instant, if there are both a time and an offset.
    #[must_use]
    pub fn to_datetime(&self) -> Option<DateTime<FixedOffset>> {
        self.time.and(self.offset).map(|offset| self.assume_offset(offset))
    }

    /// The instant, taking a missing offset as UTC and a missing time as midnight.
    #[inline]
    #[must_use]
    pub fn assume_utc(&self) -> DateTime<Utc> {
        self.assume_offset(UTC).to_utc()
    }

    /// The instant, taking a missing offset as `offset` and a missing time as midnight.
    #[inline]
    #[must_use]
    pub fn assume_offset(&self, offset: FixedOffset) -> DateTime<FixedOffset> {
        let (time, offset) = (self.time.unwrap_or(NaiveTime::MIN), self.offset.unwrap_or(offset));
        DateTime::from_stamp(Stamp { date: self.date, time, offset })
    }
}

impl fmt::Display for Moment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.date)?;
        self.time.map_or(Ok(()), |time| write!(f, "T{time}"))?;
        self.offset.map_or(Ok(()), |offset| write!(f, "{offset}"))
    }
}

#[fallible(strict)]
impl FromStr for Moment {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        shadow!(crate::iso8601::parse(text))
    }
}
