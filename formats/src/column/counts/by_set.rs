//! Counts that depend on the language, kept once for each set of languages that agree on them.

use alloc::vec::Vec;
use core::iter;

use super::heap::HeapSize;
use super::wire::{Channel, Wire};
use crate::language::{Language, Languages};

/// The languages that a row counts for. `None` is for a neutral row, such as one without words. It
/// counts in every language, and is no evidence for any.
pub(crate) type LanguageScope = Option<Languages>;

#[derive(Clone, Default)]
pub(crate) struct BySet<T> {
    pub(super) neutral: T,
    sets: Vec<(Languages, T)>,
}

impl<T: Default> BySet<T> {
    #[inline(always)]
    pub(crate) fn of(&mut self, scope: LanguageScope) -> &mut T {
        let Some(set) = scope else { return &mut self.neutral };
        let index = self.sets.iter().position(|(own, _)| *own == set);
        let index = index.unwrap_or_else(|| self.insert(set));
        &mut self.sets[index].1
    }

    #[cold]
    fn insert(&mut self, set: Languages) -> usize {
        self.sets.push((set, T::default()));
        self.sets.len() - 1
    }

    /// The counts of the sets that are wanted, without the neutral ones.
    pub(crate) fn in_sets(
        &self,
        is_wanted: impl Fn(Languages) -> bool,
    ) -> impl Iterator<Item = &T> {
        self.sets.iter().filter_map(move |(set, counts)| is_wanted(*set).then_some(counts))
    }

    /// All the counts that hold in `language`. The neutral ones are first.
    pub(crate) fn in_language(&self, language: Language) -> impl Iterator<Item = &T> {
        iter::once(&self.neutral).chain(self.in_sets(move |set| set.has(language)))
    }

    /// The sum of the counts that hold in `language`.
    pub(crate) fn sum(&self, language: Language, merge: impl Fn(&mut T, &T, usize)) -> T {
        let mut sum = T::default();
        self.in_language(language).for_each(|counts| merge(&mut sum, counts, 0));
        sum
    }

    /// Adds the rows of `other`, which come `offset` rows later than it has counted.
    pub(crate) fn merge(&mut self, other: &Self, offset: usize, merge: impl Fn(&mut T, &T, usize)) {
        merge(&mut self.neutral, &other.neutral, offset);
        for (set, counts) in &other.sets {
            merge(self.of(Some(*set)), counts, offset);
        }
    }
}

impl<T: Wire + Default> Wire for BySet<T> {
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
        self.neutral.pass(channel)?;
        self.sets.pass(channel)
    }
}

impl<T: HeapSize> HeapSize for BySet<T> {
    fn heap_size(&self) -> usize {
        self.neutral.heap_size() + self.sets.heap_size()
    }
}
