//! A complete date, time and offset on its way to the caller's type.

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveTime, Timelike};
use fallible_core::{Error, fallible, shadow};

use super::almanac::Day;
use super::calendar::{self, DateParts, SECONDS_PER_DAY, TimeParts, time_of_day};
use super::field::Part;
use crate::Moment;

/// A local date and time with its offset.
#[derive(Clone, Copy)]
pub(crate) struct Stamp {
    pub(crate) date: NaiveDate,
    pub(crate) time: NaiveTime,
    pub(crate) offset: FixedOffset,
}

#[fallible(strict)]
impl Stamp {
    #[inline(always)]
    pub(crate) fn new(
        weekday: Option<Part>,
        date: DateParts,
        time: TimeParts,
        offset: FixedOffset,
    ) -> Result<Self, Error> {
        let (date, time) = (shadow!(date.resolve())?, shadow!(time.resolve(Some(offset)))?);
        if let Some(weekday) = weekday {
            shadow!(calendar::check_weekday(date, weekday))?;
        }
        Ok(Self { date, time, offset })
    }
}

/// What a shortcut makes of its fields. Where a conversion would need a call, as for a rare year
/// or a change of year, it gives `None`: a function without calls saves no registers.
#[derive(Clone, Copy)]
pub(crate) struct Usual {
    day: Day,
    seconds: i32,
    nanos: i32,
    /// In seconds east, and not yet known to be under a day.
    offset: i32,
}

impl Usual {
    /// The minute and the second must be known to be under 60.
    #[inline(always)]
    pub(crate) fn new(
        weekday: Option<Part>,
        date: DateParts,
        time: TimeParts,
        offset: i32,
    ) -> Option<Self> {
        let day = Day::tabulated(
            date.year.value,
            date.month.value.cast_unsigned(),
            date.day.value.cast_unsigned(),
        )?;
        if let Some(weekday) = weekday {
            calendar::check_weekday_opt(day.plus(0)?, weekday)?;
        }
        let seconds = time.hour.value * 3600 + time.minute.value * 60 + time.second.value;
        (seconds < SECONDS_PER_DAY).then_some(Self { day, seconds, nanos: time.nanos, offset })
    }
}

/// A type that the formats with a complete date can give.
pub(crate) trait FromStamp: Sized {
    fn from_stamp(stamp: Stamp) -> Self;
    fn from_usual(usual: Usual) -> Option<Self>;
}

impl FromStamp for Moment {
    #[inline(always)]
    fn from_stamp(Stamp { date, time, offset }: Stamp) -> Self {
        Self { date, time: Some(time), offset: Some(offset) }
    }

    #[inline(always)]
    fn from_usual(Usual { day, seconds, nanos, offset }: Usual) -> Option<Self> {
        let (date, time) = (day.plus(0)?, time_of_day(seconds, nanos)?);
        Some(Self::from_stamp(Stamp { date, time, offset: FixedOffset::east_opt(offset)? }))
    }
}

impl FromStamp for DateTime<FixedOffset> {
    #[inline(always)]
    fn from_stamp(Stamp { date, time, offset }: Stamp) -> Self {
        let (seconds, nanos) =
            (time.num_seconds_from_midnight().cast_signed(), time.nanosecond().cast_signed());
        Self::from_usual(Usual {
            day: date.into(),
            seconds,
            nanos,
            offset: offset.local_minus_utc(),
        })
        // `MAX_YEAR` keeps this from overflowing.
        .unwrap_or_else(|| Self::from_naive_utc_and_offset(date.and_time(time) - offset, offset))
    }

    #[inline(always)]
    fn from_usual(Usual { day, seconds, nanos, offset }: Usual) -> Option<Self> {
        let seconds = seconds - offset;
        // Arithmetic, since with random offsets a branch on the change of day is unpredictable.
        let days = i32::from(seconds >= SECONDS_PER_DAY) - i32::from(seconds < 0);
        let utc = day.plus(days)?.and_time(time_of_day(seconds - days * SECONDS_PER_DAY, nanos)?);
        Some(Self::from_naive_utc_and_offset(utc, FixedOffset::east_opt(offset)?))
    }
}
