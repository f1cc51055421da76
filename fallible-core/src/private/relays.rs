//! Relays for those of std's methods whose names users' methods often share.
//!
//! Under `deep`, `receiver.name(..)` becomes a call of `name`'s relay, which each annotated method
//! has. The traits here give std's methods one too, so that method lookup tells the two apart.

use core::fmt;
use core::iter::{Product, Sum};
use core::str::FromStr;
#[cfg(feature = "std")]
use std::{io, string::String, vec::Vec};

use super::{Conversion, Text, Value};

/// The receiver and the arguments of a call that may be one of `io`'s or `fmt`'s.
///
/// Such a relay is found even where the user has not imported the trait, and Rust calls some other
/// method. So it calls nothing itself, and the shadow makes the call where the user wrote it.
pub struct Unfinished<'a, T: ?Sized, Arguments>(&'a mut T, Arguments);

impl<'a, T: ?Sized, Arguments> Unfinished<'a, T, Arguments> {
    #[inline(always)]
    pub fn __finish_io<R>(self, call: impl FnOnce(&'a mut T, Arguments) -> R) -> R {
        call(self.0, self.1)
    }
}

/// A user's relay has made its call already.
pub trait Finished: Sized {
    #[inline(always)]
    fn __finish_io<Arguments>(self, _: impl FnOnce(&mut NoReceiver, Arguments)) -> Self {
        self
    }
}

impl<T> Finished for T {}

/// The receiver of a call that is not made.
pub struct NoReceiver;

macro_rules! relay {
    ($($(#[$condition:meta])* $name:ident for $real:path {$(
        $method:ident as $hidden:ident($($argument:ident: $ty:ty),*);
    )*})*) => {$(
        $(#[$condition])*
        #[allow(clippy::extra_unused_lifetimes)]
        pub trait $name: $real {$(
            #[inline(always)]
            fn $hidden<'a>(&mut self, $($argument: $ty),*) -> Unfinished<'_, Self, ($($ty,)*)> {
                Unfinished(self, ($($argument,)*))
            }
        )*}

        $(#[$condition])*
        impl<T: $real + ?Sized> $name for T {}

        // Also without `std`, where the names can only be a user's.
        impl NoReceiver {$(
            pub fn $method(&mut self, $($argument: ()),*) {
                $(let () = $argument;)*
            }
        )*}
    )*};
}

relay! {
    #[cfg(feature = "std")]
    Reads for io::Read {
        read as __read_needs_fallible_or_call_needs_plain(to: &'a mut [u8]);
        read_exact as __read_exact_needs_fallible_or_call_needs_plain(to: &'a mut [u8]);
        read_to_end as __read_to_end_needs_fallible_or_call_needs_plain(to: &'a mut Vec<u8>);
        read_to_string as __read_to_string_needs_fallible_or_call_needs_plain(to: &'a mut String);
    }
    #[cfg(feature = "std")]
    ReadsBuffered for io::BufRead {
        read_line as __read_line_needs_fallible_or_call_needs_plain(to: &'a mut String);
        read_until as __read_until_needs_fallible_or_call_needs_plain(end: u8, to: &'a mut Vec<u8>);
        skip_until as __skip_until_needs_fallible_or_call_needs_plain(end: u8);
    }
    #[cfg(feature = "std")]
    Seeks for io::Seek {
        seek as __seek_needs_fallible_or_call_needs_plain(to: io::SeekFrom);
        rewind as __rewind_needs_fallible_or_call_needs_plain();
    }
    #[cfg(feature = "std")]
    WritesBytes for io::Write {
        write as __write_needs_fallible_or_call_needs_plain(bytes: &'a [u8]);
        write_all as __write_all_needs_fallible_or_call_needs_plain(bytes: &'a [u8]);
        flush as __flush_needs_fallible_or_call_needs_plain();
    }
    WritesText for fmt::Write {
        write_str as __write_str_needs_fallible_or_call_needs_plain(text: &'a str);
        write_char as __write_char_needs_fallible_or_call_needs_plain(character: char);
    }
}

pub trait Steps: Iterator {
    #[inline(always)]
    fn __next_needs_fallible_or_call_needs_plain(&mut self) -> Option<Self::Item> {
        self.next()
    }
}

impl<I: Iterator + ?Sized> Steps for I {}

pub trait Totals: Iterator + Sized {
    #[inline(always)]
    fn __sum_needs_fallible_or_call_needs_plain<S: Sum<Self::Item>>(self) -> S {
        self.sum()
    }

    #[inline(always)]
    fn __product_needs_fallible_or_call_needs_plain<P: Product<Self::Item>>(self) -> P {
        self.product()
    }
}

impl<I: Iterator> Totals for I {}

pub trait Expects<T> {
    fn __expect_needs_fallible_or_call_needs_plain(self, message: &str) -> T;
}

impl<T> Expects<T> for Option<T> {
    #[track_caller]
    fn __expect_needs_fallible_or_call_needs_plain(self, message: &str) -> T {
        self.expect(message)
    }
}

impl<T, E: fmt::Debug> Expects<T> for Result<T, E> {
    #[track_caller]
    fn __expect_needs_fallible_or_call_needs_plain(self, message: &str) -> T {
        self.expect(message)
    }
}

pub trait Finishes {
    fn __finish_needs_fallible_or_call_needs_plain(&mut self) -> fmt::Result;
}

macro_rules! finishes {
    ($($builder:ident)*) => {$(
        impl Finishes for fmt::$builder<'_, '_> {
            fn __finish_needs_fallible_or_call_needs_plain(&mut self) -> fmt::Result {
                self.finish()
            }
        }
    )*};
}

finishes!(DebugList DebugMap DebugSet DebugStruct DebugTuple);

pub trait Parses {
    fn __parse_needs_fallible_or_call_needs_plain<T: FromStr>(&self) -> Conversion<Text<'_>, T>;
}

impl Parses for str {
    #[inline(always)]
    fn __parse_needs_fallible_or_call_needs_plain<T: FromStr>(&self) -> Conversion<Text<'_>, T> {
        Conversion::new(Text(self))
    }
}

pub trait FromText: FromStr {
    #[inline(always)]
    fn __from_str_needs_fallible_or_call_needs_plain(text: &str) -> Conversion<Text<'_>, Self> {
        Conversion::new(Text(text))
    }
}

impl<T: FromStr> FromText for T {}

pub trait FromValue<S>: TryFrom<S> {
    #[inline(always)]
    fn __try_from_needs_fallible_or_call_needs_plain(source: S) -> Conversion<Value<S>, Self> {
        Conversion::new(Value(source))
    }
}

impl<S, T: TryFrom<S>> FromValue<S> for T {}

pub trait IntoValue<T>: TryInto<T> {
    #[inline(always)]
    fn __try_into_needs_fallible_or_call_needs_plain(self) -> Conversion<Value<Self>, T> {
        Conversion::new(Value(self))
    }
}

impl<S: TryInto<T>, T> IntoValue<T> for S {}

pub mod methods {
    pub use super::{
        Expects as _, Finishes as _, FromText as _, FromValue as _, IntoValue as _, Parses as _,
        Steps as _, Totals as _,
    };
}

/// For traits that the user may not have imported, so only where a call needs them.
pub mod io_methods {
    pub use super::{Finished as _, WritesText as _};
    #[cfg(feature = "std")]
    pub use super::{Reads as _, ReadsBuffered as _, Seeks as _, WritesBytes as _};
}
