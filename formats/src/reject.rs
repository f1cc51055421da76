//! The last touch to the error of a strict parser.

use fallible_core::Error;

use crate::{input, lenient};

/// Finishes the error of a strict parser, pointing to `lenient` if that reads the input.
#[cold]
pub(crate) fn reject_strictly(error: Error, context: &str, input: &[u8]) -> Error {
    // Most junk, as the culprit or right after its word, is told without a second parse.
    let from_culprit = error.span().and_then(|span| input.get(span.start..)).unwrap_or_default();
    let is_junk = from_culprit
        .iter()
        .find(|byte| !byte.is_ascii_alphabetic())
        .is_some_and(|byte| matches!(byte, b'!' | b'#'..=b'&' | b'*' | b';'..=b'?' | b'{'..=b'~'));
    if is_junk || lenient::parse_opt(input).is_none() {
        return input::reject(error, context, input);
    }
    input::reject(error, format_args!("{context} (`lenient::parse` can read it)"), input)
}
