//! From text to a count since 1970.

use arrow_array::types::{
    ArrowTimestampType, TimestampMicrosecondType, TimestampMillisecondType, TimestampSecondType,
};
use chrono::{DateTime, Datelike, FixedOffset, NaiveTime, Timelike};
use fallible_core::{Error, ErrorKind, bail, fallible, shadow};

use super::DateParser;
use crate::Moment;

const NANOS_PER_SECOND: u32 = 1_000_000_000;

/// What [`timestamps`](super::timestamps) does about offsets from UTC.
///
/// An Arrow array holds either instants or the readings of a clock in an unknown zone, so one of
/// these must be chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Offsets {
    /// The array holds instants, in the zone `+00:00`. A value without an offset is a reject.
    Required,
    /// The array holds instants, in the zone `+00:00`. A value without an offset has this one.
    Assumed(FixedOffset),
    /// The array holds times as written and has no zone. A value with an offset is a reject.
    Forbidden,
}

#[fallible(strict)]
#[inline(always)]
pub(super) fn timestamp<T: ArrowTimestampType>(
    text: &[u8],
    parser: &impl DateParser,
    offsets: Offsets,
) -> Result<i64, Error> {
    let moment = shadow!(parser.moment(text))?;
    count::<T>(moment, offsets)
        .map_err(|error| error.at(0..text.len()).context("invalid timestamp").with_input(text))
}

#[fallible(strict)]
#[inline(always)]
fn count<T: ArrowTimestampType>(moment: Moment, offsets: Offsets) -> Result<i64, Error> {
    let offset = match (moment.offset(), offsets) {
        (Some(offset), Offsets::Forbidden) => bail!(
            kind = ErrorKind::Inconsistent,
            "expected no offset, as the array has no zone, found {offset}"
        ),
        (None, Offsets::Required) => bail!(
            kind = ErrorKind::Ambiguous,
            "expected an offset from UTC (`Offsets::Assumed` can supply one), found none"
        ),
        (Some(offset), _) | (None, Offsets::Assumed(offset)) => offset.local_minus_utc(),
        (None, Offsets::Forbidden) => 0,
    };
    let time = moment.time().unwrap_or(NaiveTime::MIN);
    let seconds = i64::from(days_since_1970(moment)) * 86_400
        + i64::from(time.num_seconds_from_midnight())
        - i64::from(offset);
    // chrono keeps a leap second as nanoseconds beyond the second before it.
    let nanos = time.nanosecond().min(NANOS_PER_SECOND - 1);
    let per_second = ticks_per_second::<T>();
    let ticks = i128::from(seconds) * i128::from(per_second)
        + i128::from(nanos / (NANOS_PER_SECOND / per_second));
    // Coarser units hold every year that chrono does.
    i64::try_from(ticks).map_err(|_| {
        let [min, max] =
            [i64::MIN, i64::MAX].map(|n| DateTime::from_timestamp_nanos(n).date_naive());
        let message = format_args!(
            "expected a time that nanoseconds can hold, from {min} to {max}, found {moment}"
        );
        Error::new(ErrorKind::OutOfRange, message)
    })
}

/// The type of `T::UNIT` is in another crate, but its values can be compared.
#[inline(always)]
fn ticks_per_second<T: ArrowTimestampType>() -> u32 {
    match T::UNIT {
        unit if unit == TimestampSecondType::UNIT => 1,
        unit if unit == TimestampMillisecondType::UNIT => 1_000,
        unit if unit == TimestampMicrosecondType::UNIT => 1_000_000,
        _ => NANOS_PER_SECOND,
    }
}

#[inline(always)]
pub(super) fn days_since_1970(moment: Moment) -> i32 {
    const DAYS_BEFORE_1970: i32 = 719_163;
    moment.date().num_days_from_ce() - DAYS_BEFORE_1970
}
