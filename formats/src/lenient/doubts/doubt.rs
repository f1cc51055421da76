//! What is reported of a text with two readings.

use core::ops::Range;

use fallible_core::{Error, ErrorKind};

pub(crate) struct Doubt {
    pub(super) span: Range<usize>,
    /// The two readings in words, such as "a year, or a time without a colon".
    pub(crate) readings: &'static str,
    /// Whether the digits make the other reading likely, and not just possible.
    pub(crate) is_likely: bool,
}

impl Doubt {
    pub(super) fn new(span: Range<usize>, readings: &'static str) -> Self {
        Self { span, readings, is_likely: false }
    }

    #[cold]
    pub(crate) fn error(self) -> Error {
        Error::new(ErrorKind::Ambiguous, format_args!("ambiguous: {}", self.readings)).at(self.span)
    }
}
