//! Looking in a module for the shadow of a free function, which need not have one.

use core::ops::Deref;

use crate::__private::{No, Rung, Type, Yes, unknown};

/// What a name means where the module has no function of that name.
#[derive(Clone, Copy)]
pub struct Missing;

impl Rung<0, *const Missing> {
    #[inline(always)]
    pub fn is_there(&self) -> No {
        No
    }
}

impl<T> Rung<1, *const T> {
    #[inline(always)]
    pub fn is_there(&self) -> Yes {
        Yes
    }
}

/// What the mark of a free function returns.
pub struct Module<const ID: u64>;

/// FNV-1a of the path that leads `ups` modules up from `here`, and then `below`.
pub const fn module_id(here: &str, mut ups: usize, below: &str) -> u64 {
    let (here, below) = (here.as_bytes(), below.as_bytes());
    let (mut end, mut at) = (here.len(), here.len());
    while ups > 0 && at > 1 {
        at -= 1;
        if here[at - 1] == b':' && here[at] == b':' {
            (end, ups) = (at - 1, ups - 1);
        }
    }
    let (mut hash, mut at) = (0xcbf2_9ce4_8422_2325_u64, 0);
    while at < end + below.len() {
        let byte = if at < end { here[at] } else { below[at - end] };
        (hash, at) = ((hash ^ byte as u64).wrapping_mul(0x0100_0000_01b3), at + 1);
    }
    hash
}

/// Makes two mentions of a generic function one instance of it.
#[inline(always)]
pub fn function<F>(_: Type<(F,)>, function: F) -> F {
    function
}

/// A function `F`; what the module `M` has under its name, its shadow's and its mark's; and `M`.
/// Each of the five types dereferences to the next, so the first `best` that fits is called.
pub struct Marked<F, Found, A, M>(Imported<F, Found, A>, M);
pub struct Imported<F, Found, A>(ImportedOpaque<F, Found, A>);
pub struct ImportedOpaque<F, Found, A>(Unmarked<F, Found, A>);
pub struct Unmarked<F, Found, A>(Elsewhere<F, Found, A>);
pub struct Elsewhere<F, Found, A>(F, Found, Type<A>);

#[inline(always)]
pub fn among<F, Found, A, M>(function: F, found: Found, module: M) -> Marked<F, Found, A, M> {
    Marked(Imported(ImportedOpaque(Unmarked(Elsewhere(function, found, unknown())))), module)
}

impl<F, Shadow: Copy, Mark: Fn() -> M, M> Marked<F, (F, Shadow, Mark), (), M> {
    #[inline(always)]
    pub fn best(&self) -> Shadow {
        self.0.0.0.0.1.1
    }
}

/// The shadow may be a namesake's, so it is not called. Yet its generic parameters must be inferred.
impl<F: Copy, Shadow, Mark, Arguments> Imported<F, (F, Shadow, Mark), Arguments>
where
    (F, Shadow): Alike<Arguments>,
{
    #[inline(always)]
    pub fn best(&self) -> F {
        self.0.0.0.0
    }
}

/// The same for an `async` function or one that returns an `impl Trait`.
impl<F: Copy, Shadow, Mark, Arguments> ImportedOpaque<F, (F, Shadow, Mark), Arguments>
where
    (F, Shadow): TakeAlike<Arguments>,
{
    #[inline(always)]
    pub fn best(&self) -> F {
        self.0.0.0
    }
}

impl<F: Copy, Shadow, Mark> Unmarked<F, (F, Shadow, Mark), ()> {
    #[inline(always)]
    pub fn best(&self) -> F {
        self.0.0
    }
}

/// The function is not the module's but that of some block around the caller.
impl<F: Copy, Found> Elsewhere<F, Found, ()> {
    #[inline(always)]
    pub fn best(&self) -> F {
        self.0
    }
}

/// Two functions with the signatures of twins.
pub trait Alike<Arguments> {}

/// Two functions with the same parameters.
pub trait TakeAlike<Arguments> {}

macro_rules! alike {
    ($($first:ident $($rest:ident)*)?) => {
        impl<F, Shadow, T, E, $($first, $($rest),*)?> Alike<(T, E, $($first, $($rest),*)?)> for (F, Shadow)
        where
            F: FnOnce($($first, $($rest),*)?) -> Result<T, E>,
            Shadow: FnOnce($($first, $($rest),*)?) -> Option<T>,
        {
        }
        impl<F, Shadow, R, S, $($first, $($rest),*)?> TakeAlike<(R, S, $($first, $($rest),*)?)> for (F, Shadow)
        where
            F: FnOnce($($first, $($rest),*)?) -> R,
            Shadow: FnOnce($($first, $($rest),*)?) -> S,
        {
        }
        $(alike!($($rest)*);)?
    };
}

alike!(A1 A2 A3 A4 A5 A6 A7 A8);

macro_rules! rungs {
    ($($upper:ident<$($module:ident)?> => $lower:ident,)*) => {$(
        impl<F, Found, A, $($module)?> Deref for $upper<F, Found, A, $($module)?> {
            type Target = $lower<F, Found, A>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }
    )*};
}

rungs! {
    Marked<M> => Imported,
    Imported<> => ImportedOpaque,
    ImportedOpaque<> => Unmarked,
    Unmarked<> => Elsewhere,
}
