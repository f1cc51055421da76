//! Makes each Rust code block of the page on types a doctest.
