//! What files, terminals and spreadsheets put around a date.

use core::ops::Range;

use fallible_core::Cursor;

use crate::input::{self, cursor_at, peek_char};

/// Windows puts these between the parts of a date.
pub(super) fn is_direction_mark(sign: char) -> bool {
    matches!(sign, '\u{200e}' | '\u{200f}')
}

/// What is left without a byte-order mark, blanks, and one pair of quotes or brackets.
#[inline(always)]
pub(super) fn trim(input: &[u8]) -> Range<usize> {
    match input {
        [b'0'..=b'Z', .., b'0'..=b'Z' | b'a'..=b'z'] => 0..input.len(),
        _ => trim_wrapping(input),
    }
}

fn trim_wrapping(input: &[u8]) -> Range<usize> {
    const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
    let start = if input.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
    let Range { start, end } = trim_blanks(input, start..input.len());
    let (before, after) = match input[start..end] {
        [b'"', .., b'"'] | [b'\'', .., b'\''] => (1, 1),
        [b'[' | b'(', ..] if closer(input, start) == Some(end - 1) => (1, 1),
        // Spreadsheets keep a cell as text so. In `'24 Sep 13` the sign belongs to the year.
        [b'=', b'"', .., b'"'] => (2, 1),
        [b'\'', ..] if !starts_with_short_year(&input[start + 1..end]) => (1, 0),
        _ => return start..end,
    };
    trim_blanks(input, start + before..end - after)
}

/// Whether `text` starts with two digits, and its date has no year of four.
fn starts_with_short_year(text: &[u8]) -> bool {
    let mut parts =
        text.split(|byte| !byte.is_ascii_alphanumeric()).filter(|part| !part.is_empty()).take(3);
    let has_year = |part: &[u8]| part.windows(4).any(|four| four.iter().all(u8::is_ascii_digit));
    input::digits_ahead(&Cursor::new(text)) == 2 && !parts.any(has_year)
}

fn trim_blanks(input: &[u8], Range { mut start, mut end }: Range<usize>) -> Range<usize> {
    let blank = |at, end| {
        let next = peek_char(&cursor_at(&input[..end], at));
        next.filter(|&next| next.is_whitespace() || is_direction_mark(next)).map(char::len_utf8)
    };
    while let Some(len) = blank(start, end) {
        start += len;
    }
    while let Some(last) = (start..end).rfind(|&at| input[at] & 0xc0 != 0x80)
        && blank(last, end) == Some(end - last)
    {
        end = last;
    }
    start..end
}

/// Where the bracket at `opener` closes. As in mail, brackets nest and `\` quotes a byte.
pub(super) fn closer(text: &[u8], opener: usize) -> Option<usize> {
    let (open, close) = if text[opener] == b'(' { (b'(', b')') } else { (b'[', b']') };
    let (mut depth, mut at) = (0_usize, opener);
    loop {
        match *text.get(at)? {
            b'\\' => at += 1,
            byte if byte == open => depth += 1,
            byte if byte == close && depth == 1 => return Some(at),
            byte if byte == close => depth -= 1,
            _ => {}
        }
        at += 1;
    }
}
