//! The last touch to the error of a strict parser.

use fallible_core::Error;

use crate::{input, lenient};

/// Finishes the error of a strict parser, pointing to `lenient` if that reads the input.
#[cold]
pub(crate) fn reject_strictly(error: Error, context: &str, input: &[u8]) -> Error {
    if lenient::parse_opt(input).is_none() {
        return input::reject(error, context, input);
    }
    input::reject(error, format_args!("{context} (`lenient::parse` can read it)"), input)
}
