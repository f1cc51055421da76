//! What can be said of a cell without parsing it: whether it is blank, padded or a bare number.

use alloc::boxed::Box;

use fallible_core::{Error, ErrorKind};

use crate::input::LIMIT;

/// What people, spreadsheets, databases and data frames write for a missing value. None is over
/// four bytes long.
const BLANKS: [&str; 14] = [
    ".", "?", "N/A", "#N/A", "NA", "<NA>", "NaN", "NaT", "nil", "None", "null", r"\N", "TBA", "TBD",
];

/// Whether a value stands for "no value", in any letter case and with any white space around.
///
/// | kind | values |
/// |---|---|
/// | signs | the empty text, dashes of any length and number, `.`, `?`, `\N` |
/// | words | `N/A`, `#N/A`, `NA`, `<NA>`, `NaN`, `NaT`, `nil`, `None`, `null`, `TBA`, `TBD` |
/// | a date of zeros, perhaps at midnight | `0000-00-00 00:00:00`, `00.00.0000`, `0/0/00`, `0000:00:00`, `00000000` |
/// | a spreadsheet's day 0, likewise | `1/0/1900`, `00.01.1900`, `1900-01-00`, `1/0/00`, `0-Jan-00` |
///
/// ```
/// use fallible_formats::column::is_blank;
///
/// assert!(is_blank(" NULL ") && !is_blank("soon"));
/// ```
pub fn is_blank(value: impl AsRef<[u8]>) -> bool {
    let text = trim(value.as_ref());
    let is_dash = |sign| matches!(sign, '-' | '\u{2010}'..='\u{2015}' | '\u{2212}' | '－');
    match text {
        _ if text.len() > LIMIT => false,
        // The first number of such a date is 0, 1 or 1900.
        [b'0', ..] | [b'1', b'/' | b'-' | b'.' | b':', ..] | [b'1', b'9', b'0', b'0', ..] => {
            is_day_zero(text)
        }
        [] | [b'-' | 0x80.., ..] => str::from_utf8(text).is_ok_and(|it| it.chars().all(is_dash)),
        [b'1'..=b'9', ..] | [_, _, _, _, _, ..] => false,
        _ => BLANKS.iter().any(|blank| text.eq_ignore_ascii_case(blank.as_bytes())),
    }
}

/// The usual blanks, and those that a format keeps from its options.
#[derive(Clone, Copy, Debug)]
#[allow(unreachable_pub, reason = "a sealed trait of the feature `arrow` names it")]
pub struct Blanks<'a>(pub(super) &'a [Box<str>]);

impl Blanks<'_> {
    pub(crate) const USUAL: Self = Self(&[]);

    pub(crate) fn has(self, value: &[u8]) -> bool {
        is_blank(value) || is_among(self.0, value)
    }
}

/// Whether a value is one of the `blanks` that a caller has named.
#[inline]
pub(super) fn is_among(blanks: &[Box<str>], value: &[u8]) -> bool {
    blanks.iter().any(|blank| trim(value).eq_ignore_ascii_case(blank.as_bytes()))
}

fn is_day_zero(text: &[u8]) -> bool {
    let mut halves = text.splitn(2, |byte| matches!(byte, b' ' | b'T'));
    let [date, time] = [(); 2].map(|()| halves.next().unwrap_or_default());
    let mut parts = date.split(|byte| matches!(byte, b'/' | b'-' | b'.' | b':'));
    let mut next_without_zeros = || {
        let part = parts.next().filter(|part| !part.is_empty())?;
        Some(&part[part.iter().take_while(|&&byte| byte == b'0').count()..])
    };
    let is_zero = match [(); 3].map(|()| next_without_zeros()) {
        [Some(b""), Some(b"" | b"1" | b"Jan" | b"JAN"), Some(b"" | b"1900")]
        | [Some(b"1"), Some(b""), Some(b"" | b"1900")]
        | [Some(b"1900"), Some(b"1"), Some(b"")] => {
            // `1.0.0` is a version, and `00:00:00` a time.
            date.len() > "1.0.0".len() && !date[..3].contains(&b':') && parts.next().is_none()
        }
        _ => date == b"00000000",
    };
    is_zero
        && (time.iter().all(|byte| b"0:.+Z ".contains(byte))
            || matches!(time, b"12:00 AM" | b"12:00:00 AM"))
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
