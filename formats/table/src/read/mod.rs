//! From a file's bytes to its rows.
//!
//! A `Source` knows the encoding, and gives the text as often as it is needed. `Rows` splits that
//! by a `Dialect`: with `;` as the separator, `1;"a;b"` is a `Row` of the cells `1` and `a;b`.

mod dialect;
mod ends;
mod fault;
mod progress;
mod row;
mod rows;
mod source;
mod split;
mod text;

pub(crate) use self::dialect::{Dialect, Quotes, Separator, Spaces};
pub(crate) use self::fault::{Cause, Fault};
pub(crate) use self::progress::Task;
pub(crate) use self::row::{Row, without_padding};
pub(crate) use self::rows::Rows;
pub(crate) use self::source::{Input, Source};
