//! What a pattern has read so far.

use chrono::{DateTime, Utc};
use fallible_core::{Error, ErrorKind, ensure, fallible};

use crate::date::field::{Field, Part};
use crate::date::zones::Zone;

#[derive(Default)]
pub(super) struct Values {
    /// A field that has not been read is zero and has no bytes.
    parts: [Part; Field::COUNT],
    pub(super) zone: Option<Zone>,
    pub(super) timestamp: Option<(DateTime<Utc>, Part)>,
}

#[fallible(strict)]
impl Values {
    #[inline(always)]
    pub(super) fn get(&self, field: Field) -> Option<Part> {
        Some(self.or_zero(field)).filter(|part| part.span().end != 0)
    }

    #[inline(always)]
    pub(super) fn or_zero(&self, field: Field) -> Part {
        self.parts[field as usize]
    }

    /// A field that comes twice must have one value.
    #[inline(always)]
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
        self.parts[field as usize] = part;
        Ok(())
    }
}
