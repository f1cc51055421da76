//! From text to a count since 1970.

use arrow_array::types::ArrowTimestampType;
use arrow_schema::TimeUnit;
use chrono::{DateTime, Datelike, FixedOffset, NaiveDate, NaiveTime, Timelike};
use fallible_core::{Error, ErrorKind, bail, fallible};

use super::DateParser;
use crate::Moment;
use crate::date::calendar::DateParts;
use crate::date::shortcut::Start;

pub(super) const NANOS_PER_SECOND: u32 = 1_000_000_000;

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

#[fallible(deep, strict)]
#[inline(always)]
pub(super) fn timestamp<T: ArrowTimestampType>(
    text: &[u8],
    parser: &impl DateParser,
    offsets: Offsets,
) -> Result<i64, Error> {
    match by_shortcut::<T>(text, parser, offsets) {
        Some(ticks) => Ok(ticks),
        None => any_timestamp::<T>(text, parser, offsets),
    }
}

/// The shortcut that the parsers share, as part of the loop and without chrono's form of a date.
#[inline(always)]
fn by_shortcut<T: ArrowTimestampType>(
    text: &[u8],
    parser: &impl DateParser,
    offsets: Offsets,
) -> Option<i64> {
    let start = parser.takes_shortcut(true).then(|| Start::fit(text))??;
    let DateParts { year, month, day } = start.date;
    start.date.day_opt()?;
    let days = days_since_1970(year.value, month.value.cast_unsigned(), day.value.cast_unsigned());
    // Only the time and the offset are wanted, so any date will do.
    let moment = start.moment(text, NaiveDate::MIN)?;
    let (time, offset) = (moment.time(), moment.offset());
    parser.takes_shortcut(offset.is_some()).then(|| count_opt::<T>(days, time, offset, offsets))?
}

#[fallible(deep, strict)]
#[inline(never)]
fn any_timestamp<T: ArrowTimestampType>(
    text: &[u8],
    parser: &impl DateParser,
    offsets: Offsets,
) -> Result<i64, Error> {
    let moment = parser.moment(text)?;
    count::<T>(days_of(moment), moment.time(), moment.offset(), offsets)
        .map_err(|error| error.at(0..text.len()).context("invalid timestamp").with_input(text))
}

#[fallible(deep, strict)]
#[inline(always)]
fn count<T: ArrowTimestampType>(
    days: i32,
    time: Option<NaiveTime>,
    offset: Option<FixedOffset>,
    offsets: Offsets,
) -> Result<i64, Error> {
    let offset = match (offset, offsets) {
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
    let time = time.unwrap_or(NaiveTime::MIN);
    let seconds =
        i64::from(days) * 86_400 + i64::from(time.num_seconds_from_midnight()) - i64::from(offset);
    // chrono keeps a leap second as nanoseconds beyond the second before it.
    let nanos = time.nanosecond().min(NANOS_PER_SECOND - 1);
    let per_second = ticks_per_second::<T>();
    let ticks = i128::from(seconds) * i128::from(per_second)
        + i128::from(nanos / (NANOS_PER_SECOND / per_second));
    // Coarser units hold every year that chrono does.
    i64::try_from(ticks).map_err(|_| {
        let [min, max] =
            [i64::MIN, i64::MAX].map(|n| DateTime::from_timestamp_nanos(n).date_naive());
        let found = if ticks < 0 { "an earlier" } else { "a later" };
        let message = format_args!(
            "expected a time that nanoseconds can hold, from {min} to {max}, found {found} one"
        );
        Error::new(ErrorKind::OutOfRange, message)
    })
}

#[inline(always)]
fn ticks_per_second<T: ArrowTimestampType>() -> u32 {
    match T::UNIT {
        TimeUnit::Second => 1,
        TimeUnit::Millisecond => 1_000,
        TimeUnit::Microsecond => 1_000_000,
        TimeUnit::Nanosecond => NANOS_PER_SECOND,
    }
}

#[inline(always)]
pub(super) fn days_of(moment: Moment) -> i32 {
    let date = moment.date();
    days_since_1970(date.year(), 1, date.ordinal())
}

/// chrono has this too, but as a call, which costs a fifth of a row. `day` may go past its month.
#[inline(always)]
fn days_since_1970(year: i32, month: u32, day: u32) -> i32 {
    /// Years are counted from March, so that a leap day comes last.
    const DAYS_SINCE_MARCH: [u32; 12] = [306, 337, 0, 31, 61, 92, 122, 153, 184, 214, 245, 275];
    /// Whole cycles of 400 years, enough to make any year positive.
    const SHIFT: i32 = 400 * 1000;
    let count = |year: i32, month: u32, day: u32| {
        let years = (year + SHIFT).cast_unsigned() - u32::from(month < 3);
        let leap_days = years / 4 - years / 100 + years / 400;
        (years * 365 + leap_days + DAYS_SINCE_MARCH[month as usize - 1] + day).cast_signed()
    };
    count(year, month, day) - count(1970, 1, 1)
}

#[cfg(test)]
mod tests {
    use chrono::{Datelike, NaiveDate};

    #[test]
    fn days_agree_with_chrono() {
        let all = NaiveDate::MIN.to_epoch_days()..NaiveDate::MAX.to_epoch_days();
        for days in all.clone().step_by(997).chain(-800..800).chain([all.end]) {
            let date = NaiveDate::from_epoch_days(days).unwrap();
            assert_eq!(super::days_of(date.into()), days);
            assert_eq!(super::days_since_1970(date.year(), date.month(), date.day()), days);
        }
    }
}
