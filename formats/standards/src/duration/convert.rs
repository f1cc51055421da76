//! From a duration to the types of std, chrono and jiff.

use core::time::Duration as StdDuration;

use chrono::TimeDelta;
use fallible_core::{Error, ErrorKind, ensure};

use super::Duration;

impl From<StdDuration> for Duration {
    #[inline]
    fn from(clock_time: StdDuration) -> Self {
        Self::new(0, 0, clock_time)
    }
}

/// Fails if the duration has months or days, or is negative.
impl TryFrom<Duration> for StdDuration {
    type Error = Error;

    #[inline]
    fn try_from(duration: Duration) -> Result<Self, Error> {
        let length = fixed_length(duration)?;
        ensure!(
            !duration.is_negative,
            kind = ErrorKind::OutOfRange,
            "expected a duration that is not negative, found {duration}"
        );
        Ok(length)
    }
}

/// Fails if the duration has months or days, or is over `i64::MAX` milliseconds.
impl TryFrom<Duration> for TimeDelta {
    type Error = Error;

    #[inline]
    fn try_from(duration: Duration) -> Result<Self, Error> {
        let length = Self::from_std(fixed_length(duration)?)
            .map_err(|_| too_long(duration, "chrono's TimeDelta"))?;
        Ok(if duration.is_negative { -length } else { length })
    }
}

/// The span has the units that the duration prints with, so `PT90M` is 1 hour and 30 minutes.
/// Fails if one of them is beyond jiff's limit, which is about 20,000 years.
#[cfg(feature = "jiff")]
impl TryFrom<Duration> for jiff::Span {
    type Error = Error;

    fn try_from(duration: Duration) -> Result<Self, Error> {
        let clock = duration.clock_time();
        let (seconds, nanos) = (clock.as_secs(), clock.subsec_nanos());
        let length = Self::new()
            .try_years(duration.months / 12)
            .and_then(|span| span.try_months(duration.months % 12))
            .and_then(|span| span.try_days(duration.days))
            .and_then(|span| span.try_hours((seconds / 3600).cast_signed()))
            .and_then(|span| span.try_minutes((seconds / 60 % 60).cast_signed()))
            .and_then(|span| span.try_seconds((seconds % 60).cast_signed()))
            .and_then(|span| span.try_milliseconds(nanos / 1_000_000))
            .and_then(|span| span.try_microseconds(nanos / 1_000 % 1_000))
            .and_then(|span| span.try_nanoseconds(nanos % 1_000))
            .map_err(|_| too_long(duration, "jiff's Span"))?;
        Ok(if duration.is_negative { -length } else { length })
    }
}

/// The length without its sign, if it is the same on every date and in every zone.
#[inline]
fn fixed_length(duration: Duration) -> Result<StdDuration, Error> {
    ensure!(
        duration.months == 0,
        kind = ErrorKind::Ambiguous,
        "expected a duration of fixed length, found {duration}: months vary"
    );
    ensure!(
        duration.days == 0,
        kind = ErrorKind::Ambiguous,
        "expected a duration of fixed length, found {duration}: a day is not always 24 hours \
         without `assume_24_hour_days`"
    );
    Ok(duration.clock_time())
}

#[cold]
fn too_long(duration: Duration, target: &str) -> Error {
    let message = format_args!("expected a duration that fits {target}, found {duration}");
    Error::new(ErrorKind::OutOfRange, message)
}
