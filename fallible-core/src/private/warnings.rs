//! The macro's warnings. Stable Rust gives a macro one way to warn: to use something deprecated.

use alloc::string::FromUtf8Error;
use core::char::ParseCharError;
use core::net::AddrParseError;
use core::num::{ParseFloatError, ParseIntError};
use core::str::ParseBoolError;

use super::{Fails, No, Rung, Type, Yes, unknown};

pub struct Warning;

impl Warning {
    #[deprecated = "the shadow skips this error expression, so this change happens only in the \
                    rich twin. Move it out of the expression, or wrap the whole `Result` in \
                    `plain!(..)` to run it; if it may be skipped, add the option `omit_effects`"]
    pub fn effect_in_error_expression(&self) {}

    #[deprecated = "the shadow does not get this attribute, so the twins may differ. Name it in \
                    `#[fallible(keep(..))]` to copy it, or in `#[fallible(omit(..))]` if only the \
                    rich twin should have it"]
    pub fn attribute_not_copied(&self) {}

    #[deprecated = "the `_opt` of this method may not be its shadow, so the call is evaluated as \
                    written where that is possible. Put `#[fallible]` on the method's `impl`, or \
                    use `deep` for a trait's method; or write `shadow!(..)` if that `_opt` is \
                    its twin, and `plain!(..)` if it is not"]
    pub fn callee_not_known_to_have_shadow(&self) {}

    #[deprecated = "if this is a provided method of a trait, its shadow would bypass an impl that \
                    overrides it. Move `#[fallible]` to the `trait` or `impl` block"]
    pub fn lone_method_may_be_in_trait(&self) {}

    #[deprecated = "the shadow evaluates this call as written, and so builds an error only to \
                    drop it. Annotate the callee, and use `#[fallible(deep)]` or, where that does \
                    not reach, `shadow!(..)`; or write `plain!(..)` to accept the cost"]
    pub fn shadow_builds_error(&self) {}
}

/// Stands in for `Warning` where the types show that there is no cause.
pub struct NoWarning;

impl NoWarning {
    pub fn callee_not_known_to_have_shadow(&self) {}
    pub fn lone_method_may_be_in_trait(&self) {}
    pub fn shadow_builds_error(&self) {}
}

macro_rules! verdicts {
    ($question:ident: $([$($parameters:tt)*] $case:ty => $verdict:ident,)*) => {$(
        impl<$($parameters)*> $case {
            pub fn $question(&self) -> $verdict {
                $verdict
            }
        }
    )*};
}

verdicts! { unless_yes:
    [] Yes => NoWarning,
    [] No => Warning,
}

// In a trait, `Self` is not known to be `Sized`.
verdicts! { unless_sized:
    [T] Rung<0, *const T> => NoWarning,
    [T: ?Sized] Rung<1, *const T> => Warning,
}

verdicts! { if_own_error:
    [T, E: Copy] Rung<0, ((Result<T, E>,), E)> => NoWarning,
    [T, E: BuiltByStd] Rung<1, ((Result<T, E>,), E)> => NoWarning,
    [T, E] Rung<2, ((Result<T, E>,), E)> => Warning,
    [T] Rung<3, T> => NoWarning,
}

/// Gives a number whose type nothing names the one that rustc is about to give it. Until then the
/// error of `parse` has no type either, and the comparison below would give it the wrong one.
impl<E> Rung<0, (Result<i32, E>,)> {
    pub fn default_numbers(&self) {}
}

impl<E> Rung<1, (Result<f64, E>,)> {
    pub fn default_numbers(&self) {}
}

impl<T> Rung<2, T> {
    pub fn default_numbers(&self) {}
}

/// The type of a call, beside the error type of the function that makes it.
pub fn beside<Call, Own>(_: Type<Call>, _: Fails<Own>) -> Type<(Call, Own)> {
    unknown()
}

/// Errors that are not `Copy`, and that no attribute can keep std from building.
pub trait BuiltByStd {}

impl BuiltByStd for AddrParseError {}
impl BuiltByStd for FromUtf8Error {}
impl BuiltByStd for ParseBoolError {}
impl BuiltByStd for ParseCharError {}
impl BuiltByStd for ParseFloatError {}
impl BuiltByStd for ParseIntError {}
