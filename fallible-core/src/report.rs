use core::fmt;

use unicode_width::UnicodeWidthStr;

use crate::Error;
use crate::excerpt::Shown;

/// Shows an error with a caret under the culprit. Made by [`Error::report`].
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Report<'a>(&'a Error);

impl<'a> Report<'a> {
    pub(crate) fn new(error: &'a Error) -> Self {
        Self(error)
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.message())?;
        self.0.write_position(f)?;
        let Some(Shown { text, culprit, line }) = self.0.faulty_line() else { return Ok(()) };
        if let Some(line) = line {
            write!(f, " (line {}, column {})", line.number, line.column)?;
        }
        write!(f, "\n  | {text}")?;
        if self.0.span().is_some() {
            let indent = text[..culprit.start].width();
            let carets = text[culprit].width().max(1);
            write!(f, "\n  | {:indent$}{:^<carets$}", "", "")?;
        }
        Ok(())
    }
}
