//! A format that comes from a correlated subquery.
//!
//! `infer_format` gives `text` for an outer row without a match. That would fail the query, though
//! the row only lacks a format. `DataFusion` turns the subquery into a join, which shows those rows,
//! so a function can take null for them:
//!
//! ```text
//! CASE WHEN __always_true IS NULL THEN 'text' ELSE format END    before
//! CASE WHEN __always_true IS NULL THEN NULL   ELSE format END    after
//! ```

use datafusion_common::ScalarValue;
use datafusion_expr::Expr;

/// `UN_MATCHED_ROW_INDICATOR` of `datafusion-optimizer`, which is no dependency of this crate.
const HAS_MATCH: &str = "__always_true";

/// The `'text'` above, if `format` is such a `CASE`.
pub(crate) fn format_without_match(format: &mut Expr) -> Option<&mut ScalarValue> {
    let Expr::Case(case) = format else { return None };
    let (when, then) = case.when_then_expr.first_mut()?;
    let (Expr::IsNull(tested), Expr::Literal(value, _)) = (&**when, &mut **then) else {
        return None;
    };
    (tested.try_as_col()?.name == HAS_MATCH && value.try_as_str()?? == "text").then_some(value)
}
