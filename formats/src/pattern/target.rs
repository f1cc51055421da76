//! The types that a pattern can yield.

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, Utc};

use crate::Moment;
use crate::date::calendar::UTC;

/// A type that a [`Pattern`](super::Pattern) can yield.
///
/// Fields that the type has no room for are read, checked and dropped. An offset is dropped
/// without moving the time.
pub trait Target: FromMoment {}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Needs {
    Date,
    Time,
    DateAndOffset,
}

pub trait FromMoment {
    const NEEDS: Needs;

    /// `moment` has what `NEEDS` says.
    fn from_moment(moment: Moment) -> Self;
}

macro_rules! targets {
    ($($target:ty: $needs:ident, |$moment:ident| $value:expr;)*) => {$(
        impl Target for $target {}

        impl FromMoment for $target {
            const NEEDS: Needs = Needs::$needs;

            #[inline]
            fn from_moment($moment: Moment) -> Self {
                $value
            }
        }
    )*};
}

targets! {
    Moment: Date, |moment| moment;
    NaiveDate: Date, |moment| moment.date;
    NaiveTime: Time, |moment| moment.time.unwrap_or(NaiveTime::MIN);
    NaiveDateTime: Date, |moment| moment.date.and_time(NaiveTime::from_moment(moment));
    DateTime<FixedOffset>: DateAndOffset, |moment| moment.assume_offset(UTC);
    DateTime<Utc>: DateAndOffset, |moment| moment.assume_utc();
}
