//! Asking whether a function has a shadow, and taking one of two calls by the answer.
//!
//! An annotated function comes with a hidden *mark*. A caller declares a stand-in of the same name,
//! which lookup finds only if there is no mark, and the type of what it found is the answer:
//!
//! ```text
//! impl Lexer { fn __token_method_has_shadow(&self) -> Mark<Inherent, ..> }    beside `token`
//! impl<T> StandIn for T { fn __token_method_has_shadow(&mut self) -> No }      in the caller
//!
//! lexer.__token_method_has_shadow().by_name()                                  a `Yes` or a `No`
//! ```

use core::marker::PhantomData;

use super::{NoTie, unreachable};

#[derive(Clone, Copy, Default)]
pub struct Yes;
#[derive(Clone, Copy, Default)]
pub struct No;

/// `IsUsual` says whether the shadow has the name `_opt`. `Ways` is four answers for a lookup:
/// whether it takes `&self`, `&mut self` and `self`, and whether it is irreplaceable.
pub struct Mark<Owner, IsUsual, Ways>(PhantomData<(Owner, IsUsual, Ways)>);

/// A lone method's mark says `Inherent`, but a trait's impl may be around it, where the trait has
/// declared the mark with `Trait`. Rust lets an impl return a subtype, and shows callers the trait's
/// type. So the two are any pair of which the first is a subtype of the second.
pub type Inherent = for<'a> fn(&'a ());
pub type Trait = fn(&'static ());

impl<Owner, IsUsual, Ways> Mark<Owner, IsUsual, Ways> {
    pub const NEW: Self = Self(PhantomData);

    pub fn or<Other>(self, _: Other) -> Self {
        self
    }

    pub fn by_name(self) -> IsUsual {
        unreachable()
    }

    pub fn by_relay(self) -> Yes {
        Yes
    }

    pub fn ways(self) -> Ways {
        unreachable()
    }
}

impl No {
    pub fn or<Other>(self, other: Other) -> Other {
        other
    }

    pub fn and<Other>(self, _: Other) -> Self {
        self
    }

    pub fn by_name(self) -> Self {
        self
    }

    pub fn by_relay(self) -> Self {
        self
    }

    pub fn ways(self) -> (Self, Self, Self, Self) {
        Default::default()
    }
}

impl<IsUsual, Ways> Mark<Inherent, IsUsual, Ways> {
    pub fn __if_inherent(self) -> Self {
        self
    }
}

pub trait NotInherent: Sized {
    fn __if_inherent(self) -> No {
        No
    }
}

impl<Owner, IsUsual, Ways> NotInherent for Mark<Owner, IsUsual, Ways> {}
impl NotInherent for No {}

pub trait Answer: Copy {
    const NEW: Self;
    const IS_YES: bool;
}

impl Answer for Yes {
    const NEW: Self = Self;
    const IS_YES: bool = true;
}

impl Answer for No {
    const NEW: Self = Self;
    const IS_YES: bool = false;
}

/// A question is a closure that is never called.
#[inline(always)]
pub const fn answer<S: ?Sized, A: Answer>(question: impl FnOnce(&mut S) -> A) -> A {
    core::mem::forget(question);
    A::NEW
}

#[inline(always)]
pub const fn is_yes<A: Answer>(_: A) -> bool {
    A::IS_YES
}

/// The value of whichever call was made. The types differ if each has an `impl Trait` of its own.
pub enum Made<S, W> {
    Shadow(Option<S>),
    AsWritten(Option<W>),
}

impl<T> Made<T, T> {
    /// Gives the call that is not made the type of the other, which may be its only clue.
    #[inline(always)]
    pub fn __tie(self) -> Self {
        self
    }
}

impl<S, W> NoTie for Made<S, W> {}

impl Yes {
    #[inline(always)]
    pub fn value<S, W>(self, made: Made<S, W>) -> Option<S> {
        let Made::Shadow(value) = made else { unreachable() };
        value
    }
}

impl No {
    #[inline(always)]
    pub fn value<S, W>(self, made: Made<S, W>) -> Option<W> {
        let Made::AsWritten(value) = made else { unreachable() };
        value
    }
}
