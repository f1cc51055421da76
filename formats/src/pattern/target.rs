//! The types that a pattern can yield.

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, Utc};

use crate::Moment;
use crate::date::calendar::UTC;

/// A type that a [`Pattern`](super::Pattern) can yield.
///
/// Fields that the type has no room for are read, checked and dropped. An offset is dropped
/// without moving the time, and the name of a zone that is dropped need not be unique.
pub trait Target: FromMoment {}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Needs {
    Date,
    Time,
    DateAndOffset,
}

pub trait FromMoment {
    const NEEDS: Needs;
    const KEEPS_OFFSET: bool;

    /// `moment` has what `NEEDS` says.
    fn from_moment(moment: Moment) -> Self;
}

macro_rules! targets {
    ($($target:ty: $needs:ident, keeps_offset = $keeps_offset:literal, |$moment:ident| $value:expr;)*) => {$(
        impl Target for $target {}

        impl FromMoment for $target {
            const NEEDS: Needs = Needs::$needs;
            const KEEPS_OFFSET: bool = $keeps_offset;

            #[inline]
            fn from_moment($moment: Moment) -> Self {
                $value
            }
        }
    )*};
}

targets! {
    Moment: Date, keeps_offset = true, |moment| moment;
    NaiveDate: Date, keeps_offset = false, |moment| moment.date();
    NaiveTime: Time, keeps_offset = false, |moment| moment.time().unwrap_or(NaiveTime::MIN);
    NaiveDateTime: Date, keeps_offset = false, |moment| {
        moment.date().and_time(NaiveTime::from_moment(moment))
    };
    DateTime<FixedOffset>: DateAndOffset, keeps_offset = true, |moment| moment.assume_offset(UTC);
    DateTime<Utc>: DateAndOffset, keeps_offset = true, |moment| moment.assume_utc();
}
