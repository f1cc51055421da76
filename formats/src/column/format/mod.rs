//! What `decide` gives to the caller: a kind of column, with a format that takes a cell and gives
//! its value.
//!
//! A format knows nothing of the rows that it was found from. It prints as text, and is read back
//! from that text.
//!
//! ```text
//! dates: %d/%m/%Y (day first)    parses    01/02/2024    →    2024-02-01
//! ```

pub(super) mod boolean;
pub(super) mod date;
pub(super) mod given;
pub(super) mod kind;
pub(super) mod month_time;
pub(super) mod number;
pub(super) mod parser;
#[cfg(feature = "serde")]
mod serde;
pub(super) mod stored;
