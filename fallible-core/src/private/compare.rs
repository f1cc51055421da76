//! Comparing and showing values of any type, as far as the type allows.

use alloc::format;
use alloc::string::String;
use core::fmt::Debug;

use super::Rung;

pub fn success<T, U>(rich: &Option<T>, rival: &Option<U>) -> Option<String> {
    match (rich, rival) {
        (Some(_), None) => Some("the original succeeds and the shadow fails".into()),
        (None, Some(_)) => Some("the original fails and the shadow succeeds".into()),
        _ => None,
    }
}

pub fn difference<T: ?Sized>(
    what: &str,
    [rich, rival]: [&T; 2],
    differ: fn(&T, &T) -> bool,
    show: fn(&T) -> String,
) -> Option<String> {
    differ(rich, rival).then(|| {
        format!("{what} is {} in the original and {} in the shadow", show(rich), show(rival))
    })
}

impl<T: PartialEq + ?Sized> Rung<0, *const T> {
    /// Two values that hold a NaN are not held against each other.
    #[allow(clippy::eq_op)]
    pub fn differ(&self) -> fn(&T, &T) -> bool {
        |one, other| one != other && (one == one || other == other)
    }
}

impl<T: ?Sized> Rung<1, *const T> {
    pub fn differ(&self) -> fn(&T, &T) -> bool {
        |_, _| false
    }
}

impl<T: Debug + ?Sized> Rung<0, *const T> {
    pub fn show(&self) -> fn(&T) -> String {
        |value| format!("{value:?}")
    }
}

impl<T: ?Sized> Rung<1, *const T> {
    pub fn show(&self) -> fn(&T) -> String {
        |_| "(not Debug)".into()
    }
}
