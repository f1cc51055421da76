//! Asking whether a function has a shadow, and taking one of two calls by the answer.
//!
//! An annotated function comes with a hidden *mark*. A caller declares a stand-in of the same name,
//! which lookup finds only if there is no mark, and the type of what it found is the answer:
//!
//! ```text
//! impl Lexer { fn __token_method_has_shadow(&self) -> Mark<Inherent, Yes> }    beside `token`
//! impl<T> StandIn for T { fn __token_method_has_shadow(&mut self) -> No }      in the caller
//!
//! lexer.__token_method_has_shadow().by_name()                                  a `Yes` or a `No`
//! ```

use core::any::type_name;
use core::marker::PhantomData;

use super::{NoTie, Outcome, Type, unreachable};

#[derive(Clone, Copy)]
pub struct Yes;
#[derive(Clone, Copy)]
pub struct No;

/// `IsUsual` says whether the shadow has the name `_opt`.
pub struct Mark<Owner, IsUsual>(PhantomData<(Owner, IsUsual)>);

/// The attribute on a lone method cannot see whether a trait's impl is around it, so its mark must
/// fit there too. Hence this is a subtype of [`Trait`]: an impl may return it where the trait
/// declares that, and callers then see what the trait declares.
pub type Inherent = for<'a> fn(&'a ());
pub type Trait = fn(&'static ());

impl<Owner, IsUsual> Mark<Owner, IsUsual> {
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
}

impl No {
    pub fn or<Other>(self, other: Other) -> Other {
        other
    }

    pub fn by_name(self) -> Self {
        self
    }

    pub fn by_relay(self) -> Self {
        self
    }
}

impl<IsUsual> Mark<Inherent, IsUsual> {
    pub fn __if_inherent(self) -> Self {
        self
    }
}

pub trait NotInherent: Sized {
    fn __if_inherent(self) -> No {
        No
    }
}

impl<Owner, IsUsual> NotInherent for Mark<Owner, IsUsual> {}
impl NotInherent for No {}

/// Whether the function `F` and the mark `M` of a free function `name` come from one module. A
/// glob import can bring in the mark of a namesake. The optimiser makes a constant of this.
#[inline(always)]
pub fn is_mark_of<M, F>(_: M, _: &F, mark: &str, name: &str) -> bool {
    let rest = type_name::<M>().strip_suffix(mark);
    let rest = rest.and_then(|module| type_name::<F>().strip_prefix(module)?.strip_prefix(name));
    rest.is_some_and(|rest| matches!(rest.as_bytes(), [] | [b'<', ..]))
}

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

    #[inline(always)]
    pub fn __value_if(self, _: Type<Yes>) -> Option<T> {
        let (Self::Shadow(value) | Self::AsWritten(value)) = self;
        value
    }
}

impl<S, W> NoTie for Made<S, W> {}

/// Where the types differ, `__value_if` sets its variable to `No`, which keeps the shadow from running.
pub trait OnlyAsWritten<W> {
    fn __value_if(self, _: Type<No>) -> Option<W>;
}

impl<S, W> OnlyAsWritten<W> for Made<S, W> {
    #[inline(always)]
    fn __value_if(self, _: Type<No>) -> Option<W> {
        No.value(self)
    }
}

#[inline(always)]
pub fn holds<A: Answer>(_: Type<A>) -> bool {
    A::IS_YES
}

impl Yes {
    #[inline(always)]
    pub fn value<S, W>(self, made: Made<S, W>) -> Option<S> {
        let Made::Shadow(value) = made else { unreachable() };
        value
    }

    /// Hides from `strict` the error of a call that is not made.
    #[inline(always)]
    pub fn as_written<O: Outcome>(self, outcome: O) -> Option<O::Value> {
        outcome.__value()
    }
}

impl No {
    #[inline(always)]
    pub fn value<S, W>(self, made: Made<S, W>) -> Option<W> {
        let Made::AsWritten(value) = made else { unreachable() };
        value
    }

    #[inline(always)]
    pub fn as_written<O>(self, outcome: O) -> O {
        outcome
    }
}
