//! The items that are words: months, weekdays, AM and PM.

use fallible_core::{Cursor, Error, ErrorKind, bail, fallible};

use super::values::Values;
use crate::date::field::{Field, Part};
use crate::date::names::{self, Names};
use crate::input::{self, cursor_at};
use crate::language::{Meaning, Vocabulary};

/// The abbreviations in use that are longer than three letters.
const ABBREVIATIONS: [&str; 5] = ["Sept", "Tues", "Weds", "Thurs", "Thur"];

/// Consumes the longest spelling of a name that leaves the rest of the pattern its letters.
///
/// `then` is the literal that follows in the pattern. With `%bT%H`, the `T` of `SEPT12` is that.
#[fallible(deep, strict)]
#[inline(always)]
pub(super) fn read(
    cursor: &mut Cursor<'_>,
    field: Field,
    is_long: bool,
    then: Option<u8>,
) -> Result<Part, Error> {
    let (start, text, names) = (cursor.position(), cursor.rest(), Names::of(field));
    let Some(number) = names.find(text) else { bail!(unknown(cursor, field)) };
    let has_more = text.get(3).is_some_and(u8::is_ascii_alphabetic);
    cursor.advance(if has_more {
        spelled_len(text, names.full_name(number), is_long, then)
    } else {
        3
    });
    Ok(Part::new(number, start..cursor.position()))
}

/// How much of `text` is a spelling of `full`, whose first three letters it starts with.
#[inline(never)]
fn spelled_len(text: &[u8], full: &str, is_long: bool, then: Option<u8>) -> usize {
    let is_next = |name: &str| {
        text.get(..name.len()).is_some_and(|word| word.eq_ignore_ascii_case(name.as_bytes()))
    };
    let can_end = |name: &str| match then.filter(u8::is_ascii_alphabetic) {
        Some(letter) => text.get(name.len()) == Some(&letter),
        None => !text.get(name.len()).is_some_and(u8::is_ascii_alphabetic),
    };
    if is_next(full) && (is_long || can_end(full)) {
        return full.len();
    }
    if text.get(3) == then.as_ref() {
        return 3;
    }
    ABBREVIATIONS.into_iter().find(|name| is_next(name) && can_end(name)).map_or(3, str::len)
}

/// Consumes AM, which is 0, or PM, which is 1.
#[fallible(deep, strict)]
#[inline(always)]
pub(super) fn meridiem(cursor: &mut Cursor<'_>) -> Result<Part, Error> {
    let start = cursor.position();
    // Bit 5 makes a letter lower case.
    let [half, last] =
        cursor.rest().first_chunk().map_or([0; 2], |two| two.map(|byte| byte | 0x20));
    let is_pm = half == b'p';
    // No branch on which of the two it is, since that is a matter of chance.
    if [half - u8::from(is_pm) * (b'p' - b'a'), last] != *b"am" {
        bail!(input::unexpected_word(cursor, "AM or PM"));
    }
    cursor.advance(2);
    Ok(Part::new(is_pm.into(), start..start + 2))
}

/// Reads a whole word of another language, with its dot unless the pattern needs that. Gives back
/// the cursor, which could not stay in registers if it were lent.
#[fallible(deep, strict)]
#[inline(never)]
pub(super) fn foreign(
    mut cursor: Cursor<'_>,
    field: Field,
    then: Option<u8>,
    vocabulary: Option<Vocabulary>,
) -> Result<(Part, Cursor<'_>), Error> {
    let (start, found) =
        (cursor.position(), vocabulary.and_then(|words| words.find(cursor.rest())));
    let (number, len) = match (field, found) {
        (
            Field::Month,
            Some((
                Meaning::Month(number)
                | Meaning::MonthOrWeekday(number, _)
                | Meaning::MonthAfterYear(number),
                len,
            )),
        )
        | (
            Field::Weekday,
            Some((Meaning::Weekday(number) | Meaning::MonthOrWeekday(_, number), len)),
        )
        | (Field::Meridiem, Some((Meaning::Half(number), len))) => (number, len),
        (Field::Meridiem, _) => return Ok((meridiem(&mut cursor)?, cursor)),
        _ => bail!(input::unexpected_word(
            &cursor,
            format_args!(
                "the name of a {field} (names are {})",
                Vocabulary::language(vocabulary).name()
            )
        )),
    };
    cursor.advance(len);
    if then != Some(b'.') || cursor.rest().starts_with(b"..") {
        cursor.eat(b'.');
    }
    Ok((Part::new(number.into(), start..start + len), cursor))
}

#[cold]
fn unknown(cursor: &Cursor<'_>, field: Field) -> Error {
    names::unexpected_name(cursor, format_args!("the name of a {field}"))
}

/// Moves the blame for a letter right after a name to all of that word: `mars` is not `Mar`.
#[cold]
pub(super) fn blame_whole_word(error: Error, input: &[u8], values: &Values) -> Error {
    let culprit = error.span().map_or(0, |span| span.start);
    let word_len = |start: usize| input::word(&input[start..]).len();
    let word = [Field::Month, Field::Weekday].into_iter().find_map(|field| {
        let span = values.get(field)?.span();
        let goes_on = span.end == culprit && word_len(span.start) > span.len();
        goes_on.then(|| unknown(&cursor_at(input, span.start), field))
    });
    word.filter(|_| error.kind() != ErrorKind::Inconsistent).unwrap_or(error)
}
