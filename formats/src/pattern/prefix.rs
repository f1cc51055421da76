//! Where a date at the start of a line may end.

use fallible_core::{Cursor, Error, ErrorKind, bail, ensure, fallible};

use super::item::Item;
use super::values::Values;
use crate::date::field::{Field, Part};
use crate::date::offset::{self, Style};
use crate::input::{self, LIMIT};

/// As much of `line` as the steps may see. A date must end within the limit, and the rest is there
/// so that no step before the limit mistakes the cut for the end of the line.
#[inline(always)]
pub(super) fn visible(line: &[u8]) -> &[u8] {
    &line[..line.len().min(2 * LIMIT)]
}

/// A cursor for `item` whose input ends before a `.` or `:` that has no digit after it. The item
/// would take that for the start of a fraction or of an offset's next field.
#[inline(always)]
pub(super) fn hide_punctuation<'a>(cursor: &Cursor<'a>, item: Item) -> Option<Cursor<'a>> {
    let (mark, ahead) = match item {
        Item::Fraction { dot: true, .. } => (b'.', cursor.clone()),
        Item::Offset(Style::Any) | Item::Zone { .. } => (b':', after_offset(cursor.clone())),
        _ => return None,
    };
    (ahead.peek() == Some(mark) && !ahead.rest().get(1).is_some_and(u8::is_ascii_digit))
        .then(|| input::cursor_at(&cursor.input()[..ahead.position()], cursor.position()))
}

/// Skips what looks like `+02:00` or `GMT+2`, without checking it.
fn after_offset(mut cursor: Cursor<'_>) -> Cursor<'_> {
    input::skip_spaces(&mut cursor);
    input::letters(&mut cursor);
    cursor = after_sign(cursor);
    while let [b'0'..=b'9', ..] | [b':', b'0'..=b'9', ..] = cursor.rest() {
        cursor.advance(1);
    }
    cursor
}

fn after_sign(mut cursor: Cursor<'_>) -> Cursor<'_> {
    if offset::is_next(&cursor, Style::Any) {
        cursor.advance(input::peek_char(&cursor).map_or(1, char::len_utf8));
    }
    cursor
}

/// Checks that the cursor is within the limit, and splits neither a number nor a word.
#[fallible(deep, strict)]
#[inline(always)]
pub(super) fn check_end(cursor: &Cursor<'_>, values: &Values) -> Result<(), Error> {
    let end = cursor.position();
    ensure!(end <= LIMIT, too_long(end));
    let ends_here = |part: Part| part.span().end == end;
    let ends_in =
        |fields: &[Field]| fields.iter().any(|&field| values.get(field).is_some_and(ends_here));
    let ends_in_time = || {
        ends_in(&[Field::Hour, Field::Hour12, Field::Minute, Field::Second])
            || values.timestamp.is_some_and(|(_, place)| ends_here(place))
    };
    let ends_in_zone =
        || ends_in(&[Field::Offset]) || values.zone.is_some_and(|zone| ends_here(zone.place));

    let (taken, rest) = cursor.input().split_at(end);
    // The digits of other scripts count too.
    let is_digit_at = |at: usize| {
        input::peek_char(&input::cursor_at(cursor.input(), at)).is_some_and(char::is_numeric)
    };
    let goes_on = match (taken, rest) {
        ([.., b'0'..=b'9'] | [.., b'0'..=b'9', b'.'], _) if is_digit_at(end) => true,
        ([.., b'0'..=b'9'], [b'.', ..]) => is_digit_at(end + 1),
        // After a day or a year, these separate: `2024-09-13,42` and `13/Sep/2024:12`.
        (_, [b',', ..]) => is_digit_at(end + 1) && ends_in_time(),
        (_, [b':', ..]) => is_digit_at(end + 1) && (ends_in_time() || ends_in(&[Field::Offset])),
        // `UTC+2` and `EST5EDT`
        ([.., b'A'..=b'Z' | b'a'..=b'z'], _) => {
            input::is_digit_next(&after_sign(cursor.clone())) && ends_in_zone()
        }
        _ => false,
    };
    if goes_on {
        bail!(cursor.unexpected("the date to end where a number does"));
    }
    ensure!(!splits_word(cursor), cursor.unexpected("the date to end where a word does"));
    Ok(())
}

/// Only letters that have a case count, since Chinese and Japanese put no space between words.
#[inline(always)]
fn splits_word(cursor: &Cursor<'_>) -> bool {
    let is_in_word =
        |c: char| c.is_lowercase() || c.is_uppercase() || ('\u{300}'..='\u{36f}').contains(&c);
    let last = || {
        let taken = &cursor.input()[..cursor.position()];
        let start = taken.iter().rposition(|byte| !matches!(byte, 0x80..0xc0))?;
        input::peek_char(&Cursor::new(&taken[start..]))
    };
    input::peek_char(cursor).is_some_and(is_in_word) && last().is_some_and(is_in_word)
}

/// Replaces an error past the limit, which may only be about the cut that [`visible`] made.
#[cold]
pub(super) fn blame_length(error: Error) -> Error {
    error.span().filter(|span| span.end > LIMIT).map_or(error, |span| too_long(span.end))
}

#[cold]
fn too_long(end: usize) -> Error {
    let message = format_args!("expected the date to end within {LIMIT} bytes, found a longer one");
    Error::new(ErrorKind::TooLong, message).at(LIMIT..end)
}
