//! The text of an error: one line, escaped, and of bounded length.

use alloc::string::{String, ToString};
use core::fmt::{self, Display, Write};

use crate::escape::{Symbol, is_plain_ascii};

/// With the position and `excerpt::SHOWN_LIMIT`, this keeps `Display` under 512 bytes.
const TOTAL_LIMIT: usize = 320;
/// Lower than the total, so that a long cause leaves room for context.
const CAUSE_LIMIT: usize = 240;
/// Enough for a usual cause and its context without growing.
const USUAL_CAPACITY: usize = 256;
const SEPARATOR: &str = ": ";
pub(crate) const ELLIPSIS: &str = "…";

pub(crate) struct Message {
    text: String,
    /// Where the message starts. Before it lie the versions with less context.
    start: usize,
}

impl Message {
    pub(crate) fn new(cause: fmt::Arguments<'_>) -> Self {
        let mut text = String::with_capacity(USUAL_CAPACITY);
        append(&mut text, cause, CAUSE_LIMIT);
        Self { text, start: 0 }
    }

    /// Deep recursion adds context without end; the innermost is what is kept.
    pub(crate) fn prepend(&mut self, context: &dyn Display) {
        let room = (TOTAL_LIMIT - SEPARATOR.len()).saturating_sub(self.as_str().len());
        if room < ELLIPSIS.len() {
            return;
        }
        // Appending all and then leaving the old text behind is cheaper than inserting.
        if self.start > 0 {
            self.text.drain(..self.start);
        }
        self.start = self.text.len();
        append(&mut self.text, format_args!("{context}"), room);
        self.text.push_str(SEPARATOR);
        self.text.extend_from_within(..self.start);
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.text[self.start..]
    }
}

/// Appends `addition`, escaped and cut to `limit` bytes.
fn append(text: &mut String, addition: fmt::Arguments<'_>, limit: usize) {
    let start = text.len();
    let is_whole = Bounded { end: start + limit, text }.write_fmt(addition).is_ok();
    // `fold` has no early exit, so it vectorises.
    let is_plain =
        text.as_bytes()[start..].iter().fold(true, |all, &byte| all & is_plain_ascii(byte));
    if !(is_whole && is_plain) {
        escape(text, start, limit, is_whole);
    }
}

#[cold]
fn escape(text: &mut String, start: usize, limit: usize, is_whole: bool) {
    let raw = text.split_off(start);
    let mut last_cut = start;
    for c in raw.chars() {
        text.push_str(&Symbol::Char(c).to_string());
        if text.len() + ELLIPSIS.len() <= start + limit {
            last_cut = text.len();
        }
    }
    if !is_whole || text.len() > start + limit {
        text.truncate(last_cut);
        text.push_str(ELLIPSIS);
    }
}

/// Fails at `end`. That stops the formatter, so a huge argument is not walked to its end.
struct Bounded<'a> {
    text: &'a mut String,
    end: usize,
}

impl Write for Bounded<'_> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        if self.text.len() + piece.len() <= self.end {
            self.text.push_str(piece);
            return Ok(());
        }
        piece.chars().try_for_each(|c| self.write_char(c))
    }

    fn write_char(&mut self, c: char) -> fmt::Result {
        if self.text.len() + c.len_utf8() > self.end {
            return Err(fmt::Error);
        }
        self.text.push(c);
        Ok(())
    }
}
