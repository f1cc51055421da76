use core::fmt::Display;

use crate::Error;
use crate::convert::from_any;
use crate::error::Source;

/// Turns a failed `Result` or a `None` into an [`Error`] that says more.
///
/// A shadow drops these calls and does not evaluate their arguments.
///
/// ```
/// use fallible_core::{Context, Error, fallible};
///
/// #[fallible]
/// fn port(address: &str) -> Result<u16, Error> {
///     let (_, port) = address.split_once(':').context("no colon")?;
///     port.parse::<u16>().with_context(|| format!("bad port {port:?}"))
/// }
///
/// let error = port("host:x").unwrap_err();
/// assert_eq!(error.message(), r#"bad port "x": invalid digit found in string"#);
/// ```
#[allow(clippy::missing_errors_doc, reason = "each method fails just when `self` is a failure")]
pub trait Context<T>: Sized + Sealed {
    /// Puts `context` before the error's message. For `None` it is the whole message.
    #[inline]
    fn context(self, context: impl Display) -> Result<T, Error> {
        self.with_context(|| context)
    }

    /// Like [`context`](Self::context), but makes the context only on failure.
    fn with_context<C: Display>(self, context: impl FnOnce() -> C) -> Result<T, Error>;

    /// Applies [`Error::with_input`] on failure.
    fn with_input(self, input: impl AsRef<[u8]>) -> Result<T, Error>;
}

impl<T, E: Into<Source> + 'static> Context<T> for Result<T, E> {
    #[inline]
    fn with_context<C: Display>(self, context: impl FnOnce() -> C) -> Result<T, Error> {
        self.map_err(|error| from_any(error).context(context()))
    }

    #[inline]
    fn with_input(self, input: impl AsRef<[u8]>) -> Result<T, Error> {
        self.map_err(|error| from_any(error).with_input(input))
    }
}

impl<T> Context<T> for Option<T> {
    #[inline]
    fn with_context<C: Display>(self, context: impl FnOnce() -> C) -> Result<T, Error> {
        self.ok_or_else(|| Error::msg(context()))
    }

    #[inline]
    fn with_input(self, input: impl AsRef<[u8]>) -> Result<T, Error> {
        self.ok_or_else(|| Error::msg("no value").with_input(input))
    }
}

use sealed::Sealed;

mod sealed {
    pub trait Sealed {}
    impl<T, E> Sealed for Result<T, E> {}
    impl<T> Sealed for Option<T> {}
}
