//! What expansions call. Not public API: it changes with `fallible-derive`.

#![allow(clippy::must_use_candidate, clippy::missing_errors_doc, clippy::missing_panics_doc)]
#![allow(missing_debug_implementations)]

use core::convert::Infallible;
use core::fmt;
use core::marker::PhantomData;

pub use fallible_derive::{
    __helper as helper_needs_fallible_or_call_needs_plain, __lazy as lazy, __opt as opt,
};

use crate::{Error, ErrorKind, Lazy, Site};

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

/// What can stand before `?` or `.context(..)`.
#[diagnostic::on_unimplemented(
    message = "the shadow expects a `Result` or an `Option` here, found `{Self}`",
    note = "to have an expression evaluated as written, wrap all of it in `plain!(..)`"
)]
pub trait Outcome {
    type Value;
    type Error;
    fn value(self) -> Option<Self::Value>;
}

#[diagnostic::do_not_recommend]
impl<T, E> Outcome for Result<T, E> {
    type Value = T;
    type Error = E;
    #[inline(always)]
    fn value(self) -> Option<T> {
        self.ok()
    }
}

#[diagnostic::do_not_recommend]
impl<T> Outcome for Option<T> {
    type Value = T;
    type Error = ();
    #[inline(always)]
    fn value(self) -> Self {
        self
    }
}

/// Method calls see through a reference to a `Copy` value, so the shadow must too.
#[diagnostic::do_not_recommend]
impl<O: Outcome + Copy> Outcome for &O {
    type Value = O::Value;
    type Error = O::Error;
    #[inline(always)]
    fn value(self) -> Option<O::Value> {
        O::value(*self)
    }
}

#[inline(always)]
pub fn discard<O: Outcome>(outcome: O) -> Option<O::Value> {
    outcome.value()
}

#[inline(always)]
pub fn discarding<A, O: Outcome>(
    callback: impl FnOnce(A) -> O,
) -> impl FnOnce(A) -> Option<O::Value> {
    |argument| callback(argument).value()
}

/// Like `discard`, but tells inference that the argument is a `Result`, and of what.
#[inline(always)]
pub fn drop_error<T, E>(result: Result<T, E>) -> Option<T> {
    result.ok()
}

/// `Some`, keeping the user's `Ok(..)`, so that a type error in it reads the same in both
/// twins and rustc prints it once.
#[inline(always)]
pub fn some<T>(result: Result<T, Infallible>) -> Option<T> {
    let Ok(value) = result;
    Some(value)
}

#[inline(always)]
pub fn transpose<T>(nested: Option<Option<T>>) -> Option<Option<T>> {
    nested.map_or(Some(None), |parsed| parsed.map(Some))
}

/// Gives generated code the precedence of a call and the span of the code it replaces.
#[inline(always)]
pub const fn same<T>(value: T) -> T {
    value
}

#[inline(always)]
pub const fn not(condition: bool) -> bool {
    !condition
}

/// Calls a closure as `FnOnce`, so that it may return borrows of what it captured.
#[inline(always)]
pub fn once<T>(body: impl FnOnce() -> T) -> T {
    body()
}

/// Unlike `mem::forget`, clippy has no advice about it.
pub const fn forget<T>(value: T) {
    core::mem::forget(value);
}

/// Ends a dead branch, so that what the branch moves or borrows is still free after it.
pub const fn unreachable() -> ! {
    panic!("a shadow entered a dead branch")
}

/// `unreachable` as a value, for where a diverging expression would draw a warning.
pub const fn nothing<T>() -> T {
    unreachable()
}

/// The value of a macro under `plain!`. A hidden `return Ok(..)` cannot produce this type.
pub struct NoReturnOkUnderPlain<T>(pub T);

#[inline(always)]
pub fn plain_value<T, E>(result: Result<NoReturnOkUnderPlain<T>, E>) -> Option<T> {
    result.ok().map(|value| value.0)
}

/// For dead branches: names the error type of a `Result`.
pub const fn error_of<T, E>(result: Result<T, E>) -> Option<E> {
    forget(result);
    None
}

pub const fn error_from<E>(body: impl FnOnce() -> Result<(), E>) -> Option<E> {
    forget(body);
    None
}

/// In a dead branch, the target of a conversion whose real target the shadow has dropped.
pub struct AnyError;

impl<E: fmt::Debug> From<E> for AnyError {
    fn from(_: E) -> Self {
        Self
    }
}

/// Carries a type out of a dead branch.
pub struct Type<T>(PhantomData<fn() -> T>);

impl<T> Type<T> {
    #[inline(always)]
    pub const fn unknown() -> Self {
        Self(PhantomData)
    }

    pub const fn is_value_of<E>(&self, result: Result<T, E>) -> Option<E> {
        error_of(result)
    }
}

/// Makes two types equal if they can be. The inherent method unifies them; where it does not
/// apply, as between two `impl Trait` types, method lookup goes on to `Fallback`.
pub struct Unify<A, B>(pub Type<A>, pub Option<B>);

impl<T> Unify<T, T> {
    #[inline(always)]
    pub fn if_possible(self) -> Option<T> {
        self.1
    }
}

/// The methods of `Unify` and `Suspect` for types that their inherent ones do not cover.
pub trait Fallback<T>: Sized {
    fn into_inner_value(self) -> T;

    #[inline(always)]
    fn if_possible(self) -> T {
        self.into_inner_value()
    }

    #[inline(always)]
    fn checked_if_result(self, _: Free<()>) -> T {
        self.into_inner_value()
    }
}

impl<A, B> Fallback<Option<B>> for Unify<A, B> {
    #[inline(always)]
    fn into_inner_value(self) -> Option<B> {
        self.1
    }
}

impl<T> Fallback<T> for Suspect<T> {
    #[inline(always)]
    fn into_inner_value(self) -> T {
        self.0
    }
}

/// Proof, made at compile time, that dropping an `E` frees nothing.
pub struct Free<E>(PhantomData<fn() -> E>);

#[track_caller]
pub const fn strict<E>() -> Free<E> {
    assert!(
        !core::mem::needs_drop::<E>(),
        "`strict`: the shadow would build an error that owns memory here, only to drop it. \
         If the callee has a shadow, write `shadow!(call)` and pass the error on or ignore it; \
         otherwise use an error type without a destructor, or remove `strict`"
    );
    Free(PhantomData)
}

#[inline(always)]
pub const fn checked<O: Outcome>(outcome: O, _: Free<O::Error>) -> O {
    outcome
}

#[inline(always)]
pub const fn checked_result<T, E>(result: Result<T, E>, _: Free<E>) -> Result<T, E> {
    result
}

#[inline(always)]
pub const fn checked_callback<A, O: Outcome, F: FnOnce(A) -> O>(
    callback: F,
    _: Free<O::Error>,
) -> F {
    callback
}

/// Applies `strict` to a value that may or may not be a `Result`, by the lookup `Unify` uses.
pub struct Suspect<T>(pub T);

impl<T, E> Suspect<Result<T, E>> {
    #[inline(always)]
    pub fn checked_if_result(self, _: Free<E>) -> Result<T, E> {
        self.0
    }
}

#[cold]
pub fn error(kind: ErrorKind, message: fmt::Arguments<'_>) -> Error {
    Error::formatted(kind, message)
}

pub const fn site(function: &'static str, file: &'static str, line: u32) -> Site {
    Site { function, file, line }
}

#[diagnostic::on_unimplemented(
    message = "an argument of `lazy!` must be `Copy`, and `{Self}` is not",
    label = "used again if the error is wanted",
    note = "pass a shared reference, or call the function without `lazy!`"
)]
pub trait LazyArgument: Copy {}

#[diagnostic::do_not_recommend]
impl<T: Copy> LazyArgument for T {}

/// The closure is `Copy` whatever `T` is, so a wrong argument is reported here alone.
#[inline(always)]
pub fn lazy_argument<T: LazyArgument>(argument: T) -> impl Fn() -> T + Copy {
    move || argument
}

#[inline(always)]
pub fn defer<A: Copy, T, E>(
    arguments: A,
    shadow: impl FnOnce(A) -> Option<T>,
    rich: impl Fn(A) -> Result<T, E> + Copy,
) -> Result<T, Lazy<impl Fn() -> E + Copy>> {
    shadow(arguments).ok_or(Lazy(move || match rich(arguments) {
        Err(error) => error,
        Ok(_) => panic!("`lazy!`: the shadow failed, but its twin succeeded on the same arguments"),
    }))
}
