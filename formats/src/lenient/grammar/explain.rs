//! Words the error for tokens that make no sentence.

use alloc::format;

use fallible_core::{Error, ErrorKind};

use super::phrase::{Phrase, Stuck};
use crate::input::{cursor_at, peek_char};
use crate::language::Vocabulary;
use crate::lenient::lex::token::{Joint, Token, TokenKind, Tokens};
use crate::lenient::lex::trim::closing_bracket;
use crate::lenient::message::unexpected;
use crate::lenient::options::Options;

/// Says what was expected where the parser got stuck, judged by the tokens before that place.
#[cold]
pub(crate) fn stuck(tokens: &Tokens<'_>, stuck: Stuck, options: &Options) -> Error {
    let (token, earlier) = (tokens.get(stuck.index), tokens.before(stuck.index));
    let text = tokens.text(token);
    let is_word = peek_char(&cursor_at(text, 0)).is_some_and(char::is_alphabetic);
    let is_in_date = !matches!(stuck.wanted, Phrase::Time | Phrase::End)
        || stuck.wanted == Phrase::Time && !stuck.has_whole_date && !stuck.is_inside;

    if token.kind == TokenKind::End {
        return at_end(tokens, stuck, token, earlier);
    }
    let next = tokens.get(stuck.index + 1);
    if token.kind == TokenKind::Digits4 && next.kind == TokenKind::End && pieces(earlier) == 1 {
        return at_end(tokens, stuck, next, tokens.before(stuck.index + 1));
    }
    if token.kind == TokenKind::Unknown
        && matches!(text, b"(" | b"[")
        && closing_bracket(tokens.input, token.span().start).is_none()
    {
        return unexpected(tokens, token.span(), "a bracket that is closed");
    }
    if is_word && text.len() == 1 && stuck.wanted == Phrase::End && next.kind == TokenKind::End {
        let message = "ambiguous: a lone letter may be a military zone, whose sign mailers mix up";
        return Error::new(ErrorKind::Ambiguous, message).at(token.span());
    }
    let expected = match token.kind {
        TokenKind::Unknown | TokenKind::ZoneName if is_word && is_in_date => {
            let is_year = stuck.wanted == Phrase::Year && !stuck.is_inside;
            let wanted =
                if is_year { "a known zone or a year" } else { "a day, a month or a year" };
            let language = Vocabulary::language(options.vocabulary).name();
            &format!("{wanted} (names are {language})")
        }
        _ if is_in_date => in_date(token, earlier),
        _ if token.kind.is_digits() && is_in_offset(token, earlier) => {
            "an offset such as +02, +0200 or +02:00"
        }
        _ if matches!(token.joint, Joint::Dash | Joint::Hyphen | Joint::Slash)
            && token.kind != TokenKind::Unknown =>
        {
            "one date and time, and no range"
        }
        _ if stuck.wanted == Phrase::Time && stuck.is_inside => "the rest of a time such as 14:05",
        _ if stuck.wanted == Phrase::Time => "a time or the end of the input",
        _ if earlier.iter().any(|token| token.kind == TokenKind::ZoneName) => {
            "the end of the input"
        }
        _ => "a known zone, an offset or the end of the input",
    };
    if token.kind == TokenKind::Unknown && !is_word && !text.first().is_some_and(u8::is_ascii_digit)
    {
        return cursor_at(tokens.input, token.span().start).unexpected(expected);
    }
    unexpected(tokens, token.span(), expected)
}

fn is_in_offset(token: Token, earlier: &[Token]) -> bool {
    let is_signed = |token: &Token| matches!(token.joint, Joint::Plus | Joint::Minus);
    is_signed(&token) || token.joint != Joint::Space && earlier.last().is_some_and(is_signed)
}

/// Counts the tokens that could be a day, a month or a year.
fn pieces(tokens: &[Token]) -> usize {
    let is_piece = |token: &&Token| {
        token.kind.is_digits()
            || matches!(token.kind, TokenKind::Month | TokenKind::Ordinal | TokenKind::ShortYear)
    };
    tokens.iter().filter(is_piece).count()
}

fn has(tokens: &[Token], kind: TokenKind) -> bool {
    tokens.iter().any(|token| token.kind == kind)
}

/// What was expected in place of a known token in the date.
fn in_date(token: Token, earlier: &[Token]) -> &'static str {
    let has_month_and_day =
        has(earlier, TokenKind::Month) && !has(earlier, TokenKind::Digits4) && pieces(earlier) >= 2;
    match token.kind {
        TokenKind::Month if has(earlier, TokenKind::Month) => "one month only",
        TokenKind::Digits4 if has(earlier, TokenKind::Digits4) && pieces(earlier) <= 2 => {
            "one year only"
        }
        _ if !token.kind.is_digits() => "a day, a month or a year",
        _ if has_month_and_day && token.joint == Joint::At => "a year before \"at\"",
        _ if has_month_and_day && token.len() <= 2 => "a year of 4 digits, and no range",
        _ if has_month_and_day => "a year",
        TokenKind::Digits1 | TokenKind::Digits2 | TokenKind::Digits4
            if pieces(earlier) == 2 && !has(earlier, TokenKind::Month) =>
        {
            "three numbers with the same separator twice"
        }
        TokenKind::Digits1 | TokenKind::Digits2 | TokenKind::Digits4 => {
            "a date such as 13 Sep 2024 or 2024-09-13"
        }
        _ => "a day, a month, a year or YYYYMMDD",
    }
}

/// The error for input that ends too soon, or with a sign or a word that leads nowhere.
fn at_end(tokens: &Tokens<'_>, stuck: Stuck, end: Token, earlier: &[Token]) -> Error {
    let cursor = cursor_at(&tokens.input[..end.span().end], end.span().end);
    let (has_year, has_month) = (has(earlier, TokenKind::Digits4), has(earlier, TokenKind::Month));
    let expected = match (stuck.wanted, pieces(earlier)) {
        (_, 0) if earlier.is_empty() && end.joint == Joint::Tight => {
            return Error::new(ErrorKind::Empty, "expected a date, found the end of the input")
                .at(end.span());
        }
        (_, 0) => "a date",
        (Phrase::End, _) => "more after the last sign or word",
        (Phrase::Time, _) if stuck.is_inside => "the rest of a time such as 14:05",
        (Phrase::Time, _) if stuck.has_whole_date => "a time",
        (Phrase::Year, _) => "a year (a `Pattern` can supply one)",
        (_, 2) if has_year => "a day",
        (_, 2) if has_month || earlier.iter().all(|token| token.joint != Joint::Colon) => {
            "a year (a `Pattern` can supply one)"
        }
        _ => "a day, a month and a year",
    };
    cursor.unexpected(expected)
}
