//! Values that stand for types, so that an expansion can speak of a type it cannot write.

use core::marker::PhantomData;
use core::ops::Deref;

pub struct Type<T>(PhantomData<fn() -> T>);

impl<T> Clone for Type<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Type<T> {}

/// An error type. The tuple tells a variable that some code used from one that none did.
pub type Fails<E> = Type<(E,)>;

#[inline(always)]
pub const fn unknown<T>() -> Type<T> {
    Type(PhantomData)
}

#[inline(always)]
pub const fn fails<E>() -> Fails<E> {
    unknown()
}

/// An error that `?` can turn into `To`.
#[inline(always)]
pub const fn converted<E, To: From<E>>(_: Fails<To>) -> Fails<E> {
    unknown()
}

pub const fn type_of<T>(value: T) -> Type<T> {
    core::mem::forget(value);
    unknown()
}

pub const fn unify<T>(_: Type<T>, _: Type<T>) {}

/// Code that is there only to be type-checked.
pub const fn epilogue(code: impl FnOnce()) -> ! {
    core::mem::forget(code);
    super::unreachable()
}

#[inline(always)]
pub const fn after<T, V>(_: Type<T>, value: V) -> V {
    value
}

/// `value`, which takes its type from a variable or gives it one.
#[inline(always)]
pub const fn typed<T>(_: Type<T>, value: T) -> T {
    value
}

/// A choice by type between two cases. Rung 0 dereferences to rung 1, so a method call
/// goes to the first rung whose `impl` fits `T`.
pub struct Rung<const N: u8, T>(PhantomData<fn() -> T>);

pub const fn ladder<T>(_: Type<T>) -> Rung<0, T> {
    Rung(PhantomData)
}

#[inline(always)]
pub const fn ladder_of<T: ?Sized>(_: &T) -> Rung<0, *const T> {
    Rung(PhantomData)
}

impl<T> Deref for Rung<0, T> {
    type Target = Rung<1, T>;

    #[inline(always)]
    fn deref(&self) -> &Rung<1, T> {
        &Rung(PhantomData)
    }
}

impl Rung<0, ()> {
    /// Gives a type to a variable whose only use was removed by `cfg` or by a macro.
    pub fn default_if_unused(&self) {}
}

impl<T> Rung<1, T> {
    pub fn default_if_unused(&self) {}
}
