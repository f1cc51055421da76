use alloc::string::String;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::Error;

/// Runs a parser that reports bad input by panicking, and returns the panic as an [`Error`].
///
/// The panic hook still runs, so by default the message is also printed. With
/// `panic = "abort"` there is nothing to catch. Whatever `parser` was changing when it
/// panicked may be left half changed.
///
/// ```
/// let error = fallible_core::catch(|| "x".parse::<u8>().expect("a byte")).unwrap_err();
/// assert!(error.message().starts_with("a byte"));
/// ```
///
/// # Errors
///
/// An error of kind [`Other`](crate::ErrorKind::Other) with the panic's message.
pub fn catch<T>(parser: impl FnOnce() -> T) -> Result<T, Error> {
    catch_unwind(AssertUnwindSafe(parser)).map_err(|payload| match payload.downcast::<Error>() {
        Ok(error) => *error,
        Err(payload) => {
            let literal = payload.downcast_ref::<&str>().copied();
            let formatted = payload.downcast_ref::<String>().map(String::as_str);
            Error::msg(literal.or(formatted).unwrap_or("panicked with a value that is not text"))
        }
    })
}
