//! From the fields that were read to a value.

use core::fmt::Display;

use chrono::{Datelike, FixedOffset, NaiveDate, NaiveTime, TimeDelta, Timelike};
use fallible_core::{Error, ErrorKind, ensure, fallible, shadow};

use super::item::Values;
use super::plan::{DateSource, Plan};
use crate::Moment;
use crate::date::calendar::{self, DateParts, POSIX_LATEST_YEAR, TimeParts, UTC};
use crate::date::field::{Field, Part};
use crate::date::offset;

const DATE_FIELDS: [Field; 12] = {
    #[allow(clippy::enum_glob_use, reason = "the list is of nothing else")]
    use Field::*;
    [
        Year,
        Century,
        YearOfCentury,
        IsoYear,
        IsoYearOfCentury,
        Month,
        Day,
        DayOfYear,
        IsoWeek,
        SundayWeek,
        MondayWeek,
        Weekday,
    ]
};
const TIME_FIELDS: [Field; 5] =
    [Field::Hour, Field::Hour12, Field::Meridiem, Field::Minute, Field::Second];

/// Stands in where no year is given or wanted. It has a 29 February.
const ANY_YEAR: i32 = 2000;

#[fallible(strict)]
impl Plan {
    #[inline(always)]
    pub(super) fn resolve(&self, values: &Values) -> Result<Moment, Error> {
        let offset = self.offset(values)?;
        if self.is_roundabout {
            return self.resolve_roundabout(values, offset);
        }
        let year = values.get(Field::Year).unwrap_or(Part::implied(self.year.unwrap_or(ANY_YEAR)));
        let date = calendar_date(values, year)?;
        let time = time(values, values.or_zero(Field::Hour))?;
        Ok(Moment { date, time: self.has_time.then_some(time), offset })
    }

    #[inline(always)]
    fn offset(&self, values: &Values) -> Result<Option<FixedOffset>, Error> {
        let part = values.get(Field::Offset);
        let stated = part.map(|part| offset::east(part.value));
        match values.zone {
            // In `GMT+0200` the name says only where the offset counts from.
            Some(zone)
                if zone.is_origin()
                    && part.is_some_and(|p| p.span().start == zone.place.span().end) =>
            {
                Ok(stated)
            }
            Some(zone) => Ok(Some(shadow!(zone.offset(stated))?)),
            None => Ok(stated.or(self.offset)),
        }
    }

    /// Builds the value from the fields that the plan names, then holds all others against it.
    #[inline(never)]
    fn resolve_roundabout(
        &self,
        values: &Values,
        mut offset: Option<FixedOffset>,
    ) -> Result<Moment, Error> {
        for field in DATE_FIELDS.into_iter().chain(TIME_FIELDS) {
            values.get(field).map(|part| shadow!(field.check(part))).transpose()?;
        }
        let (date, time) = if let Some((instant, place)) = values.timestamp {
            let fraction = values.or_zero(Field::Fraction).value;
            let instant = match instant.nanosecond() {
                0 => instant + TimeDelta::nanoseconds(fraction.into()),
                _ => instant,
            };
            let local = instant.with_timezone(offset.get_or_insert(UTC)).naive_local();
            shadow!(Field::Year.check(place.with_value(local.year())))?;
            (local.date(), local.time())
        } else {
            let of_twelve = values.or_zero(Field::Hour12).value % 12
                + 12 * values.or_zero(Field::Meridiem).value;
            (
                self.date(values)?,
                time(values, values.get(Field::Hour).unwrap_or(Part::implied(of_twelve)))?,
            )
        };

        let date_fields = DATE_FIELDS.into_iter().filter(|_| self.date != DateSource::Missing);
        for field in date_fields.chain(TIME_FIELDS) {
            let Some(part) = values.get(field) else { continue };
            if field == Field::Weekday {
                shadow!(calendar::check_weekday(date, part))?;
            }
            ensure!(
                value_of(field, date, time) == part.value,
                contradiction(field, part, date, time)
            );
        }
        Ok(Moment { date, time: self.has_time.then_some(time), offset })
    }

    fn date(&self, values: &Values) -> Result<NaiveDate, Error> {
        let in_century = |year: Part| match values.get(Field::Century) {
            Some(century) => year.with_value(century.value * 100 + year.value),
            None => calendar::expand_year(year, POSIX_LATEST_YEAR),
        };
        let year = |whole, short| values.get(whole).or_else(|| values.get(short).map(in_century));
        let default_year = Part::implied(self.year.unwrap_or(ANY_YEAR));
        let calendar_year = year(Field::Year, Field::YearOfCentury).unwrap_or(default_year);
        let weekday = values.get(Field::Weekday).unwrap_or(Part::implied(1));
        match self.date {
            DateSource::DayOfYear => {
                shadow!(calendar::ordinal_date(
                    calendar_year.value,
                    values.or_zero(Field::DayOfYear)
                ))
            }
            DateSource::IsoWeek => {
                let year = year(Field::IsoYear, Field::IsoYearOfCentury).unwrap_or(default_year);
                let date = shadow!(calendar::week_date(
                    year.value,
                    values.or_zero(Field::IsoWeek),
                    weekday
                ))?;
                shadow!(Field::Year.check(year.with_value(date.year())))?;
                Ok(date)
            }
            DateSource::Week(field) => {
                week_date(calendar_year, field, values.or_zero(field), weekday.value)
            }
            DateSource::Calendar | DateSource::Missing | DateSource::Timestamp => {
                calendar_date(values, calendar_year)
            }
        }
    }
}

#[fallible(strict)]
#[inline(always)]
fn calendar_date(values: &Values, year: Part) -> Result<NaiveDate, Error> {
    let or_first = |field| values.get(field).unwrap_or(Part::implied(1));
    shadow!(DateParts { year, month: or_first(Field::Month), day: or_first(Field::Day) }.resolve())
}

#[fallible(strict)]
#[inline(always)]
fn time(values: &Values, hour: Part) -> Result<NaiveTime, Error> {
    let (minute, second) = (values.or_zero(Field::Minute), values.or_zero(Field::Second));
    shadow!(
        TimeParts { hour, minute, second, nanos: values.or_zero(Field::Fraction).value }
            .resolve(None)
    )
}

/// Days from the start of a week of the kind `field` to `weekday`.
fn days_into_week(field: Field, weekday: i32) -> i32 {
    if field == Field::SundayWeek { weekday % 7 } else { weekday - 1 }
}

/// Week 1 starts on the year's first Sunday or Monday, and the days before are week 0.
#[fallible(strict)]
fn week_date(year: Part, field: Field, week: Part, weekday: i32) -> Result<NaiveDate, Error> {
    let new_year = shadow!(calendar::ordinal_date(year.value, Part::implied(1)))?;
    let first_week = 1 + (7 - days_into_week(field, calendar::weekday_of(new_year))) % 7;
    let day = first_week + (week.value - 1) * 7 + days_into_week(field, weekday);
    shadow!(calendar::ordinal_date(year.value, Part::implied(day))).map_err(|_| {
        let message = format_args!(
            "expected a week that has this weekday in {}, found week {}",
            year.value, week.value
        );
        Error::new(ErrorKind::OutOfRange, message).at(week.span())
    })
}

#[cold]
fn contradiction(field: Field, part: Part, date: NaiveDate, time: NaiveTime) -> Error {
    let whole: &dyn Display = if TIME_FIELDS.contains(&field) { &time } else { &date };
    let (actual, found) = (value_of(field, date, time), part.value);
    let kind = ErrorKind::Inconsistent;
    let error = match (field, actual) {
        (Field::Meridiem, 0) => Error::new(kind, format_args!("expected AM for {time}, found PM")),
        (Field::Meridiem, _) => Error::new(kind, format_args!("expected PM for {time}, found AM")),
        _ => Error::new(
            kind,
            format_args!("expected the {field} to be {actual} for {whole}, found {found}"),
        ),
    };
    error.at(part.span())
}

fn value_of(field: Field, date: NaiveDate, time: NaiveTime) -> i32 {
    let signed = u32::cast_signed;
    match field {
        Field::Year => date.year(),
        Field::Century => date.year().div_euclid(100),
        Field::YearOfCentury => date.year().rem_euclid(100),
        Field::IsoYear => date.iso_week().year(),
        Field::IsoYearOfCentury => date.iso_week().year().rem_euclid(100),
        Field::Month => signed(date.month()),
        Field::Day => signed(date.day()),
        Field::DayOfYear => signed(date.ordinal()),
        Field::IsoWeek => signed(date.iso_week().week()),
        Field::SundayWeek | Field::MondayWeek => {
            (signed(date.ordinal()) + 6 - days_into_week(field, calendar::weekday_of(date))) / 7
        }
        Field::Weekday => calendar::weekday_of(date),
        Field::Hour => signed(time.hour()),
        Field::Hour12 => signed(time.hour12().1),
        Field::Meridiem => time.hour12().0.into(),
        Field::Minute => signed(time.minute()),
        Field::Second => signed(time.second() + time.nanosecond() / 1_000_000_000),
        Field::Fraction
        | Field::Offset
        | Field::OffsetHours
        | Field::OffsetMinutes
        | Field::OffsetSeconds => 0,
    }
}
