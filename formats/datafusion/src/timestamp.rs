//! From a date and time as written to a count since 1970, in the session's zone.

use std::sync::Arc;

use datafusion_common::Result;
use datafusion_common::arrow::array::timezone::Tz;
use fallible_formats::chrono::{DateTime, MappedLocalTime, Offset, TimeZone, Timelike, Utc};
use fallible_formats::fallible_core::{bail, fallible};
use fallible_formats::{Error, Moment};

/// A session's time zone.
pub(crate) struct Zone {
    pub(crate) name: Arc<str>,
    rules: Tz,
}

impl Zone {
    pub(crate) fn new(name: &str) -> Result<Self> {
        Ok(Self { name: name.into(), rules: name.parse()? })
    }
}

/// A timestamp without a zone is taken for the session's local time, so an offset is turned to that.
pub(crate) fn local_microseconds(moment: Moment, zone: Option<&Zone>) -> i64 {
    let instant = moment.assume_utc();
    let zone = zone.filter(|_| moment.offset().is_some());
    let shift =
        zone.map_or(0, |zone| instant.with_timezone(&zone.rules).offset().fix().local_minus_utc());
    (instant.timestamp() + i64::from(shift)) * 1_000_000 + i64::from(fraction(instant) / 1000)
}

/// The instant, where a value without an offset is the local time of `zone`, or else of UTC.
#[fallible(strict, crate = fallible_formats::fallible_core)]
pub(crate) fn utc_nanoseconds(moment: Moment, zone: Option<&Zone>) -> Result<i64, Error> {
    let local = moment.date().and_time(moment.time().unwrap_or_default());
    let instant = match zone.filter(|_| moment.offset().is_none()) {
        None => moment.assume_utc(),
        Some(Zone { name, rules }) => match rules.offset_from_local_datetime(&local) {
            MappedLocalTime::Single(offset) => moment.assume_offset(offset.fix()).to_utc(),
            MappedLocalTime::Ambiguous(first, second) => {
                bail!("{local} occurs twice in {name}, at {} and at {}", first.fix(), second.fix())
            }
            MappedLocalTime::None => {
                bail!("{local} does not exist in {name}, whose clocks skip it")
            }
        },
    };
    let count = i128::from(instant.timestamp()) * 1_000_000_000 + i128::from(fraction(instant));
    let Ok(count) = i64::try_from(count) else {
        bail!(
            "expected a time that nanoseconds can hold, from 1677-09-21 to 2262-04-11, found {moment}"
        );
    };
    Ok(count)
}

/// In nanoseconds. Arrow has no leap second, so one becomes the last tick of the second before it.
fn fraction(instant: DateTime<Utc>) -> u32 {
    instant.nanosecond().min(999_999_999)
}
