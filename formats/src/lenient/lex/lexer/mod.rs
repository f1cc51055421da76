//! Cuts text into tokens in one pass. `Sep 13` is a `Month`, then a `Digits2` after a `Space`.

mod foreign;

use core::ops::Range;

use fallible_core::Cursor;

use super::token::{Joint, Token, TokenKind, Tokens, YearHint};
use super::trim::{closing_bracket, is_direction_mark};
use super::words::{self, Lexeme};
use super::zone_name;
use crate::date::field::Part;
use crate::input::{self, peek_char};
use crate::lenient::options::Options;

/// A word that was taken for a month, but is also the name of a weekday.
#[derive(Clone, Copy)]
pub(crate) struct MonthOrWeekday {
    /// The index of its token.
    pub(crate) index: usize,
    pub(crate) weekday: u8,
}

/// Fills `tokens` from the bytes of its input in `range`. With `takes_english`, English months and
/// weekdays are read beside those of the options' language.
///
/// If it reads to the end, it returns the first month that may be a weekday, for the grammar to
/// settle.
pub(crate) fn cut(
    tokens: &mut Tokens<'_>,
    range: Range<usize>,
    options: &Options,
    takes_english: bool,
) -> Option<MonthOrWeekday> {
    let text = &tokens.input[..range.end];
    if options.is_hungarian() {
        tokens.year_hint = YearHint::YearFirst;
    }
    let mut lexer = Lexer {
        text,
        options,
        takes_english,
        tokens,
        count: Tokens::FIRST,
        closer: None,
        may_be_weekday: None,
    };
    let (mut at, mut joint) = (range.start, Joint::Tight);
    while let Some(&byte) = text.get(at) {
        if let Some(sign) = COMMON_SIGNS[usize::from(byte)]
            && let Some(both) = joint.then(sign)
        {
            (at, joint) = (at + 1, both);
            continue;
        }
        let (word, end) = if byte.is_ascii_digit() {
            lexer.number(at, joint)
        } else if let Some(vocabulary) = &options.vocabulary {
            lexer.foreign(at, *vocabulary)
        } else if byte.is_ascii_alphabetic() {
            lexer.word(at)
        } else {
            lexer.other_character(at)
        };
        match word {
            Lexeme::Joint(Joint::Tight) => {}
            Lexeme::Joint(next) => match joint.then(next) {
                Some(both) => joint = both,
                None => return lexer.stop(joint, at..end),
            },
            Lexeme::Token(kind, value) => {
                if kind == TokenKind::Unknown || lexer.count == Tokens::CAPACITY - 1 {
                    return lexer.stop(joint, at..end);
                }
                lexer.push(kind, value, joint, at..end);
                joint = Joint::Tight;
            }
        }
        at = end;
    }
    lexer.push(TokenKind::End, 0, joint, at..at);
    lexer.may_be_weekday
}

static COMMON_SIGNS: [Option<Joint>; 256] = {
    let mut signs = [None; 256];
    signs[b' ' as usize] = Some(Joint::Space);
    signs[b',' as usize] = Some(Joint::TightComma);
    signs[b':' as usize] = Some(Joint::Colon);
    signs[b'-' as usize] = Some(Joint::Hyphen);
    signs[b'/' as usize] = Some(Joint::Slash);
    signs[b'.' as usize] = Some(Joint::Dot);
    signs[b'+' as usize] = Some(Joint::Plus);
    signs
};

/// A lexeme, and the position in the text where it ends.
type LexemeAndEnd = (Lexeme, usize);

const UNKNOWN: Lexeme = Lexeme::Token(TokenKind::Unknown, 0);

struct Lexer<'a, 'input> {
    text: &'input [u8],
    options: &'a Options,
    takes_english: bool,
    tokens: &'a mut Tokens<'input>,
    count: usize,
    /// The position of the closing bracket, while inside brackets that hold a part of the date or
    /// the time.
    closer: Option<usize>,
    may_be_weekday: Option<MonthOrWeekday>,
}

impl<'input> Lexer<'_, 'input> {
    #[inline(always)]
    fn push(&mut self, kind: TokenKind, value: i32, joint: Joint, span: Range<usize>) {
        self.tokens.set(self.count, Token { part: Part::new(value, span), kind, joint });
        self.count += 1;
    }

    /// Ends the tokens with an unknown one. No sentence has that, so nothing is left to settle.
    #[inline(always)]
    fn stop(&mut self, joint: Joint, span: Range<usize>) -> Option<MonthOrWeekday> {
        self.push(TokenKind::Unknown, 0, joint, span);
        None
    }

    fn cursor(&self, at: usize) -> Cursor<'input> {
        input::cursor_at(self.text, at)
    }

    fn earlier(&self) -> &[Token] {
        self.tokens.before(self.count)
    }

    #[inline(always)]
    fn number(&self, start: usize, joint: Joint) -> LexemeAndEnd {
        use TokenKind::{Digits1, Digits2, Digits3, Digits4, Digits5, Digits6, Digits7, Digits8};
        const BY_LENGTH: [TokenKind; 8] =
            [Digits1, Digits2, Digits3, Digits4, Digits5, Digits6, Digits7, Digits8];
        let (value, end) = digits(self.text, start);
        let Some(&kind) = BY_LENGTH.get(end - start - 1) else {
            return self.long_number(start..end, joint);
        };
        if self.text.get(end).is_some_and(u8::is_ascii_alphabetic)
            && end - start <= 2
            && is_ordinal_suffix(&self.text[end..])
        {
            return (Lexeme::Token(TokenKind::Ordinal, value), end + 2);
        }
        (Lexeme::Token(kind, value), end)
    }

    /// A number of more than eight digits. `YYYYMMDDhhmm[ss]` becomes two tokens: this reads the
    /// date, and leaves the time for the next.
    #[cold]
    fn long_number(&self, span: Range<usize>, joint: Joint) -> LexemeAndEnd {
        let is_first = matches!(joint, Joint::Tight | Joint::Space | Joint::Comma)
            && self.earlier().iter().all(|token| !token.kind.is_digits());
        let is_pdf = self.earlier().last().is_some_and(|token| token.kind == TokenKind::PdfPrefix);
        let has_date = match (span.len(), &self.text[span.start..]) {
            // Twelve digits of another century are more likely `YYMMDDhhmmss`.
            (14, _) | (12, [b'1', b'9', ..] | [b'2', b'0', ..]) => is_first,
            (10 | 12, _) => is_pdf,
            _ => false,
        };
        if !has_date {
            return (Lexeme::Token(TokenKind::ManyDigits, 0), span.end);
        }
        let (value, end) = digits(&self.text[..span.start + 8], span.start);
        (Lexeme::Token(TokenKind::Digits8, value), end)
    }

    /// Reads the English word at `start`.
    #[inline(always)]
    fn word(&self, start: usize) -> LexemeAndEnd {
        let rest = &self.text[start..];
        let len = rest.iter().position(|byte| !byte.is_ascii_alphabetic()).unwrap_or(rest.len());
        let is_whole = rest.get(len).is_none_or(u8::is_ascii);
        match words::english(&rest[..len]) {
            Some(word @ Lexeme::Token(TokenKind::Month, _)) if is_whole => {
                // Nobody starts a date like `Oct.-7-1970`, so there the dot is left to be refused.
                let has_dot = is_months_dot(&rest[len..]) && self.count > Tokens::FIRST;
                (word, start + len + usize::from(has_dot))
            }
            Some(word @ Lexeme::Token(kind, _))
                if is_whole && (len > 2 || kind == TokenKind::Meridiem) =>
            {
                // `Fri.`, `pm.`
                (word, start + len + usize::from(rest.get(len) == Some(&b'.')))
            }
            english => self.short_word_or_zone(start, start + len, english),
        }
    }

    /// Reads a word that needs a look at its neighbours, or the name of a zone. `english` is what
    /// the letters up to `end` mean by themselves.
    #[inline(never)]
    fn short_word_or_zone(
        &self,
        start: usize,
        end: usize,
        english: Option<Lexeme>,
    ) -> LexemeAndEnd {
        let (letters, rest) = (&self.text[start..end], &self.text[end..]);
        let mut cursor = self.cursor(start);
        if letters.len() == 1 && matches!(rest, [b'.' | b':', ..]) {
            if let Some((kind, value)) = words::eat_dotted(&mut cursor) {
                return (Lexeme::Token(kind, value), cursor.position());
            }
        } else if letters == b"m" && cursor.eat_prefix("m=") {
            cursor.take_while(|byte| byte.is_ascii_digit() || b"+-.".contains(&byte));
            return (Lexeme::Token(TokenKind::Monotonic, 0), cursor.position());
        }
        // `W` and `SA` also start the names of zones: `W. Europe`, `SA Pacific`.
        let english = english.filter(|word| match word {
            Lexeme::Token(TokenKind::WeekLetter, _) => rest.first().is_some_and(u8::is_ascii_digit),
            Lexeme::Token(TokenKind::Weekday, _) if letters == b"SA" => self.count == Tokens::FIRST,
            _ => self.ends_word(end),
        });
        self.given_zone(start, english)
            .or(english.map(|word| (word, end)))
            .or_else(|| self.zone(start))
            .unwrap_or_else(|| self.unknown(start))
    }

    /// Reads the name of a zone that the options give. If it is spelled like a word, as `AT` is, it
    /// is that word before the time and the zone after it.
    fn given_zone(&self, start: usize, english: Option<Lexeme>) -> Option<LexemeAndEnd> {
        let mut cursor = self.cursor(start);
        self.options.zones.eat(&mut cursor)?;
        let has_time = self.earlier().iter().any(|token| token.joint == Joint::Colon);
        let is_word =
            english.is_some() && !has_time && cursor.rest().iter().any(u8::is_ascii_digit);
        (!is_word).then(|| (Lexeme::Token(TokenKind::ZoneName, 0), cursor.position()))
    }

    fn zone(&self, start: usize) -> Option<LexemeAndEnd> {
        // No date starts with its zone, so text that is no date is spared the search for one.
        if self.count == Tokens::FIRST && !self.is_in_remark() {
            return None;
        }
        let mut cursor = self.cursor(start);
        let kind = zone_name::eat(&mut cursor)?;
        self.ends_word(cursor.position()).then(|| (Lexeme::Token(kind, 0), cursor.position()))
    }

    /// Takes the word at `start` with its dot, or else one character, as an unknown token.
    fn unknown(&self, start: usize) -> LexemeAndEnd {
        let mut cursor = self.cursor(start);
        if words::eat_any_letters(&mut cursor).is_empty() {
            cursor.advance(peek_char(&cursor).map_or(1, char::len_utf8));
        } else {
            cursor.eat(b'.');
        }
        (UNKNOWN, cursor.position())
    }

    /// Whether a word ends at `at`. The "Mar" of `Março` does not.
    fn ends_word(&self, at: usize) -> bool {
        if let Some(ascii @ ..0x80) = self.text.get(at) {
            return !ascii.is_ascii_alphabetic();
        }
        let cursor = self.cursor(at);
        words::eat_any_letters(&mut cursor.clone()).is_empty()
            || words::eat_cjk(&mut cursor.clone()).is_some()
    }

    /// Whether the text being cut is the inside of a remark's brackets.
    fn is_in_remark(&self) -> bool {
        matches!(self.tokens.input.get(self.text.len()), Some(b')' | b']'))
    }

    /// Reads anything but an ASCII letter, a digit and the commonest signs.
    #[inline(never)]
    fn other_character(&mut self, at: usize) -> LexemeAndEnd {
        let mut cursor = self.cursor(at);
        if let Some((kind, value)) = words::eat_cjk(&mut cursor) {
            self.tokens.year_hint = YearHint::YearFirst;
            return (Lexeme::Token(kind, value), cursor.position());
        }
        let Some(sign) = peek_char(&cursor) else { return (UNKNOWN, at + 1) };
        let joint = match sign {
            '(' | '[' => return self.bracket(at),
            ')' | ']' if self.closer == Some(at) => Joint::Bracket,
            '\'' | '’' => return self.apostrophe(at..at + sign.len_utf8()),
            '_' => Joint::Underscore,
            '：' => Joint::Colon,
            '\u{2010}' | '\u{2011}' | '\u{2212}' => Joint::Hyphen,
            '–' | '—' => Joint::Dash,
            '@' => Joint::At,
            '|' | ';' | '·' | '•' => Joint::Bar,
            _ if sign.is_whitespace() => Joint::Space,
            _ if is_direction_mark(sign) => Joint::Tight,
            _ => return self.given_zone(at, None).unwrap_or_else(|| self.unknown(at)),
        };
        (Lexeme::Joint(joint), at + sign.len_utf8())
    }

    /// `'24` is a year, but after a digit, as in PDF's `+01'00'`, the sign is a joint.
    fn apostrophe(&self, sign: Range<usize>) -> LexemeAndEnd {
        let (value, end) = digits(self.text, sign.end);
        if end == sign.end + 2 && !self.text[..sign.start].last().is_some_and(u8::is_ascii_digit) {
            return (Lexeme::Token(TokenKind::ShortYear, value), end);
        }
        (Lexeme::Joint(Joint::Apostrophe), sign.end)
    }

    /// Brackets are a joint if they hold a part of the date or the time, and else one token.
    fn bracket(&mut self, at: usize) -> LexemeAndEnd {
        let Some(closer) = closing_bracket(self.text, at).filter(|_| self.text[at + 1] != b'(')
        else {
            return (UNKNOWN, at + 1);
        };
        let inside = self.text[at + 1..closer].trim_ascii();
        let letters = input::letters(&mut Cursor::new(inside));
        let (first, len) = match self.options.vocabulary.and_then(|words| words.find(inside)) {
            Some((meaning, len)) => (Some(words::foreign(meaning)), len),
            None => (words::english(letters), letters.len()),
        };
        let starts_like_date = match first {
            Some(Lexeme::Token(kind, _)) => {
                matches!(kind, TokenKind::Month | TokenKind::Weekday | TokenKind::Noon)
            }
            Some(Lexeme::Joint(_)) => true,
            None => {
                matches!(inside, [b'0'..=b'9' | b'\'', ..])
                    && !matches!(inside, [b'0', b':', b'A'..=b'Z', ..])
            }
        };
        let is_in_brackets = self.closer.is_some_and(|closer| closer > at) || self.is_in_remark();
        let is_weekday = matches!(first, Some(Lexeme::Token(TokenKind::Weekday, _)))
            && len == inside.len()
            && !self.earlier().iter().any(|token| token.kind == TokenKind::Weekday);
        if !is_in_brackets && (is_weekday || starts_like_date && !self.has_zone()) {
            self.closer = Some(closer);
            return (Lexeme::Joint(Joint::Bracket), at + 1);
        }
        if !inside.is_ascii() && words::has_cjk(inside) {
            self.tokens.year_hint = YearHint::YearFirst;
        }
        (Lexeme::Token(TokenKind::Remark, 0), closer + 1)
    }

    fn has_zone(&self) -> bool {
        let mut has_time = false;
        self.earlier().iter().any(|token| {
            has_time |= matches!(token.joint, Joint::Colon | Joint::T);
            matches!(token.kind, TokenKind::ZoneName | TokenKind::Region | TokenKind::Remark)
                || matches!(token.joint, Joint::Plus | Joint::Minus)
                || token.joint == Joint::Hyphen && has_time && token.kind.is_digits()
        })
    }
}

/// Returns the value of the digits from `start` on, and where they end. The value is only right for
/// up to nine digits.
#[inline(always)]
fn digits(text: &[u8], start: usize) -> (i32, usize) {
    let (mut value, mut end) = (0_i32, start);
    while let Some(digit @ 0..10) = text.get(end).map(|byte| byte.wrapping_sub(b'0')) {
        value = value.wrapping_mul(10).wrapping_add(digit.into());
        end += 1;
    }
    (value, end)
}

/// Whether `rest` starts with a dot that belongs to the month before it. It does if another
/// separator follows, as in `13-Sept.-24`. Otherwise the dot is a joint.
#[inline(always)]
fn is_months_dot(rest: &[u8]) -> bool {
    matches!(rest, [b'.', b'-' | b'/' | b'.', ..])
}

/// Whether the whole of the next word is `st`, `nd`, `rd` or `th`. In `13thu` it is not.
pub(crate) fn is_ordinal_suffix(text: &[u8]) -> bool {
    let Some((letters, rest)) = text.split_first_chunk() else { return false };
    matches!(&letters.map(|letter| letter | 0x20), b"st" | b"nd" | b"rd" | b"th")
        && !rest.first().is_some_and(u8::is_ascii_alphabetic)
}
