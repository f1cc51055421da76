//! What files, terminals and spreadsheets put around a date.

use fallible_core::Cursor;

use crate::input::skip_spaces;

/// Windows puts marks of writing direction between the parts of a date. Says if there were any.
pub(super) fn skip_direction_marks(cursor: &mut Cursor<'_>) -> bool {
    let start = cursor.position();
    while cursor.eat_prefix("\u{200e}") || cursor.eat_prefix("\u{200f}") {}
    cursor.position() > start
}

/// Consumes white space and marks of direction.
pub(super) fn skip_blanks(cursor: &mut Cursor<'_>) {
    skip_spaces(cursor);
    while skip_direction_marks(cursor) {
        skip_spaces(cursor);
    }
}

/// Removes a byte-order mark, blanks, and one pair of quotes or square brackets.
#[inline]
pub(super) fn trim(input: &[u8]) -> &[u8] {
    match input {
        [b'0'..=b'Z', .., b'0'..=b'Z'] => input,
        _ => match trim_blanks(input.strip_prefix("\u{feff}".as_bytes()).unwrap_or(input)) {
            [b'"', inside @ .., b'"'] | [b'\'', inside @ .., b'\''] | [b'[', inside @ .., b']'] => {
                trim_blanks(inside)
            }
            text => text,
        },
    }
}

fn trim_blanks(text: &[u8]) -> &[u8] {
    let mut cursor = Cursor::new(text);
    skip_blanks(&mut cursor);
    let mut text = cursor.rest();
    while let Some(last) = text.iter().rposition(|byte| byte & 0xc0 != 0x80) {
        let mut cursor = Cursor::new(&text[last..]);
        skip_blanks(&mut cursor);
        if !cursor.is_at_end() {
            break;
        }
        text = &text[..last];
    }
    text
}
