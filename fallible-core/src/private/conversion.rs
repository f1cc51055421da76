//! `parse`, `from_str`, `try_from` and `try_into` under `deep`.
//!
//! Their target may be inferred only further on, so no mark can be looked up at the call. The
//! choice is left to the type of an integer, which rustc settles last:
//!
//! ```text
//! text.parse()    →    convert(Conversion(Text(text), <target>), 0)
//! ```
//!
//! Both `i32` and `u8` are a [`Route`], but `i32` only to a target that has a shadow. If that is
//! ruled out, the `0` must be a `u8`. If not, it stays open and gets Rust's default, `i32`.

use core::str::FromStr;

use super::{Type, unknown};

/// The source of `FromStr`.
pub struct Text<'a>(pub &'a str);

/// The source of `TryFrom`.
pub struct Value<S>(pub S);

/// Implemented for a type whose `FromStr` or `TryFrom` is annotated.
pub trait ConvertsFrom<Source>: Sized {
    fn shadow(source: Source) -> Option<Self>;
}

/// A conversion to `T` that is not yet made.
pub struct Conversion<Source, T>(Source, Type<T>);

impl<Source, T> Conversion<Source, T> {
    #[inline(always)]
    pub(super) fn new(source: Source) -> Self {
        Self(source, unknown())
    }
}

/// What the relay of `parse` gives: a `Conversion`, or the value of a user's own `parse_opt`.
pub trait Pending {
    type Value;
}

impl<Source, T> Pending for Conversion<Source, T> {
    type Value = T;
}

impl<T> Pending for Option<T> {
    type Value = T;
}

pub trait Route<P: Pending> {
    type Error;

    fn take(pending: P) -> Result<P::Value, Self::Error>;
}

impl<T> Route<Option<T>> for i32 {
    type Error = ();

    #[inline(always)]
    fn take(value: Option<T>) -> Result<T, ()> {
        value.ok_or(())
    }
}

impl<Source, T: ConvertsFrom<Source>> Route<Conversion<Source, T>> for i32 {
    type Error = ();

    #[inline(always)]
    fn take(Conversion(source, _): Conversion<Source, T>) -> Result<T, ()> {
        T::shadow(source).ok_or(())
    }
}

impl<'a, T: FromStr> Route<Conversion<Text<'a>, T>> for u8 {
    type Error = T::Err;

    #[inline(always)]
    fn take(Conversion(source, _): Conversion<Text<'a>, T>) -> Result<T, T::Err> {
        T::from_str(source.0)
    }
}

impl<S: TryInto<T>, T> Route<Conversion<Value<S>, T>> for u8 {
    type Error = S::Error;

    #[inline(always)]
    fn take(Conversion(source, _): Conversion<Value<S>, T>) -> Result<T, S::Error> {
        source.0.try_into()
    }
}

#[inline(always)]
pub fn convert<P: Pending, R: Route<P>>(pending: P, _: R) -> Result<P::Value, R::Error> {
    R::take(pending)
}
