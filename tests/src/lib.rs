//! What the tests, the benchmarks and the fuzz target share.

pub mod allocations;
pub mod properties;
pub mod samples;
