//! A table of the years 1900 to 2155, built at compile time from chrono's calendar.
//!
//! `NaiveDate::from_ymd_opt` is not inlined across crates, and the call costs a fifth of a parse.

use core::hint::select_unpredictable;

use chrono::{Datelike, NaiveDate};

const FIRST_YEAR: i32 = 1900;

struct Almanac {
    years: [Year; 256],
    /// Each month's [`measure`], in a common year and then in a leap year.
    months: [[u32; 2]; 12],
}

#[derive(Clone, Copy)]
struct Year {
    first_day: NaiveDate,
    is_leap: bool,
    /// The weekday of the day before 1 January. Monday is 1, and Sunday is 0.
    eve_weekday: u8,
}

static ALMANAC: Almanac = {
    // 1900 began on a Monday.
    let mut year = Year { first_day: NaiveDate::MIN, is_leap: false, eve_weekday: 0 };
    let mut almanac = Almanac { years: [year; 256], months: [[0; 2]; 12] };
    let mut index = 0;
    while index < 256 {
        year.first_day = NaiveDate::from_yo_opt(FIRST_YEAR + u32::cast_signed(index), 1).unwrap();
        year.is_leap = year.first_day.leap_year();
        almanac.years[index as usize] = year;
        year.eve_weekday = (year.eve_weekday + 1 + year.is_leap as u8) % 7;
        if index < 12 {
            almanac.months[index as usize] = [measure(2023, index + 1), measure(2024, index + 1)];
        }
        index += 1;
    }
    almanac
};

/// Two numbers in one: the days of the year before the month, times 256, plus the month's length.
const fn measure(year: i32, month: u32) -> u32 {
    let mut len = 31;
    while NaiveDate::from_ymd_opt(year, month, len).is_none() {
        len -= 1;
    }
    let previous = if month == 1 { 0 } else { measure(year, month - 1) };
    (previous / 256 + previous % 256) * 256 + len
}

/// Whether `year` is in the table. Shortcuts take only these years. Any other needs a call to
/// chrono, and a function that may make a call has to save registers each time that it runs.
#[inline(always)]
pub fn has(year: i32) -> bool {
    (FIRST_YEAR..FIRST_YEAR + 256).contains(&year)
}

/// Whether a month has this day. It has no branch, for callers whose answers are unpredictable.
#[inline(always)]
pub fn has_day(is_leap: bool, month: i32, day: i32) -> bool {
    let [month, day] = [month - 1, day - 1].map(i32::cast_unsigned);
    let len = ALMANAC.months[month.min(11) as usize][usize::from(is_leap)] % 256;
    day < select_unpredictable(month < 12, len, 0)
}

/// A valid date as a year and a day of that year, so that an offset can cheaply move it by a day.
#[derive(Clone, Copy)]
pub struct Day {
    /// Any date in the same year.
    year: NaiveDate,
    ordinal: u32,
    /// The weekday, with Monday as 1, plus some whole weeks.
    weekday: u32,
}

impl Day {
    /// Fails where `NaiveDate::from_ymd_opt` does.
    #[inline(always)]
    pub(super) fn new(year: i32, month: u32, day: u32) -> Option<Self> {
        if !has(year) {
            return untabulated(year, month, day).map(Self::from);
        }
        let year = &ALMANAC.years[(year - FIRST_YEAR).cast_unsigned() as usize];
        let month = ALMANAC.months.get(month.wrapping_sub(1) as usize)?[usize::from(year.is_leap)];
        (day.wrapping_sub(1) < month % 256).then(|| {
            let ordinal = month / 256 + day;
            Self { year: year.first_day, ordinal, weekday: u32::from(year.eve_weekday) + ordinal }
        })
    }

    /// Whether the date is on `weekday`, where Monday is 1.
    #[inline(always)]
    pub fn falls_on(self, weekday: i32) -> bool {
        (self.weekday + 7 - weekday.cast_unsigned()).is_multiple_of(7)
    }

    #[inline(always)]
    pub fn date(self) -> NaiveDate {
        self.plus(0).expect("the day is in its year")
    }

    /// The date `days` later, or `None` if that is in another year.
    #[inline(always)]
    pub(super) fn plus(self, days: i32) -> Option<NaiveDate> {
        self.year.with_ordinal(self.ordinal.wrapping_add_signed(days))
    }
}

impl From<NaiveDate> for Day {
    #[inline(always)]
    fn from(date: NaiveDate) -> Self {
        Self { year: date, ordinal: date.ordinal(), weekday: date.weekday().number_from_monday() }
    }
}

#[cold]
#[inline(never)]
fn untabulated(year: i32, month: u32, day: u32) -> Option<NaiveDate> {
    NaiveDate::from_ymd_opt(year, month, day)
}

#[cfg(test)]
mod tests {
    use super::{Datelike, Day, NaiveDate};

    #[test]
    fn agrees_with_chrono() {
        for (year, month) in (1890..2170).flat_map(|year| (0..=14).map(move |month| (year, month)))
        {
            for day in (0..=33).chain([u32::MAX]) {
                let (ours, date) =
                    (Day::new(year, month, day), NaiveDate::from_ymd_opt(year, month, day));
                assert_eq!(ours.map(Day::date), date);
                assert_eq!(
                    ours.and_then(|ours| (1..=7).find(|&weekday| ours.falls_on(weekday))),
                    date.map(|date| date.weekday().number_from_monday().cast_signed())
                );
            }
        }
    }
}
