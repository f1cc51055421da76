//! Arrow arrays of text, parsed in bulk.
//!
//! [`detect`] says what an array holds. [`timestamps`], [`dates`], [`months`], [`times`],
//! [`numbers`], [`decimals`], [`booleans`] and [`uuids`] parse one, and [`chunks`] a column of
//! several. They run only shadows, so a bad value becomes null and costs no error. The [`Parsed`]
//! result can then explain any of its rejects.
//!
//! Text is an array of `Utf8`, `LargeUtf8`, `Utf8View`, `Binary`, `LargeBinary`, `BinaryView` or
//! `Null`, or a `Dictionary` of one of those.
//!
//! ```
//! use fallible_formats::arrow::arrow_array::types::TimestampSecondType;
//! use fallible_formats::arrow::arrow_array::{Array, StringArray};
//! use fallible_formats::arrow::{self, Offsets, Rfc3339};
//!
//! let text = StringArray::from(vec!["2024-09-13T12:55:00Z", "2024-02-30T00:00:00Z"]);
//! let parsed = arrow::timestamps::<TimestampSecondType>(&text, &Rfc3339, Offsets::Required)?;
//! assert_eq!(parsed.array().value(0), 1_726_232_100);
//! assert!(parsed.array().is_null(1));
//!
//! let reject = parsed.rejects().next().unwrap();
//! assert_eq!((reject.row(), reject.error().span()), (1, Some(8..10)));
//! # Ok::<(), fallible_formats::Error>(())
//! ```

mod natives;
mod parsed;
mod parser;
mod text;
mod timestamp;

use alloc::boxed::Box;

pub use arrow_array;
use arrow_array::types::{ArrowTimestampType, Decimal128Type, DecimalType};
use arrow_array::{
    Array, BooleanArray, Date32Array, Decimal128Array, FixedSizeBinaryArray, Int32Array,
    PrimitiveArray,
};
pub use arrow_schema;
use fallible_core::{Error, ErrorKind, ensure};

pub use self::natives::{NumberType, TimeType};
pub use self::parsed::{Parsed, Reject, chunks};
pub use self::parser::{CookieDate, DateParser, HttpDate, Iso8601, Rfc2822, Rfc3339};
use self::text::Text;
pub use self::timestamp::Offsets;
use self::timestamp::{days_of, timestamp, timestamp_opt};
use crate::column::{
    self, Blanks, Format, Kind, Month, MonthFormat, NumberFormat, Options, Survey, TimeFormat,
};
use crate::number::amount::MAX_DIGITS;

/// [`column::infer`] for an array. Nulls are blanks.
///
/// # Errors
///
/// As for [`column::infer`], and if the array does not hold text.
pub fn infer(array: &dyn Array) -> Result<Format, Error> {
    infer_with(array, &Options::new())
}

/// [`column::infer_with`] for an array. Nulls are blanks.
///
/// # Errors
///
/// As for [`column::infer_with`], and if the array does not hold text.
pub fn infer_with(array: &dyn Array, options: &Options) -> Result<Format, Error> {
    let mut survey = Survey::new(options);
    extend(&mut survey, array)?;
    survey.finish()
}

/// [`column::detect`] for an array. Nulls are blanks.
///
/// # Errors
///
/// If the array does not hold text.
pub fn detect(array: &dyn Array) -> Result<Kind, Error> {
    detect_with(array, &Options::new())
}

/// [`column::detect_with`] for an array. Nulls are blanks.
///
/// # Errors
///
/// As for [`column::detect_with`], and if the array does not hold text.
pub fn detect_with(array: &dyn Array, options: &Options) -> Result<Kind, Error> {
    let mut survey = Survey::new(options);
    extend(&mut survey, array)?;
    survey.detect()
}

/// Adds the rows of an array to a survey, for a column that comes in [`chunks`].
///
/// # Errors
///
/// If the array does not hold text.
pub fn extend(survey: &mut Survey, array: &dyn Array) -> Result<(), Error> {
    Text::new(array)?.add_to(survey);
    Ok(())
}

/// Parses text into timestamps of the unit of `T`.
///
/// A date without a time is its midnight. What is finer than the unit is dropped, towards the
/// past. Arrow has no leap seconds, so one becomes the last tick of the second before it. A value
/// that the unit cannot hold is a reject: nanoseconds reach from 1677 to 2262.
///
/// # Errors
///
/// If the array does not hold text. A bad value is no error, but a [reject](Parsed::rejects).
pub fn timestamps<'a, T: ArrowTimestampType>(
    array: &'a dyn Array,
    parser: &'a impl DateParser,
    offsets: Offsets,
) -> Result<Parsed<'a, PrimitiveArray<T>>, Error> {
    let parsed = Parsed::by_twins(
        array,
        parser.blanks(),
        #[inline(always)]
        move |value| timestamp_opt::<T>(value, parser, offsets),
        move |value| timestamp::<T>(value, parser, offsets),
    )?;
    let has_zone = offsets != Offsets::Forbidden;
    Ok(if has_zone { parsed.retyped(PrimitiveArray::with_timezone_utc) } else { parsed })
}

/// Parses text into dates. Each is the date as written: a time and an offset are checked and
/// dropped.
///
/// # Errors
///
/// If the array does not hold text. A bad value is no error, but a [reject](Parsed::rejects).
pub fn dates<'a>(
    array: &'a dyn Array,
    parser: &'a impl DateParser,
) -> Result<Parsed<'a, Date32Array>, Error> {
    let days = |value: &[u8]| parser.moment_opt(value).map(days_of);
    Parsed::by_twins(array, parser.blanks(), days, |value| parser.moment(value))
}

/// Parses text into counts of months since January 1970, which is 0. Arrow has no type for months,
/// and a date would need a day.
///
/// # Errors
///
/// If the array does not hold text. A bad value is no error, but a [reject](Parsed::rejects).
pub fn months<'a>(
    array: &'a dyn Array,
    format: &'a MonthFormat,
) -> Result<Parsed<'a, Int32Array>, Error> {
    let count = |month: Month| (month.year() - 1970) * 12 + month.month().cast_signed() - 1;
    let shadow = |value: &[u8]| format.parse_opt(value).map(count);
    Parsed::by_twins(array, format.0.blanks(), shadow, |value| format.parse(value))
}

/// Parses text into times of day of the unit of `T`. What is finer, and a leap second, are treated
/// as in [`timestamps`].
///
/// # Errors
///
/// If the array does not hold text. A bad value is no error, but a [reject](Parsed::rejects).
pub fn times<'a, T: TimeType>(
    array: &'a dyn Array,
    format: &'a TimeFormat,
) -> Result<Parsed<'a, PrimitiveArray<T>>, Error> {
    let shadow = |value: &[u8]| format.parse_opt(value).map(T::from_time);
    Parsed::by_twins(array, format.0.blanks(), shadow, |value| format.parse(value))
}

/// Parses text into integers or floats. For an integer type, a value that is not whole or does not
/// fit is a reject. A float is the nearest to the value. The [unit](NumberFormat::unit) is dropped.
///
/// # Errors
///
/// If the array does not hold text. A bad value is no error, but a [reject](Parsed::rejects).
pub fn numbers<'a, T: NumberType>(
    array: &'a dyn Array,
    format: &'a NumberFormat,
) -> Result<Parsed<'a, PrimitiveArray<T>>, Error> {
    Parsed::by_twins(
        array,
        format.blanks(),
        #[inline(always)]
        |value| natives::number_opt::<T>(value, format),
        |value| natives::number::<T>(value, format),
    )
}

/// Parses text into decimals of `precision` digits, of which `scale` follow the mark. Nothing is
/// rounded: a value that they cannot hold is a reject. [`NumberFormat::places`] is the scale that the
/// column needs.
///
/// # Errors
///
/// If the array does not hold text, the precision is not from 1 to 38, or the scale is above it. A
/// bad value is no error, but a [reject](Parsed::rejects).
pub fn decimals<'a>(
    array: &'a dyn Array,
    format: &'a NumberFormat,
    precision: u8,
    scale: u8,
) -> Result<Parsed<'a, Decimal128Array>, Error> {
    ensure!(
        (1..=MAX_DIGITS).contains(&precision) && scale <= precision,
        kind = ErrorKind::OutOfRange,
        "expected a precision from 1 to {MAX_DIGITS} and a scale up to it, found {precision} and {scale}"
    );
    let parsed = Parsed::by_twins(
        array,
        format.blanks(),
        #[inline(always)]
        move |value| natives::decimal_opt(value, format, precision, scale),
        move |value| natives::decimal(value, format, precision, scale),
    )?;
    let data_type = Decimal128Type::TYPE_CONSTRUCTOR(precision, scale.cast_signed());
    Ok(parsed.retyped(|values| values.with_data_type(data_type)))
}

/// Parses text as [`column::parse_boolean`] does.
///
/// # Errors
///
/// If the array does not hold text. A bad value is no error, but a [reject](Parsed::rejects).
pub fn booleans(array: &dyn Array) -> Result<Parsed<'_, BooleanArray>, Error> {
    let text = Text::new(array)?;
    let (values, mut valid) = text.parse(|value| column::parse_boolean_opt(value));
    let values = BooleanArray::new(values.into(), valid.finish());
    Ok(Parsed::new(
        text,
        values,
        Box::new(|value| column::parse_boolean(value).err()),
        Blanks::USUAL,
    ))
}

/// Parses text, as [`uuid::parse`](crate::uuid::parse) does, into the 16 big-endian bytes of Arrow's
/// `arrow.uuid`, which [`Parsed::field`] declares. White space around a value is passed over.
///
/// # Errors
///
/// If the array does not hold text. A bad value is no error, but a [reject](Parsed::rejects).
pub fn uuids(array: &dyn Array) -> Result<Parsed<'_, FixedSizeBinaryArray>, Error> {
    let text = Text::new(array)?;
    let (values, mut valid) =
        text.parse(|value| column::parse_uuid_opt(value).map(crate::Uuid::into_bytes));
    let values = FixedSizeBinaryArray::new(16, values.into_flattened().into(), valid.finish());
    Ok(Parsed::new(text, values, Box::new(|value| column::parse_uuid(value).err()), Blanks::USUAL))
}
