//! The units of a duration: their order and their sizes.

/// From largest to smallest, as they are written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Unit {
    Year,
    Month,
    Week,
    Day,
    Hour,
    Minute,
    Second,
    Millisecond,
    Microsecond,
    Nanosecond,
}

impl Unit {
    #[inline(always)]
    pub(super) const fn is_smaller_than(self, other: Self) -> bool {
        self as u8 > other as u8
    }

    /// The size in [`base`](Self::base) units.
    #[inline(always)]
    pub(super) const fn size(self) -> u64 {
        // A `match` would become a jump that is hard to predict.
        const SECOND: u64 = 1_000_000_000;
        const SIZES: [u64; 10] =
            [12, 1, 7, 1, 3600 * SECOND, 60 * SECOND, SECOND, 1_000_000, 1000, 1];
        SIZES[self as usize]
    }

    /// What a duration counts this unit in: months, days or nanoseconds.
    #[inline(always)]
    pub(super) const fn base(self) -> Self {
        match self {
            Self::Year | Self::Month => Self::Month,
            Self::Week | Self::Day => Self::Day,
            _ => Self::Nanosecond,
        }
    }

    pub(super) const fn plural(self) -> &'static str {
        match self {
            Self::Year => "years",
            Self::Month => "months",
            Self::Week => "weeks",
            Self::Day => "days",
            Self::Hour => "hours",
            Self::Minute => "minutes",
            Self::Second => "seconds",
            Self::Millisecond => "milliseconds",
            Self::Microsecond => "microseconds",
            Self::Nanosecond => "nanoseconds",
        }
    }
}
