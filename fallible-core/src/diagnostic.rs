//! [`Error`] as a miette diagnostic.

use alloc::boxed::Box;
use alloc::format;
use core::fmt::Display;

use miette::{
    Diagnostic, LabeledSpan, MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents,
};

use crate::excerpt::Shown;
use crate::{Error, ErrorKind};

/// The source code is the escaped faulty line, and the label counts bytes of that. An error
/// without an excerpt labels its span, so `with_source_code` can supply the whole input.
impl Diagnostic for Error {
    fn code<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        Some(Box::new(format!("fallible::{:?}", self.kind())))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        self.snippet().map(|snippet| snippet as _)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let span = self.span()?;
        let is_at_end = self.kind() == ErrorKind::UnexpectedEnd && span.is_empty() && span.end > 0;
        let (text, span) = match self.snippet() {
            Some(Snippet(shown)) => ("here", shown.culprit.clone()),
            // The source code is the caller's, so it cannot be given a space to point at.
            None if is_at_end => ("after here", span.end - 1..span.end),
            None => ("here", span),
        };
        let label = LabeledSpan::new_primary_with_span(Some(text.into()), span);
        Some(Box::new(core::iter::once(label)))
    }
}

/// The faulty line as miette's source code.
pub(crate) struct Snippet(Shown);

impl Snippet {
    pub(crate) fn new(mut shown: Shown) -> Self {
        // miette draws no label past the last character.
        if shown.culprit.start == shown.text.len() {
            shown.text.push(' ');
        }
        Self(shown)
    }
}

impl SourceCode for Snippet {
    /// Numbers the line as it was in the input.
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        lines_before: usize,
        lines_after: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let read = self.0.text.read_span(span, lines_before, lines_after)?;
        let line = self.0.line.as_ref().map_or(0, |line| line.number - 1);
        let (data, span) = (read.data(), *read.span());
        Ok(Box::new(MietteSpanContents::new(data, span, line, read.column(), read.line_count())))
    }
}
