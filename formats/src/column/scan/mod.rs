//! Takes the rows one by one, and adds each to the `counts`. It decides nothing, and keeps no row
//! but a few examples.
//!
//! `lenient` says which layout a row has. That is slow, so the scan compiles a parser for each
//! layout that it meets, and reads later rows of that layout with it.
//!
//! ```text
//! 25/12/2023    ask lenient, and compile %d/%m/%Y    →    1 row that fits day first
//! 01/02/2024    read it with that parser             →    1 row that fits day first or month first
//! ```

mod cache;
mod parsers;
mod routes;
pub(super) mod scanner;
