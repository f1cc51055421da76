//! White space in the input.

use fallible_core::{Cursor, Error, ensure, fallible};

use crate::input;

/// Consumes white space, of which there must be some.
#[fallible(deep, strict)]
#[inline(always)]
pub(super) fn some(cursor: &mut Cursor<'_>) -> Result<(), Error> {
    let start = cursor.position();
    cursor.eat(b' ');
    skip_spaces(cursor);
    ensure!(cursor.position() > start, cursor.unexpected("a space"));
    Ok(())
}

/// Consumes white space where there is seldom any. The call gets only the text, since a cursor
/// that is lent to it could not stay in registers.
#[inline(always)]
pub(super) fn skip_spaces(cursor: &mut Cursor<'_>) {
    #[cold]
    fn spaces_len(text: &[u8]) -> usize {
        let mut cursor = Cursor::new(text);
        input::skip_spaces(&mut cursor);
        cursor.position()
    }
    if cursor.peek().is_some_and(|byte| !byte.is_ascii_graphic()) {
        cursor.advance(spaces_len(cursor.rest()));
    }
}
