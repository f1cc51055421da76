//! A format, compiled for one function, and its loop over an array.

use std::sync::Arc;

use datafusion_common::Result;
use datafusion_common::arrow::array::{
    Array, ArrayRef, ArrowPrimitiveType, NullBufferBuilder, PrimitiveArray, StringBuilder,
};
use datafusion_common::arrow::datatypes::{
    DECIMAL128_MAX_PRECISION, Date32Type, Decimal128Type, TimestampMicrosecondType,
    TimestampNanosecondType,
};
use fallible_formats::Error;
use fallible_formats::column::{Format, Kind, NumberFormat, Value};
use fallible_formats::fallible_core::{bail, ensure};

use crate::function::Function;
use crate::text;
use crate::timestamp::{Zone, local_microseconds, utc_nanoseconds, utc_nanoseconds_opt};

/// The scale of decimals that `DataFusion` takes where none is said.
pub(crate) const USUAL_SCALE: u8 = 10;

pub(crate) enum Parser {
    Date(Format),
    Timestamp(Format),
    TimestampTz(Format),
    Decimal(NumberFormat, u8),
    WhyNot(Kind, u8),
    WhyNotTimestampTz(Kind),
}

impl Parser {
    pub(crate) fn new(function: Function, format: &str, scale: Option<u8>) -> Result<Self, Error> {
        Ok(match (function, kind(format)?) {
            (Function::Date, Kind::Dates(format)) => Self::Date(format),
            (Function::Timestamp, Kind::Dates(format)) => Self::Timestamp(format),
            (Function::TimestampTz, Kind::Dates(format)) => Self::TimestampTz(format),
            (Function::WhyNotTimestampTz, kind @ Kind::Dates(_)) => Self::WhyNotTimestampTz(kind),
            (Function::Decimal, Kind::Integers(format) | Kind::Decimals(format)) => {
                let places = format.places();
                ensure!(
                    scale.is_some() || places <= USUAL_SCALE,
                    "the format has {places} places, but the result only {USUAL_SCALE}; give a scale \
                     as the third argument"
                );
                Self::Decimal(format, scale.unwrap_or(USUAL_SCALE))
            }
            (Function::WhyNot, kind) => {
                let places = if let Kind::Decimals(format) = &kind { format.places() } else { 0 };
                Self::WhyNot(kind, scale.unwrap_or(places.max(USUAL_SCALE)))
            }
            (_, Kind::Text { .. }) => bail!(
                "the format is \"text\", which `infer_format` gives for a column with no values, \
                 with mixed ones, or with two readings; write its format yourself"
            ),
            (Function::Decimal, _) => bail!(
                "expected a format of numbers, such as \"decimals (2 places, decimal point)\", found {format:?}"
            ),
            _ => bail!("expected a format of dates, such as \"%d/%m/%Y\", found {format:?}"),
        })
    }

    /// `zone` is the session's, if it has one.
    pub(crate) fn run(&self, text: &ArrayRef, zone: Option<&Zone>) -> Result<ArrayRef> {
        text::map_values(text, |text| {
            Ok(match self {
                Self::Date(format) => Arc::new(parse::<Date32Type>(text, |value| {
                    Some(format.parse_opt(value)?.date().to_epoch_days())
                })?),
                Self::Timestamp(format) => {
                    Arc::new(parse::<TimestampMicrosecondType>(text, |value| {
                        Some(local_microseconds(format.parse_opt(value)?, zone))
                    })?)
                }
                Self::TimestampTz(format) => Arc::new(
                    parse::<TimestampNanosecondType>(text, |value| {
                        utc_nanoseconds_opt(format.parse_opt(value)?, zone)
                    })?
                    .with_timezone_opt(zone.map(|zone| zone.name.clone())),
                ),
                Self::Decimal(format, scale) => Arc::new(
                    parse::<Decimal128Type>(text, |value| {
                        format.parse_opt(value)?.scaled_opt(*scale)
                    })?
                    .with_precision_and_scale(DECIMAL128_MAX_PRECISION, scale.cast_signed())?,
                ),
                Self::WhyNot(kind, scale) => explain(text, kind, |value| {
                    let Value::Number(amount) = value else { return None };
                    Some(amount.scaled(*scale).err()?.context("invalid decimal"))
                })?,
                Self::WhyNotTimestampTz(kind) => explain(text, kind, |value| {
                    let Value::Date(moment) = value else { return None };
                    Some(utc_nanoseconds(moment, zone).err()?.context("invalid timestamp"))
                })?,
            })
        })
    }
}

/// A stored type, or a pattern or a standard of dates.
fn kind(format: &str) -> Result<Kind, Error> {
    const KINDS: [&str; 8] =
        ["dates", "months", "times", "integers", "decimals", "booleans", "UUIDs", "text"];
    if format.split([':', ' ']).next().is_some_and(|word| KINDS.contains(&word)) {
        return format.parse();
    }
    let dates = format.parse().map(Kind::Dates);
    ensure!(
        dates.is_ok() || format.contains('%'),
        "expected a strftime pattern such as \"%d/%m/%Y\", a standard such as \"RFC 3339\", or \
         what `infer_format` gives, such as \"integers\"; found {format:?}"
    );
    // The label of a pattern of months or times may be left out too.
    let labelled = |label: &str| format!("{label}: {format}").parse().ok();
    dates.or_else(|error| labelled("months").or_else(|| labelled("times")).ok_or(error))
}

fn parse<T: ArrowPrimitiveType>(
    text: &dyn Array,
    shadow: impl Fn(&[u8]) -> Option<T::Native>,
) -> Result<PrimitiveArray<T>> {
    let (mut values, mut valid) =
        (Vec::with_capacity(text.len()), NullBufferBuilder::new(text.len()));
    text::for_each(text, |value| {
        let value = value.and_then(&shadow);
        valid.append(value.is_some());
        values.push(value.unwrap_or_default());
    })?;
    Ok(PrimitiveArray::new(values.into(), valid.finish()))
}

/// Why `text` is not of `kind`, or else what `check` has against its value. Only a value that a
/// shadow refuses pays for an error.
fn reason(kind: &Kind, text: &[u8], check: impl Fn(Value) -> Option<Error>) -> Option<String> {
    let error = match kind.parse_opt(text) {
        Some(value) => check(value)?,
        None if kind.is_blank(text) => return Some("blank".to_owned()),
        None => kind.parse(text).err()?,
    };
    Some(error.to_string())
}

fn explain(
    text: &dyn Array,
    kind: &Kind,
    check: impl Fn(Value) -> Option<Error>,
) -> Result<ArrayRef> {
    let mut reasons = StringBuilder::new();
    text::for_each(text, |value| {
        reasons.append_option(value.and_then(|value| reason(kind, value, &check)));
    })?;
    Ok(Arc::new(reasons.finish()))
}
