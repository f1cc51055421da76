//! Decides, once for a pattern, where each part of the value will come from.

use alloc::boxed::Box;

use fallible_core::{Error, ErrorKind, ensure, fallible};

use super::defaults::Defaults;
use super::item::{Item, Placed};
use super::target::Needs;
use crate::date::field::{Field, Part};
use crate::date::given_zones::GivenZones;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum DateSource {
    Timestamp,
    /// The year, with the month and the day or else 1.
    Calendar,
    DayOfYear,
    IsoWeek,
    /// `SundayWeek` or `MondayWeek`, with the weekday.
    Week(Field),
    /// There is no year, and the target needs no date.
    Missing,
}

#[derive(Clone, Debug)]
pub(super) struct Plan {
    pub(super) date: DateSource,
    pub(super) has_time: bool,
    /// Whether the value is the same whatever the offset is.
    pub(super) ignores_offset: bool,
    /// The fields, but for the weekday, that say again what others say, and must agree with them.
    pub(super) spare: Box<[Field]>,
    pub(super) defaults: Defaults,
    pub(super) zones: Option<Box<GivenZones>>,
}

struct Contents<'a> {
    pattern: &'a str,
    items: &'a [Placed],
}

#[fallible(deep, strict)]
impl Plan {
    pub(super) fn new(
        pattern: &str,
        items: &[Placed],
        needs: Needs,
        keeps_offset: bool,
        defaults: Defaults,
    ) -> Result<Self, Error> {
        let contents = Contents { pattern, items };
        let two_digit_years = [defaults.latest_year, defaults.latest_year - 99];
        for year in two_digit_years.into_iter().chain(defaults.year) {
            Field::Year.check(Part::implied(year))?;
        }

        let has_timestamp = items.iter().any(|(item, _)| matches!(item, Item::Timestamp { .. }));
        let date = if has_timestamp {
            DateSource::Timestamp
        } else {
            contents.check_time()?;
            contents.date_source(defaults.year.is_some(), needs)?
        };
        let has_time = contents.has_hour() || has_timestamp;
        let has_offset = has_timestamp || contents.has(Field::Offset) || defaults.offset.is_some();
        ensure!(needs != Needs::Time || has_time, contents.lacks("an hour (%H or %I)"));
        ensure!(
            needs != Needs::DateAndOffset || has_offset,
            contents.lacks("an offset (%z, %Z or %s) or a default one")
        );
        let ignores_offset = !keeps_offset && !has_timestamp;
        let spare = contents.fields().filter(|&field| contents.is_spare(field, date)).collect();
        Ok(Self { date, has_time, ignores_offset, spare, defaults, zones: None })
    }
}

#[fallible(deep, strict)]
impl Contents<'_> {
    fn fields(&self) -> impl Iterator<Item = Field> {
        self.items.iter().filter_map(|(item, _)| item.field())
    }

    fn has(&self, field: Field) -> bool {
        self.fields().any(|own| own == field)
    }

    /// Checking a field that went into the value does no harm, so only the common ones are known.
    fn is_spare(&self, field: Field, date: DateSource) -> bool {
        match field {
            Field::Weekday | Field::Fraction | Field::Offset => false,
            _ if date == DateSource::Timestamp => true,
            Field::Hour | Field::Minute | Field::Second => false,
            Field::Hour12 | Field::Meridiem => self.has(Field::Hour),
            Field::Year | Field::Month | Field::Day => date != DateSource::Calendar,
            Field::YearOfCentury => date != DateSource::Calendar || self.has(Field::Year),
            _ => true,
        }
    }

    fn has_hour(&self) -> bool {
        self.has(Field::Hour) || self.has(Field::Hour12)
    }

    fn check_time(&self) -> Result<(), Error> {
        self.require(
            Field::Hour12,
            self.has(Field::Meridiem) || self.has(Field::Hour),
            "AM or PM (%p)",
        )?;
        self.require(Field::Meridiem, self.has_hour(), "an hour (%I)")?;
        self.require(Field::Minute, self.has_hour(), "an hour (%H)")?;
        self.require(Field::Second, self.has(Field::Minute), "a minute (%M)")?;
        self.require(Field::Fraction, self.has(Field::Second), "a second (%S)")
    }

    fn date_source(&self, has_default_year: bool, needs: Needs) -> Result<DateSource, Error> {
        let has_own_year = self.has(Field::Year) || self.has(Field::YearOfCentury);
        let has_year = has_own_year || has_default_year;
        let has_iso_year = self.has(Field::IsoYear) || self.has(Field::IsoYearOfCentury);
        let week = [Field::SundayWeek, Field::MondayWeek].into_iter().find(|&week| self.has(week));
        let has_month_and_day = self.has(Field::Month) && self.has(Field::Day);
        if has_year && has_month_and_day && (has_own_year || !has_iso_year) {
            return Ok(DateSource::Calendar);
        }
        if has_year && self.has(Field::DayOfYear) {
            return Ok(DateSource::DayOfYear);
        }
        if has_iso_year && self.has(Field::IsoWeek) {
            return Ok(DateSource::IsoWeek);
        }
        if let Some(week) = week.filter(|_| has_year && self.has(Field::Weekday)) {
            return Ok(DateSource::Week(week));
        }
        if needs == Needs::Time {
            return Ok(DateSource::Missing);
        }
        // What is left would be checked against a day that the input never gave.
        self.require(Field::Century, has_year, "the rest of the year (%y)")?;
        self.require(Field::IsoWeek, false, "its week-based year (%G)")?;
        self.require(Field::IsoYear, false, "a week (%V)")?;
        self.require(Field::IsoYearOfCentury, false, "a week (%V)")?;
        ensure!(has_year, self.lacks("a year (%Y or %y) or a default one"));
        self.require(Field::SundayWeek, false, "a weekday (%a or %w)")?;
        self.require(Field::MondayWeek, false, "a weekday (%a or %u)")?;
        self.require(Field::Weekday, false, "a month and a day, or a week")?;
        Ok(DateSource::Calendar)
    }

    /// Refuses `field`, if the pattern has it, unless it also has its `companion`.
    fn require(&self, field: Field, has_companion: bool, companion: &str) -> Result<(), Error> {
        let Some((_, span)) = self.items.iter().find(|(item, _)| item.field() == Some(field))
        else {
            return Ok(());
        };
        let specifier = &self.pattern[span.clone()];
        ensure!(
            has_companion,
            at = span.clone(),
            kind = ErrorKind::Unsupported,
            "{specifier} needs {companion}"
        );
        Ok(())
    }

    #[cold]
    fn lacks(&self, wanted: &str) -> Error {
        Error::new(ErrorKind::Unsupported, format_args!("the result needs {wanted}"))
            .at(0..self.pattern.len())
    }
}
