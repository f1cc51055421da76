//! The pieces that the errors of several stages share.

use alloc::string::String;
use core::fmt::{self, Display};
use core::ops::Range;

use fallible_core::{Error, ErrorKind};

use super::lex::token::Tokens;

/// Shows input in a message, in quotes and cut short if it is long. The error escapes what is not
/// printable.
pub(crate) struct Quoted<'a>(pub(crate) &'a [u8]);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_CHARACTERS: usize = 40;
        let text = String::from_utf8_lossy(self.0);
        let cut = text.chars().nth(MOST_CHARACTERS).map_or("", |_| "…");
        write!(f, "\"{text:.MOST_CHARACTERS$}{cut}\"")
    }
}

#[cold]
pub(crate) fn unexpected(tokens: &Tokens<'_>, span: Range<usize>, expected: &str) -> Error {
    let found = Quoted(&tokens.input[span.clone()]);
    Error::new(ErrorKind::Unexpected, format_args!("expected {expected}, found {found}")).at(span)
}
