//! Takes one value of a column, and gives what the column can learn from it.
//!
//! A column needs more than the value, since its other rows may settle what one row leaves open. So
//! this reads the text in every order of day, month and year, and reports a doubt instead of
//! failing on it. It also says how the text is written and what else it could be, such as a version
//! number. Unlike `lenient::parse`, it takes a month or a time of day alone.
//!
//! ```text
//! 01/02/2024    →    the layout %d/%m/%Y, in either order; 1 February or 2 January
//! ```

pub(crate) mod examine;
pub(crate) mod facts;
pub(crate) mod layout;
pub(crate) mod lookalike;
pub(crate) mod month_time;
pub(crate) mod screen;
mod specifiers;
