//! SQL functions for `DataFusion` and Ballista that find the format of a column of text, parse it
//! without building an error, and explain the rows that you ask about.
//!
//! ```
//! # #[tokio::main(flavor = "current_thread")]
//! # async fn main() -> datafusion::error::Result<()> {
//! let mut context = datafusion::prelude::SessionContext::new();
//! fallible_datafusion::register(&mut context)?;
//!
//! let rows = context.sql("SELECT try_parse_date('25/12/2023', '%d/%m/%Y')").await?;
//! assert!(rows.to_string().await?.contains("2023-12-25"));
//! # Ok(())
//! # }
//! ```
//!
//! | function | gives |
//! |---|---|
//! | `infer_format(text)` | an aggregate: the column's type as text, such as `dates: %d/%m/%Y (day first)` |
//! | `try_parse_date(text, format)` | a `Date32`: the date as written, or null |
//! | `try_parse_timestamp(text, format)` | a `Timestamp` in microseconds without a zone, or null; a value with an offset becomes the session's time, which is UTC unless set |
//! | `try_parse_timestamptz(text, format)` | what `to_timestamp` gives, a `Timestamp` in nanoseconds with the session's zone, or null |
//! | `try_parse_decimal(text, format [, scale])` | a `Decimal128(38, scale)`, or null; the scale is 10 unless given, and nothing is rounded |
//! | `why_not(text, format [, scale])` | what is wrong with the text, `blank`, or null if nothing is |
//! | `why_not_timestamptz(text, format)` | the same for `try_parse_timestamptz`, which also refuses a local time that the clocks skip or repeat |
//!
//! A format is what `infer_format` gives, or a `strftime` pattern. The functions hold no state, so
//! each process of a cluster only has to call [`register`].

mod function;
mod infer;
mod parser;
mod scalar;
mod subquery;
mod text;
mod timestamp;

use std::sync::Arc;

use datafusion_common::Result;
use datafusion_expr::registry::FunctionRegistry;

use crate::function::Function;
use crate::infer::InferFormat;
use crate::scalar::{PlannedZone, Scalar};

/// Adds the functions to a `SessionContext`, a `SessionState` or any other registry.
///
/// # Errors
///
/// If the registry takes no new functions.
pub fn register(registry: &mut dyn FunctionRegistry) -> Result<()> {
    let zone = PlannedZone::of(registry);
    for function in Function::ALL {
        registry.register_udf(Arc::new(Scalar::new(function, zone.clone()).into()))?;
    }
    registry.register_udaf(Arc::new(InferFormat::new().into()))?;
    Ok(())
}
