use alloc::boxed::Box;
use core::fmt::{self, Display};
use core::ops::{Range, RangeInclusive};

#[cfg(feature = "miette")]
use crate::diagnostic::Snippet;
use crate::excerpt::{Excerpt, Shown};
use crate::message::{Draft, Message};
use crate::{ErrorKind, Report};

pub(crate) type Source = Box<dyn core::error::Error + Send + Sync>;

/// Why a parse failed, and where.
///
/// It is one pointer wide, and its message, context, span and excerpt share one allocation. Its
/// `Display` is one line of under 512 bytes, in which control characters, invisible characters
/// and invalid UTF-8 are escaped, so it is safe to log.
///
/// ```
/// use fallible_core::{Error, ErrorKind};
///
/// let error = Error::new(ErrorKind::OutOfRange, "no hour 25").at(3..5).with_input("at 25:00");
/// assert_eq!(error.to_string(), r#"no hour 25 at byte 3 in "at 25:00""#);
/// assert_eq!(error.span(), Some(3..5));
/// ```
///
/// # Context on another error
///
/// Reporters such as anyhow print an error and then each source, so `{}` leaves out the text of
/// a source that has context before it. `{:#}`, [`message`](Self::message) and
/// [`report`](Self::report) have both.
///
/// ```
/// use fallible_core::Context;
///
/// let error = "x".parse::<u8>().context("bad port").unwrap_err();
/// assert_eq!(format!("{error}"), "bad port");
/// assert_eq!(format!("{error:#}"), "bad port: invalid digit found in string");
/// assert_eq!(format!("{:#}", anyhow::Error::from(error)), "bad port: invalid digit found in string");
/// ```
#[must_use]
pub struct Error(Box<Inner>);

struct Inner {
    kind: ErrorKind,
    message: Message,
    span: Option<Range<usize>>,
    excerpt: Option<Excerpt>,
    source: Option<Source>,
    #[cfg(feature = "miette")]
    snippet: std::sync::OnceLock<Option<Snippet>>,
}

impl Error {
    /// An error of the given kind.
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Display) -> Self {
        Self::formatted(kind, format_args!("{message}"))
    }

    /// An error of kind [`ErrorKind::Other`].
    #[cold]
    pub fn msg(message: impl Display) -> Self {
        Self::new(ErrorKind::Other, message)
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn formatted(kind: ErrorKind, message: fmt::Arguments<'_>) -> Self {
        Self::written(kind, |draft| fmt::write(draft, message))
    }

    /// An error whose message `write` puts straight into the allocation.
    #[inline(always)]
    pub(crate) fn written(
        kind: ErrorKind,
        write: impl FnOnce(&mut Draft<'_>) -> fmt::Result,
    ) -> Self {
        let mut error = Self::blank(kind);
        error.0.message.set_cause(write);
        error
    }

    #[inline]
    fn blank(kind: ErrorKind) -> Self {
        // `Box::new` would build the value on the stack, and then copy it.
        Self(Box::write(
            Box::new_uninit(),
            Inner {
                kind,
                message: Message::empty(),
                span: None,
                excerpt: None,
                source: None,
                #[cfg(feature = "miette")]
                snippet: std::sync::OnceLock::new(),
            },
        ))
    }

    #[cold]
    pub(crate) fn caused_by(kind: ErrorKind, source: Source) -> Self {
        let mut error = Self::new(kind, &source);
        error.0.source = Some(source);
        error
    }

    /// Sets the place: a range of bytes, or an offset, which stands for the empty range there.
    ///
    /// Call it before [`with_input`](Self::with_input), which cuts its excerpt around the span.
    #[inline]
    pub fn at(mut self, place: impl IntoSpan) -> Self {
        let span = place.into_span();
        self.edit().span = Some(span.start..span.end.max(span.start));
        self
    }

    /// Puts `context` and a colon before the message.
    #[cold]
    pub fn context(mut self, context: impl Display) -> Self {
        self.0.message.prepend(format_args!("{context}"));
        self
    }

    /// Like [`context`](Self::context), and quicker, for text that needs no formatting.
    ///
    /// ```
    /// use fallible_core::Error;
    ///
    /// let error = Error::msg("no hour 25").context_str("invalid time");
    /// assert_eq!(error.message(), "invalid time: no hour 25");
    /// ```
    #[cold]
    pub fn context_str(mut self, context: &str) -> Self {
        self.0.message.prepend_str(context);
        self
    }

    /// Keeps up to 96 bytes of `input`, around the span, for `Display` and
    /// [`report`](Self::report). A span that reaches past the input is cut to fit.
    ///
    /// Parsers nest, so an error may have an input already. If that one is a slice of
    /// `input`, the span moves to count from the start of `input`. If not, the error
    /// stays as it is, since its span means nothing in other text.
    ///
    /// ```
    /// use fallible_core::Error;
    ///
    /// let line = "port=8o80";
    /// let in_field = Error::msg("not a digit").at(1..2).with_input(&line[5..]);
    /// assert_eq!(in_field.with_input(line).span(), Some(6..7));
    /// ```
    #[cold]
    pub fn with_input(mut self, input: impl AsRef<[u8]>) -> Self {
        self.edit().set_input(input.as_ref());
        self
    }

    /// What sort of fault this is.
    #[inline]
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The [stable number](ErrorKind::code) of the kind.
    #[inline]
    #[must_use]
    pub fn code(&self) -> u32 {
        self.0.kind.code()
    }

    /// The bytes of the input that are at fault.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.span.clone()
    }

    /// The cause with its context, without the position and the excerpt.
    #[must_use]
    pub fn message(&self) -> &str {
        self.0.message.as_str()
    }

    /// The error that this one was converted from.
    #[must_use]
    pub fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.0.source.as_deref().map(|source| source as _)
    }

    /// The message, then the excerpt with a caret under the span. Of an input of several lines
    /// it shows the one where the span starts, and gives the line and the column, in characters.
    ///
    /// ```
    /// use fallible_core::Error;
    ///
    /// let error = Error::msg("no hour 25").at(3..5).with_input("at 25:00");
    /// assert_eq!(error.report().to_string(), "\
    /// no hour 25 at byte 3
    ///   | at 25:00
    ///   |    ^^");
    ///
    /// let error = Error::msg("no hour 25").at(12..14).with_input("at 24:00\nat 25:00\nat 26:00");
    /// assert_eq!(error.report().to_string(), "\
    /// no hour 25 at byte 12 (line 2, column 4)
    ///   | at 25:00
    ///   |    ^^");
    /// ```
    pub fn report(&self) -> Report<'_> {
        Report::new(self)
    }

    pub(crate) fn faulty_line(&self) -> Option<Shown> {
        self.0.excerpt.as_ref().map(|excerpt| excerpt.faulty_line(self.span()))
    }

    /// What miette borrows, made at the first call.
    #[cfg(feature = "miette")]
    pub(crate) fn snippet(&self) -> Option<&Snippet> {
        self.0.snippet.get_or_init(|| self.faulty_line().map(Snippet::new)).as_ref()
    }

    pub(crate) fn write_position(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.span().map_or(Ok(()), |span| write!(f, " at byte {}", span.start))
    }

    /// The context alone, where the rest of the message is the text of the source.
    fn context_of_source(&self) -> Option<&str> {
        self.0.source.as_ref().and(self.0.message.context())
    }

    /// For changes to the span or the excerpt.
    #[inline]
    fn edit(&mut self) -> &mut Inner {
        #[cfg(feature = "miette")]
        self.0.snippet.take();
        &mut self.0
    }
}

impl Inner {
    #[inline]
    fn set_input(&mut self, input: &[u8]) {
        let offset = self.excerpt.as_ref().map_or(Some(0), |inner| inner.offset_in(input));
        let Some(offset) = offset else { return };
        let moved = |at: usize| at.saturating_add(offset).min(input.len());
        self.span = self.span.take().map(|span| moved(span.start)..moved(span.end));
        let focus = self.span.as_ref().map_or(offset, |span| span.start);
        self.excerpt.get_or_insert_with(Excerpt::empty).cut_from(input, focus);
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let context = self.context_of_source().filter(|_| !f.alternate());
        f.write_str(context.unwrap_or(self.message()))?;
        self.write_position(f)?;
        match &self.0.excerpt {
            Some(excerpt) => write!(f, " in \"{}\"", excerpt.quoted(self.span())),
            None => Ok(()),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.0.kind)
            .field("message", &self.message())
            .field("span", &self.0.span)
            .field("excerpt", &self.0.excerpt.as_ref().map(|excerpt| excerpt.bare(self.span())))
            .field("source", &self.0.source)
            .finish()
    }
}

/// `source` is the first error whose text `Display` leaves out. An error that was converted and
/// given no context prints as the original, so it stands for the original in the chain.
impl core::error::Error for Error {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        let source = self.source()?;
        if self.context_of_source().is_some() { Some(source) } else { source.source() }
    }
}

/// A place in the input, as [`Error::at`] and `bail!(at = ..)` take it: an offset or a range.
pub trait IntoSpan {
    /// The place as a range of bytes.
    fn into_span(self) -> Range<usize>;
}

impl IntoSpan for usize {
    fn into_span(self) -> Range<usize> {
        self..self
    }
}

impl IntoSpan for Range<usize> {
    fn into_span(self) -> Range<usize> {
        self
    }
}

impl IntoSpan for RangeInclusive<usize> {
    fn into_span(self) -> Range<usize> {
        *self.start()..self.end().saturating_add(1)
    }
}
