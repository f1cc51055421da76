//! What expansions call. It changes with `fallible-derive`, and users do not name it.

#![allow(clippy::must_use_candidate, clippy::missing_errors_doc, clippy::missing_panics_doc)]
#![allow(
    clippy::mismatching_type_param_order,
    reason = "a repeated parameter asks for equal types"
)]
#![allow(clippy::return_self_not_must_use, clippy::unused_self, missing_debug_implementations)]

pub mod agree;
#[cfg(fallible_check)]
pub mod check;
pub mod compare;
mod conversion;
mod lazy;
mod lookup;
mod mark;
mod outcome;
mod overrides;
pub mod relays;
mod skip;
mod strict;
mod types;
mod warnings;

use core::fmt;

pub use fallible_derive::{
    __assert_agree as assert_agree,
    __claim_items as move_the_attribute_from_the_method_to_its_impl,
    __claim_name as helper_needs_fallible_or_call_needs_plain, __lazy as lazy, __opt as opt,
};

pub use self::{
    conversion::*, lazy::*, lookup::*, mark::*, outcome::*, skip::*, strict::*, types::*,
    warnings::*,
};
pub use crate::{
    __list_functions as list_functions, __list_methods as list_methods,
    __list_nothing as list_nothing,
};
use crate::{Error, ErrorKind, Site};

/// The traits whose methods expansions call. Most hold the general form of a method that a
/// type also has as an inherent one for a special case. Lookup prefers the inherent method
/// where its types fit, which is how an expansion lets types make a choice.
pub mod methods {
    pub use super::lookup::{Unalike as _, Unique as _};
    pub use super::mark::NotInherent as _;
    pub use super::outcome::Receiver as _;
    pub use super::skip::{AlreadyKnown as _, MayGoOn as _, NoTie as _};
    pub use super::strict::NoCheck as _;
}

/// Gives generated code the precedence of a call and the span of the code it replaces.
#[inline(always)]
pub const fn same<T>(value: T) -> T {
    value
}

#[inline(always)]
pub const fn not(condition: bool) -> bool {
    !condition
}

/// Calls a closure as `FnOnce`, so that it may return borrows of what it captured.
#[inline(always)]
pub fn once<T>(body: impl FnOnce() -> T) -> T {
    body()
}

/// Ends a dead branch, so that what the branch moves or borrows is still free after it.
pub const fn unreachable() -> ! {
    panic!("a shadow entered a dead branch")
}

/// `unreachable` as a value, for where a diverging expression would draw a warning.
pub const fn nothing<T>() -> T {
    unreachable()
}

#[cold]
pub fn error(kind: ErrorKind, message: fmt::Arguments<'_>) -> Error {
    Error::formatted(kind, message)
}

pub const fn site(function: &'static str, file: &'static str, line: u32) -> Site {
    Site { function, file, line }
}
