//! Arrow arrays of text, parsed in bulk.
//!
//! [`timestamps`], [`dates`] and [`uuids`] take a `Utf8`, `LargeUtf8` or `Utf8View` array. They run
//! only shadows, so a bad value becomes null and costs no error. The [`Parsed`] result can then
//! explain any of its rejects.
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

mod parsed;
mod parser;
mod text;
mod timestamp;

use alloc::boxed::Box;

pub use arrow_array;
use arrow_array::types::ArrowTimestampType;
use arrow_array::{Array, Date32Array, FixedSizeBinaryArray, PrimitiveArray};
use fallible_core::Error;

pub use self::parsed::{Parsed, Reject};
pub use self::parser::{CookieDate, DateParser, HttpDate, Iso8601, Rfc2822, Rfc3339};
use self::text::Text;
pub use self::timestamp::Offsets;
use self::timestamp::{days_of, timestamp, timestamp_opt};
use crate::column::{Format, Options, Survey};
use crate::uuid;

/// [`column::infer`](crate::column::infer) for an array. Nulls are blanks.
///
/// # Errors
///
/// As for [`column::infer`](crate::column::infer), and if the array does not hold text.
pub fn infer(array: &dyn Array) -> Result<Format, Error> {
    infer_with(array, &Options::new())
}

/// [`column::infer_with`](crate::column::infer_with) for an array. Nulls are blanks.
///
/// # Errors
///
/// As for [`column::infer_with`](crate::column::infer_with), and if the array does not hold text.
pub fn infer_with(array: &dyn Array, options: &Options) -> Result<Format, Error> {
    let mut survey = Survey::new(options);
    extend(&mut survey, array)?;
    survey.finish()
}

/// Adds the rows of an array to a survey, for a column that comes in batches.
///
/// # Errors
///
/// If the array does not hold text.
pub fn extend(survey: &mut Survey, array: &dyn Array) -> Result<(), Error> {
    match Text::new(array)? {
        Text::Small(array) => survey.extend(array.iter().map(Option::unwrap_or_default)),
        Text::Large(array) => survey.extend(array.iter().map(Option::unwrap_or_default)),
        Text::View(array) => survey.extend(array.iter().map(Option::unwrap_or_default)),
    }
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
    let text = Text::new(array)?;
    let (values, mut valid) = text.parse(
        #[inline(always)]
        move |value| timestamp_opt::<T>(value, parser, offsets),
    );
    let values = PrimitiveArray::new(values.into(), valid.finish());
    let values = if offsets == Offsets::Forbidden { values } else { values.with_timezone_utc() };
    let explain = move |value: &[u8]| timestamp::<T>(value, parser, offsets).err();
    Ok(Parsed::new(text, values, Box::new(explain), parser.format()))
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
    let text = Text::new(array)?;
    let (values, mut valid) = text.parse(|value| parser.moment_opt(value).map(days_of));
    let values = Date32Array::new(values.into(), valid.finish());
    Ok(Parsed::new(text, values, Box::new(|value| parser.moment(value).err()), parser.format()))
}

/// Parses text, as [`uuid::parse`] does, into the 16 big-endian bytes of Arrow's `arrow.uuid`.
///
/// # Errors
///
/// If the array does not hold text. A bad value is no error, but a [reject](Parsed::rejects).
pub fn uuids(array: &dyn Array) -> Result<Parsed<'_, FixedSizeBinaryArray>, Error> {
    let text = Text::new(array)?;
    let (values, mut valid) =
        text.parse(|value| uuid::parse_opt(value).map(crate::Uuid::into_bytes));
    let values = FixedSizeBinaryArray::new(16, values.into_flattened().into(), valid.finish());
    Ok(Parsed::new(text, values, Box::new(|value| uuid::parse(value).err()), None))
}
