//! Words whose meaning depends on what follows them.
//!
//! This is decided with the look-up, and not by the parser, because a column takes languages to
//! read a text alike if its words mean the same in them.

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

/// Whether `rest` is like the `. 17.` after a Hungarian month.
#[inline(always)]
pub(super) fn is_before_day_and_dot(rest: &[u8]) -> bool {
    let day = after_blanks(rest.strip_prefix(b".").unwrap_or(rest));
    let is_day = matches!(
        day,
        [b'0'..=b'9', b'.', ..]
            | [b'0'..=b'2', b'0'..=b'9', b'.', ..]
            | [b'3', b'0' | b'1', b'.', ..]
    );
    is_day && digits(&day[digits(day) + 1..]) == 0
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
