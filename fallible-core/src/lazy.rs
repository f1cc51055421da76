use core::fmt;

use crate::Error;

/// A failure whose error has not been built. Made by [`lazy!`](crate::lazy!).
///
/// It holds the arguments of the call. [`into_error`](Self::into_error), `Display`, `Debug`
/// and `?` into [`Error`] each run the rich twin on them. They panic if it then succeeds,
/// which only a parser that depends on more than its arguments can do.
#[derive(Clone, Copy)]
#[must_use]
pub struct Lazy<F>(pub(crate) F);

impl<E, F: Fn() -> E> Lazy<F> {
    /// Runs the rich twin and returns its error.
    #[cold]
    pub fn into_error(self) -> E {
        self.0()
    }
}

impl<E: fmt::Display, F: Fn() -> E> fmt::Display for Lazy<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0().fmt(f)
    }
}

impl<E: fmt::Debug, F: Fn() -> E> fmt::Debug for Lazy<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0().fmt(f)
    }
}

impl<E: fmt::Debug + fmt::Display, F: Fn() -> E> core::error::Error for Lazy<F> {}

impl<E: Into<Self>, F: Fn() -> E> From<Lazy<F>> for Error {
    #[cold]
    fn from(lazy: Lazy<F>) -> Self {
        lazy.into_error().into()
    }
}
