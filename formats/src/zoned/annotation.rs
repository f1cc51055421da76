//! RFC 9557's annotation of a zone, as in `2024-09-13T12:00Z[+02:00]`.

use core::ops::Range;

use jiff::tz::{Offset, TimeZone};

use super::database::find;
use crate::lenient::{self, Options};

/// The zone and the place of an annotation that has one offset: `[+02:00]`, `[UTC]`, `[Etc/GMT+5]`.
/// `lenient` hands back no name for these, and lets an offset before them win.
pub(super) fn fixed_zone(input: &[u8], options: Options) -> Option<(TimeZone, Range<usize>)> {
    let open =
        1 + input.windows(2).position(|pair| matches!(pair, [b'0'..=b'9' | b'Z' | b'z', b'[']))?;
    let start = open + if input[open..].starts_with(b"[!") { 2 } else { 1 };
    let end = start + input[start..].iter().position(|&byte| byte == b']')?;
    let text = &input[start..end];
    if !matches!(text, [b'+' | b'-', ..]) && find(text).is_none() {
        return None;
    }
    // Its offset is the one that it gives to a time that has none.
    let alone = [b"2000-01-01T00:00[", &text.to_ascii_uppercase()[..], b"]"].concat();
    let seconds = lenient::parse_with_opt(alone, options)?.offset()?.local_minus_utc();
    Some((TimeZone::fixed(Offset::from_seconds(seconds).ok()?), start..end))
}
