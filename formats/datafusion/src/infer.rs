//! `infer_format`

use datafusion_common::arrow::array::{ArrayRef, AsArray};
use datafusion_common::arrow::datatypes::{DataType, Field, FieldRef};
use datafusion_common::{DataFusionError, Result, ScalarValue, plan_err};
use datafusion_expr::function::{AccumulatorArgs, StateFieldsArgs};
use datafusion_expr::utils::{AggregateOrderSensitivity, format_state_name};
use datafusion_expr::{Accumulator, AggregateUDFImpl, Signature, Volatility};
use fallible_formats::Error;
use fallible_formats::column::{Options, Survey};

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

    fn order_sensitivity(&self) -> AggregateOrderSensitivity {
        AggregateOrderSensitivity::Insensitive
    }

    fn state_fields(&self, arguments: StateFieldsArgs<'_>) -> Result<Vec<FieldRef>> {
        let name = format_state_name(arguments.name, "survey");
        Ok(vec![Field::new(name, DataType::Binary, true).into()])
    }

    fn accumulator(&self, arguments: AccumulatorArgs<'_>) -> Result<Box<dyn Accumulator>> {
        if arguments.is_distinct {
            return plan_err!("{NAME}: DISTINCT is not supported; use it in a subquery");
        }
        Ok(Box::new(Partial(Survey::new(&Options::new()))))
    }
}

#[derive(Debug)]
struct Partial(Survey);

impl Accumulator for Partial {
    fn update_batch(&mut self, arguments: &[ArrayRef]) -> Result<()> {
        text::for_each(&text::plain(&arguments[0])?, |text| self.0.add(text.unwrap_or_default()))
    }

    fn state(&mut self) -> Result<Vec<ScalarValue>> {
        Ok(vec![ScalarValue::Binary(Some(self.0.state()))])
    }

    fn merge_batch(&mut self, states: &[ArrayRef]) -> Result<()> {
        let mut states = states[0].as_binary::<i32>().iter().flatten();
        states.try_for_each(|state| self.0.merge_state(state).map_err(failure))
    }

    fn evaluate(&mut self) -> Result<ScalarValue> {
        Ok(self.0.detect().map_err(failure)?.to_string().into())
    }

    fn size(&self) -> usize {
        self.0.size()
    }
}

#[allow(clippy::needless_pass_by_value, reason = "it is for `map_err`")]
fn failure(error: Error) -> DataFusionError {
    DataFusionError::Execution(format!("{NAME}: {error}"))
}
