//! The ways in which Arrow holds a column of text.

use std::sync::Arc;

use arrow_cast::cast;
use arrow_schema::DataType::{
    self, Binary, BinaryView, Int8, Int16, Int32, Int64, LargeBinary, LargeUtf8, UInt8, UInt16,
    UInt32, UInt64, Utf8, Utf8View,
};
use fallible_formats::ErrorKind;
use fallible_formats::arrow::arrow_array::types::TimestampSecondType;
use fallible_formats::arrow::arrow_array::{
    Array, ArrayRef, BinaryArray, Int8Array, Int8DictionaryArray, Int32Array, NullArray,
    StringArray, UInt16Array, UInt16DictionaryArray, new_null_array,
};
use fallible_formats::arrow::{self, Iso8601, Offsets, Parsed};
use fallible_formats::column::{self, Options, Survey};

use crate::arrays::rejected_rows;

const LAYOUTS: [DataType; 6] = [Utf8, LargeUtf8, Utf8View, Binary, LargeBinary, BinaryView];

fn dictionary(keys: DataType, values: DataType) -> DataType {
    DataType::Dictionary(Box::new(keys), Box::new(values))
}

/// Plain, and as two dictionaries: one with the nulls among its values, and one with null keys.
pub(super) fn in_each_layout(rows: &[Option<&str>]) -> Vec<ArrayRef> {
    let strings = StringArray::from(rows.to_vec());
    let backwards: StringArray = rows.iter().rev().collect();
    let keys = UInt16Array::from_iter_values((0..rows.len().try_into().unwrap()).rev());
    let arrays = LAYOUTS.map(|layout| {
        let values = cast(&backwards, &layout).unwrap();
        [
            cast(&strings, &layout).unwrap(),
            Arc::new(UInt16DictionaryArray::new(keys.clone(), values)),
            cast(&strings, &dictionary(Int32, layout)).unwrap(),
        ]
    });
    arrays.concat()
}

#[test]
fn keys_of_any_type_are_read() {
    let rows = [Some("1970-01-02"), Some("soon"), None, Some("1970-01-02"), Some("soon")];
    for keys in [Int8, Int16, Int32, Int64, UInt8, UInt16, UInt32, UInt64] {
        let array = cast(&StringArray::from(rows.to_vec()), &dictionary(keys, Utf8)).unwrap();
        let parsed = arrow::dates(&array, &Iso8601).unwrap();
        assert!(parsed.array().iter().eq([Some(1), None, None, Some(1), None]));
        assert_eq!(rejected_rows(&parsed), [1, 4]);
    }
}

#[test]
fn only_the_values_that_rows_point_to_count() {
    let values = vec![Some("01/02/2024"), None, Some("12/25/2023"), Some("25/12/2023")];
    // A null key may hold any number.
    let valid = vec![true, false, true, false, false, true];
    let keys = Int8Array::new(vec![0, 2, 1, 99, -1, 3].into(), Some(valid.into()));
    let array = Int8DictionaryArray::new(keys, Arc::new(StringArray::from(values)));
    let format = arrow::infer(&array).unwrap();
    assert_eq!(format.to_string(), "%d/%m/%Y (day first)");
    for (len, nulls) in [(6, 4), (5, 4), (3, 2)] {
        let slice = array.slice(0, len);
        assert_eq!(arrow::dates(&slice, &format).unwrap().strict().unwrap().null_count(), nulls);
    }
}

#[test]
fn a_dictionary_is_surveyed_by_its_rows() {
    let mut rows = vec!["2024-09-13"; 200];
    rows.extend(["soon", "later", "never"]);
    let kind = column::detect(&rows);
    assert!(matches!(kind, column::Kind::Dates(_)));
    for array in in_each_layout(&rows.into_iter().map(Some).collect::<Vec<_>>()) {
        assert_eq!(arrow::detect(&array).unwrap(), kind);
    }
}

#[test]
fn a_column_of_nulls_has_no_reject() {
    let empty = dictionary(Int8, Utf8);
    for len in [0, 1, 70] {
        let keys = Int8Array::from(vec![0; len]);
        let of_nulls = Arc::new(Int8DictionaryArray::new(keys, Arc::new(NullArray::new(1))));
        for array in [new_null_array(&DataType::Null, len), new_null_array(&empty, len), of_nulls] {
            let stamps =
                arrow::timestamps::<TimestampSecondType>(&array, &Iso8601, Offsets::Required);
            assert_eq!(stamps.unwrap().strict().unwrap().null_count(), len);
            assert_eq!(arrow::uuids(&array).unwrap().strict().unwrap().null_count(), len);
            assert_eq!(arrow::booleans(&array).unwrap().reject_count(), 0);
            assert_eq!(arrow::infer(&array).unwrap_err().kind(), ErrorKind::Empty);
            assert_eq!(arrow::detect(&array).unwrap(), column::detect(vec![""; len]));
        }
    }
}

#[test]
fn bytes_need_not_be_utf_8() {
    let bytes = BinaryArray::from(vec![&b"1970-01-02"[..], b"1970-01-02\xff", b"\xa0"]);
    for layout in [Binary, LargeBinary, BinaryView, dictionary(Int8, Binary)] {
        let array = cast(&bytes, &layout).unwrap();
        let parsed = arrow::dates(&array, &Iso8601).unwrap();
        assert!(parsed.array().iter().eq([Some(1), None, None]));
        for reject in parsed.rejects() {
            assert_eq!((reject.text(), reject.bytes()), ("\u{fffd}", bytes.value(reject.row())));
            assert!(!reject.is_blank());
        }
        let error = parsed.strict().unwrap_err();
        assert_eq!(error.span(), Some(10..11));
        assert!(error.to_string().to_lowercase().contains(r"1970-01-02\xff"), "{error}");
        assert_eq!(arrow::detect(&array).unwrap(), column::detect(bytes.iter().flatten()));
    }
}

#[test]
fn rows_are_counted_across_chunks() {
    let column: [ArrayRef; 5] = [
        Arc::new(StringArray::from(vec!["01/02/2024", "N/A"])),
        Arc::new(NullArray::new(3)),
        Arc::new(NullArray::new(0)),
        Arc::new(BinaryArray::from(vec![&b"cut off"[..], b"25/12/2023"]).slice(1, 1)),
        Arc::new(Int8DictionaryArray::from_iter(["01/02/2024", "30/02/2024"])),
    ];
    let mut survey = Survey::new(&Options::new());
    column.iter().try_for_each(|chunk| arrow::extend(&mut survey, chunk)).unwrap();
    let format = survey.finish().unwrap();

    let mut parsed = arrow::chunks(&column, |chunk| arrow::dates(chunk, &format)).unwrap();
    assert!(parsed.iter().map(|chunk| chunk.array().len()).eq([2, 3, 0, 1, 2]));
    let rejects = parsed.iter().flat_map(Parsed::rejects).map(|it| (it.row(), it.text()));
    assert_eq!(rejects.collect::<Vec<_>>(), [(1, "N/A"), (7, "30/02/2024")]);
    let error = parsed.remove(4).strict().unwrap_err();
    assert!(error.message().starts_with("row 7: invalid date"), "{error}");
}

#[test]
fn an_array_of_another_type_is_an_error() {
    let expected = "expected an array of strings or of binary values, or a dictionary of them";
    let error = arrow::uuids(&Int32Array::from(vec![1])).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unsupported);
    assert_eq!(error.message(), format!("{expected}, found Int32"));

    let column = [Utf8, dictionary(Int8, Int32)].map(|layout| new_null_array(&layout, 1));
    let error = arrow::chunks(&column, |chunk| arrow::uuids(chunk)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unsupported);
    assert_eq!(error.message(), format!("chunk 1: {expected}, found Dictionary(Int8, Int32)"));
}
