//! Strips what files, terminals and spreadsheets put around a date.

use core::ops::Range;

use fallible_core::Cursor;

use crate::input::{self, cursor_at, peek_char};

/// Whether `sign` is an invisible mark of the direction of writing. Windows puts these between the
/// parts of a date.
pub(super) fn is_direction_mark(sign: char) -> bool {
    matches!(sign, '\u{200e}' | '\u{200f}')
}

/// The range that is left without a byte-order mark, blanks, and one pair of quotes or brackets.
#[inline(always)]
pub(crate) fn trim(input: &[u8]) -> Range<usize> {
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
        [b'[' | b'(', ..] if closing_bracket(input, start) == Some(end - 1) => (1, 1),
        // Spreadsheets mark a cell as text with `="…"` or a leading `'`. But in `'24 Sep 13` the
        // sign belongs to the year.
        [b'=', b'"', .., b'"'] => (2, 1),
        [b'\'', ..] if !starts_with_short_year(&input[start + 1..end]) => (1, 0),
        _ => return start..end,
    };
    trim_blanks(input, start + before..end - after)
}

/// Whether `text` starts with two digits, and its date has no year of four.
fn starts_with_short_year(text: &[u8]) -> bool {
    let runs = text.chunk_by(|one, next| one.is_ascii_digit() == next.is_ascii_digit());
    // With a month's name, the date has two numbers. What follows them is the time.
    let has_name = runs.clone().take(4).flatten().any(u8::is_ascii_alphabetic);
    let mut numbers = runs.step_by(2).take(if has_name { 2 } else { 3 });
    input::digits_ahead(&Cursor::new(text)) == 2 && numbers.all(|number| number.len() < 4)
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

/// Finds the bracket that closes the one at `opener`. As in mail, brackets nest and `\` escapes a
/// byte.
pub(crate) fn closing_bracket(text: &[u8], opener: usize) -> Option<usize> {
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
