//! A complete date, time and offset on its way to the caller's type.

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveTime, Timelike};
use fallible_core::{Error, fallible};

use super::almanac::Day;
use super::calendar::{self, DateParts, SECONDS_PER_DAY, TimeParts, time_of_day};
use super::field::Part;

/// A local date and time with its offset.
#[derive(Clone, Copy)]
pub struct Stamp {
    pub date: NaiveDate,
    pub time: NaiveTime,
    pub offset: FixedOffset,
}

/// Checks the fields of a complete date, and makes the caller's type of them.
#[fallible(deep, strict)]
#[inline(always)]
pub fn resolve<T: FromStamp>(
    weekday: Option<Part>,
    date: DateParts,
    time: TimeParts,
    offset: FixedOffset,
) -> Result<T, Error> {
    let (day, time) = (date.day()?, time.resolve(Some(offset))?);
    if let Some(weekday) = weekday {
        calendar::check_weekday(day, weekday)?;
    }
    Ok(T::from_stamp(Stamp { date: day.date(), time, offset }))
}

/// A type that the formats with a complete date can give.
pub trait FromStamp: Sized {
    fn from_stamp(stamp: Stamp) -> Self;

    /// The same for a shortcut, which must make no call (see `almanac::has`). It gives `None` if
    /// the offset moves the date into another year, and the grammar then takes over.
    #[inline(always)]
    fn from_day(day: Day, time: NaiveTime, offset: FixedOffset) -> Option<Self> {
        Some(Self::from_stamp(Stamp { date: day.plus(0)?, time, offset }))
    }
}

impl FromStamp for Stamp {
    #[inline(always)]
    fn from_stamp(stamp: Stamp) -> Self {
        stamp
    }
}

impl FromStamp for DateTime<FixedOffset> {
    #[inline(always)]
    fn from_stamp(Stamp { date, time, offset }: Stamp) -> Self {
        // `MAX_YEAR` keeps this from overflowing.
        let in_another_year =
            || Self::from_naive_utc_and_offset(date.and_time(time) - offset, offset);
        Self::from_day(date.into(), time, offset).unwrap_or_else(in_another_year)
    }

    #[inline(always)]
    fn from_day(day: Day, time: NaiveTime, offset: FixedOffset) -> Option<Self> {
        let seconds = time.num_seconds_from_midnight().cast_signed() - offset.local_minus_utc();
        // Arithmetic, since with random offsets a branch on the change of day is unpredictable.
        let days = i32::from(seconds >= SECONDS_PER_DAY) - i32::from(seconds < 0);
        let time = time_of_day(seconds - days * SECONDS_PER_DAY, time.nanosecond().cast_signed())?;
        Some(Self::from_naive_utc_and_offset(day.plus(days)?.and_time(time), offset))
    }
}
