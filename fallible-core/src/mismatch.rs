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
    pub(crate) expected: Expected,
    pub(crate) found: Found,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expected {
    Byte(u8),
    Digit,
    SmallerNumber,
    End,
}

/// A position and the character there, undecoded so that making one costs a shadow nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Found {
    position: usize,
    bytes: [u8; 4],
    at_end: bool,
}

impl Mismatch {
    /// The offset of the byte at fault.
    #[must_use]
    pub const fn position(&self) -> usize {
        self.found.position
    }

    /// The kind of the [`Error`] that this becomes.
    #[must_use]
    pub const fn kind(&self) -> ErrorKind {
        match self.expected {
            Expected::End => ErrorKind::TrailingInput,
            Expected::SmallerNumber => ErrorKind::Overflow,
            Expected::Byte(_) | Expected::Digit => self.found.kind(),
        }
    }
}

impl Found {
    #[inline]
    pub(crate) fn new(position: usize, rest: &[u8]) -> Self {
        let byte = |index: usize| rest.get(index).copied().unwrap_or(0);
        Self { position, bytes: [byte(0), byte(1), byte(2), byte(3)], at_end: rest.is_empty() }
    }

    pub(crate) const fn kind(self) -> ErrorKind {
        match (self.at_end, self.position) {
            (true, 0) => ErrorKind::Empty,
            (true, _) => ErrorKind::UnexpectedEnd,
            (false, _) => ErrorKind::Unexpected,
        }
    }

    fn symbol(self) -> Option<Symbol> {
        Symbol::first(&self.bytes).filter(|_| !self.at_end)
    }

    #[cold]
    pub(crate) fn instead_of(self, expected: &dyn Display, kind: ErrorKind) -> Error {
        let symbol = self.symbol();
        // Piece by piece, which takes half the time of one format string.
        let error = Error::written(kind, |out| {
            out.write_str("expected ")?;
            write!(out, "{expected}")?;
            out.write_str(", found ")?;
            match symbol {
                Some(symbol) => write_quoted(symbol, out),
                None => out.write_str("the end of the input"),
            }
        });
        error.at(self.position..self.position + symbol.map_or(0, Symbol::len))
    }
}

impl Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Byte(ascii @ ..0x80) => write_quoted(Symbol::Char(char::from(ascii)), f),
            Self::Byte(byte) => write_quoted(Symbol::Invalid(byte), f),
            Self::Digit => f.write_str("a digit"),
            Self::SmallerNumber => f.write_str("a number that fits 64 bits"),
            Self::End => f.write_str("the end of the input"),
        }
    }
}

#[inline]
fn write_quoted(symbol: Symbol, out: &mut impl Write) -> fmt::Result {
    out.write_str("'")?;
    match symbol {
        Symbol::Char(plain @ ' '..='~') => out.write_char(plain)?,
        _ => write!(out, "{symbol}")?,
    }
    out.write_str("'")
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
        mismatch.found.instead_of(&mismatch.expected, mismatch.kind())
    }
}

impl From<Mismatch> for String {
    #[cold]
    fn from(mismatch: Mismatch) -> Self {
        mismatch.to_string()
    }
}
