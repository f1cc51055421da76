//! The text of an error: one line, escaped, and of bounded length.

use alloc::string::{String, ToString};
use core::fmt::{self, Display, Write};

use crate::escape::{Symbol, is_plain_ascii};

/// With the position and `excerpt::SHOWN_LIMIT`, this keeps `Display` under 512 bytes.
const TOTAL_LIMIT: usize = 320;
/// Lower than the total, so that a long cause leaves room for context.
const CAUSE_LIMIT: usize = 240;
/// Enough for a usual cause and its context without growing.
const USUAL_LEN: usize = 128;
const SEPARATOR: &str = ": ";
pub(crate) const ELLIPSIS: &str = "…";

pub(crate) struct Message(String);

impl Message {
    pub(crate) fn new(cause: fmt::Arguments<'_>) -> Self {
        let mut text = String::with_capacity(USUAL_LEN);
        Inserter { text: &mut text, at: 0, limit: CAUSE_LIMIT }.insert(cause);
        Self(text)
    }

    /// Deep recursion adds context without end; the innermost is what is kept.
    pub(crate) fn prepend(&mut self, context: &dyn Display) {
        let limit = TOTAL_LIMIT - SEPARATOR.len();
        if self.0.len() + ELLIPSIS.len() <= limit {
            let end =
                Inserter { text: &mut self.0, at: 0, limit }.insert(format_args!("{context}"));
            self.0.insert_str(end, SEPARATOR);
        }
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }
}

/// Writes escaped text into the middle of a string, until the string reaches `limit`.
struct Inserter<'a> {
    text: &'a mut String,
    at: usize,
    limit: usize,
}

impl Inserter<'_> {
    /// Returns where the inserted text ends.
    fn insert(mut self, text: fmt::Arguments<'_>) -> usize {
        if self.write_fmt(text).is_err() {
            self.put(ELLIPSIS);
        }
        self.at
    }

    fn fits(&self, piece: &str) -> bool {
        self.text.len() + piece.len() + ELLIPSIS.len() <= self.limit
    }

    fn put(&mut self, piece: &str) {
        if self.at == self.text.len() {
            self.text.push_str(piece);
        } else {
            self.text.insert_str(self.at, piece);
        }
        self.at += piece.len();
    }

    #[cold]
    fn write_escaped(&mut self, piece: &str) -> fmt::Result {
        for c in piece.chars() {
            let shown = Symbol::Char(c).to_string();
            if !self.fits(&shown) {
                // Failing stops the formatter, so a huge argument is not walked to its end.
                return Err(fmt::Error);
            }
            self.put(&shown);
        }
        Ok(())
    }
}

impl Write for Inserter<'_> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        // `fold` has no early exit, so it vectorises.
        if self.fits(piece) && piece.bytes().fold(true, |all, byte| all & is_plain_ascii(byte)) {
            self.put(piece);
            Ok(())
        } else {
            self.write_escaped(piece)
        }
    }
}
