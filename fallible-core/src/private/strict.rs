//! The checks of `strict`.

use core::marker::PhantomData;

use super::Outcome;

/// Proof, made at compile time, that dropping an `E` frees nothing.
pub struct Free<E>(PhantomData<fn() -> E>);

#[track_caller]
pub const fn strict<E>() -> Free<E> {
    assert!(
        !core::mem::needs_drop::<E>(),
        "`strict`: the shadow would build an error that owns memory here, only to drop it. \
         If the callee has a shadow, use `deep` or `shadow!(call)`, and pass the error on or \
         ignore it; otherwise use an error type without a destructor, or remove `strict`"
    );
    Free(PhantomData)
}

#[track_caller]
pub const fn strict_and_deep<E>() -> Free<E> {
    assert!(
        !core::mem::needs_drop::<E>(),
        "`strict`: the shadow would build an error that owns memory here, only to drop it. \
         Call an annotated function directly, and pass its error on or ignore it; otherwise use \
         an error type without a destructor, or remove `strict`"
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

/// A value that syntax does not show to be a `Result`.
pub struct MaybeResult<T>(pub T);

impl<T, E> MaybeResult<Result<T, E>> {
    #[inline(always)]
    pub fn __checked(self, _: Free<E>) -> Result<T, E> {
        self.0
    }

    #[cfg(fallible_check)]
    #[track_caller]
    pub fn __observed(self) -> Result<T, E> {
        super::check::observed(self.0)
    }
}

pub trait NoCheck<T>: Sized {
    fn __checked(self, _: Free<()>) -> T;

    fn __observed(self) -> T {
        self.__checked(Free(PhantomData))
    }
}

impl<T> NoCheck<T> for MaybeResult<T> {
    #[inline(always)]
    fn __checked(self, _: Free<()>) -> T {
        self.0
    }
}
