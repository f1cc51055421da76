//! std's side of `#[fallible(deep)]`.
//!
//! There `receiver.name(..)` becomes `receiver.name_needs_fallible_or_call_needs_plain(..)`, which
//! each annotated method has. Where users' methods often share a name with std's, the traits here
//! give std's that name too, with the real signature, so that method lookup tells them apart.

use core::convert::Infallible;
use core::fmt;
use core::iter::{Product, Sum};
use core::str::FromStr;
#[cfg(feature = "std")]
use std::{io, string::String, vec::Vec};

use super::{Rung, Type, unknown};

macro_rules! relay {
    ($($(#[$condition:meta])* $name:ident for $real:path {$(
        $method:ident as $hidden:ident($($argument:ident: $ty:ty),*) -> $output:ty;
    )*})*) => {$(
        $(#[$condition])*
        pub trait $name: $real {$(
            #[inline(always)]
            fn $hidden(&mut self, $($argument: $ty),*) -> $output {
                self.$method($($argument),*)
            }
        )*}

        $(#[$condition])*
        impl<T: $real + ?Sized> $name for T {}
    )*};
}

relay! {
    #[cfg(feature = "std")]
    Reads for io::Read {
        read as read_needs_fallible_or_call_needs_plain(to: &mut [u8]) -> io::Result<usize>;
        read_exact as read_exact_needs_fallible_or_call_needs_plain(to: &mut [u8]) -> io::Result<()>;
        read_to_end as read_to_end_needs_fallible_or_call_needs_plain(to: &mut Vec<u8>) -> io::Result<usize>;
        read_to_string as read_to_string_needs_fallible_or_call_needs_plain(to: &mut String) -> io::Result<usize>;
    }
    #[cfg(feature = "std")]
    ReadsBuffered for io::BufRead {
        read_line as read_line_needs_fallible_or_call_needs_plain(to: &mut String) -> io::Result<usize>;
        read_until as read_until_needs_fallible_or_call_needs_plain(end: u8, to: &mut Vec<u8>) -> io::Result<usize>;
        skip_until as skip_until_needs_fallible_or_call_needs_plain(end: u8) -> io::Result<usize>;
    }
    #[cfg(feature = "std")]
    Seeks for io::Seek {
        seek as seek_needs_fallible_or_call_needs_plain(to: io::SeekFrom) -> io::Result<u64>;
        rewind as rewind_needs_fallible_or_call_needs_plain() -> io::Result<()>;
    }
    #[cfg(feature = "std")]
    WritesBytes for io::Write {
        write as write_needs_fallible_or_call_needs_plain(bytes: &[u8]) -> io::Result<usize>;
        write_all as write_all_needs_fallible_or_call_needs_plain(bytes: &[u8]) -> io::Result<()>;
        flush as flush_needs_fallible_or_call_needs_plain() -> io::Result<()>;
    }
    WritesText for fmt::Write {
        write_str as write_str_needs_fallible_or_call_needs_plain(text: &str) -> fmt::Result;
        write_char as write_char_needs_fallible_or_call_needs_plain(character: char) -> fmt::Result;
    }
    Steps for Iterator {
        next as next_needs_fallible_or_call_needs_plain() -> Option<Self::Item>;
    }
}

pub trait Totals: Iterator + Sized {
    #[inline(always)]
    fn sum_needs_fallible_or_call_needs_plain<S: Sum<Self::Item>>(self) -> S {
        self.sum()
    }

    #[inline(always)]
    fn product_needs_fallible_or_call_needs_plain<P: Product<Self::Item>>(self) -> P {
        self.product()
    }
}

impl<I: Iterator> Totals for I {}

pub trait Expects<T> {
    fn expect_needs_fallible_or_call_needs_plain(self, message: &str) -> T;
}

impl<T> Expects<T> for Option<T> {
    #[track_caller]
    fn expect_needs_fallible_or_call_needs_plain(self, message: &str) -> T {
        self.expect(message)
    }
}

impl<T, E: fmt::Debug> Expects<T> for Result<T, E> {
    #[track_caller]
    fn expect_needs_fallible_or_call_needs_plain(self, message: &str) -> T {
        self.expect(message)
    }
}

pub trait Finishes {
    fn finish_needs_fallible_or_call_needs_plain(&mut self) -> fmt::Result;
}

macro_rules! finishes {
    ($($builder:ident)*) => {$(
        impl Finishes for fmt::$builder<'_, '_> {
            fn finish_needs_fallible_or_call_needs_plain(&mut self) -> fmt::Result {
                self.finish()
            }
        }
    )*};
}

finishes!(DebugList DebugMap DebugSet DebugStruct DebugTuple);

/// The source of `FromStr`.
pub struct Text<'a>(pub &'a str);

/// The source of `TryFrom`.
pub struct Value<S>(pub S);

/// Implemented for a type whose `FromStr` or `TryFrom` is annotated.
pub trait ConvertsFrom<Source>: Sized {
    fn shadow(source: Source) -> Option<Self>;
}

/// A conversion to `T` that is not yet made, since `T` may be inferred only further on.
pub struct Conversion<Source, T>(Source, Type<T>);

pub trait Parses {
    fn parse_needs_fallible_or_call_needs_plain<T: FromStr>(&self) -> Conversion<Text<'_>, T>;
}

impl Parses for str {
    #[inline(always)]
    fn parse_needs_fallible_or_call_needs_plain<T: FromStr>(&self) -> Conversion<Text<'_>, T> {
        Conversion(Text(self), unknown())
    }
}

pub trait FromText: FromStr {
    #[inline(always)]
    fn from_str_needs_fallible_or_call_needs_plain(text: &str) -> Conversion<Text<'_>, Self> {
        Conversion(Text(text), unknown())
    }
}

impl<T: FromStr> FromText for T {}

pub trait FromValue<S>: TryFrom<S> {
    #[inline(always)]
    fn try_from_needs_fallible_or_call_needs_plain(source: S) -> Conversion<Value<S>, Self> {
        Conversion(Value(source), unknown())
    }
}

impl<S, T: TryFrom<S>> FromValue<S> for T {}

pub trait IntoValue<T>: TryInto<T> {
    #[inline(always)]
    fn try_into_needs_fallible_or_call_needs_plain(self) -> Conversion<Value<Self>, T> {
        Conversion(Value(self), unknown())
    }
}

impl<S: TryInto<T>, T> IntoValue<T> for S {}

/// A way to make a conversion.
pub trait Route<Source, T> {
    type Error;

    fn take(source: Source) -> Result<T, Self::Error>;
}

pub struct ByStd;
pub struct ByShadow;

impl<T: FromStr> Route<Text<'_>, T> for ByStd {
    type Error = T::Err;

    #[inline(always)]
    fn take(source: Text<'_>) -> Result<T, T::Err> {
        T::from_str(source.0)
    }
}

impl<S: TryInto<T>, T> Route<Value<S>, T> for ByStd {
    type Error = S::Error;

    #[inline(always)]
    fn take(source: Value<S>) -> Result<T, S::Error> {
        source.0.try_into()
    }
}

impl<Source, T: ConvertsFrom<Source>> Route<Source, T> for ByShadow {
    type Error = ();

    #[inline(always)]
    fn take(source: Source) -> Result<T, ()> {
        T::shadow(source).ok_or(())
    }
}

/// What `parse` and its like give: a `Conversion`, or the result of a user's own shadow.
pub trait Convertible<R> {
    type Ends;
    type Output;

    fn convert(self) -> Self::Output;
}

impl<Source, T, R: Route<Source, T>> Convertible<R> for Conversion<Source, T> {
    type Ends = (Source, T);
    type Output = Result<T, R::Error>;

    #[inline(always)]
    fn convert(self) -> Self::Output {
        R::take(self.0)
    }
}

impl<T, R> Convertible<R> for Option<T> {
    type Ends = Infallible;
    type Output = Self;

    #[inline(always)]
    fn convert(self) -> Self {
        self
    }
}

#[inline(always)]
pub fn convert<C: Convertible<R>, R>(convertible: C, _: Type<(C::Ends, R)>) -> C::Output {
    convertible.convert()
}

#[inline(always)]
pub fn by_std<Ends>() -> Type<(Ends, ByStd)> {
    unknown()
}

impl<Source, T: ConvertsFrom<Source>> Rung<0, ((Source, T), ByShadow)> {
    pub fn choose_route(&self) {}
}

impl<Ends> Rung<1, (Ends, ByStd)> {
    pub fn choose_route(&self) {}
}

impl Rung<2, ()> {
    pub fn choose_route(&self) {}
}

pub mod methods {
    pub use super::{
        Expects as _, Finishes as _, FromText as _, FromValue as _, IntoValue as _, Parses as _,
        Steps as _, Totals as _, WritesText as _,
    };
    #[cfg(feature = "std")]
    pub use super::{Reads as _, ReadsBuffered as _, Seeks as _, WritesBytes as _};
}
