//! Arrow's layouts of text, and the loop over them.

use datafusion_common::arrow::array::{Array, ArrayRef, AsArray};
use datafusion_common::arrow::compute::take;
use datafusion_common::arrow::datatypes::DataType;
use datafusion_common::{Result, exec_err, plan_err};

/// The type in which `function` takes an argument that is to be text.
pub(crate) fn coerce(function: &str, given: &DataType) -> Result<DataType> {
    use DataType::{Binary, BinaryView, Dictionary, LargeBinary, LargeUtf8, Null, Utf8, Utf8View};
    match given {
        Utf8 | LargeUtf8 | Utf8View | Binary | LargeBinary | BinaryView => Ok(given.clone()),
        Dictionary(key, value) => Ok(Dictionary(key.clone(), coerce(function, value)?.into())),
        // A CSV file's `20240913` comes as an integer.
        _ if given.is_integer() || *given == Null => Ok(Utf8),
        _ => plan_err!("{function}: expected text, found {given}"),
    }
}

/// Visits each row of an array whose type is from [`coerce`], but no dictionary.
#[inline]
pub(crate) fn for_each(array: &dyn Array, mut visit: impl FnMut(Option<&[u8]>)) -> Result<()> {
    let mut visit_text = |text: Option<&str>| visit(text.map(str::as_bytes));
    match array.data_type() {
        DataType::Utf8 => array.as_string::<i32>().iter().for_each(&mut visit_text),
        DataType::LargeUtf8 => array.as_string::<i64>().iter().for_each(&mut visit_text),
        DataType::Utf8View => array.as_string_view().iter().for_each(&mut visit_text),
        DataType::Binary => array.as_binary::<i32>().iter().for_each(visit),
        DataType::LargeBinary => array.as_binary::<i64>().iter().for_each(visit),
        DataType::BinaryView => array.as_binary_view().iter().for_each(visit),
        other => return exec_err!("expected text, found {other}"),
    }
    Ok(())
}

/// The rows of `array`, in no dictionary.
pub(crate) fn plain(array: &ArrayRef) -> Result<ArrayRef> {
    match array.as_any_dictionary_opt() {
        Some(dictionary) => plain(&take(dictionary.values(), dictionary.keys(), None)?),
        None => Ok(array.clone()),
    }
}

/// Gives `map` each value of a dictionary once, or else each row.
pub(crate) fn map_values(
    array: &ArrayRef,
    map: impl FnOnce(&dyn Array) -> Result<ArrayRef>,
) -> Result<ArrayRef> {
    match array.as_any_dictionary_opt().filter(|it| it.values().len() < it.len()) {
        Some(dictionary) => Ok(take(&map(&plain(dictionary.values())?)?, dictionary.keys(), None)?),
        None => map(&plain(array)?),
    }
}
