//! Choosing between the call as written and the shadow that a lookup has found.
//!
//! The shadow of an inherent `get(&self)` is found even where Rust takes a trait's `get(self)`, and
//! no type shows which of the two it took. The call as written is always right. So that is the one
//! that runs, unless `strict` would refuse its error or the shadow is *irreplaceable*. It is that if
//!
//! - it is `strict`, and its rich twin builds errors on the way, which `strict` has ruled out;
//! - it is `async` or returns an `impl Trait`, so that it has a type of its own;
//! - it is surely the callee's, as when it is called by a path.

use core::mem::needs_drop;
use core::ops::Not;

use super::Closed;
use crate::__private::{Answer, Made, No, Outcome, Type, Yes, unknown, unreachable};

/// `Found` says whether there is a shadow, and `Alike` whether both calls give one type of value.
pub struct Choice<Found, Irreplaceable, Error, Alike>(Type<(Found, Irreplaceable, Error, Alike)>);

#[inline(always)]
pub fn choice<F, I, Error, Alike>(_found: F, _irreplaceable: I) -> Choice<F, I, Error, Alike> {
    Choice(unknown())
}

impl<Found: Answer, Irreplaceable: Answer, Error, Alike: Answer>
    Choice<Found, Irreplaceable, Error, Alike>
{
    #[inline(always)]
    pub fn runs_as_written(&self) -> bool {
        const {
            let needs_shadow = Found::IS_YES && !Irreplaceable::IS_YES && needs_drop::<Error>();
            assert!(
                !needs_shadow || Alike::IS_YES,
                "`strict`: the shadow would build an error that owns memory here, only to drop it. \
                 Rust calls a trait's method, not the annotated one of the same name"
            );
            !Irreplaceable::IS_YES && !needs_shadow
        }
    }

    #[inline(always)]
    pub fn learn_error<O: Outcome<Error = Error>>(&self, written: O) -> O {
        written
    }
}

/// `!&choice` starts the call as written. If that is never made, what follows is dead, so that no
/// future holds the rich twin's and not even a debug build links it.
impl<Found, Error, Alike> Not for &Choice<Found, Yes, Error, Alike> {
    type Output = Closed;

    fn not(self) -> Closed {
        unreachable()
    }
}

impl<Found, Error, Alike> Not for &Choice<Found, No, Error, Alike> {
    type Output = ();

    #[inline(always)]
    fn not(self) {}
}

impl<T> Made<T, T> {
    #[inline(always)]
    pub fn __value_by<F, I, Error>(self, _: Choice<F, I, Error, Yes>) -> Option<T> {
        let (Self::Shadow(value) | Self::AsWritten(value)) = self;
        value
    }
}

/// Where the two calls give different types, only an irreplaceable shadow is called.
pub trait Unalike<Irreplaceable> {
    type Value;

    fn __value_by<F, Error>(self, _: Choice<F, Irreplaceable, Error, No>) -> Option<Self::Value>;
}

impl<S, W> Unalike<Yes> for Made<S, W> {
    type Value = S;

    #[inline(always)]
    fn __value_by<F, Error>(self, _: Choice<F, Yes, Error, No>) -> Option<S> {
        Yes.value(self)
    }
}

impl<S, W> Unalike<No> for Made<S, W> {
    type Value = W;

    #[inline(always)]
    fn __value_by<F, Error>(self, _: Choice<F, No, Error, No>) -> Option<W> {
        No.value(self)
    }
}
