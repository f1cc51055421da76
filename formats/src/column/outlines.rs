//! Remembers what was found for a text, for all the texts that differ from it only in their digits.

use alloc::boxed::Box;
use alloc::vec;
use core::mem;

use crate::wide::word;

/// Enough for every month with every weekday, several times over.
const MOST_PLACES: usize = 2048;

/// A hash of a text with all its digits made zeros. It is odd, since 0 marks a free place.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Outline(u64);

impl Outline {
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

/// A hash table that starts small, since an engine may keep thousands. At its largest it takes no
/// more when it is three quarters full.
#[derive(Clone)]
pub(super) struct Outlines<T> {
    /// Their number is a power of two.
    places: Box<[(Outline, T)]>,
    len: usize,
}

impl<T: Copy + Default> Outlines<T> {
    pub(super) fn new() -> Self {
        Self::with_places(8)
    }

    fn with_places(count: usize) -> Self {
        Self { places: vec![Default::default(); count].into(), len: 0 }
    }

    pub(super) fn heap_size(&self) -> usize {
        size_of_val(&*self.places)
    }

    #[inline(always)]
    pub(super) fn get(&self, outline: Outline) -> Option<&T> {
        let (found, value) = &self.places[self.place(outline)];
        (*found == outline).then_some(value)
    }

    /// Says whether it did.
    pub(super) fn insert(&mut self, outline: Outline, value: T) -> bool {
        let count = self.places.len();
        if self.len >= count / 8 && count < MOST_PLACES {
            let old = mem::replace(self, Self::with_places(count * 4));
            for &(outline, value) in old.places.iter().filter(|it| it.0 != Outline::default()) {
                self.insert(outline, value);
            }
        }
        let is_new = self.len < MOST_PLACES / 4 * 3 && self.get(outline).is_none();
        if is_new {
            self.places[self.place(outline)] = (outline, value);
            self.len += 1;
        }
        is_new
    }

    /// Where `outline` is, or else the free place where it belongs.
    #[inline(always)]
    fn place(&self, outline: Outline) -> usize {
        let mask = self.places.len() - 1;
        let mut place = (outline.0 >> 32) as usize & mask;
        while ![outline, Outline::default()].contains(&self.places[place].0) {
            place = (place + 1) & mask;
        }
        place
    }
}
