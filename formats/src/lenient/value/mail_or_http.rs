//! What the standards of mail and HTTP make of a sentence.

use chrono::NaiveDate;

use crate::lenient::grammar::sentence::Sentence;
use crate::lenient::lex::trim;
use crate::{http_date, rfc2822};

/// The date that the parser of mail or of HTTP reads in the whole input, if either accepts it.
pub(super) fn date(sentence: &Sentence<'_>) -> Option<NaiveDate> {
    let input = sentence.tokens.input;
    let text = &input[trim::trim(input)];
    let mail = rfc2822::parse_opt(text).map(|date| date.date_naive());
    mail.or_else(|| http_date::parse_opt(text).map(|date| date.date_naive()))
}
