use core::fmt;

use crate::Error;

/// A failure whose error has not been built. Made by [`lazy!`](crate::lazy!).
///
/// It holds the arguments of the call. [`into_error`](Self::into_error), `Display`, `Debug`
/// and `?` into [`Error`] each run the original function on them. They panic if it then succeeds,
/// which only a parser that depends on more than its arguments can do.
///
/// [`Context`](crate::Context) keeps the kind, span and excerpt of that error; without the
/// feature `std`, call `.map_err(Lazy::into_error)` first. So must you before anything that
/// wants a `'static` error, as anyhow and `Context` do, if an argument is borrowed.
#[derive(Clone, Copy)]
#[must_use]
pub struct Lazy<F> {
    pub(crate) build: F,
    /// Gives `None`, and builds nothing, unless the original's error converts to [`Error`].
    #[cfg_attr(not(feature = "std"), allow(dead_code))]
    pub(crate) convert: fn(&F) -> Option<Error>,
}

impl<E, F: Fn() -> E> Lazy<F> {
    /// Runs the original function and returns its error.
    #[cold]
    pub fn into_error(self) -> E {
        (self.build)()
    }
}

impl<E: fmt::Display, F: Fn() -> E> fmt::Display for Lazy<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // There is no `source()` to show the cause by, so it is part of the text.
        write!(f, "{:#}", (self.build)())
    }
}

impl<E: fmt::Debug, F: Fn() -> E> fmt::Debug for Lazy<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.build)().fmt(f)
    }
}

impl<E: fmt::Debug + fmt::Display, F: Fn() -> E> core::error::Error for Lazy<F> {
    #[cfg(feature = "std")]
    fn description(&self) -> &'static str {
        BUILT.set((self.convert)(&self.build));
        "an error that is built on demand"
    }
}

#[cfg(feature = "std")]
std::thread_local! {
    static BUILT: core::cell::Cell<Option<Error>> = const { core::cell::Cell::new(None) };
}

/// The [`Error`] that `source` stands for, if `E`, the type that it was made from, is a [`Lazy`].
///
/// A `Lazy` holds a closure, so there is no type to downcast to, and stable Rust has no way to ask
/// a `dyn Error` for a value. So it is known by its type's name, and no other error is asked.
#[cfg(feature = "std")]
pub(crate) fn built<E>(source: &dyn core::error::Error) -> Option<Error> {
    let outer = |name: &'static str| name.split('<').next();
    if outer(core::any::type_name::<E>()) != outer(core::any::type_name::<Lazy<()>>()) {
        return None;
    }
    // The thread may be ending.
    BUILT.try_with(|_| ()).ok()?;
    #[allow(deprecated)]
    let _ = source.description();
    BUILT.take()
}

impl<E: Into<Self>, F: Fn() -> E> From<Lazy<F>> for Error {
    #[cold]
    fn from(lazy: Lazy<F>) -> Self {
        lazy.into_error().into()
    }
}
