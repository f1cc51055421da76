//! The arguments of `try_parse_date` and its like.

use std::collections::HashMap;
use std::sync::Arc;

use datafusion_common::arrow::array::{Array, ArrayRef, AsArray, UInt64Array, new_null_array};
use datafusion_common::arrow::compute::{cast, interleave, take};
use datafusion_common::arrow::datatypes::{
    DECIMAL128_MAX_PRECISION, DataType, Field, FieldRef, TimeUnit,
};
use datafusion_common::{
    Result, ScalarValue, exec_datafusion_err, internal_err, plan_datafusion_err, plan_err,
};
use datafusion_expr::{
    ColumnarValue, ReturnFieldArgs, ScalarFunctionArgs, ScalarUDFImpl, Signature, Volatility,
};

use crate::parser::{Parser, USUAL_SCALE};
use crate::text;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Function {
    Date,
    Timestamp,
    Decimal,
    WhyNot,
}

impl Function {
    pub(crate) const ALL: [Self; 4] = [Self::Date, Self::Timestamp, Self::Decimal, Self::WhyNot];
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct Scalar {
    function: Function,
    signature: Signature,
}

impl Scalar {
    pub(crate) fn new(function: Function) -> Self {
        Self { function, signature: Signature::user_defined(Volatility::Immutable) }
    }

    fn compile(&self, format: &str, scale: Option<u8>) -> Result<Parser> {
        Parser::new(self.function, format, scale)
            .map_err(|error| exec_datafusion_err!("{}: {error}", self.name()))
    }

    /// `given` is `None` unless the argument is a constant.
    fn scale(&self, given: Option<&ScalarValue>) -> Result<u8> {
        let given = given.filter(|scale| scale.data_type().is_integer());
        let given = given.and_then(|scale| scale.cast_to(&DataType::UInt8).ok());
        let scale = given.and_then(|scale| u8::try_from(scale).ok());
        scale.filter(|&scale| scale <= DECIMAL128_MAX_PRECISION).ok_or_else(|| {
            plan_datafusion_err!("{}: expected the scale to be a literal from 0 to 38", self.name())
        })
    }
}

impl ScalarUDFImpl for Scalar {
    fn name(&self) -> &str {
        match self.function {
            Function::Date => "try_parse_date",
            Function::Timestamp => "try_parse_timestamp",
            Function::Decimal => "try_parse_decimal",
            Function::WhyNot => "why_not",
        }
    }

    fn signature(&self) -> &Signature {
        &self.signature
    }

    fn coerce_types(&self, given: &[DataType]) -> Result<Vec<DataType>> {
        let (name, has_scale) =
            (self.name(), matches!(self.function, Function::Decimal | Function::WhyNot));
        match given {
            [text, format, scale @ ..] if scale.len() <= usize::from(has_scale) => {
                Ok([&[text::coerce(name, text)?, text::coerce(name, format)?], scale].concat())
            }
            _ if has_scale => plan_err!("{name}: expected a text, a format and perhaps a scale"),
            _ => plan_err!("{name}: expected a text and a format"),
        }
    }

    fn return_type(&self, _: &[DataType]) -> Result<DataType> {
        internal_err!("the type of {} depends on its arguments", self.name())
    }

    fn return_field_from_args(&self, arguments: ReturnFieldArgs<'_>) -> Result<FieldRef> {
        let constants = arguments.scalar_arguments;
        let scale = constants.get(2).map(|&given| self.scale(given)).transpose()?;
        // A bad format is told before any row is read, even if there is none.
        if let Some(format) = constants.get(1).and_then(|&format| format?.try_as_str()?) {
            self.compile(format, scale)?;
        }
        let result = match self.function {
            Function::Date => DataType::Date32,
            Function::Timestamp => DataType::Timestamp(TimeUnit::Microsecond, None),
            Function::Decimal => DataType::Decimal128(
                DECIMAL128_MAX_PRECISION,
                scale.unwrap_or(USUAL_SCALE).cast_signed(),
            ),
            Function::WhyNot => DataType::Utf8,
        };
        Ok(Arc::new(Field::new(self.name(), result, true)))
    }

    fn invoke_with_args(&self, call: ScalarFunctionArgs) -> Result<ColumnarValue> {
        let constant = |index: usize| match call.args.get(index)? {
            ColumnarValue::Scalar(value) => Some(value),
            ColumnarValue::Array(_) => None,
        };
        let scale = call.args.get(2).map(|_| self.scale(constant(2))).transpose()?;
        let text = call.args[0].to_array(call.number_rows)?;
        let zone = call.config_options.execution.time_zone.as_deref();
        let zone =
            zone.filter(|_| self.function == Function::Timestamp).map(str::parse).transpose()?;
        let run = |format: &str, text: &ArrayRef| self.compile(format, scale)?.run(text, zone);
        if let Some(format) = constant(1).and_then(|format| format.try_as_str()?) {
            return Ok(run(format, &text)?.into());
        }
        let formats = call.args[1].to_array(call.number_rows)?;
        Ok(run_by_format(&text, &formats, call.return_type(), run)?.into())
    }
}

/// Gives `run` each distinct format once, with its rows. A row without one gives null.
fn run_by_format(
    text: &ArrayRef,
    formats: &ArrayRef,
    result: &DataType,
    run: impl Fn(&str, &ArrayRef) -> Result<ArrayRef>,
) -> Result<ArrayRef> {
    let formats = cast(formats, &DataType::Utf8View)?;
    let (mut known, mut groups) = (HashMap::new(), Vec::<(Option<&str>, Vec<u64>)>::new());
    // For each row, its group and its place in that.
    let mut places = Vec::<(usize, usize)>::with_capacity(text.len());
    for (format, row) in formats.as_string_view().iter().zip(0..) {
        let last = places.last().map(|&(last, _)| last).filter(|&last| groups[last].0 == format);
        let group = last.unwrap_or_else(|| *known.entry(format).or_insert(groups.len()));
        if group == groups.len() {
            groups.push((format, Vec::new()));
        }
        places.push((group, groups[group].1.len()));
        groups[group].1.push(row);
    }
    let run = |format: Option<&str>, text: &ArrayRef| match format {
        Some(format) => run(format, text),
        None => Ok(new_null_array(result, text.len())),
    };
    if groups.len() <= 1 {
        return run(groups.first().and_then(|&(format, _)| format), text);
    }
    let parsed = (groups.into_iter())
        .map(|(format, rows)| run(format, &take(text, &UInt64Array::from(rows), None)?))
        .collect::<Result<Vec<_>>>()?;
    Ok(interleave(&parsed.iter().map(AsRef::as_ref).collect::<Vec<_>>(), &places)?)
}
