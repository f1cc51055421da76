//! Which languages read a text in the same way.

use super::lookup;
use super::set::Languages;
use super::table::Language;

impl Languages {
    /// Those in which each word that starts in `text[..reach]` means what it does in `language`.
    pub(crate) fn like(mut self, language: Language, text: &[u8], reach: usize) -> Self {
        let mut at = 0;
        while at < reach && self != Self::only(language) {
            let start = at;
            while let Some((_, len)) = lookup::letter_at(text, at) {
                at += len;
            }
            if at > start {
                self = self.without(Self::unlike(language, &text[start..]));
            }
            at = at.max(start + 1);
        }
        self
    }

    /// Those in which the word that starts `text` means something else than in `language`.
    fn unlike(language: Language, text: &[u8]) -> Self {
        let (mut own, mut knowing) = (None, Self::NONE);
        lookup::each_meaning(text, |found, languages| {
            knowing = knowing.or(languages);
            own = languages.has(language).then_some(found).or(own);
        });
        let Some(own) = own else { return knowing };
        // English words are not read from the table, and by other rules: `Mär` is no `Mar`.
        let mut like = Self::only(language);
        if language != Language::English {
            lookup::each_meaning(text, |found, languages| {
                like = if found == own { like.or(languages) } else { like.without(languages) };
            });
        }
        Self::ALL.without(like)
    }
}
