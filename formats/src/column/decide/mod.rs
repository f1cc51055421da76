//! Takes the `counts` of a column, and gives its kind and format, or a doubt that says why it has
//! none.
//!
//! `language` picks the language, and `kind` the kind that has most rows. `numbers` or `dates` then
//! makes the format. For dates that means an `order`, a `century`, and the `forms` to try.
//!
//! ```text
//! %d/%m/%Y: 1 row fits day first, 1 fits day or month first    →    dates: %d/%m/%Y (day first)
//! %d/%m/%Y: 2 rows fit day or month first                      →    ambiguous column: ..
//! ```

mod century;
pub(super) mod dates;
mod forms;
pub(super) mod kind;
pub(super) mod language;
mod non_dates;
mod numbers;
mod order;
