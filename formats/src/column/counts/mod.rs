//! What `scan` gives to `decide`: how many rows there are of each sort, with the first as an
//! example.
//!
//! The counts have a bounded size, and those of two parts of a column add up to those of the whole.
//! Each type below is divided into those of the next line.
//!
//! ```text
//! LanguageCounts    25/12/2023, 01/02/2024 and soon, in every language
//!   DateCounts      the two dates; months and times each have one too, and numbers NumberCounts
//!   LayoutCounts    those in %d/%m/%Y
//!   RowsByOrder     those that are in no doubt, by the orders that fit
//!   Rows            day first only: 1 row, the first being row 0, "25/12/2023"
//! ```

pub(super) mod by_kind;
pub(super) mod by_language;
pub(super) mod by_layout;
pub(super) mod by_order;
pub(super) mod by_set;
mod codes;
pub(super) mod dates;
mod given;
pub(super) mod heap;
pub(super) mod numbers;
pub(super) mod rows;
pub(super) mod wire;
