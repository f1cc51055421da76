//! Runs the lexer, and settles the one thing that it cannot: whether a word such as the Spanish
//! `mar` is a month or a weekday.

use core::ops::Range;

use super::sentence::Sentence;
use crate::lenient::lex::lexer::{self, MonthOrWeekday};
use crate::lenient::lex::token::{Token, TokenKind, Tokens};
use crate::lenient::options::Options;

/// Fills `tokens` from the bytes of its input in `range`. Months and weekdays are those of one
/// language, since a column finds its language by them.
#[inline(always)]
pub(crate) fn in_one_language(tokens: &mut Tokens<'_>, range: Range<usize>, options: &Options) {
    if let Some(word) = lexer::cut(tokens, range, options, false) {
        settle(tokens, word, options);
    }
}

/// Like [`in_one_language`], but takes English months and weekdays too.
#[inline(always)]
pub(crate) fn with_english(tokens: &mut Tokens<'_>, range: Range<usize>, options: &Options) {
    if let Some(word) = lexer::cut(tokens, range, options, true) {
        settle(tokens, word, options);
    }
}

/// Tries the word as a month and as a weekday, and keeps the meaning that makes a sentence. So the
/// first `mar` of `mar, 5 mar 2024` is a Tuesday. If both make one, the word becomes unknown.
#[cold]
fn settle(
    tokens: &mut Tokens<'_>,
    MonthOrWeekday { index, weekday }: MonthOrWeekday,
    options: &Options,
) {
    let month = tokens.get(index);
    let weekday =
        Token { part: month.part.with_value(weekday.into()), kind: TokenKind::Weekday, ..month };
    let second_number = tokens.get(index + 2);
    let mut depends_on_digits = false;
    let mut fits = |token, is_year_known| {
        tokens.set(index, token);
        Sentence::new(tokens).read(is_year_known).is_ok()
    };
    let is_year_known = options.year.is_some();
    let token = match (fits(weekday, is_year_known), fits(month, is_year_known)) {
        (true, true) => Token { kind: TokenKind::Unknown, ..month },
        (true, false) => weekday,
        // `mar. 21.05` lacks its year, and is not in March 2005.
        (false, true) if second_number.is_present() && fits(weekday, true) => {
            depends_on_digits = true;
            if (1..=12).contains(&second_number.value()) { weekday } else { month }
        }
        (false, _) => month,
    };
    tokens.set(index, token);
    tokens.depends_on_digits |= depends_on_digits;
}
