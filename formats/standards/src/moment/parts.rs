//! The parts of a moment that another crate's type cannot do without.

use core::fmt::Display;

use chrono::{FixedOffset, NaiveTime, Timelike};
use fallible_core::{Error, ErrorKind, ensure, fallible};

use super::Moment;

#[fallible(deep, strict)]
impl Moment {
    /// The time of day. A leap second is an error, since neither jiff nor time has them.
    pub(super) fn time_without_leap(&self) -> Result<NaiveTime, Error> {
        let time = self.time.ok_or_else(|| self.lacks("a time of day"))?;
        ensure!(time.nanosecond() < 1_000_000_000, self.is_not("a time that is no leap second"));
        Ok(time)
    }

    pub(super) fn written_offset(&self) -> Result<FixedOffset, Error> {
        self.offset.ok_or_else(|| self.lacks("an offset from UTC"))
    }

    /// The error for a missing part, without which the moment has many readings.
    #[cold]
    fn lacks(&self, part: &str) -> Error {
        Error::new(ErrorKind::Ambiguous, format_args!("expected {part}, found none in {self}"))
    }

    /// The error for a part that is out of range.
    #[cold]
    pub(super) fn is_not(&self, expected: impl Display) -> Error {
        Error::new(ErrorKind::OutOfRange, format_args!("expected {expected}, found {self}"))
    }
}
