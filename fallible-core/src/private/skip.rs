//! Skipping an error expression.
//!
//! The expression goes into a closure that is made where the expression stood and dropped
//! without being called. So it is still type-checked, and what it would move is still released.

use core::fmt;

use super::{Fails, NoReturnOkUnderPlain, Outcome, Type, unknown, unreachable};

#[inline(always)]
pub fn skip<T, E>(_: Fails<E>, _: impl FnOnce() -> Result<T, E>) -> Type<Result<T, E>> {
    unknown()
}

/// `skip` for the dead branch of a `const fn`, which may not drop a closure.
pub const fn skip_const<T, E>(
    _: Fails<E>,
    code: impl FnOnce() -> Result<T, E>,
) -> Type<Result<T, E>> {
    core::mem::forget(code);
    unknown()
}

/// The value that a macro in `shadow!` must have. Only code that always fails has it.
// Were it an empty enum, Rust 1.89 to 1.91 would warn of unreachable code after it.
pub struct MacroMustAlwaysFailOrNeedsPlain(());

/// The same for the body of an `always_fails` function.
pub struct AlwaysFailsMustNotSucceed(());

/// A macro in `shadow!` where no `Result` is wanted, in a closure. It runs only if it gives a value.
pub struct MarkedMacro<T, F>(Type<T>, F);

#[inline(always)]
pub fn marked_macro<T, E, F>(_: Fails<E>, code: F) -> MarkedMacro<T, F>
where
    F: FnOnce() -> Result<NoReturnOkUnderPlain<T>, E>,
{
    MarkedMacro(unknown(), code)
}

impl<F> MarkedMacro<MacroMustAlwaysFailOrNeedsPlain, F> {
    #[inline(always)]
    pub fn __value_or_none<T>(self) -> Option<T> {
        None
    }
}

pub trait MayGoOn<T> {
    fn __value_or_none(self) -> Option<T>;
}

impl<T, E, F: FnOnce() -> Result<NoReturnOkUnderPlain<T>, E>> MayGoOn<T> for MarkedMacro<T, F> {
    #[inline(always)]
    fn __value_or_none(self) -> Option<T> {
        super::contained_value(self.1())
    }
}

/// The error of a skipped expression that has no exit to take.
pub enum ErrorExpressionHidesAnExitAndNeedsPlain {}

/// For skipped code: the error of a `bail!`.
pub fn error_of<T, E>(_: impl FnOnce() -> Result<T, E>) -> E {
    unreachable()
}

/// For skipped code: the error that a pattern would have bound.
pub fn made_up<E>(_: Fails<E>) -> E {
    unreachable()
}

/// For a dead copy: the `Result` that the rich twin has in a variable.
pub const fn as_result<T, E>(_: Fails<E>, value: Option<T>) -> Result<T, E> {
    core::mem::forget(value);
    unreachable()
}

/// For skipped code: stands for `.await`, which a closure may not use.
pub fn output_of<F: Future>(_: F) -> F::Output {
    unreachable()
}

/// For skipped code: the success type alone, since the error may borrow a temporary.
pub fn value_type<T, E>(_: Result<T, E>) -> Type<T> {
    unknown()
}

#[inline(always)]
pub const fn none<T, E>(_: Type<Result<Type<T>, E>>) -> Option<T> {
    None
}

/// The shadow's value at some point of a chain of adapters, where the rich twin has an `R`
/// that holds a `V`.
pub struct Chain<R, V, T>(Type<(R, V)>, Option<T>);

#[inline(always)]
pub fn chain<R: Outcome, T>(_: Type<R>, value: Option<T>) -> Chain<R, R::Value, T> {
    Chain(unknown(), value)
}

#[inline(always)]
pub fn start_chain<R: Outcome>(outcome: R) -> Chain<R, R::Value, R::Value> {
    Chain(unknown(), outcome.__value())
}

impl<R, V, T> Chain<R, V, T> {
    #[inline(always)]
    pub fn skip<U>(self, _: impl FnOnce(R) -> Type<U>) -> Option<T> {
        self.1
    }

    #[inline(always)]
    pub fn value(self) -> Option<T> {
        self.1
    }
}

impl<R, T> Chain<R, T, T> {
    /// Lets inference use that both twins have one success type.
    #[inline(always)]
    pub fn __tie(self) -> Self {
        self
    }
}

/// Each twin has an `impl Trait` or a closure type of its own.
pub trait NoTie: Sized {
    #[inline(always)]
    fn __tie(self) -> Self {
        self
    }
}

impl<R, V, T> NoTie for Chain<R, V, T> {}

/// The target of a conversion whose real target is not written anywhere, as in `opt!`.
pub struct AnyError;

impl<E: fmt::Debug> From<E> for AnyError {
    fn from(_: E) -> Self {
        Self
    }
}

/// A `Result`, or its type, whose error type nothing may have settled.
pub struct Open<R>(pub R);

impl<T> Open<Result<T, AnyError>> {
    #[inline(always)]
    pub fn __or_any_error(self) -> Result<T, AnyError> {
        self.0
    }
}

impl<T> Open<Type<Result<T, AnyError>>> {
    #[inline(always)]
    pub fn __or_any_error(self) -> Type<Result<T, AnyError>> {
        self.0
    }
}

pub trait AlreadyKnown<R> {
    fn __or_any_error(self) -> R;
}

impl<R> AlreadyKnown<R> for Open<R> {
    #[inline(always)]
    fn __or_any_error(self) -> R {
        self.0
    }
}
