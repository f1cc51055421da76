//! Sets of languages, and which of them make the same of a text.

use super::lookup::{self, Meaning};
use super::table::Language;
use crate::date::names::{MONTHS, WEEKDAYS};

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

    /// Those in which each word that starts in `text[..reach]` means what it does in `language`.
    /// `is_read` says whether the text has a value there.
    pub(crate) fn like(
        mut self,
        language: Language,
        text: &[u8],
        reach: usize,
        is_read: bool,
    ) -> Self {
        let mut at = 0;
        while at < reach && self != Self::only(language) {
            let start = at;
            while let Some((_, len)) = lookup::letter_at(text, at) {
                at += len;
            }
            // The end of `4th` is no Thursday.
            let is_suffix =
                matches!(text[..at], [.., b'0'..=b'9', b's' | b'n' | b't', b't' | b'd' | b'h']);
            if at > start && !is_suffix {
                self = self.like_in_word(language, &text[start..], is_read);
            }
            at = at.max(start + 1);
        }
        self
    }

    fn like_in_word(self, language: Language, text: &[u8], is_read: bool) -> Self {
        let (mut own, mut knowing) = (None, Self::NONE);
        lookup::each_meaning(text, |found, languages| {
            knowing = knowing.or(languages);
            own = languages.has(language).then_some(found).or(own);
        });
        // English is stricter about its names: it refuses `Mär`.
        let Some(own) = own.filter(|_| is_read || language != Language::English) else {
            return self.without(knowing.without(Self::only(language)));
        };
        // An English pattern reads less than `lenient`, but a German one reads `Januar` and `Mo`.
        let full = match own.0 {
            Meaning::Month(month) => MONTHS.full_name(month.into()),
            Meaning::Weekday(weekday) => WEEKDAYS.full_name(weekday.into()),
            _ => "",
        };
        if language == Language::English && own.1 != 3 && own.1 != full.len() {
            return Self::only(language);
        }
        let mut unlike = Self::ALL;
        lookup::each_meaning(text, |found, languages| {
            let is_like = match (own.0, found.0) {
                (Meaning::Month(own), Meaning::MonthOrWeekday(month, _)) => is_read && own == month,
                _ => own == found,
            };
            unlike = if is_like { unlike.without(languages) } else { unlike.or(languages) };
        });
        self.without(unlike)
    }
}
