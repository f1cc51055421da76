//! From fields to chrono's values, with the checks that every format makes.

use chrono::{DateTime, Datelike, FixedOffset, NaiveDate, NaiveTime, Timelike, Weekday};
use fallible_core::{Error, ErrorKind, ensure, fallible, shadow};

use super::field::{Field, Part};
use super::names::{MONTHS, WEEKDAYS};
use crate::Moment;

pub(crate) const UTC: FixedOffset = FixedOffset::east_opt(0).unwrap();
const SECONDS_PER_DAY: i32 = 86_400;
pub(crate) const NANOS_PER_SECOND: i32 = 1_000_000_000;

#[derive(Clone, Copy, Default)]
pub(crate) struct DateParts {
    pub(crate) year: Part,
    pub(crate) month: Part,
    pub(crate) day: Part,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct TimeParts {
    pub(crate) hour: Part,
    pub(crate) minute: Part,
    pub(crate) second: Part,
    pub(crate) nanos: i32,
}

/// A local date and time with its offset.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stamp {
    pub(crate) date: NaiveDate,
    pub(crate) time: NaiveTime,
    pub(crate) offset: FixedOffset,
}

#[fallible(strict)]
impl DateParts {
    #[inline(always)]
    pub(crate) fn resolve(self) -> Result<NaiveDate, Error> {
        let (month, day) = (self.month.value.cast_unsigned(), self.day.value.cast_unsigned());
        NaiveDate::from_ymd_opt(self.year.value, month, day).ok_or_else(|| self.impossible())
    }

    #[cold]
    fn impossible(self) -> Error {
        let (year, month) = (self.year.value, self.month.value.cast_unsigned());
        let Some(first) = NaiveDate::from_ymd_opt(year, month, 1) else {
            return Field::Month.out_of_range(self.month, 1, 12, "");
        };
        let scope = format_args!(" in {} {year}", MONTHS.full_name(self.month.value));
        Field::Day.out_of_range(self.day, 1, first.num_days_in_month().into(), scope)
    }
}

#[fallible(strict)]
impl TimeParts {
    /// Second 60 is a leap second, in any minute.
    #[inline(always)]
    pub(crate) fn resolve(self) -> Result<NaiveTime, Error> {
        let hour = shadow!(Field::Hour.check(self.hour))?;
        let minute = shadow!(Field::Minute.check(self.minute))?;
        let time = |second: i32, nanos: i32| {
            let [hour, minute, second, nanos] =
                [hour, minute, second, nanos].map(i32::cast_unsigned);
            NaiveTime::from_hms_nano_opt(hour, minute, second, nanos)
        };
        time(self.second.value, self.nanos)
            .or_else(|| time(59, self.nanos + NANOS_PER_SECOND).filter(|_| self.second.value == 60))
            .ok_or_else(|| Field::Second.out_of_range(self.second, 0, 59, " (60 in a leap second)"))
    }

    /// Like `resolve`, but a leap second must be the last of a day in UTC.
    #[inline(always)]
    pub(crate) fn resolve_at(self, offset: FixedOffset) -> Result<NaiveTime, Error> {
        let time = self.resolve()?;
        ensure!(
            self.second.value != 60 || is_last_second_in_utc(time, offset),
            Field::Second.out_of_range(self.second, 0, 59, " (60 only at 23:59 UTC)")
        );
        Ok(time)
    }

    /// Puts the time on `date`, where 24:00 is the next midnight.
    pub(crate) fn on(self, date: NaiveDate, offset: Option<FixedOffset>) -> Result<Moment, Error> {
        if self.hour.value != 24 {
            return Ok(Moment {
                date,
                time: Some(self.resolve_at(offset.unwrap_or(UTC))?),
                offset,
            });
        }
        let is_midnight = self.minute.value == 0 && self.second.value == 0 && self.nanos == 0;
        let date = date
            .succ_opt()
            .filter(|_| is_midnight)
            .ok_or_else(|| Field::Hour.out_of_range(self.hour, 0, 23, " (24 only in 24:00:00)"))?;
        Ok(Moment { date, time: Some(NaiveTime::MIN), offset })
    }
}

#[cold]
fn is_last_second_in_utc(time: NaiveTime, offset: FixedOffset) -> bool {
    let utc = time.num_seconds_from_midnight().cast_signed() - offset.local_minus_utc();
    utc.rem_euclid(SECONDS_PER_DAY) == SECONDS_PER_DAY - 1
}

#[fallible(strict)]
impl Stamp {
    #[inline(always)]
    pub(crate) fn new(
        date: DateParts,
        time: TimeParts,
        offset: FixedOffset,
    ) -> Result<Self, Error> {
        Ok(Self { date: shadow!(date.resolve())?, time: shadow!(time.resolve_at(offset))?, offset })
    }

    #[inline(always)]
    pub(crate) fn to_datetime(self) -> DateTime<FixedOffset> {
        let seconds =
            self.time.num_seconds_from_midnight().cast_signed() - self.offset.local_minus_utc();
        // Arithmetic, since with random offsets a branch on the change of day is unpredictable.
        let days = i32::from(seconds >= SECONDS_PER_DAY) - i32::from(seconds < 0);
        let date = self.date.with_ordinal(self.date.ordinal().wrapping_add_signed(days));
        let seconds = (seconds - days * SECONDS_PER_DAY).cast_unsigned();
        let time = NaiveTime::from_num_seconds_from_midnight_opt(seconds, self.time.nanosecond());
        let utc = match (date, time) {
            (Some(date), Some(time)) => date.and_time(time),
            _ => to_utc_slowly(self.date.and_time(self.time), self.offset),
        };
        DateTime::from_naive_utc_and_offset(utc, self.offset)
    }

    #[inline(always)]
    pub(crate) fn to_moment(self) -> Moment {
        Moment { date: self.date, time: Some(self.time), offset: Some(self.offset) }
    }
}

/// For a change of year. `MAX_YEAR` keeps it from overflowing.
#[cold]
fn to_utc_slowly(local: chrono::NaiveDateTime, offset: FixedOffset) -> chrono::NaiveDateTime {
    local - offset
}

/// The year that ends in `two_digits`, among the hundred up to `latest`.
#[inline]
pub(crate) fn expand_year(two_digits: Part, latest: i32) -> Part {
    two_digits.with_value(latest - (latest - two_digits.value).rem_euclid(100))
}

/// POSIX's rule for `%y`.
pub(crate) const POSIX_LATEST_YEAR: i32 = 2068;

#[fallible(strict)]
pub(crate) fn ordinal_date(year: i32, day: Part) -> Result<NaiveDate, Error> {
    NaiveDate::from_yo_opt(year, day.value.cast_unsigned()).ok_or_else(|| {
        let days = 365 + i32::from(NaiveDate::from_yo_opt(year, 366).is_some());
        Field::DayOfYear.out_of_range(day, 1, days, format_args!(" in {year}"))
    })
}

#[fallible(strict)]
pub(crate) fn week_date(year: i32, week: Part, weekday: Part) -> Result<NaiveDate, Error> {
    use Weekday::{Fri, Mon, Sat, Sun, Thu, Tue, Wed};
    let weekday = shadow!(Field::Weekday.check(weekday))?.cast_unsigned();
    let weekday = [Mon, Tue, Wed, Thu, Fri, Sat, Sun][weekday as usize - 1];
    NaiveDate::from_isoywd_opt(year, week.value.cast_unsigned(), weekday).ok_or_else(|| {
        let weeks = 52 + i32::from(NaiveDate::from_isoywd_opt(year, 53, Mon).is_some());
        Field::IsoWeek.out_of_range(week, 1, weeks, format_args!(" in {year}"))
    })
}

/// Monday is 1.
#[inline(always)]
pub(crate) fn weekday_of(date: NaiveDate) -> i32 {
    date.weekday().number_from_monday().cast_signed()
}

#[fallible(strict)]
#[inline(always)]
pub(crate) fn check_weekday(date: NaiveDate, weekday: Part) -> Result<(), Error> {
    ensure!(
        weekday_of(date) == weekday.value,
        at = weekday.span(),
        kind = ErrorKind::Inconsistent,
        "expected the weekday of {date}, which is {}, found {}",
        WEEKDAYS.full_name(weekday_of(date)),
        WEEKDAYS.full_name(weekday.value),
    );
    Ok(())
}
