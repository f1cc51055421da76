//! From fields to chrono's values, with the checks that every format makes.

use chrono::{DateTime, Datelike, FixedOffset, NaiveDate, NaiveTime, Timelike, Utc, Weekday};
use fallible_core::{Error, ErrorKind, ensure, fallible, shadow};

use super::almanac::Day;
use super::offset::east;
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

/// A valid time of day. In a leap second, `nanos` holds the extra second, as in chrono.
#[derive(Clone, Copy)]
pub(crate) struct Clock {
    seconds: i32,
    nanos: i32,
}

/// A local date and time with its offset.
#[derive(Clone, Copy)]
pub(crate) struct Stamp {
    pub(crate) day: Day,
    pub(crate) clock: Clock,
    /// In seconds east, under a day.
    pub(crate) offset: i32,
}

#[fallible(strict)]
impl DateParts {
    #[inline(always)]
    pub(crate) fn resolve(self) -> Result<NaiveDate, Error> {
        self.day().map(Day::date)
    }

    #[inline(always)]
    fn day(self) -> Result<Day, Error> {
        let (month, day) = (self.month.value.cast_unsigned(), self.day.value.cast_unsigned());
        Day::new(self.year.value, month, day).ok_or_else(|| self.impossible())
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
        self.clock(None).map(Clock::time)
    }

    /// Given an offset, a leap second must be the last of a day in UTC.
    #[inline(always)]
    fn clock(self, offset: Option<i32>) -> Result<Clock, Error> {
        let minutes = shadow!(Field::Hour.check(self.hour))? * 60 + shadow!(Field::Minute.check(self.minute))?;
        if self.second.value < 60 {
            return Ok(Clock { seconds: minutes * 60 + self.second.value, nanos: self.nanos });
        }
        let seconds = minutes * 60 + 59;
        ensure!(
            self.second.value == 60 && offset.is_none_or(|offset| is_last_of_day(seconds - offset)),
            Field::Second.out_of_range(self.second, 0, 59, offset.map_or(" (or 60)", |_| " (60 only at 23:59 UTC)"))
        );
        Ok(Clock { seconds, nanos: self.nanos + NANOS_PER_SECOND })
    }

    /// Puts the time on `date`, where 24:00 is the next midnight.
    pub(crate) fn on(self, date: NaiveDate, offset: Option<FixedOffset>) -> Result<Moment, Error> {
        if self.hour.value != 24 {
            let clock = self.clock(Some(offset.unwrap_or(UTC).local_minus_utc()))?;
            return Ok(Moment { date, time: Some(clock.time()), offset });
        }
        let is_midnight = self.minute.value == 0 && self.second.value == 0 && self.nanos == 0;
        let date = date.succ_opt().filter(|_| is_midnight).ok_or_else(|| {
            Field::Hour.out_of_range(self.hour, 0, 23, " (24 only in 24:00:00)")
        })?;
        Ok(Moment { date, time: Some(NaiveTime::MIN), offset })
    }
}

#[cold]
#[inline(never)]
fn is_last_of_day(seconds: i32) -> bool {
    seconds.rem_euclid(SECONDS_PER_DAY) == SECONDS_PER_DAY - 1
}

impl Clock {
    #[inline(always)]
    fn time(self) -> NaiveTime {
        // In two steps, since one would cost a division to check where a leap second stands.
        NaiveTime::from_num_seconds_from_midnight_opt(self.seconds.cast_unsigned(), 0)
            .and_then(|time| time.with_nanosecond(self.nanos.cast_unsigned()))
            .expect("a clock is in range")
    }
}

impl From<NaiveTime> for Clock {
    #[inline(always)]
    fn from(time: NaiveTime) -> Self {
        Self { seconds: time.num_seconds_from_midnight().cast_signed(), nanos: time.nanosecond().cast_signed() }
    }
}

#[fallible(strict)]
impl Stamp {
    #[inline(always)]
    pub(crate) fn new(date: DateParts, time: TimeParts, offset: i32) -> Result<Self, Error> {
        Ok(Self { day: shadow!(date.day())?, clock: shadow!(time.clock(Some(offset)))?, offset })
    }

    /// For a stamp whose offset is zero.
    #[inline(always)]
    pub(crate) fn to_utc(self) -> DateTime<Utc> {
        self.day.date().and_time(self.clock.time()).and_utc()
    }

    #[inline(always)]
    pub(crate) fn to_datetime(self) -> DateTime<FixedOffset> {
        let seconds = self.clock.seconds - self.offset;
        // Arithmetic, since with random offsets a branch on the change of day is unpredictable.
        let days = i32::from(seconds >= SECONDS_PER_DAY) - i32::from(seconds < 0);
        let clock = Clock { seconds: seconds - days * SECONDS_PER_DAY, ..self.clock };
        DateTime::from_naive_utc_and_offset(self.day.plus(days).and_time(clock.time()), east(self.offset))
    }

    #[inline(always)]
    pub(crate) fn to_moment(self) -> Moment {
        Moment { date: self.day.date(), time: Some(self.clock.time()), offset: Some(east(self.offset)) }
    }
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
