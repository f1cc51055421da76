//! From text to the values of arrays of times and numbers.

use arrow_array::ArrowPrimitiveType;
use arrow_array::types::{
    Float32Type, Float64Type, Int8Type, Int16Type, Int32Type, Int64Type, Time32MillisecondType,
    Time32SecondType, Time64MicrosecondType, Time64NanosecondType, UInt8Type, UInt16Type,
    UInt32Type, UInt64Type,
};
use chrono::{NaiveTime, Timelike};
use fallible_core::{Error, ErrorKind, ensure, fallible};

use super::timestamp::NANOS_PER_SECOND;
use crate::column::NumberFormat;
use crate::number::{Amount, amount};

/// What [`times`](super::times) can give: `Time32` or `Time64`, in any of their units.
pub trait TimeType: FromTime {}

/// What [`numbers`](super::numbers) can give: any of Arrow's integers, `Float32` or `Float64`.
pub trait NumberType: FromAmount {}

pub trait FromTime: ArrowPrimitiveType {
    fn from_time(time: NaiveTime) -> Self::Native;
}

#[fallible(deep, strict)]
pub trait FromAmount: ArrowPrimitiveType {
    fn from_amount(amount: Amount) -> Result<Self::Native, Error>;
}

macro_rules! times {
    ($($time:ty: $per_second:expr),*) => {$(
        impl TimeType for $time {}

        impl FromTime for $time {
            #[inline(always)]
            #[allow(clippy::cast_possible_truncation, reason = "each type holds a day")]
            fn from_time(time: NaiveTime) -> Self::Native {
                // chrono keeps a leap second as nanoseconds beyond the second before it.
                let ticks = time.nanosecond().min(NANOS_PER_SECOND - 1) / (NANOS_PER_SECOND / $per_second);
                (i64::from(time.num_seconds_from_midnight()) * $per_second + i64::from(ticks)) as _
            }
        }
    )*};
}

times!(
    Time32SecondType: 1,
    Time32MillisecondType: 1_000,
    Time64MicrosecondType: 1_000_000,
    Time64NanosecondType: 1_000_000_000
);

macro_rules! numbers {
    ($($number:ty)*: |$amount:ident| $convert:expr) => {$(
        impl NumberType for $number {}

        #[fallible(deep, strict)]
        impl FromAmount for $number {
            #[inline(always)]
            fn from_amount($amount: Amount) -> Result<Self::Native, Error> {
                $convert
            }
        }
    )*};
}

numbers!(Int8Type Int16Type Int32Type Int64Type: |amount| amount.integer());
numbers!(UInt8Type UInt16Type UInt32Type UInt64Type: |amount| amount.integer());
numbers!(Float32Type Float64Type: |amount| Ok(amount.into()));

#[fallible(deep, strict)]
#[inline(always)]
pub(super) fn number<T: NumberType>(
    text: &[u8],
    format: &NumberFormat,
) -> Result<T::Native, Error> {
    T::from_amount(format.parse(text)?).map_err(|error| misfit(error, text))
}

#[fallible(deep, strict)]
#[inline(always)]
pub(super) fn decimal(
    text: &[u8],
    format: &NumberFormat,
    precision: u8,
    scale: u8,
) -> Result<i128, Error> {
    let amount = format.parse(text)?;
    let value = amount.scaled(scale).map_err(|error| misfit(error, text))?;
    ensure!(value.unsigned_abs() < amount::POWERS_OF_TEN[usize::from(precision)], {
        let most = precision - scale;
        let message =
            format_args!("expected at most {most} digits before the fraction, found {amount}");
        misfit(Error::new(ErrorKind::Overflow, message), text)
    });
    Ok(value)
}

#[cold]
fn misfit(error: Error, text: &[u8]) -> Error {
    amount::reject(error.at(0..text.len()), text)
}
