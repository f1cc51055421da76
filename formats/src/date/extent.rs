//! How much of a moment a text gives.

/// Stands in where no year is given or wanted. It has a 29 February.
pub(crate) const ANY_YEAR: i32 = 2000;

/// Inside the crate, a month is held as its first day, and a time on the first day of `ANY_YEAR`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Extent {
    /// With or without a time.
    #[default]
    Date,
    Month,
    Time,
}

impl Extent {
    pub(crate) const ALL: [Self; 3] = [Self::Date, Self::Month, Self::Time];

    pub(crate) fn name(self) -> &'static str {
        ["date", "month", "time"][self as usize]
    }

    pub(crate) fn example(self) -> &'static str {
        ["a date", "a month such as 2024-09", "a time such as 14:05"][self as usize]
    }
}
