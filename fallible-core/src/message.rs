//! The text of an error: one line, escaped, and of bounded length.

use core::fmt::{self, Write};

use crate::escape::{Symbol, is_all_visible};

/// The rest of `LIMIT` is left for context.
const CAUSE_LIMIT: usize = 240;
/// With the position and `excerpt::SHOWN_LIMIT`, this keeps `Display` under 512 bytes.
const LIMIT: usize = 320;
const SEPARATOR: &str = ": ";
pub(crate) const ELLIPSIS: &str = "…";

/// `context: context: cause`, which grows from the end of a buffer towards its start.
///
/// Each part is drafted in the free space and then moved up to the text, which stays where it is.
///
/// ```text
/// [outer...............inner: cause]
/// [.............outer: inner: cause]
///               ^ start       ^ cause
/// ```
pub(crate) struct Message {
    buffer: [u8; LIMIT],
    start: usize,
    cause: usize,
}

impl Message {
    #[inline(always)]
    pub(crate) const fn empty() -> Self {
        Self { buffer: [0; LIMIT], start: LIMIT, cause: LIMIT }
    }

    /// Gives an empty message its first text.
    #[inline(always)]
    pub(crate) fn set_cause(&mut self, write: impl FnOnce(&mut Draft<'_>) -> fmt::Result) {
        self.start = write_before(&mut self.buffer, CAUSE_LIMIT, write);
        self.cause = self.start;
    }

    /// Deep recursion adds context without end; the innermost is what is kept.
    pub(crate) fn prepend(&mut self, context: fmt::Arguments<'_>) {
        let room = self.start.saturating_sub(SEPARATOR.len());
        if room >= ELLIPSIS.len() {
            let (free, separator) = self.buffer[..self.start].split_at_mut(room);
            separator.copy_from_slice(SEPARATOR.as_bytes());
            self.start = write_before(free, room, |draft| fmt::write(draft, context));
        }
    }

    /// Like `prepend`. Text that fits and has nothing to escape needs no draft.
    #[inline]
    pub(crate) fn prepend_str(&mut self, context: &str) {
        let len = context.len() + SEPARATOR.len();
        if self.start < len + ELLIPSIS.len() || !is_all_visible(context.as_bytes()) {
            return self.prepend(format_args!("{context}"));
        }
        self.start -= len;
        let (place, separator) = self.buffer[self.start..][..len].split_at_mut(context.len());
        place.copy_from_slice(context.as_bytes());
        separator.copy_from_slice(SEPARATOR.as_bytes());
    }

    pub(crate) fn as_str(&self) -> &str {
        str::from_utf8(&self.buffer[self.start..]).expect("only whole characters are written")
    }

    /// What stands before the cause, if anything does.
    pub(crate) fn context(&self) -> Option<&str> {
        self.as_str()[..self.cause - self.start].strip_suffix(SEPARATOR)
    }
}

/// Puts up to `limit` bytes of escaped text at the end of `free`, and says where they start.
#[inline(always)]
fn write_before(
    free: &mut [u8],
    limit: usize,
    write: impl FnOnce(&mut Draft<'_>) -> fmt::Result,
) -> usize {
    let mut draft = Draft { room: &mut free[..limit], len: 0 };
    let is_whole = write(&mut draft).is_ok();
    if !is_whole || !is_all_visible(draft.bytes()) {
        draft.escape(is_whole);
    }
    let len = draft.len;
    let start = free.len() - len;
    free.copy_within(..len, start);
    start
}

/// A part of a message while it is written.
///
/// Writing fails when it is full. That stops the formatter, so a huge argument is not walked to
/// its end.
pub(crate) struct Draft<'a> {
    room: &'a mut [u8],
    len: usize,
}

impl Draft<'_> {
    #[inline]
    fn bytes(&self) -> &[u8] {
        &self.room[..self.len]
    }

    /// Escapes the text. If some of it is lost, now or before, it ends in an ellipsis.
    #[cold]
    fn escape(&mut self, is_whole: bool) {
        let mut raw = [0; LIMIT];
        let raw = &mut raw[..self.len];
        raw.copy_from_slice(self.bytes());
        self.len = 0;
        // The last end of a symbol that leaves room for the ellipsis.
        let mut last_cut = 0;
        let escaped = Symbol::all(raw).try_for_each(|symbol| {
            symbol.write_to(self)?;
            if self.len + ELLIPSIS.len() <= self.room.len() {
                last_cut = self.len;
            }
            fmt::Result::Ok(())
        });
        if !is_whole || escaped.is_err() {
            self.len = last_cut + ELLIPSIS.len();
            self.room[last_cut..self.len].copy_from_slice(ELLIPSIS.as_bytes());
        }
    }

    /// Writes the characters that fit of a piece that does not.
    #[cold]
    #[inline(never)]
    fn fill_up(&mut self, piece: &str) -> fmt::Result {
        let room = self.room.len() - self.len;
        self.write_str((0..=room).rev().find_map(|len| piece.get(..len)).unwrap_or_default())?;
        Err(fmt::Error)
    }
}

impl Write for Draft<'_> {
    #[inline(always)]
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        let end = self.len + piece.len();
        let Some(place) = self.room.get_mut(self.len..end) else { return self.fill_up(piece) };
        self.len = end;
        place.copy_from_slice(piece.as_bytes());
        Ok(())
    }

    #[inline(always)]
    fn write_char(&mut self, c: char) -> fmt::Result {
        match (u8::try_from(c), self.room.get_mut(self.len)) {
            (Ok(ascii @ ..0x80), Some(place)) => {
                *place = ascii;
                self.len += 1;
                Ok(())
            }
            _ => self.write_str(c.encode_utf8(&mut [0; 4])),
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::Error;

    #[test]
    fn plain_context_is_as_formatted_context_however_full_the_message_is() {
        for context in ["", "a", "invalid date", "é漢", "a\nb", "\u{202e}", &"long ".repeat(70)] {
            for cause in (0..20).map(|len| "x".repeat(len)) {
                let (mut plain, mut formatted) = (Error::msg(&cause), Error::msg(&cause));
                for _ in 0..170 {
                    (plain, formatted) = (plain.context_str(context), formatted.context(context));
                    assert_eq!(plain.message(), formatted.message());
                }
            }
        }
    }
}
