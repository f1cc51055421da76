//! What the tests, the benchmarks and the fuzz target share.

pub mod allocations;
pub mod properties;
pub mod samples;

/// Makes each Rust code block of the manual a doctest.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    mod readme {}
    #[doc = include_str!("../../docs/agreement.md")]
    mod agreement {}
    #[doc = include_str!("../../docs/amounts.md")]
    mod amounts {}
    #[doc = include_str!("../../docs/arrow.md")]
    mod arrow {}
    #[doc = include_str!("../../docs/attribute.md")]
    mod attribute {}
    #[doc = include_str!("../../docs/backtracking.md")]
    mod backtracking {}
    #[doc = include_str!("../../docs/columns.md")]
    mod columns {}
    #[doc = include_str!("../../docs/crystal-and-d.md")]
    mod crystal_and_d {}
    #[doc = include_str!("../../docs/dates-and-uuids.md")]
    mod dates_and_uuids {}
    #[doc = include_str!("../../docs/durations.md")]
    mod durations {}
    #[doc = include_str!("../../docs/errors.md")]
    mod errors {}
    #[doc = include_str!("../../docs/errors-still-built.md")]
    mod errors_still_built {}
    #[doc = include_str!("../../docs/lenient-dates.md")]
    mod lenient_dates {}
    #[doc = include_str!("../../docs/messy-files.md")]
    mod messy_files {}
    #[doc = include_str!("../../docs/patterns.md")]
    mod patterns {}
    #[doc = include_str!("../../docs/your-own-parser.md")]
    mod your_own_parser {}
}
