//! From the fields that a parser has read to a moment.

use chrono::{FixedOffset, NaiveDate, NaiveTime};
use fallible_core::{Error, fallible};

use super::Moment;
use crate::date::calendar::{TimeParts, UTC};
use crate::date::field::Field;
use crate::date::stamp::{FromStamp, Stamp};

#[fallible(deep, strict)]
impl TimeParts {
    /// Puts the time on `date`, where 24:00 is the next midnight.
    #[inline]
    pub fn on(self, date: NaiveDate, offset: Option<FixedOffset>) -> Result<Moment, Error> {
        if self.hour.value != 24 {
            return Ok(Moment { date, time: Some(self.resolve(offset.or(Some(UTC)))?), offset });
        }
        let is_midnight = self.minute.value == 0 && self.second.value == 0 && self.nanos == 0;
        let date = date
            .succ_opt()
            .filter(|_| is_midnight)
            .ok_or_else(|| Field::Hour.out_of_range(self.hour, 0, 23, " (24 only in 24:00:00)"))?;
        Ok(Moment { date, time: Some(NaiveTime::MIN), offset })
    }
}

impl FromStamp for Moment {
    #[inline(always)]
    fn from_stamp(Stamp { date, time, offset }: Stamp) -> Self {
        Self { date, time: Some(time), offset: Some(offset) }
    }
}
