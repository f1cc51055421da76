use core::fmt::Display;

use crate::mismatch::{self, Expected};
use crate::{Error, Mismatch, fallible};

/// A position in a byte string, with the steps that parsers are made of.
///
/// Its failures are [`Mismatch`] records, which cost a shadow nothing and which `?` turns
/// into a positioned [`Error`]. A step that fails does not move the cursor. To backtrack
/// further, keep a clone.
///
/// ```
/// use fallible_core::{Cursor, Error, fallible};
///
/// #[fallible(strict)]
/// fn minutes(text: &str) -> Result<u64, Error> {
///     let mut cursor = Cursor::new(text);
///     let hours = cursor.digits_between(1, 2)?;
///     cursor.expect(b':')?;
///     let minutes = cursor.digits(2)?;
///     cursor.end()?;
///     Ok(hours * 60 + minutes)
/// }
///
/// assert_eq!(minutes_opt("1:30"), Some(90));
/// assert_eq!(minutes("1.30").unwrap_err().to_string(), "expected ':', found '.' at byte 1");
/// ```
#[derive(Clone, Debug)]
pub struct Cursor<'a> {
    input: &'a [u8],
    rest: &'a [u8],
}

#[fallible(crate = crate)]
impl<'a> Cursor<'a> {
    /// A cursor at the start of `input`.
    #[inline]
    pub fn new<I: AsRef<[u8]> + ?Sized>(input: &'a I) -> Self {
        let input = input.as_ref();
        Self { input, rest: input }
    }

    /// The whole input, wherever the cursor stands.
    #[inline]
    #[must_use]
    pub fn input(&self) -> &'a [u8] {
        self.input
    }

    /// How many bytes have been consumed.
    #[inline]
    #[must_use]
    pub fn position(&self) -> usize {
        self.input.len() - self.rest.len()
    }

    /// The bytes not yet consumed.
    #[inline]
    #[must_use]
    pub fn rest(&self) -> &'a [u8] {
        self.rest
    }

    /// Whether all input has been consumed.
    #[inline]
    #[must_use]
    pub fn is_at_end(&self) -> bool {
        self.rest.is_empty()
    }

    /// The next byte, without consuming it.
    #[inline]
    #[must_use]
    pub fn peek(&self) -> Option<u8> {
        self.rest.first().copied()
    }

    /// Consumes `count` bytes, or all that are left.
    #[inline]
    pub fn advance(&mut self, count: usize) {
        self.rest = &self.rest[count.min(self.rest.len())..];
    }

    /// Consumes the next byte if it is `byte`, and says whether it was.
    #[inline]
    pub fn eat(&mut self, byte: u8) -> bool {
        self.eat_if(|next| next == byte).is_some()
    }

    /// Consumes and returns the next byte if `accept` likes it.
    #[inline]
    pub fn eat_if(&mut self, accept: impl FnOnce(u8) -> bool) -> Option<u8> {
        let byte = self.peek().filter(|&byte| accept(byte))?;
        self.advance(1);
        Some(byte)
    }

    /// Consumes `prefix` if the rest starts with it, and says whether it did.
    #[inline]
    pub fn eat_prefix(&mut self, prefix: impl AsRef<[u8]>) -> bool {
        let prefix = prefix.as_ref();
        let found = self.rest().starts_with(prefix);
        if found {
            self.advance(prefix.len());
        }
        found
    }

    /// Consumes and returns the bytes, perhaps none, up to the first that `accept` refuses.
    #[inline]
    pub fn take_while(&mut self, mut accept: impl FnMut(u8) -> bool) -> &'a [u8] {
        let rest = self.rest();
        let len = rest.iter().position(|&byte| !accept(byte)).unwrap_or(rest.len());
        self.advance(len);
        &rest[..len]
    }

    /// Consumes `byte`.
    ///
    /// # Errors
    ///
    /// If something else, or nothing, is next.
    #[inline]
    pub fn expect(&mut self, byte: u8) -> Result<(), Mismatch> {
        // By way of `eat`, the next position would wait for this byte to be loaded.
        if self.peek() != Some(byte) {
            return Err(self.mismatch(Expected::Byte(byte)));
        }
        self.advance(1);
        Ok(())
    }

    /// Consumes exactly `count` ASCII digits and returns their value.
    ///
    /// # Errors
    ///
    /// If there are fewer, or the value does not fit.
    #[inline]
    pub fn digits(&mut self, count: usize) -> Result<u64, Mismatch> {
        self.digits_between(count, count)
    }

    /// Consumes as many ASCII digits as there are, up to `most`, and returns their value.
    ///
    /// # Errors
    ///
    /// If there are fewer than `least`, or the value does not fit.
    #[inline]
    pub fn digits_between(&mut self, least: usize, most: usize) -> Result<u64, Mismatch> {
        let mut ahead = self.clone();
        let mut value = 0_u64;
        for count in 0..most {
            let Some(digit) = ahead.peek().filter(u8::is_ascii_digit) else { break };
            let digit = u64::from(digit - b'0');
            // Nineteen digits always fit, which spares short fields the check.
            if count >= 19 && value > (u64::MAX - digit) / 10 {
                return Err(ahead.mismatch(Expected::SmallerNumber));
            }
            value = value * 10 + digit;
            ahead.advance(1);
        }
        if ahead.position() - self.position() < least {
            return Err(ahead.mismatch(Expected::Digit));
        }
        *self = ahead;
        Ok(value)
    }

    /// Checks that all input has been consumed.
    ///
    /// # Errors
    ///
    /// If some is left.
    #[inline]
    pub fn end(&self) -> Result<(), Mismatch> {
        if self.is_at_end() { Ok(()) } else { Err(self.mismatch(Expected::End)) }
    }

    /// The error "expected `expected`, found .." at the cursor, for faults in your own words.
    ///
    /// It allocates, so put it where a shadow does not evaluate it.
    ///
    /// ```
    /// use fallible_core::{Cursor, Error, ensure, fallible};
    ///
    /// #[fallible(strict)]
    /// fn unit(cursor: &mut Cursor<'_>) -> Result<(), Error> {
    ///     ensure!(cursor.eat_prefix("ms"), cursor.unexpected("a unit"));
    ///     Ok(())
    /// }
    ///
    /// let error = unit(&mut Cursor::new("µs")).unwrap_err();
    /// assert_eq!((error.message(), error.span()), ("expected a unit, found 'µ'", Some(0..2)));
    /// ```
    #[inline]
    pub fn unexpected(&self, expected: impl Display) -> Error {
        let kind = mismatch::kind_at(self.position(), self.is_at_end());
        mismatch::unexpected(kind, format_args!("{expected}"), self.position(), self.rest)
    }

    #[inline]
    fn mismatch(&self, expected: Expected) -> Mismatch {
        Mismatch::new(expected, self.position(), self.rest)
    }
}
