//! What a caller knows about the source of its dates.

use core::fmt;

use chrono::FixedOffset;
use fallible_core::Cursor;

use super::order::{DateOrder, Separator};
use crate::date::calendar::UTC;
use crate::date::zones::eat_phrase;

const MOST_ZONES: usize = 16;
const MOST_BYTES: usize = 160;

/// What is known about the source of a date, for [`parse_with`](super::parse_with).
#[derive(Clone, Copy, PartialEq, Eq)]
#[must_use]
pub struct Options {
    pub(crate) order: Option<DateOrder>,
    /// By `Separator`, whether the order holds for it.
    pub(crate) separators: [bool; Separator::ALL.len()],
    /// How many zones were given, which may be more than were kept.
    given: u8,
    /// The names, end to end. They are copied in, so that the options borrow nothing.
    names: [u8; MOST_BYTES],
    /// Where each name ends, and 0 for a free place.
    ends: [u8; MOST_ZONES],
    offsets: [FixedOffset; MOST_ZONES],
}

impl Options {
    /// Nothing is known.
    pub const fn new() -> Self {
        Self {
            order: None,
            separators: [true; _],
            given: 0,
            names: [0; _],
            ends: [0; _],
            offsets: [UTC; _],
        }
    }

    /// Reads dates of three numbers in this order, and refuses one that does not fit it, such
    /// as `09/13/2024` with the day first. A date that starts with four digits is always year,
    /// month, day, and one with a month's name is read as without an order.
    pub const fn order(mut self, order: DateOrder) -> Self {
        self.order = Some(order);
        self
    }

    /// Says what the name of a zone means, in any letter case: a name that is unknown, one that
    /// is ambiguous, or one that usually means something else. An offset in the input still wins.
    ///
    /// ```
    /// use fallible_formats::chrono::FixedOffset;
    /// use fallible_formats::lenient::{self, Options};
    ///
    /// let east = |minutes: i32| FixedOffset::east_opt(minutes * 60).unwrap();
    /// let asia = Options::new().zone("CST", east(480)).zone("IST", east(330));
    /// let moment = lenient::parse_with("Fri Sep 13 14:05:00 CST 2024", asia)?;
    /// assert_eq!(moment.to_string(), "2024-09-13T14:05:00+08:00");
    /// # Ok::<(), fallible_formats::Error>(())
    /// ```
    ///
    /// Of two meanings for one name, the later holds. There is room for 16 names of 160 bytes in
    /// all; after more than that, every date with a zone's name is refused as
    /// [`TooLong`](crate::ErrorKind::TooLong).
    #[allow(clippy::cast_possible_truncation, reason = "`MOST_BYTES` fits in a byte")]
    pub const fn zone(mut self, name: &str, offset: FixedOffset) -> Self {
        let name = name.as_bytes().trim_ascii();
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

    fn zones(&self) -> impl Iterator<Item = (&[u8], FixedOffset)> {
        let ends = self.ends.iter().map(|&end| usize::from(end)).take_while(|&end| end != 0);
        let names =
            ends.scan(0, |start, end| Some(&self.names[core::mem::replace(start, end)..end]));
        names.zip(self.offsets.iter().copied())
    }

    #[inline(always)]
    pub(super) fn has_zones(&self) -> bool {
        self.given != 0
    }

    pub(super) fn has_lost_a_zone(&self) -> bool {
        self.has_zones() && usize::from(self.given) > self.zones().count()
    }

    /// Consumes the longest name that was given, if one is next.
    pub(super) fn eat_zone(&self, cursor: &mut Cursor<'_>) -> Option<FixedOffset> {
        let next = self.zones().filter(|(name, _)| eat_phrase(&mut cursor.clone(), name));
        let (name, offset) = next.max_by_key(|(name, _)| name.len())?;
        eat_phrase(cursor, name);
        Some(offset)
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut options = f.debug_struct("Options");
        options.field("order", &self.order);
        for (name, offset) in self.zones() {
            options.field("zone", &(str::from_utf8(name).unwrap_or_default(), offset));
        }
        options.finish_non_exhaustive()
    }
}
