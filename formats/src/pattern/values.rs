//! What a pattern has read so far.

use chrono::{DateTime, Utc};
use fallible_core::{Error, ErrorKind, ensure, fallible};

use crate::date::field::{Field, Part};
use crate::date::zones::Zone;

#[derive(Default)]
pub(super) struct Values {
    /// By field. One that has not been read is zero.
    numbers: [i32; Field::COUNT],
    /// Kept apart, since only errors read them. A field that has not been read ends at zero.
    starts: [u16; Field::COUNT],
    ends: [u16; Field::COUNT],
    pub(super) zone: Option<Zone>,
    pub(super) timestamp: Option<(DateTime<Utc>, Part)>,
}

#[fallible(deep, strict)]
impl Values {
    #[inline(always)]
    pub(super) fn get(&self, field: Field) -> Option<Part> {
        (self.ends[field as usize] != 0).then(|| self.or_zero(field))
    }

    #[inline(always)]
    pub(super) fn or_zero(&self, field: Field) -> Part {
        let index = field as usize;
        Part::new(self.numbers[index], self.starts[index].into()..self.ends[index].into())
    }

    /// A field that comes twice must have one value.
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "a `Part` holds its span in 16 bits too")]
    pub(super) fn set(&mut self, field: Field, part: Part) -> Result<(), Error> {
        if let Some(earlier) = self.get(field) {
            ensure!(
                earlier.value == part.value,
                at = part.span(),
                kind = ErrorKind::Inconsistent,
                "expected the {field} from byte {} again, found a different one",
                earlier.span().start,
            );
        }
        self.numbers[field as usize] = part.value;
        self.starts[field as usize] = part.span().start as u16;
        self.ends[field as usize] = part.span().end as u16;
        Ok(())
    }
}
