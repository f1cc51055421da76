//! Finding out whether a function's `_opt` is its shadow.
//!
//! An annotated method comes with a hidden *mark*, a method that returns `Yes`. A caller declares
//! a blanket method of that name which returns `No`, and which lookup finds only after the mark.

use core::ops::Deref;

use super::Type;

pub struct Yes;
pub struct No;
/// The mark of a method whose shadow is not called `_opt`.
pub struct Renamed;

pub trait Answer {
    const IS_YES: bool;
}

impl Answer for Yes {
    const IS_YES: bool = true;
}

impl Answer for No {
    const IS_YES: bool = false;
}

/// One row for each answer: under the usual name, under any name, and its opposite.
macro_rules! logic {
    ($($answer:ident => $usual:ident $any:ident $not:ident;)*) => {$(
        impl $answer {
            pub fn by_usual_name(self) -> $usual { $usual }
            pub fn by_any_name(self) -> $any { $any }
            pub fn opposite(self) -> $not { $not }
        }
    )*};
}

logic! {
    Yes => Yes Yes No;
    Renamed => No Yes No;
    No => No No Yes;
}

impl Yes {
    pub fn and<A>(self, other: A) -> A {
        other
    }

    pub fn or<A>(self, _: A) -> Self {
        self
    }
}

impl No {
    pub fn and<A>(self, _: A) -> Self {
        self
    }

    pub fn or<A>(self, other: A) -> A {
        other
    }
}

pub const fn is_yes<S: ?Sized, A: Answer>(question: impl FnOnce(&mut S) -> A) -> bool {
    core::mem::forget(question);
    A::IS_YES
}

pub fn answer<S: ?Sized, A>(_: impl FnOnce(&mut S) -> A) -> A {
    super::unreachable()
}

/// Whether the call as written has the success type `T` of the shadow, and so can replace it.
/// It has not if each has an `impl Trait` of its own.
#[inline(always)]
pub fn can_recast<T, A: Answer>(_: Type<(T, A)>) -> bool {
    A::IS_YES
}

#[inline(always)]
pub fn shadow_value<T, A>(_: Type<(T, A)>, value: Option<T>) -> Option<T> {
    value
}

pub struct Recast<T, A, U>(pub Type<(T, A)>, pub Option<U>);

impl<T> Recast<T, Yes, T> {
    #[inline(always)]
    pub fn __recast(self) -> Option<T> {
        self.1
    }
}

pub trait NoRecast<T>: Sized {
    fn __recast(self) -> Option<T> {
        super::unreachable()
    }
}

impl<T, U> NoRecast<T> for Recast<T, No, U> {}

/// What a name means where a module has no function of that name.
#[derive(Clone, Copy)]
pub struct Missing;

/// A function `F`, and what its module has under its name, its shadow's and its mark's. Each of
/// the three types dereferences to the next, so the first `best` that fits is called.
pub struct Unmarked<F, InModule>(Marked<F, InModule>);
pub struct Marked<F, InModule>(Elsewhere<F, InModule>);
pub struct Elsewhere<F, InModule>(F, InModule);

#[inline(always)]
pub fn among<F, InModule>(function: F, in_module: InModule) -> Unmarked<F, InModule> {
    Unmarked(Marked(Elsewhere(function, in_module)))
}

impl<F: Copy, Shadow> Unmarked<F, (F, Shadow, Missing)> {
    #[inline(always)]
    pub fn best(&self) -> F {
        self.0.0.0
    }
}

impl<F, Shadow: Copy, Mark> Marked<F, (F, Shadow, Mark)> {
    #[inline(always)]
    pub fn best(&self) -> Shadow {
        self.0.1.1
    }
}

/// The function is not the module's but that of some block around the caller.
impl<F: Copy, InModule> Elsewhere<F, InModule> {
    #[inline(always)]
    pub fn best(&self) -> F {
        self.0
    }
}

impl<F, InModule> Deref for Unmarked<F, InModule> {
    type Target = Marked<F, InModule>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<F, InModule> Deref for Marked<F, InModule> {
    type Target = Elsewhere<F, InModule>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

/// In an impl of an annotated trait: tells the trait's shadows which methods are overridden.
#[doc(hidden)]
#[macro_export]
macro_rules! __list_overrides {
    ($($method:literal)*) => {
        #[inline]
        fn __may_override(method: u64) -> bool {
            false $(|| method == $method)*
        }

        #[inline]
        fn __instance_may_override(&self, method: u64) -> bool {
            false $(|| method == $method)*
        }
    };
}

/// The same in an impl of any other trait.
#[doc(hidden)]
#[macro_export]
macro_rules! __ignore_overrides {
    ($($method:literal)*) => {};
}
