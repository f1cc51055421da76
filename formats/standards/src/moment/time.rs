//! From a moment to the types of the time crate.

use chrono::{Datelike, Timelike};
use fallible_core::Error;
use time::{Date, OffsetDateTime, PrimitiveDateTime, Time, UtcDateTime, UtcOffset};

use super::Moment;

/// The range depends on the time crate's feature `large-dates`.
fn out_of_range(moment: Moment, scope: &str) -> Error {
    let (first, last) = (Date::MIN.year(), Date::MAX.year());
    moment.is_not(format_args!("a year from {first} to {last}{scope}"))
}

impl TryFrom<Moment> for Date {
    type Error = Error;

    fn try_from(moment: Moment) -> Result<Self, Error> {
        Self::from_ordinal_date(moment.date.year(), moment.date.ordinal().try_into()?)
            .map_err(|_| out_of_range(moment, ""))
    }
}

impl TryFrom<Moment> for Time {
    type Error = Error;

    fn try_from(moment: Moment) -> Result<Self, Error> {
        let time = moment.time_without_leap()?;
        let seconds = time.num_seconds_from_midnight().into();
        Ok(Self::MIDNIGHT + core::time::Duration::new(seconds, time.nanosecond()))
    }
}

impl TryFrom<Moment> for PrimitiveDateTime {
    type Error = Error;

    fn try_from(moment: Moment) -> Result<Self, Error> {
        Ok(Self::new(moment.try_into()?, moment.try_into()?))
    }
}

impl TryFrom<Moment> for OffsetDateTime {
    type Error = Error;

    fn try_from(moment: Moment) -> Result<Self, Error> {
        let local = PrimitiveDateTime::try_from(moment)?;
        let offset = UtcOffset::from_whole_seconds(moment.written_offset()?.local_minus_utc());
        Ok(local.assume_offset(offset.expect("time allows a greater offset than chrono")))
    }
}

impl TryFrom<Moment> for UtcDateTime {
    type Error = Error;

    fn try_from(moment: Moment) -> Result<Self, Error> {
        let instant = OffsetDateTime::try_from(moment)?;
        instant.checked_to_utc().ok_or_else(|| out_of_range(moment, " in UTC"))
    }
}
