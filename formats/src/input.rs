//! What every parser does with its input as a whole.

use core::fmt::{self, Display};

use fallible_core::{Cursor, Error, ErrorKind, ensure, fallible};

pub(crate) const LIMIT: usize = 4096;

#[fallible(strict)]
#[inline(always)]
pub(crate) fn start(input: &[u8]) -> Result<Cursor<'_>, Error> {
    ensure!(input.len() <= LIMIT, too_long(input));
    Ok(Cursor::new(input))
}

#[cold]
pub(crate) fn too_long(input: &[u8]) -> Error {
    let message = format_args!("expected at most {LIMIT} bytes, found {}", input.len());
    Error::new(ErrorKind::TooLong, message).at(LIMIT..input.len())
}

/// Finishes the error of a public parser.
#[cold]
pub(crate) fn reject(error: Error, context: impl Display, input: &[u8]) -> Error {
    error.context(context).with_input(input)
}

pub(crate) fn cursor_at(input: &[u8], position: usize) -> Cursor<'_> {
    let mut cursor = Cursor::new(input);
    cursor.advance(position);
    cursor
}

#[inline]
pub(crate) fn letters<'a>(cursor: &mut Cursor<'a>) -> &'a [u8] {
    cursor.take_while(|byte| byte.is_ascii_alphabetic())
}

#[inline(always)]
pub(crate) fn digits<'a>(cursor: &mut Cursor<'a>) -> &'a [u8] {
    cursor.take_while(|byte| byte.is_ascii_digit())
}

/// How many digits are next, without consuming them.
#[inline(always)]
pub(crate) fn digits_ahead(cursor: &Cursor<'_>) -> usize {
    digits(&mut cursor.clone()).len()
}

#[inline(always)]
pub(crate) fn is_digit_next(cursor: &Cursor<'_>) -> bool {
    cursor.peek().is_some_and(|byte| byte.is_ascii_digit())
}

/// Consumes `word` in any letter case.
#[inline]
pub(crate) fn eat_ignoring_case(cursor: &mut Cursor<'_>, word: &[u8]) -> bool {
    let found = cursor.rest().get(..word.len()).is_some_and(|next| next.eq_ignore_ascii_case(word));
    if found {
        cursor.advance(word.len());
    }
    found
}

/// The character at the cursor, if the bytes there are one.
pub(crate) fn peek_char(cursor: &Cursor<'_>) -> Option<char> {
    let rest = cursor.rest();
    rest[..rest.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}

/// Consumes Unicode white space, no-break spaces included.
#[inline(always)]
pub(crate) fn skip_spaces(cursor: &mut Cursor<'_>) {
    cursor.eat(b' ');
    if cursor.peek().is_some_and(|byte| !byte.is_ascii_graphic()) {
        skip_more_spaces(cursor);
    }
}

fn skip_more_spaces(cursor: &mut Cursor<'_>) {
    loop {
        match cursor.peek() {
            Some(b' ' | b'\t'..=b'\r') => cursor.advance(1),
            Some(0x80..) => match peek_char(cursor).filter(|c| c.is_whitespace()) {
                Some(space) => cursor.advance(space.len_utf8()),
                None => return,
            },
            _ => return,
        }
    }
}

/// Like [`Cursor::unexpected`], but where a word stands, all of it is the culprit.
#[cold]
pub(crate) fn unexpected_word(cursor: &Cursor<'_>, expected: impl Display) -> Error {
    let mut after = cursor.clone();
    let word = letters(&mut after);
    if word.is_empty() {
        return cursor.unexpected(expected);
    }
    // No name is this short, so one that ends the input has been cut off.
    let is_cut_off = word.len() < 3 && after.is_at_end();
    let kind = if is_cut_off { ErrorKind::UnexpectedEnd } else { ErrorKind::Unexpected };
    Error::new(kind, format_args!("expected {expected}, found {}", Quoted(word)))
        .at(cursor.position()..after.position())
}

/// ASCII input in a message, in quotes and of modest length.
pub(crate) struct Quoted<'a>(pub(crate) &'a [u8]);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (shown, cut) = self.0.split_at(self.0.len().min(24));
        write!(f, "\"{}{}\"", shown.escape_ascii(), if cut.is_empty() { "" } else { "…" })
    }
}

/// Pieces of a message. The commonest errors use it, as it is quicker than a format string.
pub(crate) struct Words<'a, const N: usize>(pub(crate) [&'a str; N]);

impl<const N: usize> Display for Words<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|piece| f.write_str(piece))
    }
}
