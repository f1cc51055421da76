#[doc(hidden)]
mod fields;
#[cfg(feature = "jiff")]
pub(crate) mod jiff;
#[cfg(any(feature = "jiff", feature = "time"))]
mod parts;
#[cfg(feature = "time")]
mod time;

use core::fmt;

use chrono::{
    DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, Offset, TimeZone, Timelike, Utc,
};

use crate::date::calendar::UTC;
use crate::date::stamp::{FromStamp, Stamp};

/// A date, with as much of a time and an offset as the input gave.
///
/// `Display` and `FromStr` use ISO 8601, and `FromStr` also reads what `Display` prints beyond
/// it: an offset with seconds or without a time, and a leap second in any minute. Two moments are
/// equal if their parts are, so the same instant at two offsets is two moments.
///
/// With the features `jiff` and `time`, `TryFrom` gives the types of those crates. It fails if a
/// part that the type needs is missing or out of its range, as a leap second is. A part that the
/// type has no room for is dropped, and the clock is not moved.
///
/// ```
/// use fallible_standards::iso8601;
///
/// let moment = iso8601::parse("2024-09-13T12:55")?;
/// assert_eq!(moment.to_string(), "2024-09-13T12:55:00");
/// assert_eq!(moment.to_datetime(), None);
/// assert_eq!(moment.assume_utc().timestamp(), 1_726_232_100);
/// # Ok::<(), fallible_standards::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Moment {
    pub(crate) date: NaiveDate,
    pub(crate) time: Option<NaiveTime>,
    pub(crate) offset: Option<FixedOffset>,
}

impl Moment {
    /// A moment of these parts. chrono's dates and date-times also convert with `From`.
    ///
    /// ```
    /// use fallible_standards::Moment;
    /// use fallible_standards::chrono::{FixedOffset, NaiveDate, NaiveTime};
    ///
    /// let date = NaiveDate::from_ymd_opt(2024, 9, 13).unwrap();
    /// let moment = Moment::new(date, NaiveTime::from_hms_opt(12, 55, 0), FixedOffset::east_opt(7200));
    /// assert_eq!(moment.to_string(), "2024-09-13T12:55:00+02:00");
    /// assert_eq!(Moment::from(date), Moment::new(date, None, None));
    /// ```
    #[inline]
    #[must_use]
    pub fn new(date: NaiveDate, time: Option<NaiveTime>, offset: Option<FixedOffset>) -> Self {
        Self { date, time: time.map(as_printed), offset }
    }

    /// The same date and offset, at this time of day.
    #[inline]
    #[must_use]
    pub fn with_time(self, time: NaiveTime) -> Self {
        Self::new(self.date, Some(time), self.offset)
    }

    /// The same date and time of day, at this offset. The clock is not moved, so if there was
    /// another offset, this is another instant.
    #[inline]
    #[must_use]
    pub const fn with_offset(self, offset: FixedOffset) -> Self {
        Self { offset: Some(offset), ..self }
    }

    /// The date as written, not moved to UTC.
    #[inline]
    #[must_use]
    pub const fn date(&self) -> NaiveDate {
        self.date
    }

    /// The time of day as written.
    #[inline]
    #[must_use]
    pub const fn time(&self) -> Option<NaiveTime> {
        self.time
    }

    /// The offset from UTC.
    #[inline]
    #[must_use]
    pub const fn offset(&self) -> Option<FixedOffset> {
        self.offset
    }

    /// The instant, if there are both a time and an offset, and chrono can hold it.
    #[inline]
    #[must_use]
    pub fn to_datetime(&self) -> Option<DateTime<FixedOffset>> {
        self.time.and(self.instant_at(self.offset?))
    }

    /// The instant, taking a missing offset as UTC and a missing time as midnight.
    #[inline]
    #[must_use]
    pub fn assume_utc(&self) -> DateTime<Utc> {
        self.assume_offset(UTC).to_utc()
    }

    /// The instant, taking a missing offset as `offset` and a missing time as midnight.
    ///
    /// On `NaiveDate::MIN` and `NaiveDate::MAX`, an offset can move the instant out of chrono's
    /// range. The result then stops at `DateTime::MIN_UTC` or `DateTime::MAX_UTC`.
    #[inline]
    #[must_use]
    pub fn assume_offset(&self, offset: FixedOffset) -> DateTime<FixedOffset> {
        let offset = self.offset.unwrap_or(offset);
        self.instant_at(offset).unwrap_or_else(|| {
            let is_first = self.date == NaiveDate::MIN;
            offset.from_utc_datetime(if is_first {
                &NaiveDateTime::MIN
            } else {
                &NaiveDateTime::MAX
            })
        })
    }

    #[inline]
    fn instant_at(&self, offset: FixedOffset) -> Option<DateTime<FixedOffset>> {
        let (date, time) = (self.date, self.time.unwrap_or(NaiveTime::MIN));
        if date == NaiveDate::MIN || date == NaiveDate::MAX {
            return date.and_time(time).and_local_timezone(offset).single();
        }
        Some(DateTime::from_stamp(Stamp { date, time, offset }))
    }
}

/// chrono lets a leap second follow any second, but only one after second 59 can be written.
/// It prints any other as the next second, so that is what a moment holds.
#[inline]
fn as_printed(time: NaiveTime) -> NaiveTime {
    match time.nanosecond().checked_sub(1_000_000_000) {
        Some(nanos) if time.second() != 59 => NaiveTime::from_num_seconds_from_midnight_opt(
            time.num_seconds_from_midnight() + 1,
            nanos,
        )
        .unwrap_or(time),
        _ => time,
    }
}

impl From<NaiveDate> for Moment {
    #[inline]
    fn from(date: NaiveDate) -> Self {
        Self::new(date, None, None)
    }
}

impl From<NaiveDateTime> for Moment {
    #[inline]
    fn from(local: NaiveDateTime) -> Self {
        Self::new(local.date(), Some(local.time()), None)
    }
}

/// The local date and time, with the zone's offset at that instant. Where the local date is out
/// of chrono's range, as east of Greenwich at `DateTime::MAX_UTC`, it is the same instant in UTC.
impl<Zone: TimeZone> From<DateTime<Zone>> for Moment {
    fn from(instant: DateTime<Zone>) -> Self {
        let (utc, offset) = (instant.naive_utc(), instant.offset().fix());
        let (local, offset) =
            utc.checked_add_offset(offset).map_or((utc, UTC), |local| (local, offset));
        Self::from(local).with_offset(offset)
    }
}

impl fmt::Display for Moment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.date)?;
        self.time.map_or(Ok(()), |time| write!(f, "T{time}"))?;
        self.offset.map_or(Ok(()), |offset| write!(f, "{offset}"))
    }
}
