//! What the formats of output have in common.

use fallible_formats::column::Value;

use super::output::Output;
use crate::message::Result;

/// Takes the cells of each row in turn.
pub(super) trait Sink {
    /// `value` is what `cell` was read as.
    fn value(&mut self, cell: &str, value: &Value<'_>);
    fn text(&mut self, cell: &str);
    fn empty(&mut self);
    fn end_row(&mut self) -> Result<()>;
    fn finish(self) -> Result<Output>;
}
