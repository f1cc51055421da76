//! A format, compiled for one function, and its loop over an array.

use std::sync::Arc;

use datafusion_common::Result;
use datafusion_common::arrow::array::timezone::Tz;
use datafusion_common::arrow::array::{
    Array, ArrayRef, ArrowPrimitiveType, NullBufferBuilder, PrimitiveArray, StringBuilder,
};
use datafusion_common::arrow::datatypes::{
    DECIMAL128_MAX_PRECISION, Date32Type, Decimal128Type, TimestampMicrosecondType,
};
use fallible_formats::chrono::{Offset, Timelike};
use fallible_formats::column::{self, Format, Kind, NumberFormat, Value};
use fallible_formats::fallible_core::{bail, ensure};
use fallible_formats::{Error, Moment};

use crate::scalar::Function;
use crate::text;

/// The scale of decimals that `DataFusion` takes where none is said.
pub(crate) const USUAL_SCALE: u8 = 10;

pub(crate) enum Parser {
    Date(Format),
    Timestamp(Format),
    Decimal(NumberFormat, u8),
    WhyNot(Kind, u8),
}

impl Parser {
    pub(crate) fn new(function: Function, format: &str, scale: Option<u8>) -> Result<Self, Error> {
        Ok(match (function, kind(format)?) {
            (Function::Date, Kind::Dates(format)) => Self::Date(format),
            (Function::Timestamp, Kind::Dates(format)) => Self::Timestamp(format),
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
    pub(crate) fn run(&self, text: &ArrayRef, zone: Option<Tz>) -> Result<ArrayRef> {
        text::map_values(text, |text| {
            Ok(match self {
                Self::Date(format) => Arc::new(parse::<Date32Type>(text, |value| {
                    Some(format.parse_opt(value)?.date().to_epoch_days())
                })?),
                Self::Timestamp(format) => {
                    Arc::new(parse::<TimestampMicrosecondType>(text, |value| {
                        Some(microseconds(format.parse_opt(value)?, zone))
                    })?)
                }
                Self::Decimal(format, scale) => Arc::new(
                    parse::<Decimal128Type>(text, |value| {
                        format.parse_opt(value)?.scaled_opt(*scale)
                    })?
                    .with_precision_and_scale(DECIMAL128_MAX_PRECISION, scale.cast_signed())?,
                ),
                Self::WhyNot(kind, scale) => {
                    let mut reasons = StringBuilder::new();
                    text::for_each(text, |value| {
                        reasons.append_option(value.and_then(|value| reason(kind, *scale, value)));
                    })?;
                    Arc::new(reasons.finish())
                }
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

/// A timestamp without a zone is taken for the session's local time, so an offset is turned to that.
fn microseconds(moment: Moment, zone: Option<Tz>) -> i64 {
    let instant = moment.assume_utc();
    let zone = zone.filter(|_| moment.offset().is_some());
    let shift = zone.map_or(0, |it| instant.with_timezone(&it).offset().fix().local_minus_utc());
    // Arrow has no leap second, so one becomes the last tick of the second before it.
    let fraction = (instant.nanosecond() / 1000).min(999_999);
    (instant.timestamp() + i64::from(shift)) * 1_000_000 + i64::from(fraction)
}

/// Only a value that the shadow refuses pays for an error.
fn reason(kind: &Kind, scale: u8, text: &[u8]) -> Option<String> {
    let error = match kind.parse_opt(text) {
        Some(Value::Number(amount)) => amount.scaled(scale).err()?.context("invalid decimal"),
        Some(_) => return None,
        None if is_blank(kind, text) => return Some("blank".to_owned()),
        None => kind.parse(text).err()?,
    };
    Some(error.to_string())
}

fn is_blank(kind: &Kind, text: &[u8]) -> bool {
    match kind {
        Kind::Dates(format) => format.is_blank(text),
        Kind::Integers(format) | Kind::Decimals(format) => format.is_blank(text),
        _ => column::is_blank(text),
    }
}
