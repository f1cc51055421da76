//! What every parser does with its input as a whole.

use core::fmt::{self, Display, Write};

use fallible_core::{Cursor, Error, ErrorKind, ensure, fallible};

pub const LIMIT: usize = 4096;

#[fallible(deep, strict)]
#[inline(always)]
pub fn start(input: &[u8]) -> Result<Cursor<'_>, Error> {
    ensure!(input.len() <= LIMIT, too_long(input));
    Ok(Cursor::new(input))
}

#[cold]
pub(crate) fn too_long(input: &[u8]) -> Error {
    let message = format_args!("expected at most {LIMIT} bytes, found {}", input.len());
    Error::new(ErrorKind::TooLong, message).at(LIMIT..input.len())
}

/// The error for input that a quick test, such as of its length, has refused. `outcome` is the
/// result of the whole grammar, whose error names the first fault. A shadow skips error
/// expressions, so it never runs the grammar for this.
#[cold]
pub fn first_fault<T>(outcome: Result<T, Error>) -> Error {
    debug_assert!(outcome.is_err(), "only what the grammar refuses may be refused at a glance");
    outcome.err().unwrap_or_else(|| Cursor::new("").unexpected("a date"))
}

/// Finishes the error of a public parser.
#[cold]
pub fn reject(error: Error, context: impl Preface, input: &[u8]) -> Error {
    context.put_before(error).with_input(input)
}

/// What [`reject`] says before the cause. Plain text is quicker to add than a format string.
pub trait Preface {
    fn put_before(self, error: Error) -> Error;
}

impl Preface for &str {
    #[inline]
    fn put_before(self, error: Error) -> Error {
        error.context_str(self)
    }
}

impl Preface for fmt::Arguments<'_> {
    #[inline]
    fn put_before(self, error: Error) -> Error {
        error.context(self)
    }
}

#[inline]
pub fn cursor_at(input: &[u8], position: usize) -> Cursor<'_> {
    let mut cursor = Cursor::new(input);
    cursor.advance(position);
    cursor
}

#[inline]
pub fn letters<'a>(cursor: &mut Cursor<'a>) -> &'a [u8] {
    cursor.take_while(|byte| byte.is_ascii_alphabetic())
}

#[inline(always)]
pub fn digits<'a>(cursor: &mut Cursor<'a>) -> &'a [u8] {
    cursor.take_while(|byte| byte.is_ascii_digit())
}

/// How many digits are next, without consuming them.
#[inline(always)]
pub fn digits_ahead(cursor: &Cursor<'_>) -> usize {
    digits(&mut cursor.clone()).len()
}

#[inline(always)]
pub fn is_digit_next(cursor: &Cursor<'_>) -> bool {
    cursor.peek().is_some_and(|byte| byte.is_ascii_digit())
}

/// Consumes `word` in any letter case.
#[inline]
pub fn eat_ignoring_case(cursor: &mut Cursor<'_>, word: &[u8]) -> bool {
    let found = cursor.rest().get(..word.len()).is_some_and(|next| next.eq_ignore_ascii_case(word));
    if found {
        cursor.advance(word.len());
    }
    found
}

/// The character at the cursor, if the bytes there are one.
#[inline]
pub fn peek_char(cursor: &Cursor<'_>) -> Option<char> {
    match cursor.rest() {
        &[ascii @ ..0x80, ..] => Some(ascii.into()),
        rest => rest[..rest.len().min(4)].utf8_chunks().next()?.valid().chars().next(),
    }
}

/// Consumes Unicode white space, no-break spaces included.
#[inline(always)]
pub fn skip_spaces(cursor: &mut Cursor<'_>) {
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

/// The letters, of any script, that start `text`.
#[cold]
pub fn word(text: &[u8]) -> &[u8] {
    let mut cursor = Cursor::new(text);
    letters(&mut cursor);
    while !cursor.is_at_end() {
        let is_inside = cursor.position() > 0;
        match peek_char(&cursor) {
            // It is the commonest stray character, and the table of letters is slow to search.
            Some(char::REPLACEMENT_CHARACTER) => break,
            Some(letter) if letter.is_alphabetic() => cursor.advance(letter.len_utf8()),
            Some(accent @ '\u{300}'..='\u{36f}') if is_inside => cursor.advance(accent.len_utf8()),
            // An accented letter in Latin-1 is no UTF-8.
            None if is_inside && cursor.peek() >= Some(0xc0) => cursor.advance(1),
            _ => break,
        }
    }
    &text[..cursor.position()]
}

/// Like [`Cursor::unexpected`], but where a word stands, all of it is the culprit.
#[cold]
pub fn unexpected_word(cursor: &Cursor<'_>, expected: impl Display) -> Error {
    let (start, word) = (cursor.position(), word(cursor.rest()));
    if word.is_empty() {
        return cursor.unexpected(expected);
    }
    // No name has fewer than three letters. So a shorter word may have been cut off, by the end of
    // the input or by a stray byte, and then that is what the error reports.
    let (is_short, after) =
        (word.len() < 3 && word.is_ascii(), cursor_at(cursor.input(), start + word.len()));
    let kind = match after.peek().filter(|_| is_short) {
        None if is_short => ErrorKind::UnexpectedEnd,
        None | Some(b' ' | b',' | b'-' | b'.' | b'/' | b'0'..=b'9') => ErrorKind::Unexpected,
        Some(_) => return after.unexpected(expected),
    };
    Error::new(kind, format_args!("expected {expected}, found {}", Quoted(word)))
        .at(start..start + word.len())
}

/// Input in a message, in quotes and of modest length. `Error` escapes what is unsafe to show.
pub struct Quoted<'a>(pub &'a [u8]);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut cursor = Cursor::new(self.0);
        f.write_char('"')?;
        for _ in 0..24 {
            match (cursor.peek(), peek_char(&cursor)) {
                (None, _) => break,
                (_, Some(c)) if !matches!(c, '"' | '\\') => {
                    f.write_char(c)?;
                    cursor.advance(c.len_utf8());
                }
                (Some(byte), _) => {
                    write!(f, "{}", byte.escape_ascii())?;
                    cursor.advance(1);
                }
            }
        }
        f.write_str(if cursor.is_at_end() { "\"" } else { "…\"" })
    }
}
