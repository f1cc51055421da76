//! Cuts text into tokens. It passes over nothing but blanks, and stops at what it does not know.

use core::ops::Range;

use fallible_core::Cursor;

use super::options::Options;
use super::sentence::Sentence;
use super::token::{Joint, Kind, Token, Tokens};
use super::trim::{closer, is_direction_mark};
use super::words::{self, Word};
use crate::date::field::Part;
use crate::input::{self, peek_char};
use crate::language::{Meaning, Vocabulary};

/// Fills `tokens` from the bytes of its input in `range`.
pub(super) fn cut(tokens: &mut Tokens<'_>, range: Range<usize>, options: &Options) {
    let text = &tokens.input[..range.end];
    let mut lexer =
        Lexer { text, options, tokens, count: Tokens::FIRST, closer: None, may_be_weekday: None };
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
            lexer.rarer(at)
        };
        match word {
            Word::Joint(Joint::Tight) => {}
            Word::Joint(next) => match joint.then(next) {
                Some(both) => joint = both,
                None => return lexer.push(Kind::Unknown, 0, joint, at..end),
            },
            Word::Token(kind, value) => {
                if kind == Kind::Unknown || lexer.count == Tokens::CAPACITY - 1 {
                    return lexer.push(Kind::Unknown, 0, joint, at..end);
                }
                lexer.push(kind, value, joint, at..end);
                joint = Joint::Tight;
            }
        }
        at = end;
    }
    lexer.push(Kind::End, 0, joint, at..at);
    if let Some((index, weekday)) = lexer.may_be_weekday {
        month_or_weekday(tokens, index, weekday, options);
    }
}

/// Leaves the token at `index` the one meaning with which there is a sentence, and none if both
/// make one. So the first `mar` of the Spanish `mar, 5 mar 2024` is a Tuesday.
#[cold]
fn month_or_weekday(tokens: &mut Tokens<'_>, index: usize, weekday: u8, options: &Options) {
    let month = tokens.get(index);
    let weekday =
        Token { part: month.part.with_value(weekday.into()), kind: Kind::Weekday, ..month };
    let mut fits = |token| {
        tokens.set(index, token);
        Sentence::new(tokens).read(options.year.is_some()).is_ok()
    };
    match (fits(weekday), fits(month)) {
        (true, false) => tokens.set(index, weekday),
        (true, true) => tokens.set(index, Token { kind: Kind::Unknown, ..month }),
        (false, _) => {}
    }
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

/// What was found, and where it ends.
type Found = (Word, usize);

const UNKNOWN: Word = Word::Token(Kind::Unknown, 0);

struct Lexer<'a, 'input> {
    text: &'input [u8],
    options: &'a Options,
    tokens: &'a mut Tokens<'input>,
    count: usize,
    /// Where the bracket closes that is open around a part of the date or the time.
    closer: Option<usize>,
    /// The index of the first month that is also the name of a weekday, and that weekday.
    may_be_weekday: Option<(usize, u8)>,
}

impl<'input> Lexer<'_, 'input> {
    #[inline(always)]
    fn push(&mut self, kind: Kind, value: i32, joint: Joint, span: Range<usize>) {
        self.tokens.set(self.count, Token { part: Part::new(value, span), kind, joint });
        self.count += 1;
    }

    fn cursor(&self, at: usize) -> Cursor<'input> {
        input::cursor_at(self.text, at)
    }

    fn earlier(&self) -> &[Token] {
        self.tokens.before(self.count)
    }

    #[inline(always)]
    fn number(&self, start: usize, joint: Joint) -> Found {
        use Kind::{Digits1, Digits2, Digits3, Digits4, Digits5, Digits6, Digits7, Digits8};
        const BY_LENGTH: [Kind; 8] =
            [Digits1, Digits2, Digits3, Digits4, Digits5, Digits6, Digits7, Digits8];
        let (value, end) = digits(self.text, start);
        let Some(&kind) = BY_LENGTH.get(end - start - 1) else {
            return self.long_number(start..end, joint);
        };
        if self.text.get(end).is_some_and(u8::is_ascii_alphabetic)
            && end - start <= 2
            && is_ordinal_suffix(&self.text[end..])
        {
            return (Word::Token(Kind::Ordinal, value), end + 2);
        }
        (Word::Token(kind, value), end)
    }

    /// `YYYYMMDDhhmm[ss]` is two tokens: this gives the date, and leaves the time.
    #[cold]
    fn long_number(&self, span: Range<usize>, joint: Joint) -> Found {
        let is_first = matches!(joint, Joint::Tight | Joint::Space | Joint::Comma)
            && self.earlier().iter().all(|token| !token.kind.is_digits());
        let is_pdf = self.earlier().last().is_some_and(|token| token.kind == Kind::PdfPrefix);
        let has_date = match (span.len(), &self.text[span.start..]) {
            // Twelve digits of another century are more likely `YYMMDDhhmmss`.
            (14, _) | (12, [b'1', b'9', ..] | [b'2', b'0', ..]) => is_first,
            (10 | 12, _) => is_pdf,
            _ => false,
        };
        if !has_date {
            return (Word::Token(Kind::ManyDigits, 0), span.end);
        }
        let (value, end) = digits(&self.text[..span.start + 8], span.start);
        (Word::Token(Kind::Digits8, value), end)
    }

    #[inline(always)]
    fn word(&self, start: usize) -> Found {
        let rest = &self.text[start..];
        let len = rest.iter().position(|byte| !byte.is_ascii_alphabetic()).unwrap_or(rest.len());
        let is_whole = rest.get(len).is_none_or(u8::is_ascii);
        match words::plain(&rest[..len]) {
            Some(word @ Word::Token(Kind::Month, _)) if is_whole => {
                // Nobody writes `Oct.-7-1970`, so that is damage.
                let has_dot = is_months_dot(&rest[len..]) && self.count > Tokens::FIRST;
                (word, start + len + usize::from(has_dot))
            }
            Some(word @ Word::Token(kind, _))
                if is_whole && (len > 2 || kind == Kind::Meridiem) =>
            {
                // `Fri.`, `pm.`
                (word, start + len + usize::from(rest.get(len) == Some(&b'.')))
            }
            plain => self.rarer_word(start, start + len, plain),
        }
    }

    /// `plain` is what the letters up to `end` mean by themselves.
    #[inline(never)]
    fn rarer_word(&self, start: usize, end: usize, plain: Option<Word>) -> Found {
        let (letters, rest) = (&self.text[start..end], &self.text[end..]);
        let mut cursor = self.cursor(start);
        if letters.len() == 1 && matches!(rest, [b'.' | b':', ..]) {
            if let Some((kind, value)) = words::eat_dotted(&mut cursor) {
                return (Word::Token(kind, value), cursor.position());
            }
        } else if letters == b"m" && cursor.eat_prefix("m=") {
            cursor.take_while(|byte| byte.is_ascii_digit() || b"+-.".contains(&byte));
            return (Word::Token(Kind::Monotonic, 0), cursor.position());
        }
        // These are also how zones start: `W. Europe`, `SA Pacific`.
        let plain = plain.filter(|word| match word {
            Word::Token(Kind::WeekLetter, _) => rest.first().is_some_and(u8::is_ascii_digit),
            Word::Token(Kind::Weekday, _) if letters == b"SA" => self.count == Tokens::FIRST,
            _ => self.ends_word(end),
        });
        self.given_zone(start, plain)
            .or(plain.map(|word| (word, end)))
            .or_else(|| self.zone(start))
            .unwrap_or_else(|| self.unknown(start))
    }

    /// A word of another language, or else anything of English but a month or a weekday.
    #[inline(never)]
    fn foreign(&mut self, start: usize, vocabulary: Vocabulary) -> Found {
        let Some((meaning, len)) = vocabulary.find(&self.text[start..]) else {
            if !self.text[start].is_ascii_alphabetic() {
                return self.rarer(start);
            }
            return match self.word(start) {
                (Word::Token(Kind::Month | Kind::Weekday, _), _) => self.unknown(start),
                found => found,
            };
        };
        if let Meaning::MonthOrWeekday(_, weekday) = meaning {
            self.may_be_weekday.get_or_insert((self.count, weekday));
        }
        let (word, end) = (words::foreign(meaning), start + len);
        // After a time, `PT` is no Polish Friday.
        let is_like_zone = matches!(meaning, Meaning::Weekday(_))
            && self.text[start..end].iter().all(u8::is_ascii_uppercase)
            && self.earlier().iter().any(|token| token.joint == Joint::Colon);
        let has_dot = match (word, &self.text[end..]) {
            (Word::Token(Kind::Month, _), rest) => is_months_dot(rest),
            (_, rest) => rest.starts_with(b"."),
        };
        self.given_zone(start, Some(word))
            .or_else(|| is_like_zone.then(|| self.zone(start))?)
            .unwrap_or((word, end + usize::from(has_dot)))
    }

    /// A name from the options may be spelled like a word, as `AT` is. Before the time it is
    /// that word.
    fn given_zone(&self, start: usize, plain: Option<Word>) -> Option<Found> {
        let mut cursor = self.cursor(start);
        self.options.zones.eat(&mut cursor)?;
        let has_time = self.earlier().iter().any(|token| token.joint == Joint::Colon);
        let is_word = plain.is_some() && !has_time && cursor.rest().iter().any(u8::is_ascii_digit);
        (!is_word).then(|| (Word::Token(Kind::ZoneName, 0), cursor.position()))
    }

    fn zone(&self, start: usize) -> Option<Found> {
        // No date starts with its zone, which spares other text the search for one.
        if self.count == Tokens::FIRST && !self.is_in_remark() {
            return None;
        }
        let mut cursor = self.cursor(start);
        let kind = words::eat_zone(&mut cursor)?;
        self.ends_word(cursor.position()).then(|| (Word::Token(kind, 0), cursor.position()))
    }

    /// The whole word at `start` with its dot, or else one character.
    fn unknown(&self, start: usize) -> Found {
        let mut cursor = self.cursor(start);
        if words::eat_any_letters(&mut cursor).is_empty() {
            cursor.advance(peek_char(&cursor).map_or(1, char::len_utf8));
        } else {
            cursor.eat(b'.');
        }
        (UNKNOWN, cursor.position())
    }

    /// Whether no letter is at `at`, as one is after the "Mar" of `Março`.
    fn ends_word(&self, at: usize) -> bool {
        if let Some(ascii @ ..0x80) = self.text.get(at) {
            return !ascii.is_ascii_alphabetic();
        }
        let cursor = self.cursor(at);
        words::eat_any_letters(&mut cursor.clone()).is_empty()
            || words::eat_cjk(&mut cursor.clone()).is_some()
    }

    fn is_in_remark(&self) -> bool {
        matches!(self.tokens.input.get(self.text.len()), Some(b')' | b']'))
    }

    /// Anything but an ASCII letter, a digit and the commonest signs.
    #[inline(never)]
    fn rarer(&mut self, at: usize) -> Found {
        let mut cursor = self.cursor(at);
        if let Some((kind, value)) = words::eat_cjk(&mut cursor) {
            return (Word::Token(kind, value), cursor.position());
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
        (Word::Joint(joint), at + sign.len_utf8())
    }

    /// `'24` is a year, but after a digit, as in PDF's `+01'00'`, the sign is a joint.
    fn apostrophe(&self, sign: Range<usize>) -> Found {
        let (value, end) = digits(self.text, sign.end);
        if end == sign.end + 2 && !self.text[..sign.start].last().is_some_and(u8::is_ascii_digit) {
            return (Word::Token(Kind::ShortYear, value), end);
        }
        (Word::Joint(Joint::Apostrophe), sign.end)
    }

    /// Brackets are a joint if they hold a part of the date or the time, and else one token.
    fn bracket(&mut self, at: usize) -> Found {
        let Some(closer) = closer(self.text, at).filter(|_| self.text[at + 1] != b'(') else {
            return (UNKNOWN, at + 1);
        };
        let inside = self.text[at + 1..closer].trim_ascii();
        let letters = input::letters(&mut Cursor::new(inside));
        let (first, len) = match self.options.vocabulary.and_then(|words| words.find(inside)) {
            Some((meaning, len)) => (Some(words::foreign(meaning)), len),
            None => (words::plain(letters), letters.len()),
        };
        let starts_like_date = match first {
            Some(Word::Token(kind, _)) => matches!(kind, Kind::Month | Kind::Weekday | Kind::Noon),
            Some(Word::Joint(_)) => true,
            None => {
                matches!(inside, [b'0'..=b'9' | b'\'', ..])
                    && !matches!(inside, [b'0', b':', b'A'..=b'Z', ..])
            }
        };
        let is_in_brackets = self.closer.is_some_and(|closer| closer > at) || self.is_in_remark();
        let is_weekday = matches!(first, Some(Word::Token(Kind::Weekday, _)))
            && len == inside.len()
            && !self.earlier().iter().any(|token| token.kind == Kind::Weekday);
        if !is_in_brackets && (is_weekday || starts_like_date && !self.has_zone()) {
            self.closer = Some(closer);
            return (Word::Joint(Joint::Bracket), at + 1);
        }
        (Word::Token(Kind::Remark, 0), closer + 1)
    }

    fn has_zone(&self) -> bool {
        let mut has_time = false;
        self.earlier().iter().any(|token| {
            has_time |= matches!(token.joint, Joint::Colon | Joint::T);
            matches!(token.kind, Kind::ZoneName | Kind::Region | Kind::Remark)
                || matches!(token.joint, Joint::Plus | Joint::Minus)
                || token.joint == Joint::Hyphen && has_time && token.kind.is_digits()
        })
    }
}

/// The value of the digits from `start` on, which wraps past nine of them, and where they end.
#[inline(always)]
fn digits(text: &[u8], start: usize) -> (i32, usize) {
    let (mut value, mut end) = (0_i32, start);
    while let Some(digit @ 0..10) = text.get(end).map(|byte| byte.wrapping_sub(b'0')) {
        value = value.wrapping_mul(10).wrapping_add(digit.into());
        end += 1;
    }
    (value, end)
}

/// A dot after a month is a joint, unless another follows: `13-Sept.-24`.
#[inline(always)]
fn is_months_dot(rest: &[u8]) -> bool {
    matches!(rest, [b'.', b'-' | b'/' | b'.', ..])
}

/// `13thu` has none.
fn is_ordinal_suffix(text: &[u8]) -> bool {
    let word = input::letters(&mut Cursor::new(text));
    ["st", "nd", "rd", "th"].iter().any(|suffix| suffix.as_bytes().eq_ignore_ascii_case(word))
}
