//! Remembers what was found for a row, for all the rows that differ from it only in their digits.
//!
//! The table is written by hand. Without `std`, a `HashMap` would be a dependency for every user.
//! With a `BTreeMap`, a column with the names of months took 4% more instructions.

use alloc::boxed::Box;
use alloc::vec;
use core::mem;

use crate::column::counts::heap::HeapSize;
use crate::wide::word;

/// Enough for every month with every weekday, several times over.
const MOST_PLACES: usize = 2048;

/// A hash of a text with all its digits made zeros. It is odd, since 0 marks a free place.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct DigitlessKey(u64);

impl DigitlessKey {
    #[inline(always)]
    pub(super) fn of(text: &[u8]) -> Self {
        let mix = |hash: u64, eight| {
            let product = u128::from(hash ^ word::without_digits(eight)) * 0x9e37_79b9_7f4a_7c15;
            #[allow(clippy::cast_possible_truncation, reason = "the halves are folded")]
            return (product ^ product >> 64) as u64;
        };
        let Some(last) = text.last_chunk() else {
            return Self(mix(text.len() as u64, word::load(text, 0)) | 1);
        };
        let words =
            text[..text.len() - 1].as_chunks().0.iter().map(|eight| u64::from_le_bytes(*eight));
        Self(words.fold(mix(text.len() as u64, u64::from_le_bytes(*last)), mix) | 1)
    }
}

/// A hash table with linear probing. It starts small, since a query engine may keep thousands of
/// surveys. At its largest size, it refuses new keys once it is three quarters full.
#[derive(Clone)]
pub(super) struct Cache<T> {
    /// Their number is a power of two.
    places: Box<[(DigitlessKey, T)]>,
    len: usize,
}

impl<T: Copy + Default> Cache<T> {
    pub(super) fn new() -> Self {
        Self::with_places(8)
    }

    fn with_places(count: usize) -> Self {
        Self { places: vec![Default::default(); count].into(), len: 0 }
    }

    #[inline(always)]
    pub(super) fn get(&self, key: DigitlessKey) -> Option<&T> {
        let (found, value) = &self.places[self.place(key)];
        (*found == key).then_some(value)
    }

    /// Says whether there was room. An earlier value of `key` is replaced.
    pub(super) fn insert(&mut self, key: DigitlessKey, value: T) -> bool {
        let count = self.places.len();
        if self.len >= count / 8 && count < MOST_PLACES {
            let old = mem::replace(self, Self::with_places(count * 4));
            for &(key, value) in old.places.iter().filter(|it| it.0 != DigitlessKey::default()) {
                self.insert(key, value);
            }
        }
        let has_room = self.len < MOST_PLACES / 4 * 3;
        if has_room {
            self.len += usize::from(self.get(key).is_none());
            self.places[self.place(key)] = (key, value);
        }
        has_room
    }

    /// Where `key` is, or else the free place where it belongs.
    #[inline(always)]
    fn place(&self, key: DigitlessKey) -> usize {
        let mask = self.places.len() - 1;
        let mut place = (key.0 >> 32) as usize & mask;
        while ![key, DigitlessKey::default()].contains(&self.places[place].0) {
            place = (place + 1) & mask;
        }
        place
    }
}

impl<T: Copy> HeapSize for Cache<T> {
    fn heap_size(&self) -> usize {
        size_of_val(&*self.places)
    }
}
