//! Rules out a text in all languages at once, without the lexer or the grammar.
//!
//! A word that no language knows can only be the name of a zone, or stand in brackets. A zone comes
//! after a whole date or a time, and no number touches its end.
//!
//! ```text
//! 12 Oak Street      ruled out: `12` is no date or time, so `Oak` is no zone
//! 1234567fa0         ruled out: `1234567` may be a date, but a number touches `fa`
//! 12 May Street      left to the grammar
//! ```

use fallible_core::Cursor;

use crate::input::{self, peek_char};
use crate::language::{self, Sense};
use crate::lenient::lex::lexer::is_ordinal_suffix;
use crate::lenient::lex::token::TokenKind::{Era, MeridiemLetter, Weekday};
use crate::lenient::lex::words::{self, Lexeme};
use crate::lenient::lex::zone_name;
use crate::lenient::options::Options;

/// True only if [`examine`](super::examine::examine) refuses `text` in every language.
#[inline(never)]
pub(crate) fn rules_out(text: &[u8], options: &Options) -> bool {
    let cursor = &mut Cursor::new(text);
    let enough_numbers = if options.year.is_some() { 2 } else { 3 };
    // Of the latest numbers with signs between them: how many they are, and their digits.
    let (mut numbers, mut digits) = (0, 0);
    let (mut is_after_sign, mut has_year, mut may_be_whole) = (false, false, false);
    while let Some(byte) = cursor.peek() {
        match byte {
            b'0'..=b'9' => {
                let len = input::digits(cursor).len();
                (numbers, digits) =
                    if is_after_sign { (numbers + 1, digits + len) } else { (1, len) };
                may_be_whole |= numbers >= enough_numbers || digits >= "YYYYDDD".len();
                has_year |= len == "YYYY".len();
                is_after_sign = false;
                if len <= 2 && is_ordinal_suffix(cursor.rest()) {
                    cursor.advance(2);
                }
            }
            b'A'..=b'Z' | b'a'..=b'z' | 0x80.. => {
                let start = cursor.rest();
                let letters = input::letters(cursor);
                match sense(start, letters) {
                    Sense::None => {
                        let touches_number = input::is_digit_next(cursor)
                            && !zone_name::may_go_on_with_digit(letters)
                            && !options.zones.has_any();
                        return !may_be_whole || touches_number;
                    }
                    Sense::Aside => {}
                    Sense::Part => may_be_whole = true,
                    Sense::Unclear => return false,
                }
            }
            // Brackets may hold anything, and `'24` is a whole year.
            b'(' | b'[' | b'\'' => return false,
            b':' if numbers > 0 => return false,
            // Most dates leave here, so that they pay little for this test.
            _ if may_be_whole => return false,
            _ => {
                is_after_sign = true;
                cursor.advance(1);
            }
        }
    }
    let may_be_month = numbers == 2 && has_year;
    !(may_be_whole || may_be_month)
}

/// The most that the word at the start of `text` means in any language. `letters` are those of its
/// start that are ASCII.
#[inline(always)]
fn sense(text: &[u8], letters: &[u8]) -> Sense {
    let english = match words::english(letters) {
        None => Sense::None,
        Some(Lexeme::Joint(_) | Lexeme::Token(Weekday | Era | MeridiemLetter, _)) => Sense::Aside,
        Some(Lexeme::Token(..)) => Sense::Part,
    };
    let cursor = &mut Cursor::new(text);
    let is_unclear = match text[letters.len()..] {
        [b'.' | b':', ..] if letters.len() == 1 => words::eat_dotted(cursor).is_some(),
        [0x80..=0xff, ..] if letters.is_empty() => {
            !peek_char(cursor).is_some_and(char::is_alphabetic) || words::eat_cjk(cursor).is_some()
        }
        [0x80..=0xff, ..] => english != Sense::None,
        _ => false,
    };
    if is_unclear { Sense::Unclear } else { english.max(language::sense(text, letters)) }
}

#[cfg(test)]
mod tests {
    use alloc::string::String;
    use alloc::vec::Vec;

    use chrono::FixedOffset;

    use super::super::examine::examine;
    use super::{Options, rules_out};
    use crate::language::{Language, all_words};

    #[test]
    fn everyday_text_is_ruled_out() {
        let texts = "12 Oak Street|5th Avenue|12-14 Main St|Hauptstraße 5|улица 7|ABC-1234|12e345f|\
                     1234567fa0|ann7@example.com|https://example.com/2024/09/13|The order is 12";
        for text in texts.split('|') {
            assert!(rules_out(text.as_bytes(), &Options::new()), "{text}");
        }
    }

    /// Dates in which a zone comes as early as it can, or a word is hard to tell from its neighbours.
    const DATES: &str = "1/1/24 CET|2024-123 CET|'24-123 CET|2024123CET|2024W375 CET|1/2 CET|\
        2:05 CET 1/1/24|2 pm CET 1/1/24|2 p.m. CET 1/1/24|noon CET 1/1/24|2h05 CET 1/1/24|2024-09|\
        2024m9|1st 2nd 24 CET|2024 - de 9 - de 13 CET|20240913EST5EDT|20240913T1405Z00'00|\
        20240913ab1|D:20240913|(a) 1 Sep 24 14:05 GMT|a las 2:05 1/1/24|a lａs 2:05 1/1/24|\
        1stúnor2024|1 Sｅp 2024|1 Mäｒz 2024|1º mar 24|Sep\u{a0}1 2024|下午2时|B.C. 1/1/24|\
        Fri the 1st of Sep 24 CET|2 Uhr MEZ 1.1.24|\"1/1/24\"";

    #[test]
    fn no_language_reads_what_is_ruled_out() {
        let zoned = Options::new().zone("ab1", FixedOffset::east_opt(0).unwrap());
        let check = |text: &[u8]| {
            for options in [Options::new(), Options { year: Some(2024), ..zoned }] {
                let reads = |&language: &Language| {
                    examine(text, &options.language(language), &mut Vec::new()).is_ok()
                };
                let is_wrong = rules_out(text, &options) && Language::ALL.iter().any(reads);
                assert!(!is_wrong, "{}", String::from_utf8_lossy(text));
            }
        };
        let pieces = ["", " ", "1", "-", ".", ":", "a", "e", "x", "T", "é", " de ", " CET "];
        for date in DATES.split('|') {
            for (at, sign) in date.char_indices() {
                for (piece, end) in pieces.iter().zip([at + sign.len_utf8(), at].iter().cycle()) {
                    check([&date[..at], piece, &date[*end..]].concat().as_bytes());
                }
            }
            check(date.as_bytes());
        }
        for word in all_words() {
            for sketch in
                ["1 _ 24 CET", "1_24", "_ 1/1/24", "_1/1/24", "_ 2:05 1/1/24", "2 _ CET 1/1/24"]
            {
                check(sketch.replace('_', word).as_bytes());
            }
        }
    }
}
