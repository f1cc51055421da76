//! Takes tokens, and gives a *sentence*, which says what each of them stands for.
//!
//! A *shape* is one way to write a date, a time or an offset, and `shapes` lists them all. The
//! parser matches the tokens against those shapes, and puts each token in a *slot* such as `Day` or
//! `Hour`. It goes by how tokens are written, so `Sep 99, 2024` is a sentence too. If a token is
//! left over, `explain` says what was expected in its place.
//!
//! ```text
//! Sep 13, 2024 2:05    →    the shapes Mon~D~YYYY and h:m[:s]
//!                      →    Month: Sep, Day: 13, Year: 2024, Hour: 2, Minute: 05
//! ```

pub(super) mod explain;
pub(super) mod legend;
mod parser;
mod phrase;
pub(super) mod sentence;
pub(super) mod shapes;
pub(super) mod table;
pub(super) mod tokenize;
