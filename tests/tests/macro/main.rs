//! Shadows of code as people write it: they agree with their twins and build no errors.

#![allow(
    clippy::mut_mut,
    clippy::never_loop,
    clippy::nonminimal_bool,
    clippy::redundant_else,
    clippy::single_element_loop,
    clippy::type_complexity,
    clippy::unnecessary_lazy_evaluations,
    clippy::unnecessary_map_on_constructor,
    clippy::unnecessary_wraps,
    clippy::unused_async,
    clippy::unused_self,
    reason = "the macro must take code that clippy would write another way"
)]

use fallible_core::{Error, bail, fallible};
use fallible_tests::allocations::Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Checks `twins!(f, f_opt: arguments => expected, ..)` on both, and that `f_opt` does not allocate.
macro_rules! twins {
    ($rich:expr, $shadow:expr; $(($($argument:expr),*) => $expected:expr),+ $(,)?) => {$(
        assert_eq!($rich($($argument),*).ok(), $expected, "rich twin");
        let value = fallible_tests::allocations::without_allocating(|| $shadow($($argument),*));
        assert_eq!(value, $expected, "shadow");
    )+};
}

/// Like `twins!`, for a shadow that has reason to allocate.
macro_rules! agree {
    ($rich:expr, $shadow:expr; $(($($argument:expr),*) => $expected:expr),+ $(,)?) => {$(
        assert_eq!($rich($($argument),*).ok(), $expected, "rich twin");
        assert_eq!($shadow($($argument),*), $expected, "shadow");
    )+};
}

mod adapters;
mod as_written;
mod assert_agree;
mod backtracking;
mod callbacks;
mod callees;
mod containers;
mod deep;
mod error_expressions;
mod exits;
mod hygiene;
mod ignored;
mod inference;
mod iterators;
mod libraries;
mod macros;
mod outside;
mod overrides;
mod own_code;
mod passed_on;
mod released;
mod signatures;
mod std_names;
mod stored;

#[fallible(strict)]
fn digit(byte: u8) -> Result<u8, Error> {
    if !byte.is_ascii_digit() {
        bail!("expected a digit, found {:?}", byte as char);
    }
    Ok(byte - b'0')
}

#[fallible(strict)]
fn number(text: &str) -> Result<u32, Error> {
    Ok(text.parse()?)
}

/// Runs a future that never waits.
fn finish<T>(future: impl Future<Output = T>) -> T {
    use std::task::{Context, Poll, Waker};
    match std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(value) => value,
        Poll::Pending => panic!("the future waits"),
    }
}
