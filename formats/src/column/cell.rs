//! What can be said of a value without parsing it.

use fallible_core::{Error, ErrorKind};

use crate::input::LIMIT;

/// What people, spreadsheets, databases and data frames write for a missing value.
const BLANKS: [&str; 14] = [
    ".", "?", "N/A", "#N/A", "NA", "<NA>", "NaN", "NaT", "nil", "None", "null", r"\N", "TBA", "TBD",
];

/// Whether a value stands for "no value", in any letter case and with any white space around.
///
/// | kind | values |
/// |---|---|
/// | signs | the empty text, dashes of any length and number, `.`, `?`, `\N` |
/// | words | `N/A`, `#N/A`, `NA`, `<NA>`, `NaN`, `NaT`, `nil`, `None`, `null`, `TBA`, `TBD` |
/// | a date of zeros, perhaps at midnight | `0000-00-00 00:00:00`, `00.00.0000`, `0/0/00`, `00000000` |
/// | a spreadsheet's day 0, likewise | `1/0/1900`, `00.01.1900`, `1900-01-00`, `1/0/00` |
///
/// ```
/// use fallible_formats::column::is_blank;
///
/// assert!(is_blank(" NULL ") && !is_blank("soon"));
/// ```
pub fn is_blank(value: impl AsRef<[u8]>) -> bool {
    let Some(Ok(text)) =
        Some(trim(value.as_ref())).filter(|text| text.len() <= LIMIT).map(str::from_utf8)
    else {
        return false;
    };
    text.chars().all(|sign| matches!(sign, '-' | '\u{2010}'..='\u{2015}' | '\u{2212}' | '－'))
        || BLANKS.iter().any(|blank| text.eq_ignore_ascii_case(blank))
        || is_day_zero(text)
}

fn is_day_zero(text: &str) -> bool {
    let (date, time) = text.split_once([' ', 'T']).unwrap_or((text, ""));
    let mut numbers = date.split(['/', '-', '.']).map(|number| number.parse::<u16>().ok());
    let is_zero = match [(); 4].map(|()| numbers.next()) {
        // `0.0.0` and `1.0.0` are versions.
        [Some(Some(first)), Some(Some(second)), Some(Some(third)), None] => {
            matches!(
                [first, second, third],
                [0 | 1, 0, 0] | [0, 1, 0 | 1900] | [1, 0, 1900] | [1900, 1, 0]
            ) && date.len() > "0.0.0".len()
        }
        _ => date == "00000000",
    };
    is_zero
        && (time.bytes().all(|byte| b"0:.+Z ".contains(&byte))
            || ["12:00 AM", "12:00:00 AM"].contains(&time))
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
