//! The value of a duration, and how it prints.

use core::fmt::{self, Write};
use core::ops::Neg;
use core::time::Duration as StdDuration;

use super::unit::Unit;

pub(super) const MAX_NANOS: u128 = StdDuration::MAX.as_nanos();

/// An exact length of time: months, days and clock time, with one sign for all three.
///
/// The three are kept apart, since a month has 28 to 31 days, and a day on which the clocks change
/// does not have 24 hours. So `P1D` and `PT24H` are different durations, and durations have no
/// order. A year is 12 months, a week is 7 days, and `PT90M` equals `PT1H30M`. There is room for
/// `u32::MAX` months, as many days, and as much clock time as in std's `Duration`.
///
/// `Display` prints ISO 8601, which `FromStr` and [`parse`](super::parse) read back as an equal
/// value.
///
/// | `TryFrom` gives | unless the duration |
/// |---|---|
/// | std's `Duration` | has months or days, or is negative |
/// | chrono's `TimeDelta` | has months or days, or is too long for it |
/// | jiff's `Span`, with the feature `jiff` | is too long for it |
///
/// If your days all have 24 hours, say so with [`assume_24_hour_days`](Self::assume_24_hour_days).
///
/// ```
/// use fallible_standards::duration;
///
/// let notice = duration::parse("1 year 2 weeks 90 min")?;
/// assert_eq!((notice.months(), notice.days()), (12, 14));
/// assert_eq!(notice.to_string(), "P1Y14DT1H30M");
///
/// let timeout = std::time::Duration::try_from(duration::parse("1.5 s")?)?;
/// assert_eq!(timeout.as_millis(), 1500);
/// # Ok::<(), fallible_standards::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Duration {
    pub(super) months: u32,
    pub(super) days: u32,
    /// At most `MAX_NANOS`.
    pub(super) nanos: u128,
    /// Never set for zero.
    pub(super) is_negative: bool,
}

impl Duration {
    /// No time at all, which prints as `PT0S`.
    pub const ZERO: Self = Self::new(0, 0, StdDuration::ZERO);

    /// A duration of these parts. For a negative one, negate it.
    ///
    /// ```
    /// use fallible_standards::duration::Duration;
    ///
    /// let duration = Duration::new(14, 3, std::time::Duration::from_millis(500));
    /// assert_eq!((-duration).to_string(), "-P1Y2M3DT0.5S");
    /// ```
    #[inline]
    #[must_use]
    pub const fn new(months: u32, days: u32, clock_time: StdDuration) -> Self {
        Self { months, days, nanos: clock_time.as_nanos(), is_negative: false }
    }

    /// The years and months, in months, with the duration's sign.
    #[inline]
    #[must_use]
    pub fn months(&self) -> i64 {
        self.signed(self.months.into())
    }

    /// The weeks and days, in days, with the duration's sign.
    #[inline]
    #[must_use]
    pub fn days(&self) -> i64 {
        self.signed(self.days.into())
    }

    /// The hours and all smaller units, in nanoseconds, with the duration's sign.
    #[inline]
    #[must_use]
    pub fn clock_nanoseconds(&self) -> i128 {
        self.signed(self.nanos.cast_signed())
    }

    /// Whether the duration is less than zero. `-PT0S` is not.
    #[inline]
    #[must_use]
    pub const fn is_negative(&self) -> bool {
        self.is_negative
    }

    /// Turns each day into 24 hours of clock time, and leaves the months as they are.
    ///
    /// The clock time stops at std's `Duration::MAX`, which is over 500 billion years.
    ///
    /// ```
    /// use fallible_standards::duration;
    /// use std::time::Duration;
    ///
    /// let week = duration::parse("7d")?;
    /// assert!(Duration::try_from(week).is_err());
    /// assert_eq!(Duration::try_from(week.assume_24_hour_days())?.as_secs(), 604_800);
    /// # Ok::<(), fallible_standards::Error>(())
    /// ```
    #[inline]
    #[must_use]
    pub fn assume_24_hour_days(self) -> Self {
        let nanos = self.nanos + u128::from(self.days) * 24 * u128::from(Unit::Hour.size());
        Self { days: 0, nanos: nanos.min(MAX_NANOS), ..self }
    }

    /// The clock time without its sign.
    #[inline]
    #[expect(clippy::cast_possible_truncation, reason = "it is at most `MAX_NANOS`")]
    pub(super) fn clock_time(&self) -> StdDuration {
        let second = u128::from(Unit::Second.size());
        StdDuration::new((self.nanos / second) as u64, (self.nanos % second) as u32)
    }

    #[inline]
    fn signed<T: Neg<Output = T>>(&self, magnitude: T) -> T {
        if self.is_negative { -magnitude } else { magnitude }
    }
}

impl Neg for Duration {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { is_negative: !self.is_negative && self != Self::ZERO, ..self }
    }
}

impl fmt::Display for Duration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.is_negative { "-P" } else { "P" })?;
        write_unless_zero(f, (self.months / 12).into(), 'Y')?;
        write_unless_zero(f, (self.months % 12).into(), 'M')?;
        write_unless_zero(f, self.days.into(), 'D')?;
        if self.nanos == 0 {
            return if *self == Self::ZERO { f.write_str("T0S") } else { Ok(()) };
        }

        let clock = self.clock_time();
        let (seconds, mut fraction, mut width) = (clock.as_secs(), clock.subsec_nanos(), 9);
        f.write_char('T')?;
        write_unless_zero(f, seconds / 3600, 'H')?;
        write_unless_zero(f, seconds / 60 % 60, 'M')?;
        if fraction == 0 {
            return write_unless_zero(f, seconds % 60, 'S');
        }
        while fraction % 10 == 0 {
            (fraction, width) = (fraction / 10, width - 1);
        }
        write!(f, "{}.{fraction:0width$}S", seconds % 60)
    }
}

impl fmt::Debug for Duration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

fn write_unless_zero(f: &mut fmt::Formatter<'_>, count: u64, letter: char) -> fmt::Result {
    if count == 0 { Ok(()) } else { write!(f, "{count}{letter}") }
}
