//! Makes doctests of the manual's pages that need jiff, time or serde.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/date-types.md")]
mod date_types {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/serde.md")]
mod serde {}
