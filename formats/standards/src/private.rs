//! What `fallible-formats` builds its other parsers from. This is no part of the API: that crate
//! asks for exactly this version, so anything here may change.

use chrono::{FixedOffset, NaiveDate, NaiveTime};

use crate::Moment;

/// [`Moment::new`] for a parser, whose `time` is already one that prints as itself.
#[inline(always)]
pub const fn moment_of(
    date: NaiveDate,
    time: Option<NaiveTime>,
    offset: Option<FixedOffset>,
) -> Moment {
    Moment { date, time, offset }
}

pub mod date {
    pub use crate::date::*;

    pub mod shortcut {
        pub use crate::shortcut::*;
    }
}

/// The parsers without the context that `parse` gives their errors. In the formats' own modules a
/// hidden name would still clash in a user's glob import.
pub mod bare {
    use fallible_core::{Error, fallible};

    use crate::Moment;
    use crate::date::stamp::{FromStamp, Stamp};

    #[fallible(deep, strict)]
    #[inline(always)]
    pub fn rfc2822<T: FromStamp>(input: &[u8]) -> Result<T, Error> {
        crate::rfc2822::date_time(input)
    }

    #[fallible(deep, strict)]
    #[inline(always)]
    pub fn rfc3339<T: FromStamp>(input: &[u8]) -> Result<T, Error> {
        crate::rfc3339::date_time(input)
    }

    #[fallible(deep, strict)]
    #[inline(always)]
    pub fn iso8601(input: &[u8]) -> Result<Moment, Error> {
        crate::iso8601::moment(input)
    }

    #[fallible(deep, strict)]
    #[inline(always)]
    pub fn http_date(input: &[u8], latest_year: Option<i32>) -> Result<Stamp, Error> {
        crate::http_date::http_date(input, latest_year.unwrap_or(crate::http_date::LATEST_YEAR))
    }
}

pub mod input {
    pub use crate::input::*;
}

#[cfg(feature = "serde")]
pub mod serde {
    pub use crate::__serde_functions as functions;
    pub use crate::serde::codec::Codec;
    pub use crate::serde::dialect::OnBad;
    pub use crate::serde::read::{optional, required};
}

#[cfg(feature = "jiff")]
pub mod to_jiff {
    pub use crate::moment::jiff::*;
}

pub mod wide {
    pub use crate::wide::word;
}
