//! The arguments of `try_parse_date` and its like.

use std::collections::HashMap;
use std::sync::Arc;

use datafusion_common::arrow::array::{Array, ArrayRef, AsArray, UInt64Array, new_null_array};
use datafusion_common::arrow::compute::{cast, interleave, take};
use datafusion_common::arrow::datatypes::{
    DECIMAL128_MAX_PRECISION, DataType, Field, FieldRef, TimeUnit,
};
use datafusion_common::config::ConfigOptions;
use datafusion_common::{
    Result, ScalarValue, exec_datafusion_err, exec_err, internal_err, plan_datafusion_err, plan_err,
};
use datafusion_expr::registry::FunctionRegistry;
use datafusion_expr::simplify::{ExprSimplifyResult, SimplifyContext};
use datafusion_expr::{
    ColumnarValue, Expr, ReturnFieldArgs, ScalarFunctionArgs, ScalarUDF, ScalarUDFImpl, Signature,
    Volatility,
};

use crate::function::Function;
use crate::parser::{Parser, USUAL_SCALE};
use crate::timestamp::Zone;
use crate::{subquery, text};

/// The session's zone, as far as it is known when a query is planned.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum PlannedZone {
    Unknown,
    Unset,
    Set(Arc<str>),
}

impl PlannedZone {
    /// A registry does not show its settings, but the type of its `to_timestamp` has the zone.
    pub(crate) fn of(registry: &dyn FunctionRegistry) -> Self {
        match registry.udf("to_timestamp").and_then(|it| it.return_type(&[DataType::Utf8])) {
            Ok(DataType::Timestamp(_, zone)) => zone.map_or(Self::Unset, Self::Set),
            _ => Self::Unknown,
        }
    }
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct Scalar {
    function: Function,
    signature: Signature,
    zone: PlannedZone,
}

impl Scalar {
    pub(crate) fn new(function: Function, zone: PlannedZone) -> Self {
        Self { function, signature: Signature::user_defined(Volatility::Immutable), zone }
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

    fn zone(&self, call: &ScalarFunctionArgs) -> Result<Option<Zone>> {
        let session = call.config_options.execution.time_zone.as_deref();
        let name = match (self.function, call.return_type()) {
            // The type comes with the plan, whereas a cluster's executor registers for all sessions.
            (Function::TimestampTz, DataType::Timestamp(_, planned)) => {
                if self.zone == PlannedZone::Unknown && planned.is_none() && session.is_some() {
                    return exec_err!(
                        "{}: the session's zone is unknown, since the registry had no \
                         `to_timestamp`; run `SET TIMEZONE` after `register`",
                        self.name()
                    );
                }
                planned.as_deref()
            }
            (Function::Timestamp | Function::WhyNotTimestampTz, _) => session,
            _ => None,
        };
        name.map(Zone::new).transpose()
    }
}

impl ScalarUDFImpl for Scalar {
    fn name(&self) -> &str {
        match self.function {
            Function::Date => "try_parse_date",
            Function::Timestamp => "try_parse_timestamp",
            Function::TimestampTz => "try_parse_timestamptz",
            Function::Decimal => "try_parse_decimal",
            Function::WhyNot => "why_not",
            Function::WhyNotTimestampTz => "why_not_timestamptz",
        }
    }

    fn signature(&self) -> &Signature {
        &self.signature
    }

    fn with_updated_config(&self, config: &ConfigOptions) -> Option<ScalarUDF> {
        let zone = config.execution.time_zone.as_deref();
        let zone = zone.map_or(PlannedZone::Unset, |name| PlannedZone::Set(name.into()));
        (self.function == Function::TimestampTz).then(|| Self::new(self.function, zone).into())
    }

    fn simplify(&self, mut args: Vec<Expr>, _: &SimplifyContext) -> Result<ExprSimplifyResult> {
        let Some(format) = args.get_mut(1).and_then(subquery::format_without_match) else {
            return Ok(ExprSimplifyResult::Original(args));
        };
        *format = ScalarValue::try_from(format.data_type())?;
        let function = ScalarUDF::from(Self::new(self.function, self.zone.clone()));
        Ok(ExprSimplifyResult::Simplified(function.call(args)))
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
        if let Some(format) = constants.get(1).and_then(|&format| format?.try_as_str()?)
            && !is_null(constants[0])
        {
            self.compile(format, scale)?;
        }
        let result = match self.function {
            Function::Date => DataType::Date32,
            Function::Timestamp => DataType::Timestamp(TimeUnit::Microsecond, None),
            Function::TimestampTz => match &self.zone {
                PlannedZone::Set(name) => {
                    DataType::Timestamp(TimeUnit::Nanosecond, Some(name.clone()))
                }
                PlannedZone::Unknown | PlannedZone::Unset => {
                    DataType::Timestamp(TimeUnit::Nanosecond, None)
                }
            },
            Function::Decimal => DataType::Decimal128(
                DECIMAL128_MAX_PRECISION,
                scale.unwrap_or(USUAL_SCALE).cast_signed(),
            ),
            Function::WhyNot | Function::WhyNotTimestampTz => DataType::Utf8,
        };
        Ok(Arc::new(Field::new(self.name(), result, true)))
    }

    fn invoke_with_args(&self, call: ScalarFunctionArgs) -> Result<ColumnarValue> {
        let constant = |index: usize| match call.args.get(index)? {
            ColumnarValue::Scalar(value) => Some(value),
            ColumnarValue::Array(_) => None,
        };
        if is_null(constant(0)) {
            return Ok(ScalarValue::try_from(call.return_type())?.into());
        }
        let scale = call.args.get(2).map(|_| self.scale(constant(2))).transpose()?;
        let text = call.args[0].to_array(call.number_rows)?;
        let zone = self.zone(&call)?;
        let run =
            |format: &str, text: &ArrayRef| self.compile(format, scale)?.run(text, zone.as_ref());
        if let Some(format) = constant(1).and_then(|format| format.try_as_str()?) {
            return Ok(run(format, &text)?.into());
        }
        let formats = call.args[1].to_array(call.number_rows)?;
        Ok(run_by_format(&text, &formats, call.return_type(), run)?.into())
    }
}

/// A constant null gives null whatever the format. To plan a correlated subquery, `DataFusion` calls
/// its functions with what aggregates give for no rows: null for the text, and the format `text`.
fn is_null(text: Option<&ScalarValue>) -> bool {
    text.is_some_and(ScalarValue::is_null)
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
