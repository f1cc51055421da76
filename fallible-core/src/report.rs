use core::fmt;

use unicode_width::UnicodeWidthStr;

use crate::Error;
use crate::excerpt::{Quoting, Shown};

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
        self.0.write_headline(f)?;
        let Some(Shown { text, culprit }) = self.0.show_excerpt(Quoting::Bare) else {
            return Ok(());
        };
        write!(f, "\n  | {text}")?;
        if self.0.span().is_some() {
            let indent = text[..culprit.start].width();
            let carets = text[culprit].width().max(1);
            write!(f, "\n  | {:indent$}{:^<carets$}", "", "")?;
        }
        Ok(())
    }
}
