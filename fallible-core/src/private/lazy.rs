//! What `lazy!` expands to.

use crate::{Error, Lazy};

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

/// Whether `?` can make an [`Error`] of an `E`. As for a [`Route`](super::Route), the type of an
/// integer decides, since `E` may be inferred only further on.
pub trait ToError<E> {
    fn convert(error: impl FnOnce() -> E) -> Option<Error>;
}

impl<E: Into<Error>> ToError<E> for i32 {
    fn convert(error: impl FnOnce() -> E) -> Option<Error> {
        Some(error().into())
    }
}

impl<E> ToError<E> for u8 {
    fn convert(_: impl FnOnce() -> E) -> Option<Error> {
        None
    }
}

#[inline(always)]
pub fn defer<A: Copy, T, E, C: ToError<E>>(
    arguments: A,
    shadow: impl FnOnce(A) -> Option<T>,
    rich: impl Fn(A) -> Result<T, E> + Copy,
    _: C,
) -> Result<T, Lazy<impl Fn() -> E + Copy>> {
    let build = move || match rich(arguments) {
        Err(error) => error,
        Ok(_) => {
            panic!("`lazy!`: the shadow failed, but the original succeeded on the same arguments")
        }
    };
    shadow(arguments).ok_or(Lazy { build, convert: |build| C::convert(build) })
}
