//! Looking for a shadow that need not exist: on a type, and on a receiver. It is kept for released
//! code, as the macro's `lookup` module explains.

mod choice;
mod module;

use alloc::boxed::Box;
use alloc::rc::Rc;
use core::cell::{Ref, RefMut};
use core::marker::PhantomData;
use core::ops::{Deref, Neg};

pub use self::{choice::*, module::*};
use super::{Answer, No, Outcome, Rung, Type, Yes, ladder, unknown, unreachable};

#[inline(always)]
pub fn answer_of<A: Answer>(_: Type<A>) -> A {
    A::NEW
}

/// What a relay's stand-in returns. The caller names `Owner`, and the call as written settles `T`.
pub struct NoRelay<Owner: ?Sized, T>(PhantomData<(T, Owner)>);

pub trait Relayed<Owner: ?Sized> {
    type Answer;
    type Value;

    fn value(self) -> Option<Self::Value>;
}

impl<Owner: ?Sized, T> Relayed<Owner> for Option<T> {
    type Answer = Yes;
    type Value = T;

    #[inline(always)]
    fn value(self) -> Self {
        self
    }
}

impl<Owner: ?Sized, T> Relayed<Owner> for NoRelay<Owner, T> {
    type Answer = No;
    type Value = T;

    fn value(self) -> Option<T> {
        unreachable()
    }
}

#[inline(always)]
pub fn relayed<Owner: ?Sized, R: Relayed<Owner>>(
    _: Type<R::Answer>,
    relayed: R,
) -> Option<R::Value> {
    relayed.value()
}

/// Has no methods of a user's to hide those of its target.
pub trait Pointer: Deref {}

impl<T: ?Sized> Pointer for &T {}
impl<T: ?Sized> Pointer for &mut T {}
impl<T: ?Sized> Pointer for Box<T> {}
impl<T: ?Sized> Pointer for Rc<T> {}
#[cfg(target_has_atomic = "ptr")]
impl<T: ?Sized> Pointer for alloc::sync::Arc<T> {}
impl<T: ?Sized> Pointer for Ref<'_, T> {}
impl<T: ?Sized> Pointer for RefMut<'_, T> {}

impl<P: Pointer> Rung<0, *const P> {
    #[inline(always)]
    pub fn behind(&self) -> Rung<0, *const P::Target> {
        ladder(unknown())
    }
}

impl<T: ?Sized> Rung<1, *const T> {
    #[inline(always)]
    pub fn behind(&self) -> Rung<0, *const T> {
        ladder(unknown())
    }

    #[inline(always)]
    pub fn unless_unique<A>(&self, answer: A) -> A {
        answer
    }

    #[inline(always)]
    pub fn unless_iterator<A>(&self, answers: A) -> A {
        answers
    }
}

impl<T: Iterator + ?Sized> Rung<0, *const T> {
    #[inline(always)]
    pub fn unless_iterator<A>(&self, _: A) -> (No, No, No, No) {
        (No, No, No, No)
    }
}

impl<T: ?Sized> Rung<0, *const &mut T> {
    #[inline(always)]
    pub fn unless_unique<A>(&self, _: A) -> No {
        No
    }
}

type Place<T> = Rung<0, *const T>;

/// A question about a receiver, what it points to, and what that points to.
#[inline(always)]
pub fn ask<R: ?Sized, S: ?Sized, T: ?Sized, A: Default>(
    _: (Place<R>, Place<S>, Place<T>),
    _: impl FnOnce((&mut R, &mut S, &mut T)) -> A,
) -> A {
    A::default()
}

pub trait Unique {
    /// Borrows a place mutably, or again if it holds a `&mut`.
    #[inline(always)]
    fn __unique(&mut self) -> &mut Self {
        self
    }
}

impl<T: ?Sized> Unique for T {}

/// There is no such value, so rustc checks no borrow after a call that gives one.
pub enum Closed {}

impl Closed {
    pub fn to<R, A>(self, _: R, absent: A) -> A {
        absent
    }
}

impl Yes {
    #[inline(always)]
    pub fn or<A>(self, _: A) -> Self {
        self
    }

    #[inline(always)]
    pub fn and<A>(self, other: A) -> A {
        other
    }

    #[inline(always)]
    pub fn to<R, A>(self, receiver: R, _: A) -> R {
        receiver
    }
}

/// `-gate` opens a gate. After a method that gave `Closed`, Rust 1.89 to 1.91 would warn of
/// unreachable code, but they do not look at operators.
impl Neg for Yes {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        self
    }
}

impl Neg for No {
    type Output = Closed;

    fn neg(self) -> Closed {
        unreachable()
    }
}

/// What `strict` sees of the call as written, whose error has no destructor or is not built
/// if the answer is `Yes`.
pub trait Unless<O: Outcome> {
    type Seen: Outcome<Value = O::Value>;

    fn seen(outcome: O) -> Self::Seen;
}

impl<O: Outcome> Unless<O> for Yes {
    type Seen = Option<O::Value>;

    #[inline(always)]
    fn seen(outcome: O) -> Self::Seen {
        outcome.__value()
    }
}

impl<O: Outcome> Unless<O> for No {
    type Seen = O;

    #[inline(always)]
    fn seen(outcome: O) -> O {
        outcome
    }
}

#[inline(always)]
pub fn unless<A: Unless<O>, O: Outcome>(_: A, outcome: O) -> A::Seen {
    A::seen(outcome)
}
