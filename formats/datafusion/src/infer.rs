//! `infer_format`

use std::collections::HashSet;
use std::sync::Arc;

use datafusion_common::arrow::array::{ArrayRef, AsArray, LargeBinaryArray};
use datafusion_common::arrow::datatypes::{DataType, Field, FieldRef};
use datafusion_common::utils::SingleRowListArrayBuilder;
use datafusion_common::{Result, ScalarValue, exec_datafusion_err, plan_err};
use datafusion_expr::function::{AccumulatorArgs, StateFieldsArgs};
use datafusion_expr::utils::{AggregateOrderSensitivity, format_state_name};
use datafusion_expr::{Accumulator, AggregateUDFImpl, Signature, Volatility};
use fallible_formats::column::{self, Options, Survey};

use crate::text;

const NAME: &str = "infer_format";

#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct InferFormat(Signature);

impl InferFormat {
    pub(crate) fn new() -> Self {
        Self(Signature::user_defined(Volatility::Immutable))
    }
}

impl AggregateUDFImpl for InferFormat {
    fn name(&self) -> &str {
        NAME
    }

    fn signature(&self) -> &Signature {
        &self.0
    }

    fn coerce_types(&self, given: &[DataType]) -> Result<Vec<DataType>> {
        let [text] = given else { return plan_err!("{NAME}: expected one argument, the text") };
        Ok(vec![text::coerce(NAME, text)?])
    }

    fn return_type(&self, _: &[DataType]) -> Result<DataType> {
        Ok(DataType::Utf8)
    }

    /// For no rows, where `DataFusion` makes no accumulator, as in a correlated subquery.
    fn default_value(&self, _: &DataType) -> Result<ScalarValue> {
        Partial::new().evaluate()
    }

    fn order_sensitivity(&self) -> AggregateOrderSensitivity {
        AggregateOrderSensitivity::Insensitive
    }

    fn state_fields(&self, arguments: StateFieldsArgs<'_>) -> Result<Vec<FieldRef>> {
        let (name, state) = if arguments.is_distinct {
            ("values", DataType::new_list(DataType::LargeBinary, true))
        } else {
            ("survey", DataType::Binary)
        };
        Ok(vec![Field::new(format_state_name(arguments.name, name), state, true).into()])
    }

    fn accumulator(&self, arguments: AccumulatorArgs<'_>) -> Result<Box<dyn Accumulator>> {
        if arguments.is_distinct {
            return Ok(Box::<Distinct>::default());
        }
        Ok(Box::new(Partial::new()))
    }
}

#[derive(Debug)]
struct Partial(Survey);

impl Partial {
    fn new() -> Self {
        Self(Survey::new(&Options::new()))
    }
}

impl Accumulator for Partial {
    fn update_batch(&mut self, arguments: &[ArrayRef]) -> Result<()> {
        text::for_each(&text::plain(&arguments[0])?, |text| self.0.add(text.unwrap_or_default()))
    }

    fn state(&mut self) -> Result<Vec<ScalarValue>> {
        Ok(vec![ScalarValue::Binary(Some(self.0.state()))])
    }

    fn merge_batch(&mut self, states: &[ArrayRef]) -> Result<()> {
        let mut states = states[0].as_binary::<i32>().iter().flatten();
        states.try_for_each(|state| self.0.merge_state(state)).map_err(|error| {
            exec_datafusion_err!(
                "{NAME}: {error}; run the same build in every process of a cluster"
            )
        })
    }

    fn evaluate(&mut self) -> Result<ScalarValue> {
        let kind = self.0.detect().map_err(|error| exec_datafusion_err!("{NAME}: {error}"))?;
        Ok(kind.to_string().into())
    }

    fn size(&self) -> usize {
        self.0.size()
    }
}

/// Two partitions may have the same value, so they pass on values and not surveys.
#[derive(Debug, Default)]
struct Distinct {
    values: HashSet<Box<[u8]>>,
    /// The sum of their lengths.
    bytes: usize,
}

impl Accumulator for Distinct {
    fn update_batch(&mut self, arguments: &[ArrayRef]) -> Result<()> {
        text::for_each(&text::plain(&arguments[0])?, |text| {
            if let Some(text) = text.filter(|&text| !self.values.contains(text)) {
                self.values.insert(text.into());
                self.bytes += text.len();
            }
        })
    }

    fn state(&mut self) -> Result<Vec<ScalarValue>> {
        let values = Arc::new(LargeBinaryArray::from_iter_values(&self.values));
        Ok(vec![SingleRowListArrayBuilder::new(values).build_list_scalar()])
    }

    fn merge_batch(&mut self, states: &[ArrayRef]) -> Result<()> {
        let mut states = states[0].as_list::<i32>().iter().flatten();
        states.try_for_each(|values| self.update_batch(&[values]))
    }

    fn evaluate(&mut self) -> Result<ScalarValue> {
        Ok(column::detect(&self.values).to_string().into())
    }

    fn size(&self) -> usize {
        size_of::<Self>() + self.values.capacity() * size_of::<Box<[u8]>>() + self.bytes
    }
}
