//! What `assert_agree!` calls.

use alloc::string::String;
use core::fmt::Arguments;

use super::Rung;
use super::compare::{difference, success};

/// Keeps the check from running either twin again, while it still gives its notes.
#[cfg(fallible_check)]
pub fn enter() -> super::check::Entered {
    super::check::fall_back()
}

#[cfg(not(fallible_check))]
pub fn enter() {}

impl<T> Rung<0, *const (&Option<T>, &Option<T>)> {
    pub fn difference(
        &self,
        rich: &Option<T>,
        shadow: &Option<T>,
        differ: fn(&Option<T>, &Option<T>) -> bool,
        show: fn(&Option<T>) -> String,
    ) -> Option<String> {
        success(rich, shadow).or_else(|| difference("the value", [rich, shadow], differ, show))
    }
}

/// Each twin has an `impl Trait` of its own, so those values cannot be compared.
impl<Pair> Rung<1, *const Pair> {
    pub fn difference<T, U, Differ, Show>(
        &self,
        rich: &Option<T>,
        shadow: &Option<U>,
        _: Differ,
        _: Show,
    ) -> Option<String> {
        success(rich, shadow)
    }
}

#[track_caller]
pub fn assert(call: &str, difference: Option<String>, note: Arguments<'_>) {
    if let Some(difference) = difference {
        let gap = if note.as_str() == Some("") { "" } else { "\n  " };
        panic!("the original and its shadow disagree on `{call}`: {difference}{gap}{note}");
    }
}
