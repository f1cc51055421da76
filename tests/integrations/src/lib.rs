//! Makes each Rust code block of the manual's page on types a doctest.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/date-types.md")]
mod types {}
