use alloc::string::{String, ToString};
use core::fmt::{self, Display, Write};

use crate::escape::Symbol;
use crate::{Error, ErrorKind};

/// A failure of a [`Cursor`](crate::Cursor): what it expected, what it found, and where.
///
/// It is `Copy` and owns no memory, so a shadow drops it for free and `strict` allows it.
/// `?` turns it into an [`Error`] with a kind and a span.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mismatch {
    expected: Expected,
    position: usize,
    /// The character at fault, undecoded so that a shadow can leave it out.
    found: Option<[u8; 4]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expected {
    Byte(u8),
    Digit,
    SmallerNumber,
    End,
}

impl Mismatch {
    #[inline]
    pub(crate) fn new(expected: Expected, position: usize, rest: &[u8]) -> Self {
        let byte = |index: usize| rest.get(index).copied().unwrap_or(0);
        Self {
            expected,
            position,
            found: rest.first().map(|&first| [first, byte(1), byte(2), byte(3)]),
        }
    }

    /// The offset of the byte at fault.
    #[must_use]
    pub const fn position(&self) -> usize {
        self.position
    }

    /// The kind of the [`Error`] that this becomes.
    #[must_use]
    pub const fn kind(&self) -> ErrorKind {
        match self.expected {
            Expected::End => ErrorKind::TrailingInput,
            Expected::SmallerNumber => ErrorKind::Overflow,
            Expected::Byte(_) | Expected::Digit => kind_at(self.position, self.found.is_none()),
        }
    }
}

pub(crate) const fn kind_at(position: usize, is_end: bool) -> ErrorKind {
    match (is_end, position) {
        (true, 0) => ErrorKind::Empty,
        (true, _) => ErrorKind::UnexpectedEnd,
        (false, _) => ErrorKind::Unexpected,
    }
}

/// "expected .., found ..", with the span on the character that starts `rest`.
#[cold]
pub(crate) fn unexpected(
    kind: ErrorKind,
    expected: fmt::Arguments<'_>,
    position: usize,
    rest: &[u8],
) -> Error {
    let found = Symbol::first(rest);
    // Most errors are made here, and a format string would cost a call for each piece.
    let error = Error::written(kind, |draft| {
        draft.write_str("expected ")?;
        fmt::write(draft, expected)?;
        let Some(found) = found else { return draft.write_str(", found the end of the input") };
        draft.write_str(", found '")?;
        found.write_to(draft)?;
        draft.write_str("'")
    });
    error.at(position..position + found.map_or(0, Symbol::len))
}

impl Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Byte(ascii @ ..0x80) => write!(f, "'{}'", Symbol::Char(ascii.into())),
            Self::Byte(byte) => write!(f, "'{}'", Symbol::Invalid(byte)),
            Self::Digit => f.write_str("a digit"),
            Self::SmallerNumber => f.write_str("a number that fits 64 bits"),
            Self::End => f.write_str("the end of the input"),
        }
    }
}

impl Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Error::from(*self).fmt(f)
    }
}

impl core::error::Error for Mismatch {}

impl From<Mismatch> for Error {
    #[cold]
    fn from(mismatch: Mismatch) -> Self {
        let rest = mismatch.found.as_ref().map_or(&[][..], |found| found);
        unexpected(mismatch.kind(), format_args!("{}", mismatch.expected), mismatch.position, rest)
    }
}

impl From<Mismatch> for String {
    #[cold]
    fn from(mismatch: Mismatch) -> Self {
        mismatch.to_string()
    }
}
