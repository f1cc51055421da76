//! The words of a language other than English, some of which have two meanings.

use super::{LexemeAndEnd, Lexer, MonthOrWeekday, is_months_dot};
use crate::date::zones::Zone;
use crate::input;
use crate::language::{Meaning, Vocabulary, dotted_number};
use crate::lenient::lex::token::{Joint, TokenKind, YearHint};
use crate::lenient::lex::words::{self, Lexeme};

impl Lexer<'_, '_> {
    /// Reads a word of the options' language, or else an English one.
    #[inline(never)]
    pub(super) fn foreign(&mut self, start: usize, vocabulary: Vocabulary) -> LexemeAndEnd {
        let Some((meaning, len)) = vocabulary.find(&self.text[start..]) else {
            return self.english(start);
        };
        let (word, end) = (words::foreign(meaning), start + len);
        match meaning {
            Meaning::MonthOrWeekday(_, weekday) => {
                self.may_be_weekday.get_or_insert(MonthOrWeekday { index: self.count, weekday });
            }
            Meaning::MonthAfterYear(_) if dotted_number(&self.text[end..]) <= Some(31) => {
                self.tokens.year_hint = YearHint::MonthAfterYear;
            }
            Meaning::MonthAfterYear(_) => self.tokens.depends_on_digits = true,
            Meaning::OnOrAm => return self.on_or_am(start, end),
            Meaning::Zone(_) => {
                let own = || vocabulary.eat_zone(&mut self.cursor(start)).map(|_| (word, end));
                return self
                    .given_zone(start, None)
                    .or_else(own)
                    .unwrap_or_else(|| self.english(start));
            }
            _ => {}
        }
        let is_zone = matches!(meaning, Meaning::Weekday(_)) && self.is_zone_here(start, end);
        let has_dot = match (word, &self.text[end..]) {
            (Lexeme::Token(TokenKind::Month, _), rest) => is_months_dot(rest),
            (_, rest) => rest.starts_with(b"."),
        };
        self.given_zone(start, Some(word))
            .or_else(|| is_zone.then(|| self.zone(start))?)
            .unwrap_or((word, end + usize::from(has_dot)))
    }

    fn english(&mut self, start: usize) -> LexemeAndEnd {
        if !self.text[start].is_ascii_alphabetic() {
            return self.other_character(start);
        }
        match self.word(start) {
            // An English weekday of two letters, such as `we` or `tu`, is another word in too many
            // languages.
            (Lexeme::Token(TokenKind::Month | TokenKind::Weekday, _), end)
                if !self.takes_english || end - start < 3 =>
            {
                self.unknown(start)
            }
            found => found,
        }
    }

    /// Whether a word that names a weekday is a zone here. After a time, `PT` is Pacific Time and
    /// not the Polish Friday.
    fn is_zone_here(&self, start: usize, end: usize) -> bool {
        let (word, earlier) = (&self.text[start..end], self.earlier());
        // A date has three parts, so a fourth belongs to a time.
        let has_time = earlier.iter().any(|token| token.joint == Joint::Colon)
            || earlier
                .iter()
                .filter(|it| it.kind.is_digits() || it.kind == TokenKind::Month)
                .count()
                > 3;
        // A zone is in capitals. But `cet` is the zone in any case, since Thursday is `čet`.
        let is_written_so =
            word.iter().all(u8::is_ascii_uppercase) || word.eq_ignore_ascii_case(b"CET");
        has_time && is_written_so && Zone::eat(&mut self.cursor(start)).is_some()
    }

    /// Decides whether the German `am` means "on", as in `12:40 am 17.03.2025`, or AM, as in `9am`.
    fn on_or_am(&self, start: usize, end: usize) -> LexemeAndEnd {
        let (earlier, on) = (self.earlier(), (Lexeme::Joint(Joint::On), end));
        let Some(last) = earlier.last().filter(|last| last.kind.is_digits()) else { return on };
        let is_capitals =
            |text: &[u8]| !text.is_empty() && !text.iter().any(u8::is_ascii_lowercase);
        let is_german = earlier.iter().any(|token| token.joint == Joint::At);
        let is_am = last.span().end == start
            || !matches!(last.joint, Joint::Colon | Joint::Dot)
            || is_capitals(&self.text[start..end])
                && !is_german
                && !is_capitals(input::word(self.text[end..].trim_ascii_start()));
        match earlier {
            _ if is_am => self.word(start),
            // Like `Uhr`, it shows that `12.40` is a time.
            [_, minutes] if minutes.joint == Joint::Dot => {
                (Lexeme::Token(TokenKind::HourWord, 0), end)
            }
            _ => on,
        }
    }
}
