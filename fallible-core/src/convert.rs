//! Conversions into and out of [`Error`].

use alloc::boxed::Box;
use alloc::format;
use alloc::string::{FromUtf8Error, String};
use core::any::Any;
use core::char::{CharTryFromError, ParseCharError, TryFromCharError};
use core::convert::Infallible;
use core::num::{IntErrorKind, ParseFloatError, ParseIntError, TryFromIntError};
use core::ops::Range;
use core::str::{ParseBoolError, Utf8Error};

use crate::error::Source;
use crate::{Error, ErrorKind, Mismatch};

macro_rules! from_std_errors {
    ($($source:ty: |$error:pat_param| $kind:expr $(, at $span:expr)?;)*) => {
        $(impl From<$source> for Error {
            #[cold]
            fn from(source: $source) -> Self {
                let $error = &source;
                let kind = $kind;
                let span: Option<Range<usize>> = None $(.or(Some($span)))?;
                let error = Self::caused_by(kind, Box::new(source));
                span.into_iter().fold(error, Self::at)
            }
        })*

        /// Converts as `?` would where `?` can, and keeps any other error as the source.
        #[cold]
        pub(crate) fn from_any<E: Into<Source> + 'static>(error: E) -> Error {
            convert_if::<Error, E>(error)
                .or_else(convert_if::<Mismatch, E>)
                $(.or_else(convert_if::<$source, E>))*
                .unwrap_or_else(|other| from_source::<E>(other.into()))
        }
    };
}

#[cfg_attr(not(feature = "std"), allow(clippy::extra_unused_type_parameters))]
fn from_source<E>(source: Source) -> Error {
    #[cfg(feature = "std")]
    if let Some(error) = crate::lazy::built::<E>(&*source) {
        return error;
    }
    Error::caused_by(ErrorKind::Other, source)
}

from_std_errors! {
    ParseIntError: |error| int_kind(error);
    ParseFloatError: |error| empty_or_unexpected::<f64>(error);
    ParseCharError: |error| empty_or_unexpected::<char>(error);
    ParseBoolError: |_| ErrorKind::Unexpected;
    TryFromIntError: |_| ErrorKind::Overflow;
    CharTryFromError: |_| ErrorKind::OutOfRange;
    TryFromCharError: |_| ErrorKind::OutOfRange;
    Utf8Error: |error| utf8_kind(*error), at utf8_span(*error);
    FromUtf8Error: |error| utf8_kind(error.utf8_error()), at utf8_span(error.utf8_error());
}

fn convert_if<Known: Into<Error> + 'static, E: 'static>(error: E) -> Result<Error, E> {
    let mut slot = Some(error);
    let known = (&mut slot as &mut dyn Any).downcast_mut::<Option<Known>>().and_then(Option::take);
    match (known, slot) {
        (Some(known), _) => Ok(known.into()),
        (None, Some(other)) => Err(other),
        (None, None) => unreachable!("the slot is emptied only into `known`"),
    }
}

fn int_kind(error: &ParseIntError) -> ErrorKind {
    match error.kind() {
        IntErrorKind::Empty => ErrorKind::Empty,
        IntErrorKind::PosOverflow | IntErrorKind::NegOverflow => ErrorKind::Overflow,
        IntErrorKind::Zero => ErrorKind::OutOfRange,
        _ => ErrorKind::Unexpected,
    }
}

/// These errors have no `kind()`, but can be compared with the error for no input.
fn empty_or_unexpected<T: core::str::FromStr<Err: PartialEq>>(error: &T::Err) -> ErrorKind {
    if "".parse::<T>().is_err_and(|empty| empty == *error) {
        ErrorKind::Empty
    } else {
        ErrorKind::Unexpected
    }
}

fn utf8_kind(error: Utf8Error) -> ErrorKind {
    error.error_len().map_or(ErrorKind::UnexpectedEnd, |_| ErrorKind::Unexpected)
}

fn utf8_span(error: Utf8Error) -> Range<usize> {
    error.valid_up_to()..error.valid_up_to() + error.error_len().unwrap_or(1)
}

impl From<Infallible> for Error {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

impl From<&str> for Error {
    #[cold]
    fn from(message: &str) -> Self {
        Self::msg(message)
    }
}

impl From<String> for Error {
    #[cold]
    fn from(message: String) -> Self {
        Self::msg(message)
    }
}

impl From<Error> for String {
    #[cold]
    fn from(error: Error) -> Self {
        format!("{error:#}")
    }
}
