//! chrono's calendar for the usual years, tabulated at compile time.
//!
//! `NaiveDate::from_ymd_opt` is not inlined across crates, and the call costs a fifth of a parse.

use chrono::{Datelike, NaiveDate};

const FIRST_YEAR: i32 = 1900;

struct Almanac {
    new_years: [NaiveDate; 256],
    /// For each month, the days before it times 256, plus its own: in a leap year, then in a common one.
    months: [[u32; 2]; 12],
}

static ALMANAC: Almanac = {
    let mut almanac = Almanac { new_years: [NaiveDate::MIN; 256], months: [[0; 2]; 12] };
    let mut index = 0;
    while index < 256 {
        almanac.new_years[index as usize] =
            NaiveDate::from_yo_opt(FIRST_YEAR + u32::cast_signed(index), 1).unwrap();
        if index < 12 {
            almanac.months[index as usize] = [measure(2024, index + 1), measure(2023, index + 1)];
        }
        index += 1;
    }
    almanac
};

const fn measure(year: i32, month: u32) -> u32 {
    let mut len = 31;
    while NaiveDate::from_ymd_opt(year, month, len).is_none() {
        len -= 1;
    }
    let previous = if month == 1 { 0 } else { measure(year, month - 1) };
    (previous / 256 + previous % 256) * 256 + len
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
        Self::tabulated(year, month, day).or_else(|| untabulated(year, month, day).map(Self::from))
    }

    /// Like `new`, but fails outside the usual years too.
    #[inline(always)]
    pub(super) fn tabulated(year: i32, month: u32, day: u32) -> Option<Self> {
        let year = *ALMANAC.new_years.get(year.wrapping_sub(FIRST_YEAR).cast_unsigned() as usize)?;
        let month =
            ALMANAC.months.get(month.wrapping_sub(1) as usize)?[usize::from(!year.leap_year())];
        (day.wrapping_sub(1) < month % 256).then(|| Self { year, ordinal: month / 256 + day })
    }

    #[inline(always)]
    pub(crate) fn date(self) -> NaiveDate {
        self.plus(0).unwrap_or(self.year)
    }

    /// `None` if that is in another year.
    #[inline(always)]
    pub(super) fn plus(self, days: i32) -> Option<NaiveDate> {
        self.year.with_ordinal(self.ordinal.wrapping_add_signed(days))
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

#[cfg(test)]
mod tests {
    use super::{Day, NaiveDate};

    #[test]
    fn agrees_with_chrono() {
        for (year, month) in (1890..2170).flat_map(|year| (0..=14).map(move |month| (year, month)))
        {
            for day in (0..=33).chain([u32::MAX]) {
                assert_eq!(
                    Day::new(year, month, day).map(Day::date),
                    NaiveDate::from_ymd_opt(year, month, day)
                );
            }
        }
    }
}
