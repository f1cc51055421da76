//! Arrow arrays of months, times, numbers and booleans.

use arrow_schema::DataType;
use fallible_formats::ErrorKind;
use fallible_formats::arrow::arrow_array::cast::AsArray;
use fallible_formats::arrow::arrow_array::types::{
    Decimal128Type, Float32Type, Float64Type, Int8Type, Int64Type, Time32MillisecondType,
    Time32SecondType, Time64MicrosecondType, Time64NanosecondType, UInt64Type,
};
use fallible_formats::arrow::arrow_array::{Array, Int32Array, StringArray};
use fallible_formats::arrow::{self, Parsed};
use fallible_formats::column::{Kind, NumberFormat, Options};
use fallible_tests::allocations;
use fastrand::Rng;

use crate::layouts::in_each_layout;

fn text(column: &str) -> StringArray {
    column.split('|').map(|cell| (cell != "∅").then_some(cell)).collect()
}

fn values<A: Array, T>(parsed: &Parsed<'_, A>) -> Vec<Option<T>>
where
    for<'a> &'a A: IntoIterator<Item = Option<T>>,
{
    parsed.array().into_iter().collect()
}

fn messages(parsed: &Parsed<'_, impl Array>) -> Vec<String> {
    parsed.rejects().map(|it| format!("{}: {}", it.row(), it.error().message())).collect()
}

#[test]
fn each_layout_is_detected_and_parsed() {
    for array in in_each_layout(&[Some("Yes"), None, Some(" false"), Some("N/A")]) {
        assert_eq!(arrow::detect(&array).unwrap(), Kind::Booleans);
        let parsed = arrow::booleans(&array).unwrap();
        assert_eq!(values(&parsed), [Some(true), None, Some(false), None]);
        let rejects: Vec<_> = parsed.rejects().map(|it| (it.row(), it.is_blank())).collect();
        assert_eq!(rejects, [(3, true)]);
    }
    assert_eq!(
        arrow::detect(&Int32Array::from(vec![1])).unwrap_err().kind(),
        ErrorKind::Unsupported
    );
}

#[test]
fn months_count_from_1970() {
    let array = text("Jan 1970|Dec 1969|∅|Sep 2024|soon");
    let Ok(Kind::Months(format)) = arrow::detect(&array) else { panic!("no months") };
    let parsed = arrow::months(&array, &format).unwrap();
    assert_eq!(values(&parsed), [Some(0), Some(-1), None, Some(656), None]);
    assert!(parsed.strict().unwrap_err().message().starts_with("row 4: "));
}

#[test]
fn times_count_from_midnight() {
    let (array, format) = (text("00:00:01.0023|23:59:60.5|25:00:00"), "times: %H:%M:%S%.f".parse());
    let format = format.unwrap();
    let seconds = arrow::times::<Time32SecondType>(&array, &format).unwrap();
    assert_eq!(values(&seconds), [Some(1), Some(86_399), None]);
    assert_eq!(seconds.rejects().next().unwrap().error().kind(), ErrorKind::OutOfRange);
    let millis = arrow::times::<Time32MillisecondType>(&array, &format).unwrap();
    assert_eq!(values(&millis), [Some(1002), Some(86_399_999), None]);
    let micros = arrow::times::<Time64MicrosecondType>(&array, &format).unwrap();
    assert_eq!(values(&micros), [Some(1_002_300), Some(86_399_999_999), None]);
    let nanos = arrow::times::<Time64NanosecondType>(&array, &format).unwrap();
    assert_eq!(values(&nanos), [Some(1_002_300_000), Some(86_399_999_999_999), None]);
}

#[test]
fn integers_are_exact_and_floats_nearest() {
    let array = text("(128,00 €)|0,1 €|1.000 €|-999");
    let options = Options::new().blanks(["-999"]);
    let Ok(Kind::Decimals(format)) = arrow::detect_with(&array, &options) else { panic!() };
    let small = arrow::numbers::<Int8Type>(&array, &format).unwrap();
    assert_eq!(values(&small), [Some(-128), None, None, None]);
    assert_eq!(
        messages(&small),
        [
            "1: invalid amount: expected a whole number, found 0.1",
            "2: invalid amount: expected a value from -128 to 127, found 1000",
            "3: invalid amount: expected a number, found a blank",
        ]
    );
    assert_eq!(small.rejects().map(|it| it.is_blank()).collect::<Vec<_>>(), [false, false, true]);
    let unsigned = arrow::numbers::<UInt64Type>(&array, &format).unwrap();
    assert_eq!(values(&unsigned), [None, None, Some(1000), None]);
    let floats = arrow::numbers::<Float32Type>(&array, &format).unwrap();
    assert_eq!(values(&floats), [Some(-128.0), Some(0.1), Some(1000.0), None]);
}

#[test]
fn decimals_are_never_rounded() {
    let array = text("-999.99|1.250|7|1.255|1,000");
    let format: NumberFormat = "decimals (3 places, decimal point)".parse().unwrap();
    let parsed = arrow::decimals(&array, &format, 5, 2).unwrap();
    assert_eq!(parsed.array().data_type(), &DataType::Decimal128(5, 2));
    assert_eq!(values(&parsed), [Some(-99_999), Some(125), Some(700), None, None]);
    assert_eq!(
        messages(&parsed),
        [
            "3: invalid amount: expected at most 2 decimal places, found 1.255",
            "4: invalid amount: expected at most 3 digits before the fraction, found 1000",
        ]
    );
    for (precision, scale) in [(0, 0), (39, 2), (5, 6), (255, 255)] {
        let error = arrow::decimals(&array, &format, precision, scale).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::OutOfRange);
    }
}

#[test]
fn plain_numbers_agree_with_arrows_cast() {
    let rng = &mut Rng::with_seed(19);
    let mut digits = |most: u32| rng.i128(..) % 10_i128.pow(rng.u32(1..=most));
    let whole: StringArray = (0..2000).map(|_| Some(digits(22).to_string())).collect();
    let decimal: StringArray =
        (0..2000).map(|_| Some(format!("{}.{}", digits(30), digits(8).abs()))).collect();
    let format: NumberFormat = "decimals (8 places, decimal point)".parse().unwrap();
    let cast = |array, to| arrow_cast::cast(array, &to).unwrap();

    let integers = arrow::numbers::<Int64Type>(&whole, &format).unwrap();
    assert_eq!(integers.array(), cast(&whole, DataType::Int64).as_primitive());
    let floats = arrow::numbers::<Float64Type>(&decimal, &format).unwrap();
    assert_eq!(floats.array(), cast(&decimal, DataType::Float64).as_primitive());
    let expected = cast(&decimal, DataType::Decimal128(38, 8));
    let decimals = arrow::decimals(&decimal, &format, 38, 8).unwrap();
    assert_eq!(decimals.array(), expected.as_primitive::<Decimal128Type>());
}

#[test]
fn rejects_cost_no_allocation() {
    let format: NumberFormat = "decimals (2 places)".parse().unwrap();
    let allocations = |rows: usize| {
        let array = text(&["1.255|1e30|soon|1,234|$5"].repeat(rows).join("|"));
        let start = allocations::count();
        assert_eq!(arrow::decimals(&array, &format, 9, 2).unwrap().reject_count(), rows * 5);
        assert_eq!(arrow::numbers::<Int64Type>(&array, &format).unwrap().reject_count(), rows * 5);
        assert_eq!(arrow::booleans(&array).unwrap().reject_count(), rows * 5);
        allocations::count() - start
    };
    assert_eq!(allocations(1), allocations(100));
}
