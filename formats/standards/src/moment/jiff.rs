//! From a moment to jiff's types, and into a time zone.

use chrono::{Datelike, NaiveTime, Timelike};
use fallible_core::{Error, ErrorKind, bail, fallible};
use jiff::civil::{Date, DateTime, Time};
use jiff::tz::{AmbiguousOffset, Offset, TimeZone};
use jiff::{Timestamp, ZonedDateTime};

use super::Moment;

#[fallible(deep, strict)]
impl Moment {
    /// The instant at which the clocks of `zone` show this date and time. An offset must be one
    /// that the zone has then, and picks one of the two instants of a time that occurs twice.
    ///
    /// ```
    /// use fallible_standards::jiff::tz::TimeZone;
    /// use fallible_standards::{ErrorKind, iso8601};
    ///
    /// let pacific = TimeZone::posix("PST8PDT,M3.2.0,M11.1.0")?;
    /// let noon = iso8601::parse("2024-09-13T12:00")?.in_zone(&pacific)?;
    /// assert_eq!(noon.timestamp().to_string(), "2024-09-13T19:00:00Z");
    ///
    /// let twice = iso8601::parse("2024-11-03T01:30")?;
    /// assert_eq!(twice.in_zone(&pacific).unwrap_err().kind(), ErrorKind::Ambiguous);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// | kind | the moment |
    /// |---|---|
    /// | [`Ambiguous`](ErrorKind::Ambiguous) | has no time, or has no offset and occurs twice as the clocks go back |
    /// | [`OutOfRange`](ErrorKind::OutOfRange) | is skipped as the clocks go forward, is a leap second, or is beyond jiff's years |
    /// | [`Inconsistent`](ErrorKind::Inconsistent) | has an offset that the zone does not have then |
    pub fn in_zone(&self, zone: &TimeZone) -> Result<ZonedDateTime, Error> {
        let local = civil_datetime(self)?;
        let name = zone.iana_name().unwrap_or("the zone");
        let offset = match zone.to_ambiguous_timestamp(local).offset() {
            AmbiguousOffset::Unambiguous { offset } if self.allows(offset) => offset,
            AmbiguousOffset::Unambiguous { offset } => bail!(
                kind = ErrorKind::Inconsistent,
                "expected the offset of {name} at that time, which is {}, found {self}",
                Shown(offset),
            ),
            AmbiguousOffset::Gap { before, after } => bail!(
                kind = ErrorKind::OutOfRange,
                "{local} does not occur in {name}: the clocks skip it, going from {} to {}",
                Shown(before),
                Shown(after),
            ),
            AmbiguousOffset::Fold { before, after } => self.one_of(before, after, name)?,
        };
        Ok(ZonedDateTime::new(self.timestamp_at(local, offset)?, zone.clone()))
    }

    /// For a time that occurs twice as the clocks go back: the offset that the moment has.
    fn one_of(&self, before: Offset, after: Offset, name: &str) -> Result<Offset, Error> {
        // Two offsets a few seconds apart may round to the same minute.
        if let Some(exact) = self.offset.map(to_offset).filter(|at| [before, after].contains(at)) {
            return Ok(exact);
        }
        match (self.allows(before), self.allows(after)) {
            (true, false) => Ok(before),
            (false, true) => Ok(after),
            (true, true) => bail!(
                kind = ErrorKind::Ambiguous,
                "{self} occurs twice in {name}, at {} and then at {}; an offset says which",
                Shown(before),
                Shown(after),
            ),
            (false, false) => bail!(
                kind = ErrorKind::Inconsistent,
                "expected an offset of {name} at that time, {} or {}, found {self}",
                Shown(before),
                Shown(after),
            ),
        }
    }

    /// Whether the moment has no offset, or `actual`. Old offsets have seconds, which RFC 9557
    /// cannot write, so the nearest minute counts too.
    fn allows(&self, actual: Offset) -> bool {
        self.offset.is_none_or(|written| {
            let (written, actual) = (written.local_minus_utc(), actual.seconds());
            written == actual || written % 60 == 0 && written.abs_diff(actual) <= 30
        })
    }

    fn timestamp_at(&self, local: DateTime, offset: Offset) -> Result<Timestamp, Error> {
        let (first, last) = (Timestamp::MIN, Timestamp::MAX);
        to_timestamp(local, offset)
            .ok_or_else(|| self.is_not(format_args!("an instant from {first} to {last}")))
    }

    fn jiff_date(&self) -> Result<Date, Error> {
        let (first, last) = (Date::MIN.year(), Date::MAX.year());
        to_date(self.date).ok_or_else(|| self.is_not(format_args!("a year from {first} to {last}")))
    }
}

/// The instant at the moment's own offset.
#[fallible(deep, strict)]
pub fn timestamp(moment: &Moment) -> Result<Timestamp, Error> {
    let local = civil_datetime(moment)?;
    let offset = to_offset(moment.written_offset()?);
    moment.timestamp_at(local, offset)
}

/// In the zone that always has the moment's own offset.
#[fallible(deep, strict)]
pub fn in_fixed_zone(moment: &Moment) -> Result<ZonedDateTime, Error> {
    let timestamp = timestamp(moment)?;
    let zone = TimeZone::fixed(to_offset(moment.written_offset()?));
    Ok(ZonedDateTime::new(timestamp, zone))
}

/// The date and the time as written.
#[fallible(deep, strict)]
pub fn civil_datetime(moment: &Moment) -> Result<DateTime, Error> {
    Ok(DateTime::from_parts(moment.jiff_date()?, to_time(moment.time_without_leap()?)))
}

// The ranges are checked before jiff sees a value, because its errors allocate.

fn to_date(date: chrono::NaiveDate) -> Option<Date> {
    let years = Date::MIN.year()..=Date::MAX.year();
    let year = i16::try_from(date.year()).ok().filter(|year| years.contains(year))?;
    Date::new(year, date.month().try_into().ok()?, date.day().try_into().ok()?).ok()
}

fn to_timestamp(local: DateTime, offset: Offset) -> Option<Timestamp> {
    let range = offset.to_datetime(Timestamp::MIN)..=offset.to_datetime(Timestamp::MAX);
    range.contains(&local).then(|| offset.to_timestamp(local).ok())?
}

fn to_time(time: NaiveTime) -> Time {
    let seconds = time.num_seconds_from_midnight().into();
    Time::MIN.wrapping_add(core::time::Duration::new(seconds, time.nanosecond()))
}

fn to_offset(offset: chrono::FixedOffset) -> Offset {
    Offset::from_seconds(offset.local_minus_utc())
        .expect("jiff allows a greater offset than chrono")
}

/// An offset as a moment prints it, `+02:00` where jiff has `+02`.
struct Shown(Offset);

impl core::fmt::Display for Shown {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let minutes = if self.0.seconds() % 3600 == 0 { ":00" } else { "" };
        write!(f, "{}{minutes}", self.0)
    }
}

impl TryFrom<Moment> for Date {
    type Error = Error;

    fn try_from(moment: Moment) -> Result<Self, Error> {
        moment.jiff_date()
    }
}

impl TryFrom<Moment> for Time {
    type Error = Error;

    fn try_from(moment: Moment) -> Result<Self, Error> {
        moment.time_without_leap().map(to_time)
    }
}

impl TryFrom<Moment> for DateTime {
    type Error = Error;

    fn try_from(moment: Moment) -> Result<Self, Error> {
        civil_datetime(&moment)
    }
}

impl TryFrom<Moment> for Timestamp {
    type Error = Error;

    fn try_from(moment: Moment) -> Result<Self, Error> {
        timestamp(&moment)
    }
}

/// In a zone of one fixed offset, the moment's. [`Moment::in_zone`] takes a real zone.
impl TryFrom<Moment> for ZonedDateTime {
    type Error = Error;

    fn try_from(moment: Moment) -> Result<Self, Error> {
        in_fixed_zone(&moment)
    }
}
