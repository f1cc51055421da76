//! [`Error`] as a miette diagnostic.

use alloc::boxed::Box;
use alloc::format;
use core::fmt::Display;

use miette::{Diagnostic, LabeledSpan, SourceCode};

use crate::Error;

/// The source code is the escaped excerpt, and the label counts bytes of that. An error
/// without an excerpt labels its span, so `with_source_code` can supply the whole input.
impl Diagnostic for Error {
    fn code<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        Some(Box::new(format!("fallible::{:?}", self.kind())))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        self.lasting_excerpt().map(|shown| &shown.text as _)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let span = self.span()?;
        let span = self.lasting_excerpt().map_or(span, |shown| shown.culprit.clone());
        let label = LabeledSpan::new_primary_with_span(Some("here".into()), span);
        Some(Box::new(core::iter::once(label)))
    }
}
