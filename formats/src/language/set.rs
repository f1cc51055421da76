//! Sets of languages.

use super::table::Language;

/// A bit for each language.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Languages(pub(crate) u32);

impl Languages {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const ALL: Self = Self((1 << Language::ALL.len()) - 1);

    pub(crate) fn only(language: Language) -> Self {
        Self(1 << language as u32)
    }

    pub(crate) fn has(self, language: Language) -> bool {
        self.0 >> language as u32 & 1 != 0
    }

    pub(crate) fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(crate) fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub(crate) fn first(self) -> Option<Language> {
        Language::ALL.get(self.0.trailing_zeros() as usize).copied()
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = Language> {
        Language::ALL.iter().copied().filter(move |&language| self.has(language))
    }
}
