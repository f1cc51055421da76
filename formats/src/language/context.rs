//! Words whose meaning depends on what follows them.
//!
//! This is decided with the look-up, and not by the parser, because a column takes languages to
//! read a text alike if its words mean the same in them. It takes that to hold for any digits, so
//! their values must not matter here.

/// Whether a date starts after the blanks at the start of `rest`, as after the German `am`.
pub(super) fn is_before_date(rest: &[u8], is_weekday: fn(&[u8]) -> bool) -> bool {
    let next = after_blanks(rest);
    next.len() < rest.len()
        && match digits(next) {
            0 => is_weekday(next),
            len @ (1 | 2) => next.get(len) != Some(&b':'),
            len => matches!(next.get(len), Some(b'-' | b'/' | b'.')),
        }
}

/// The number, if `rest` is like the `. 17.` after a Hungarian month.
#[inline(always)]
pub(crate) fn dotted_number(rest: &[u8]) -> Option<u8> {
    let number = after_blanks(rest.strip_prefix(b".").unwrap_or(rest));
    let (number, rest) = number.split_at(digits(number));
    let is_dotted = matches!(number.len(), 1 | 2) && digits(rest.strip_prefix(b".")?) == 0;
    is_dotted.then(|| number.iter().fold(0, |value, digit| value * 10 + (digit - b'0')))
}

fn digits(text: &[u8]) -> usize {
    text.iter().take_while(|byte| byte.is_ascii_digit()).count()
}

fn after_blanks(mut text: &[u8]) -> &[u8] {
    // U+00A0 and U+202F are the spaces that do not break.
    while let [b' ' | b'\t', rest @ ..] | [0xc2, 0xa0, rest @ ..] | [0xe2, 0x80, 0xaf, rest @ ..] =
        text
    {
        text = rest;
    }
    text
}
