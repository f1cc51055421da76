//! Looking in a module for the shadow of a free function, which need not have one.

use core::ops::Deref;

use super::{No, Rung, Type, Yes};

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
/// Each of the three types dereferences to the next, so the first `best` that fits is called.
pub struct Marked<F, Found, M>(Unmarked<F, Found>, M);
pub struct Unmarked<F, Found>(Elsewhere<F, Found>);
pub struct Elsewhere<F, Found>(F, Found);

#[inline(always)]
pub fn among<F, Found, M>(function: F, found: Found, module: M) -> Marked<F, Found, M> {
    Marked(Unmarked(Elsewhere(function, found)), module)
}

impl<F, Shadow: Copy, Mark: Fn() -> M, M> Marked<F, (F, Shadow, Mark), M> {
    #[inline(always)]
    pub fn best(&self) -> Shadow {
        self.0.0.1.1
    }

    #[inline(always)]
    pub fn is_there(&self) -> Yes {
        Yes
    }
}

impl<F: Copy, Shadow, Mark> Unmarked<F, (F, Shadow, Mark)> {
    #[inline(always)]
    pub fn best(&self) -> F {
        self.0.0
    }
}

/// The function is not the module's but that of some block around the caller.
impl<F: Copy, Found> Elsewhere<F, Found> {
    #[inline(always)]
    pub fn best(&self) -> F {
        self.0
    }

    #[inline(always)]
    pub fn is_there(&self) -> No {
        No
    }
}

impl<F, Found, M> Deref for Marked<F, Found, M> {
    type Target = Unmarked<F, Found>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<F, Found> Deref for Unmarked<F, Found> {
    type Target = Elsewhere<F, Found>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}
