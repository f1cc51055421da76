//! What an annotated impl tells its trait: which provided methods it overrides.

/// For a trait whose provided functions all take `self`.
#[doc(hidden)]
#[macro_export]
macro_rules! __list_methods {
    ($($method:literal)*) => {
        #[inline]
        fn __may_override_method(&self, method: u64) -> bool {
            false $(|| method == $method)*
        }
    };
}

/// For any other trait with provided functions.
#[doc(hidden)]
#[macro_export]
macro_rules! __list_functions {
    ($($function:literal)*) => {
        $crate::__list_methods! { $($function)* }

        #[inline]
        fn __may_override_function(function: u64) -> bool {
            false $(|| function == $function)*
        }
    };
}

/// For a trait that does not ask.
#[doc(hidden)]
#[macro_export]
macro_rules! __list_nothing {
    ($($function:literal)*) => {};
}
