//! From a `Result` to an `Option`.

use core::convert::Infallible;

use super::Fails;

#[diagnostic::on_unimplemented(
    message = "`#[fallible]` needs a function that returns a `Result`, and `{Self}` is not one",
    label = "not a `Result`",
    note = "return a `Result`; in a `#[fallible]` impl or trait, mark the method `#[fallible(skip)]`"
)]
pub trait Returned {
    type Value;
    type Error;
}

#[diagnostic::do_not_recommend]
impl<T, E> Returned for Result<T, E> {
    type Value = T;
    type Error = E;
}

/// Sees through aliases, whose success type the macro cannot read.
pub type ValueOf<R> = <R as Returned>::Value;
pub type ErrorOf<R> = <R as Returned>::Error;

/// What can stand before `.context(..)`.
#[diagnostic::on_unimplemented(
    message = "the shadow expects a `Result` or an `Option` here, found `{Self}`",
    note = "to have an expression evaluated as written, wrap all of it in `plain!(..)`"
)]
pub trait Outcome: Sized {
    type Value;
    type Error;

    fn __value(self) -> Option<Self::Value>;

    /// Whether it holds an error of its own.
    fn __has_failed(&self) -> bool {
        false
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> Outcome for Result<T, E> {
    type Value = T;
    type Error = E;

    #[inline(always)]
    fn __value(self) -> Option<T> {
        self.ok()
    }

    fn __has_failed(&self) -> bool {
        self.is_err()
    }
}

#[diagnostic::do_not_recommend]
impl<T> Outcome for Option<T> {
    type Value = T;
    type Error = ();

    #[inline(always)]
    fn __value(self) -> Self {
        self
    }
}

/// A `match` takes a reference to a `Result` too.
#[diagnostic::do_not_recommend]
impl<'a, T, E> Outcome for &'a Result<T, E> {
    type Value = &'a T;
    type Error = &'a E;

    #[inline(always)]
    fn __value(self) -> Option<&'a T> {
        self.as_ref().ok()
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T, E> Outcome for &'a mut Result<T, E> {
    type Value = &'a mut T;
    type Error = &'a mut E;

    #[inline(always)]
    fn __value(self) -> Option<&'a mut T> {
        self.as_mut().ok()
    }
}

pub trait Receiver: Sized {
    /// Sees through references, as the adapter that it stands in for did.
    #[inline(always)]
    fn __outcome(self) -> Self {
        self
    }
}

impl<T, E> Receiver for Result<T, E> {}
impl<T> Receiver for Option<T> {}

#[inline(always)]
pub fn discard<O: Outcome>(outcome: O) -> Option<O::Value> {
    outcome.__value()
}

#[inline(always)]
pub fn discarding<A, O: Outcome>(
    callback: impl FnOnce(A) -> O,
) -> impl FnOnce(A) -> Option<O::Value> {
    |argument| discard(callback(argument))
}

/// Like `discard`, but tells inference that the argument is a `Result`, and of what.
#[inline(always)]
pub fn drop_error<T, E>(_: Fails<E>, result: Result<T, E>) -> Option<T> {
    result.ok()
}

#[inline(always)]
pub fn dropping_error<A, T, E>(
    _: Fails<E>,
    callback: impl FnOnce(A) -> Result<T, E>,
) -> impl FnOnce(A) -> Option<T> {
    |argument| callback(argument).ok()
}

/// Only tells inference the error type.
#[inline(always)]
pub const fn with_error<T, E>(_: Fails<E>, result: Result<T, E>) -> Result<T, E> {
    result
}

pub const fn with_any_error<O: Outcome>(_: Fails<O::Error>, outcome: O) -> O {
    outcome
}

/// `Some`, keeping the user's `Ok(..)`, so that a type error in it reads the same in both
/// twins and rustc prints it once.
#[inline(always)]
pub fn some<T>(result: Result<T, Infallible>) -> Option<T> {
    let Ok(value) = result;
    Some(value)
}

/// The two receivers of `.transpose()`, once the callback before it gives an `Option`.
pub trait Transpose {
    type Value;

    fn transposed(self) -> Option<Self::Value>;
}

/// It was an `Option` of a `Result`.
impl<T> Transpose for Option<Option<T>> {
    type Value = Option<T>;

    #[inline(always)]
    fn transposed(self) -> Option<Option<T>> {
        self.map_or(Some(None), |parsed| parsed.map(Some))
    }
}

/// The callback gave an `Option` all along, and the error is not the one being dropped.
impl<T, E> Transpose for Result<Option<T>, E> {
    type Value = Result<T, E>;

    #[inline(always)]
    fn transposed(self) -> Option<Result<T, E>> {
        self.transpose()
    }
}

/// The value of a macro under `plain!`. A hidden `return Ok(..)` cannot produce this type.
pub struct NoReturnOkUnderPlain<T>(pub T);

/// Gives the `return Err(..)` and `?` that a macro hides a function to leave.
#[inline(always)]
pub fn contained<T, E>(_: Fails<E>, code: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    code()
}

#[inline(always)]
pub fn contained_async<T, E, F: Future<Output = Result<T, E>>>(_: Fails<E>, code: F) -> F {
    code
}

/// What a visible exit returns from `contained`.
#[inline(always)]
pub fn left<T, E>(value: T) -> Result<NoReturnOkUnderPlain<T>, E> {
    Ok(NoReturnOkUnderPlain(value))
}

#[inline(always)]
pub fn contained_value<T, E>(result: Result<NoReturnOkUnderPlain<T>, E>) -> Option<T> {
    result.ok().map(|value| value.0)
}
