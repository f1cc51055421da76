//! The macro's warnings. Stable Rust gives a macro one way to warn: to use something deprecated.
//!
//! Where types decide whether there is cause, the method is on two rungs of a ladder, and only the
//! lower one is deprecated.

use super::{MacroMustAlwaysFailOrNeedsPlain, No, Rung, Yes, ladder, unknown};

pub struct Warning;

impl Warning {
    #[deprecated = "the shadow skips this error expression, so this change happens only in the \
                    original. Move it out of the expression, or wrap the whole `Result` in \
                    `plain!(..)` to run it; if it may be skipped, add the option `omit_effects`"]
    pub fn effect_in_error_expression(&self) {}

    #[deprecated = "the shadow does not get this attribute, so the two may differ. Name it in \
                    `#[fallible(keep(..))]` to copy it, or in `#[fallible(omit(..))]` if only the \
                    original should have it"]
    pub fn attribute_not_copied(&self) {}
}

impl Yes {
    pub fn callee_not_known_to_have_shadow(self) {}
}

impl No {
    #[deprecated = "the `_opt` that is called here may not be this method's shadow. Put \
                    `#[fallible]` on the method's `impl`; or write `shadow!(..)` if that `_opt` is \
                    its shadow, and `plain!(..)` if it is not"]
    pub fn callee_not_known_to_have_shadow(self) {}
}

/// In a trait, `Self` is not known to be `Sized`.
impl<T> Rung<0, *const T> {
    pub fn lone_method_may_be_in_trait(&self) {}
}

impl<T: ?Sized> Rung<1, *const T> {
    #[deprecated = "if this is a provided method of a trait, its shadow would bypass an impl that \
                    overrides it. Move `#[fallible]` to the `trait` or `impl` block"]
    pub fn lone_method_may_be_in_trait(&self) {}
}

/// The two ways for a `bail!` not to fail: to give a value, and to return a success.
pub fn ends<Value, Success>(_: &Value, _: &Success) -> Rung<0, (Value, Success)> {
    ladder(unknown())
}

/// Code that always fails has whatever types are asked of it. It may return the result of a generic
/// function with bounds, so its success is a type that has the traits of `()`.
impl Rung<0, (MacroMustAlwaysFailOrNeedsPlain, [(); 0])> {
    pub fn bail_may_go_on(&self) {}
}

/// A macro that returns a `Result<(), _>` may well always fail. Any other success is refused.
impl<Value> Rung<1, (Value, ())> {
    #[deprecated = "the shadow fails here, but the types do not show that this macro always does, \
                    so the two may disagree. End the macro in `return Err(..)`, or name it in \
                    `#[fallible(plain(bail))]` to have it run as written"]
    pub fn bail_may_go_on(&self) {}
}
