//! A column's format as two SQL functions.

use std::sync::Arc;

use datafusion::arrow::array::{ArrayRef, Date32Array, StringArray};
use datafusion::arrow::datatypes::DataType;
use datafusion::error::{DataFusionError, Result};
use datafusion::logical_expr::{ColumnarValue, ScalarUDF, Volatility, create_udf};
use fallible_formats::arrow::{self, Parsed};
use fallible_formats::column::Format;

/// `try_parse_date(text)`: the date, or null. It builds no error, however many rows are bad.
pub fn try_parse_date(format: Format) -> ScalarUDF {
    function("try_parse_date", DataType::Date32, format, |parsed| Arc::new(parsed.into_array()))
}

/// `why_not_date(text)`: what is wrong with the text, or null if nothing is or it is null.
pub fn why_not_date(format: Format) -> ScalarUDF {
    function("why_not_date", DataType::Utf8, format, |parsed| {
        let mut reasons = vec![None; parsed.array().len()];
        for reject in parsed.rejects() {
            let reason =
                if reject.is_blank() { "blank".to_owned() } else { reject.error().to_string() };
            reasons[reject.row()] = Some(reason);
        }
        Arc::new(StringArray::from(reasons))
    })
}

/// The format is fixed beforehand. Inferring it here would let each batch choose its own.
fn function(
    name: &str,
    returns: DataType,
    format: Format,
    finish: fn(Parsed<'_, Date32Array>) -> ArrayRef,
) -> ScalarUDF {
    let run = move |arguments: &[ColumnarValue]| {
        let arrays = ColumnarValue::values_to_arrays(arguments)?;
        Ok(ColumnarValue::Array(finish(external(arrow::dates(&arrays[0], &format))?)))
    };
    create_udf(name, vec![DataType::Utf8View], returns, Volatility::Immutable, Arc::new(run))
}

pub fn external<T>(result: Result<T, fallible_formats::Error>) -> Result<T> {
    result.map_err(|error| DataFusionError::External(Box::new(error)))
}
