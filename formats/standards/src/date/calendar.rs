//! From fields to chrono's values, with the checks that every format makes.

use chrono::{Datelike, FixedOffset, NaiveDate, NaiveTime, Timelike, Weekday};
use fallible_core::{Cursor, Error, ErrorKind, ensure, fallible};

use super::almanac::Day;
use super::field::{Field, Part};
use super::names::{MONTHS, WEEKDAYS};

pub const UTC: FixedOffset = FixedOffset::east_opt(0).unwrap();
pub(super) const SECONDS_PER_DAY: i32 = 86_400;
pub const NANOS_PER_SECOND: i32 = 1_000_000_000;

#[derive(Clone, Copy, Default)]
pub struct DateParts {
    pub year: Part,
    pub month: Part,
    pub day: Part,
}

#[derive(Clone, Copy, Default)]
pub struct TimeParts {
    pub hour: Part,
    pub minute: Part,
    pub second: Part,
    pub nanos: i32,
}

#[fallible(deep, strict)]
impl DateParts {
    #[inline(always)]
    pub fn resolve(self) -> Result<NaiveDate, Error> {
        Ok(self.day()?.date())
    }

    #[inline(always)]
    pub fn day(self) -> Result<Day, Error> {
        let (month, day) = (self.month.value.cast_unsigned(), self.day.value.cast_unsigned());
        Day::new(self.year.value, month, day).ok_or_else(|| self.impossible())
    }

    #[cold]
    fn impossible(self) -> Error {
        let (year, month) = (self.year.value, self.month.value.cast_unsigned());
        let Some(first) = NaiveDate::from_ymd_opt(year, month, 1) else {
            return Field::Month.out_of_range(self.month, 1, 12, "");
        };
        let (name, most) = (MONTHS.full_name(self.month.value), first.num_days_in_month());
        let Ok(day) = u8::try_from(self.day.value) else {
            let scope = format_args!(" in {name} {year}");
            return Field::Day.out_of_range(self.day, 1, most.into(), scope);
        };
        // The same message with fewer pieces to format, as it is a common one.
        let message =
            format_args!("expected the day to be 1 to {most} in {name} {year}, found {day}");
        Error::new(ErrorKind::OutOfRange, message).at(self.day.span())
    }
}

#[fallible(deep, strict)]
impl TimeParts {
    /// `hh:mm:ss`
    #[inline(always)]
    pub fn read(cursor: &mut Cursor<'_>) -> Result<Self, Error> {
        let hour = Field::Hour.read_two(cursor)?;
        Field::Hour.then(cursor, b':')?;
        let minute = Field::Minute.read_two(cursor)?;
        Field::Minute.then(cursor, b':')?;
        Ok(Self { hour, minute, second: Field::Second.read_two(cursor)?, nanos: 0 })
    }

    /// Second 60 is a leap second. Given an offset, it must be the last of a day in UTC.
    #[inline(always)]
    pub fn resolve(self, offset: Option<FixedOffset>) -> Result<NaiveTime, Error> {
        let minutes = Field::Hour.check(self.hour)? * 60 + Field::Minute.check(self.minute)?;
        let is_last_of_day = |offset: FixedOffset| {
            (minutes * 60 + 60 - offset.local_minus_utc()) % SECONDS_PER_DAY == 0
        };
        let time = match self.second.value {
            second @ 0..60 => time_of_day(minutes * 60 + second, self.nanos),
            60 if offset.is_none_or(is_last_of_day) => {
                time_of_day(minutes * 60 + 59, self.nanos + NANOS_PER_SECOND)
            }
            _ => None,
        };
        time.ok_or_else(|| {
            let sixty = offset.map_or(" (or 60)", |_| " (60 only at 23:59 UTC)");
            Field::Second.out_of_range(self.second, 0, 59, sixty)
        })
    }
}

/// The time `seconds` after midnight. The nanoseconds are set in a second step, since chrono's
/// constructor would spend a division on checking that a leap second follows second 59.
#[inline(always)]
pub(crate) fn time_of_day(seconds: i32, nanos: i32) -> Option<NaiveTime> {
    NaiveTime::from_num_seconds_from_midnight_opt(seconds.cast_unsigned(), 0)?
        .with_nanosecond(nanos.cast_unsigned())
}

/// The year that ends in `two_digits`, among the hundred up to `latest`.
#[inline]
pub fn expand_year(two_digits: Part, latest: i32) -> Part {
    two_digits.with_value(latest - (latest - two_digits.value).rem_euclid(100))
}

/// POSIX reads the two digits of `%y` as a year from 1969 to this one.
pub const POSIX_LATEST_YEAR: i32 = 2068;

#[fallible(deep, strict)]
pub fn ordinal_date(year: i32, day: Part) -> Result<NaiveDate, Error> {
    NaiveDate::from_yo_opt(year, day.value.cast_unsigned()).ok_or_else(|| {
        let days = 365 + i32::from(NaiveDate::from_yo_opt(year, 366).is_some());
        Field::DayOfYear.out_of_range(day, 1, days, format_args!(" in {year}"))
    })
}

#[fallible(deep, strict)]
pub fn week_date(year: i32, week: Part, weekday: Part) -> Result<NaiveDate, Error> {
    use Weekday::{Fri, Mon, Sat, Sun, Thu, Tue, Wed};
    let weekday = Field::Weekday.check(weekday)?.cast_unsigned();
    let weekday = [Mon, Tue, Wed, Thu, Fri, Sat, Sun][weekday as usize - 1];
    NaiveDate::from_isoywd_opt(year, week.value.cast_unsigned(), weekday).ok_or_else(|| {
        let weeks = 52 + i32::from(NaiveDate::from_isoywd_opt(year, 53, Mon).is_some());
        Field::IsoWeek.out_of_range(week, 1, weeks, format_args!(" in {year}"))
    })
}

/// Monday is 1.
#[inline(always)]
pub fn weekday_of(date: NaiveDate) -> i32 {
    date.weekday().number_from_monday().cast_signed()
}

#[fallible(deep, strict)]
#[inline(always)]
pub fn check_weekday(day: impl Into<Day>, weekday: Part) -> Result<(), Error> {
    let day = day.into();
    ensure!(
        day.falls_on(weekday.value),
        at = weekday.span(),
        kind = ErrorKind::Inconsistent,
        "expected the weekday of {}, which is {}, found {}",
        day.date(),
        WEEKDAYS.full_name(weekday_of(day.date())),
        WEEKDAYS.full_name(weekday.value),
    );
    Ok(())
}
