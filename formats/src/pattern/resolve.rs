//! From the fields that were read to a value.

use core::fmt::Display;

use chrono::{Datelike, FixedOffset, NaiveDate, NaiveTime, TimeDelta, Timelike};
use fallible_core::{Error, ErrorKind, ensure, fallible};

use super::plan::{DateSource, Plan};
use super::values::Values;
use crate::date::calendar::{self, DateParts, TimeParts, UTC};
use crate::date::extent::ANY_YEAR;
use crate::date::field::{Field, Part};
use crate::date::offset;
use crate::{Moment, moment_of};

const TIME_FIELDS: [Field; 5] =
    [Field::Hour, Field::Hour12, Field::Meridiem, Field::Minute, Field::Second];

#[fallible(deep, strict)]
impl Plan {
    #[inline(always)]
    pub(super) fn resolve<const EXACT: bool>(&self, values: &Values) -> Result<Moment, Error> {
        let offset = self.offset(values)?;
        let leap_offset = EXACT.then(|| offset.unwrap_or(UTC));
        let moment = match self.date {
            DateSource::Timestamp => from_timestamp(values, offset.unwrap_or(UTC))?,
            DateSource::Calendar | DateSource::Missing => {
                let or_first = |field| values.get(field).unwrap_or(Part::implied(1));
                let year = self.year(values, Field::Year, Field::YearOfCentury);
                let date =
                    DateParts { year, month: or_first(Field::Month), day: or_first(Field::Day) };
                moment_of(date.resolve()?, self.time(values, leap_offset)?, offset)
            }
            _ => moment_of(self.counted_date(values)?, self.time(values, leap_offset)?, offset),
        };
        if !self.spare.is_empty() {
            self.check_spare(values, moment.date(), moment.time().unwrap_or(NaiveTime::MIN))?;
        }
        if let Some(weekday) =
            values.get(Field::Weekday).filter(|_| self.date != DateSource::Missing)
        {
            calendar::check_weekday(moment.date(), weekday)?;
        }
        if let Some(zone) = values.zone.filter(|_| values.get(Field::Offset).is_none()) {
            let year = moment.date().year();
            ensure!(
                self.ignores_offset || !zone.had_moved_in(year),
                at = zone.place.span(),
                kind = ErrorKind::Unsupported,
                "expected an offset, found a zone that needs a database in {year}"
            );
        }
        Ok(moment)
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
            Some(_) if self.ignores_offset && stated.is_none() => Ok(None),
            Some(zone) => Ok(Some(zone.offset(stated)?)),
            None => Ok(stated.or(self.defaults.offset)),
        }
    }

    /// The year from its `whole` field, or else from its `short` one, or else the default.
    #[inline(always)]
    fn year(&self, values: &Values, whole: Field, short: Field) -> Part {
        let in_century = |year: Part| match values.get(Field::Century) {
            Some(century) => year.with_value(century.value * 100 + year.value),
            None => calendar::expand_year(year, self.defaults.latest_year),
        };
        let year = values.get(whole).or_else(|| values.get(short).map(in_century));
        year.unwrap_or_else(|| Part::implied(self.defaults.year.unwrap_or(ANY_YEAR)))
    }

    /// With a `leap_offset`, second 60 must end a day in UTC.
    #[inline(always)]
    fn time(
        &self,
        values: &Values,
        leap_offset: Option<FixedOffset>,
    ) -> Result<Option<NaiveTime>, Error> {
        if !self.has_time {
            return Ok(None);
        }
        let hour = if let Some(hour) = values.get(Field::Hour) {
            hour
        } else {
            let of_twelve = Field::Hour12.check(values.or_zero(Field::Hour12))?;
            Part::implied(of_twelve % 12 + 12 * values.or_zero(Field::Meridiem).value)
        };
        let (minute, second) = (values.or_zero(Field::Minute), values.or_zero(Field::Second));
        let nanos = values.or_zero(Field::Fraction).value;
        Ok(Some(TimeParts { hour, minute, second, nanos }.resolve(leap_offset)?))
    }

    /// A date that is counted in days or weeks from the start of its year.
    #[inline(never)]
    fn counted_date(&self, values: &Values) -> Result<NaiveDate, Error> {
        let year = self.year(values, Field::Year, Field::YearOfCentury);
        let weekday = values.get(Field::Weekday).unwrap_or(Part::implied(1));
        match self.date {
            DateSource::IsoWeek => {
                let year = self.year(values, Field::IsoYear, Field::IsoYearOfCentury);
                let week = values.or_zero(Field::IsoWeek);
                let date = calendar::week_date(year.value, week, weekday)?;
                Field::Year.check(year.with_value(date.year()))?;
                Ok(date)
            }
            DateSource::Week(field) => week_date(year, field, values.or_zero(field), weekday.value),
            _ => calendar::ordinal_date(year.value, values.or_zero(Field::DayOfYear)),
        }
    }

    #[inline(never)]
    fn check_spare(&self, values: &Values, date: NaiveDate, time: NaiveTime) -> Result<(), Error> {
        for &field in &self.spare {
            let part = values.or_zero(field);
            field.check(part)?;
            let is_known = self.date != DateSource::Missing || TIME_FIELDS.contains(&field);
            ensure!(
                !is_known || value_of(field, date, time) == part.value,
                contradiction(field, part, date, time)
            );
        }
        Ok(())
    }
}

#[fallible(deep, strict)]
#[inline(never)]
fn from_timestamp(values: &Values, offset: FixedOffset) -> Result<Moment, Error> {
    let (mut instant, place) = values.timestamp.unwrap_or_default();
    if let Some(fraction) = values.get(Field::Fraction).filter(|_| instant.nanosecond() == 0) {
        instant += TimeDelta::nanoseconds(fraction.value.into());
    }
    let local = instant.with_timezone(&offset).naive_local();
    Field::Year.check(place.with_value(local.year()))?;
    Ok(moment_of(local.date(), Some(local.time()), Some(offset)))
}

/// Days from the start of a week of the kind `field` to `weekday`.
fn days_into_week(field: Field, weekday: i32) -> i32 {
    if field == Field::SundayWeek { weekday % 7 } else { weekday - 1 }
}

/// Week 1 starts on the year's first Sunday or Monday, and the days before are week 0.
#[fallible(deep, strict)]
fn week_date(year: Part, field: Field, week: Part, weekday: i32) -> Result<NaiveDate, Error> {
    let new_year = calendar::ordinal_date(year.value, Part::implied(1))?;
    let first_week = 1 + (7 - days_into_week(field, calendar::weekday_of(new_year))) % 7;
    let day = first_week + (week.value - 1) * 7 + days_into_week(field, weekday);
    calendar::ordinal_date(year.value, Part::implied(day)).map_err(|_| {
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
        Field::Hour => signed(time.hour()),
        Field::Hour12 => signed(time.hour12().1),
        Field::Meridiem => time.hour12().0.into(),
        Field::Minute => signed(time.minute()),
        Field::Second => signed(time.second() + time.nanosecond() / 1_000_000_000),
        // No other field is ever spare.
        _ => 0,
    }
}
