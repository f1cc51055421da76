//! What a caller says that the names of zones mean.

use chrono::FixedOffset;
use fallible_core::Cursor;

use super::offset::east;
use super::zones::eat_phrase;

const MOST_ZONES: usize = 16;
const MOST_BYTES: usize = 160;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct GivenZones {
    /// How many zones were given, which may be more than were kept.
    given: u8,
    /// The names, end to end. They are copied in, so that the options borrow nothing.
    names: [u8; MOST_BYTES],
    /// Where each name ends, and 0 for a free place.
    ends: [u8; MOST_ZONES],
    /// The three high bytes of the seconds times 256. Options of over 256 bytes are slow to copy.
    offsets: [[u8; 3]; MOST_ZONES],
}

impl GivenZones {
    pub(crate) const NONE: Self =
        Self { given: 0, names: [0; _], ends: [0; _], offsets: [[0; 3]; _] };

    #[allow(clippy::cast_possible_truncation, reason = "`MOST_BYTES` fits in a byte")]
    pub(crate) const fn with(mut self, name: &str, offset: FixedOffset) -> Self {
        let name = name.as_bytes().trim_ascii();
        let [_, offset @ ..] = (offset.local_minus_utc() << 8).to_le_bytes();
        let (mut index, mut start) = (0, 0);
        while index < MOST_ZONES && self.ends[index] != 0 {
            let end = self.ends[index] as usize;
            if self.names.split_at(end).0.split_at(start).1.eq_ignore_ascii_case(name) {
                self.offsets[index] = offset;
                return self;
            }
            (index, start) = (index + 1, end);
        }
        if name.is_empty() {
            return self;
        }
        self.given = self.given.saturating_add(1);
        if index < MOST_ZONES && name.len() <= MOST_BYTES - start {
            self.names.split_at_mut(start).1.split_at_mut(name.len()).0.copy_from_slice(name);
            (self.ends[index], self.offsets[index]) = ((start + name.len()) as u8, offset);
        }
        self
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (&[u8], FixedOffset)> {
        let ends = self.ends.iter().map(|&end| usize::from(end)).take_while(|&end| end != 0);
        let names =
            ends.scan(0, |start, end| Some(&self.names[core::mem::replace(start, end)..end]));
        names.zip(self.offsets.iter().map(|&[a, b, c]| east(i32::from_le_bytes([0, a, b, c]) >> 8)))
    }

    #[inline(always)]
    pub(crate) fn has_any(&self) -> bool {
        self.given != 0
    }

    pub(crate) fn has_lost_one(&self) -> bool {
        self.has_any() && usize::from(self.given) > self.iter().count()
    }

    /// Consumes the longest name that was given, if one is next.
    pub(crate) fn eat(&self, cursor: &mut Cursor<'_>) -> Option<FixedOffset> {
        let next = self.iter().filter(|(name, _)| eat_phrase(&mut cursor.clone(), name));
        let (name, offset) = next.max_by_key(|(name, _)| name.len())?;
        eat_phrase(cursor, name);
        Some(offset)
    }
}
