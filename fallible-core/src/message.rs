//! The text of an error: one line, escaped, and of bounded length.

use alloc::string::String;
use core::fmt::{self, Write};

use crate::escape::{Symbol, is_visible};

/// The rest of `LIMIT` is left for context.
const CAUSE_LIMIT: usize = 240;
/// With the position and `excerpt::SHOWN_LIMIT`, this keeps `Display` under 512 bytes.
const LIMIT: usize = 320;
const SEPARATOR: &str = ": ";
pub(crate) const ELLIPSIS: &str = "…";

/// `context: context: cause`
pub(crate) struct Message {
    text: String,
    cause_len: usize,
}

impl Message {
    pub(crate) fn new(cause: fmt::Arguments<'_>) -> Self {
        let text = escaped_within(CAUSE_LIMIT, cause);
        Self { cause_len: text.len(), text }
    }

    /// Deep recursion adds context without end; the innermost is what is kept.
    pub(crate) fn prepend(&mut self, context: fmt::Arguments<'_>) {
        let room = LIMIT.saturating_sub(SEPARATOR.len() + self.text.len());
        if room >= ELLIPSIS.len() {
            self.text = escaped_within(room, context) + SEPARATOR + &self.text;
        }
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.text
    }

    /// What stands before the cause, if anything does.
    pub(crate) fn context(&self) -> Option<&str> {
        self.text[..self.text.len() - self.cause_len].strip_suffix(SEPARATOR)
    }
}

/// Formats and escapes `text`. If that takes more than `limit` bytes, it ends in an ellipsis.
fn escaped_within(limit: usize, text: fmt::Arguments<'_>) -> String {
    let mut raw = Capped { text: String::with_capacity(LIMIT), limit };
    let is_whole = raw.write_fmt(text).is_ok();
    if is_whole && raw.text.chars().all(is_visible) {
        return raw.text;
    }
    let (mut escaped, mut last_cut) = (String::with_capacity(LIMIT), 0);
    for c in raw.text.chars() {
        Symbol::Char(c).push_to(&mut escaped);
        if escaped.len() + ELLIPSIS.len() <= limit {
            last_cut = escaped.len();
        }
    }
    if !is_whole || escaped.len() > limit {
        escaped.truncate(last_cut);
        escaped.push_str(ELLIPSIS);
    }
    escaped
}

/// Fails when full. That stops the formatter, so a huge argument is not walked to its end.
struct Capped {
    text: String,
    limit: usize,
}

impl Write for Capped {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        let room = self.limit - self.text.len();
        if piece.len() <= room {
            self.text.push_str(piece);
            return Ok(());
        }
        self.text.push_str((0..=room).rev().find_map(|len| piece.get(..len)).unwrap_or_default());
        Err(fmt::Error)
    }
}
