//! Booleans as tables have them.

use fallible_core::{Cursor, Error, ensure, fallible};

use crate::column::cell::trim;
use crate::input;

/// Parses `true`, `false`, `yes` or `no`, in any letter case and with any white space around.
/// [`parse_boolean_opt`] only says whether.
///
/// ```
/// use fallible_formats::column;
///
/// assert_eq!(column::parse_boolean(" YES")?, true);
/// assert_eq!(column::parse_boolean_opt("y"), None);
/// # Ok::<(), fallible_formats::Error>(())
/// ```
///
/// # Errors
///
/// For any other text.
#[fallible(deep, strict)]
#[inline]
pub fn parse_boolean(input: impl AsRef<[u8]>) -> Result<bool, Error> {
    let input = input.as_ref();
    let text = trim(input);
    read(text).map_err(|error| input::reject(error, "invalid boolean", text).with_input(input))
}

#[fallible(deep, strict)]
#[inline(always)]
pub(crate) fn read(text: &[u8]) -> Result<bool, Error> {
    let is = |word: &[u8]| text.eq_ignore_ascii_case(word);
    let value = is(b"true") || is(b"yes");
    ensure!(value || is(b"false") || is(b"no"), first_fault(text));
    Ok(value)
}

#[cold]
fn first_fault(text: &[u8]) -> Error {
    let word = input::word(text);
    if word.len() < text.len() && read_opt(word).is_some() {
        return input::cursor_at(text, word.len()).unexpected("the end of the input");
    }
    input::unexpected_word(&Cursor::new(text), "true, false, yes or no")
}
