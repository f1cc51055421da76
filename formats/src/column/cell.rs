//! What can be said of a value without parsing it.

use fallible_core::{Error, ErrorKind};

use crate::input::LIMIT;

/// What spreadsheets, databases and data frames write for a missing value.
const BLANKS: [&str; 14] =
    ["", "-", "--", "?", "N/A", "#N/A", "NA", "<NA>", "NaN", "NaT", "nil", "None", "null", r"\N"];

/// Some databases write zeros for a missing date, with or without the time.
const ZERO_DATE_TIME: &[u8] = b"0000-00-00 00:00:00.000000";

/// Whether a value stands for "no value".
///
/// Those are the empty text, `-`, `--`, `?`, `N/A`, `#N/A`, `NA`, `<NA>`, `NaN`, `NaT`, `nil`,
/// `None`, `null`, `\N` and `0000-00-00`, in any letter case and with any white space around.
///
/// ```
/// use fallible_formats::column::is_blank;
///
/// assert!(is_blank(" NULL ") && !is_blank("soon"));
/// ```
pub fn is_blank(value: impl AsRef<[u8]>) -> bool {
    let text = trim(value.as_ref());
    BLANKS.iter().any(|blank| text.eq_ignore_ascii_case(blank.as_bytes()))
        || text.len() >= "0000-00-00".len() && ZERO_DATE_TIME.starts_with(text)
}

pub(super) fn is_bare_number(text: &[u8]) -> bool {
    !text.is_empty() && text.iter().all(u8::is_ascii_digit)
}

#[cold]
pub(super) fn bare_number(text: &[u8]) -> Error {
    let message = "expected a date, found a bare number, which may count anything";
    Error::new(ErrorKind::Unexpected, message).at(0..text.len())
}

/// Whether [`trim`] may find something to remove.
#[inline(always)]
pub(super) fn is_padded(value: &[u8]) -> bool {
    ![value.first(), value.last()].into_iter().flatten().all(u8::is_ascii_graphic)
}

/// Removes white space and byte-order marks from both ends.
#[inline]
pub(super) fn trim(value: &[u8]) -> &[u8] {
    if value.len() > LIMIT {
        // The parsers refuse it at once.
        return value;
    }
    let text = value.trim_ascii();
    if !is_padded(text) {
        return text;
    }
    let is_padding = |c: char| c.is_whitespace() || c == '\u{feff}';
    str::from_utf8(text).map_or(text, |text| text.trim_matches(is_padding).as_bytes())
}
