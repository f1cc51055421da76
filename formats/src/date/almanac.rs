//! chrono's calendar for the usual years, tabulated at compile time.
//!
//! `NaiveDate::from_ymd_opt` is not inlined across crates, and the call costs a fifth of a parse.

use chrono::{Datelike, NaiveDate, TimeDelta};

const FIRST_YEAR: i32 = 1900;

static NEW_YEARS: [NaiveDate; 256] = {
    let mut dates = [NaiveDate::MIN; 256];
    let mut index = 0_i32;
    while index < 256 {
        dates[index.cast_unsigned() as usize] = NaiveDate::from_yo_opt(FIRST_YEAR + index, 1).unwrap();
        index += 1;
    }
    dates
};

/// For each month, the days before it and in it: in a leap year, then in a common one.
static MONTHS: [[(u16, u16); 2]; 12] = {
    let mut months = [[(0, 0); 2]; 12];
    let mut month = 0;
    while month < 12 {
        months[month as usize] = [measure(2024, month + 1), measure(2023, month + 1)];
        month += 1;
    }
    months
};

const fn measure(year: i32, month: u32) -> (u16, u16) {
    let mut len = 31;
    while NaiveDate::from_ymd_opt(year, month, len as u32).is_none() {
        len -= 1;
    }
    let (before_previous, previous) = if month == 1 { (0, 0) } else { measure(year, month - 1) };
    (before_previous + previous, len)
}

/// A valid date, kept as a day of a year until it is known whether an offset moves it.
#[derive(Clone, Copy)]
pub(crate) struct Day {
    /// Any date in the same year.
    year: NaiveDate,
    ordinal: u32,
}

impl Day {
    /// Fails where `NaiveDate::from_ymd_opt` does.
    #[inline(always)]
    pub(super) fn new(year: i32, month: u32, day: u32) -> Option<Self> {
        let Some(&year) = NEW_YEARS.get(year.wrapping_sub(FIRST_YEAR).cast_unsigned() as usize) else {
            return untabulated(year, month, day).map(Self::from);
        };
        let (before, len) = MONTHS.get(month.wrapping_sub(1) as usize)?[usize::from(!year.leap_year())];
        (day.wrapping_sub(1) < len.into()).then(|| Self { year, ordinal: u32::from(before) + day })
    }

    #[inline(always)]
    pub(crate) fn date(self) -> NaiveDate {
        self.plus(0)
    }

    /// `MAX_YEAR` keeps this from overflowing, for a day either way.
    #[inline(always)]
    pub(super) fn plus(self, days: i32) -> NaiveDate {
        let ordinal = self.ordinal.wrapping_add_signed(days);
        match self.year.with_ordinal(ordinal) {
            Some(date) => date,
            None => in_another_year(self.year, ordinal),
        }
    }
}

impl From<NaiveDate> for Day {
    #[inline(always)]
    fn from(date: NaiveDate) -> Self {
        Self { year: date, ordinal: date.ordinal() }
    }
}

#[cold]
#[inline(never)]
fn untabulated(year: i32, month: u32, day: u32) -> Option<NaiveDate> {
    NaiveDate::from_ymd_opt(year, month, day)
}

#[cold]
#[inline(never)]
fn in_another_year(year: NaiveDate, ordinal: u32) -> NaiveDate {
    year + TimeDelta::days(i64::from(ordinal) - i64::from(year.ordinal()))
}

#[cfg(test)]
mod tests {
    use super::{Day, NaiveDate};

    #[test]
    fn agrees_with_chrono() {
        for (year, month) in (1890..2170).flat_map(|year| (0..=14).map(move |month| (year, month))) {
            for day in (0..=33).chain([u32::MAX]) {
                let ours = Day::new(year, month, day).map(|day| [-1, 0, 1].map(|days| Some(day.plus(days))));
                let theirs = NaiveDate::from_ymd_opt(year, month, day);
                assert_eq!(ours, theirs.map(|date| [date.pred_opt(), Some(date), date.succ_opt()]));
            }
        }
    }
}
