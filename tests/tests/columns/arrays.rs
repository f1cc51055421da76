//! Arrow arrays.

use arrow_schema::extension::Uuid;
use arrow_schema::{DataType, Field, TimeUnit};
use chrono::{DateTime, FixedOffset, SecondsFormat};
use fallible_formats::arrow::arrow_array::cast::AsArray;
use fallible_formats::arrow::arrow_array::types::{
    ArrowTimestampType, TimestampMicrosecondType as Micros, TimestampMillisecondType as Millis,
    TimestampNanosecondType as Nanos, TimestampSecondType as Seconds,
};
use fallible_formats::arrow::arrow_array::{Array, StringArray};
use fallible_formats::arrow::{
    self, CookieDate, DateParser, HttpDate, Iso8601, Offsets, Parsed, Rfc2822, Rfc3339,
};
use fallible_formats::lenient::{DateOrder, Options};
use fallible_formats::pattern::Pattern;
use fallible_formats::{ErrorKind, Moment, iso8601, rfc3339};
use fallible_tests::allocations::without_allocating;
use fastrand::Rng;

use crate::layouts::in_each_layout;

/// The one value of an array, or the kind of its reject.
fn timestamp<T: ArrowTimestampType>(
    text: &str,
    parser: &impl DateParser,
    offsets: Offsets,
) -> Result<i64, ErrorKind> {
    let array = StringArray::from(vec![text]);
    let parsed = arrow::timestamps::<T>(&array, parser, offsets).unwrap();
    parsed.strict().map(|values| values.value(0)).map_err(|error| error.kind())
}

fn in_each_unit(text: &str) -> [Result<i64, ErrorKind>; 4] {
    [timestamp::<Seconds>, timestamp::<Millis>, timestamp::<Micros>, timestamp::<Nanos>]
        .map(|parse| parse(text, &Rfc3339, Offsets::Required))
}

pub(super) fn rejected_rows(parsed: &Parsed<'_, impl Array>) -> Vec<usize> {
    let rows: Vec<usize> = parsed.rejects().map(|reject| reject.row()).collect();
    assert_eq!(rows.len(), parsed.reject_count());
    rows
}

/// Valid timestamps, nulls and bad values, with what each should become in microseconds.
fn seeded_rows(len: usize) -> Vec<(Option<String>, Option<i64>)> {
    let mut rng = Rng::with_seed(7);
    let mut row = |_| {
        let micros = rng.i64(-(1 << 53)..1 << 53);
        let offset = FixedOffset::east_opt(rng.i32(-720..=840) * 60).unwrap();
        let instant = DateTime::from_timestamp_micros(micros).unwrap().with_timezone(&offset);
        let text = instant.to_rfc3339_opts(SecondsFormat::AutoSi, true);
        match rng.u8(..8) {
            0 => (None, None),
            1 => (Some(text[..rng.usize(..10)].to_owned()), None),
            2 => (Some(text.replacen(':', "é", 1)), None),
            _ => (Some(text), Some(micros)),
        }
    };
    (0..len).map(&mut row).collect()
}

#[test]
fn any_slice_of_any_layout_gives_the_known_values_and_rejects() {
    let rows = seeded_rows(300);
    let texts: Vec<_> = rows.iter().map(|(text, _)| text.as_deref()).collect();
    for array in in_each_layout(&texts) {
        for (start, len) in [(0, 300), (0, 0), (300, 0), (5, 1), (3, 63), (1, 64), (67, 129)] {
            let (slice, rows) = (array.slice(start, len), &rows[start..start + len]);
            let parsed = arrow::timestamps::<Micros>(&slice, &Rfc3339, Offsets::Required).unwrap();
            parsed.array().to_data().validate_full().unwrap();
            assert!(parsed.array().iter().eq(rows.iter().map(|row| row.1)));

            let bad = (0..len).filter(|&row| matches!(rows[row], (Some(_), None)));
            assert_eq!(rejected_rows(&parsed), bad.collect::<Vec<_>>());
            for reject in parsed.rejects() {
                assert_eq!(Some(reject.text()), rows[reject.row()].0.as_deref());
                let alone = rfc3339::parse(reject.text()).unwrap_err();
                assert_eq!(reject.error().to_string(), alone.to_string());
            }
        }
    }
}

#[test]
fn agrees_with_arrow_cast() {
    fn compare<T: ArrowTimestampType>(array: &StringArray, unit: TimeUnit) {
        let data_type = DataType::Timestamp(unit, Some("+00:00".into()));
        let theirs = arrow_cast::cast(array, &data_type).unwrap();
        let ours = arrow::timestamps::<T>(array, &Rfc3339, Offsets::Required).unwrap();
        assert_eq!(ours.array(), theirs.as_primitive::<T>());
    }
    let array: StringArray = seeded_rows(2000).into_iter().map(|(text, _)| text).collect();
    compare::<Seconds>(&array, TimeUnit::Second);
    compare::<Millis>(&array, TimeUnit::Millisecond);
    compare::<Micros>(&array, TimeUnit::Microsecond);
    compare::<Nanos>(&array, TimeUnit::Nanosecond);
}

/// The loop has a shortcut, which must take nothing that its parser would not.
#[test]
fn damaged_values_become_what_their_parser_makes_of_them() {
    fn check(
        array: &StringArray,
        parser: &impl DateParser,
        alone: impl Fn(&str) -> Option<Moment>,
    ) {
        let utc = Offsets::Assumed(FixedOffset::east_opt(0).unwrap());
        let parsed = arrow::timestamps::<Micros>(array, parser, utc).unwrap();
        for (text, micros) in array.iter().flatten().zip(parsed.array()) {
            let expected = alone(text).map(|moment| moment.assume_utc().timestamp_micros());
            assert_eq!(micros, expected, "{text}");
        }
    }
    let mut texts = Vec::new();
    for sample in ["2024-02-29T12:55:07Z", "1900-03-01 00:00:00.25-01:30", "2100-12-31T23:59:59"] {
        for (place, new) in
            (0..sample.len()).flat_map(|i| "01239 -:.+TZ".chars().map(move |c| (i, c)))
        {
            texts.push(format!("{}{new}{}", &sample[..place], &sample[place + 1..]));
            texts.push(format!("{}{new}", &sample[..place]));
        }
    }
    let array = StringArray::from(texts);
    check(&array, &Rfc3339, |text| rfc3339::parse_opt(text).map(Moment::from));
    check(&array, &Iso8601, |text| iso8601::parse_opt(text));
    for sample in ["2024-09-13T12:55:00Z", "2024-09-13", "13/09/2024"] {
        let format = crate::infer(&[sample]);
        check(&array, &format, |text| format.parse_opt(text));
    }
}

#[test]
fn text_under_a_null_is_not_read() {
    let (offsets, bytes, _) = StringArray::from(vec!["2024-09-13", "junk"]).into_parts();
    let array = StringArray::new(offsets, bytes, Some(vec![false, false].into()));
    let parsed = arrow::dates(&array, &Iso8601).unwrap();
    assert_eq!((parsed.array().null_count(), parsed.reject_count()), (2, 0));
    assert_eq!(arrow::infer(&array).unwrap_err().kind(), ErrorKind::Empty);
}

#[test]
fn finer_digits_are_dropped_towards_the_past() {
    assert_eq!(in_each_unit("1969-12-31T23:59:59.9999999Z"), [-1, -1, -1, -100].map(Ok));
    assert_eq!(in_each_unit("1970-01-01T00:00:00.0019999Z"), [0, 1, 1999, 1_999_900].map(Ok));
    assert_eq!(in_each_unit("1970-01-01T00:59:58.5+01:00")[..2], [-2, -1500].map(Ok));
}

#[test]
fn a_leap_second_is_the_last_tick_of_its_day() {
    let next_day = in_each_unit("2017-01-01T00:00:00Z");
    for leap in ["2016-12-31T23:59:60Z", "2016-12-31T23:59:60.5Z", "2017-01-01T00:59:60+01:00"] {
        assert_eq!(in_each_unit(leap), next_day.map(|ticks| Ok(ticks? - 1)));
    }
}

#[test]
fn what_the_unit_cannot_hold_is_a_reject() {
    let nanos = |text| in_each_unit(text)[3];
    assert_eq!(nanos("2262-04-11T23:47:16.854775807Z"), Ok(i64::MAX));
    assert_eq!(nanos("2262-04-11T23:47:16.854775808Z"), Err(ErrorKind::OutOfRange));
    assert_eq!(nanos("1677-09-21T00:12:43.145224192Z"), Ok(i64::MIN));
    assert_eq!(nanos("1677-09-21T00:12:43.145224191Z"), Err(ErrorKind::OutOfRange));
    assert_eq!(in_each_unit("9999-12-31T23:59:59Z")[2], Ok(253_402_300_799_000_000));
    assert_eq!(in_each_unit("0000-01-01T00:00:00Z")[2], Ok(-62_167_219_200_000_000));

    let array = StringArray::from(vec!["9999-12-31T00:00:00Z"]);
    let parsed = arrow::timestamps::<Nanos>(&array, &Rfc3339, Offsets::Required).unwrap();
    assert_eq!(
        parsed.strict().unwrap_err().message(),
        "row 0: invalid timestamp: expected a time that nanoseconds can hold, from 1677-09-21 to \
         2262-04-11, found a later one"
    );
}

#[test]
fn a_missing_offset_is_never_taken_for_utc() {
    let assumed = Offsets::Assumed(FixedOffset::east_opt(3600).unwrap());
    let by_each_rule = |text| {
        [Offsets::Required, assumed, Offsets::Forbidden]
            .map(|offsets| timestamp::<Seconds>(text, &Iso8601, offsets))
    };
    let (missing, unwanted) = (Err(ErrorKind::Ambiguous), Err(ErrorKind::Inconsistent));
    assert_eq!(by_each_rule("1970-01-01T03:00"), [missing, Ok(7200), Ok(10_800)]);
    assert_eq!(by_each_rule("1970-01-02"), [missing, Ok(82_800), Ok(86_400)]);
    assert_eq!(by_each_rule("1970-01-01T03:00+02:00"), [Ok(3600), Ok(3600), unwanted]);
    assert_eq!(by_each_rule("1970-01-01T03:00Z"), [Ok(10_800), Ok(10_800), unwanted]);

    let array = StringArray::from(vec!["1970-01-01"]);
    let zone = |offsets| {
        let values = arrow::timestamps::<Seconds>(&array, &Iso8601, offsets).unwrap().into_array();
        values.timezone().map(str::to_owned)
    };
    let utc = Some("+00:00".to_owned());
    assert_eq!(
        [Offsets::Required, assumed, Offsets::Forbidden].map(zone),
        [utc.clone(), utc, None]
    );
}

#[test]
fn every_kind_of_parser_serves() {
    #[track_caller]
    fn check(parser: &impl DateParser, text: &str) {
        assert_eq!(timestamp::<Seconds>(text, parser, Offsets::Required), Ok(1_706_745_600));
        let junk = StringArray::from(vec!["junk"]);
        let error = arrow::dates(&junk, parser).unwrap().strict().unwrap_err();
        assert!(error.message().starts_with("row 0: invalid "), "{error}");
        assert!(error.to_string().ends_with("in \"junk\""), "{error}");
    }
    check(&Rfc3339, "2024-02-01T01:00:00+01:00");
    check(&Rfc2822, "31 Jan 2024 19:00 EST");
    check(&Iso8601, "2024-032T00Z");
    check(&HttpDate, "Thu, 01 Feb 2024 00:00:00 GMT");
    check(&CookieDate, "Thu, 01-Feb-24 00:00:00 GMT");
    check(&Pattern::<Moment>::new("%s").unwrap(), "1706745600");
    check(&Options::new().order(DateOrder::DayFirst), "1/2/2024 1:00 CET");
    check(&crate::infer(&["13/01/2024 00:00 +0000"]), "01/02/2024 02:00 +0200");
}

#[test]
fn dates_are_as_written() {
    let rows = [Some("1970-01-02"), None, Some("1969-12-31T23:59-12:00"), Some("1970-01-01T25:00")];
    for array in in_each_layout(&rows) {
        let parsed = arrow::dates(&array, &Iso8601).unwrap();
        assert_eq!(parsed.array().iter().collect::<Vec<_>>(), [Some(1), None, Some(-1), None]);
        assert_eq!(rejected_rows(&parsed), [3]);
    }
}

#[test]
fn uuids_are_sixteen_bytes() {
    let id = uuid::uuid!("67e55044-10b1-426f-9247-bb680e5fe0c8");
    let (hyphenated, simple) = (id.to_string(), id.simple().to_string());
    let rows = [Some("x"), Some(&*hyphenated), None, Some(&hyphenated[1..]), Some(&*simple)];
    for array in in_each_layout(&rows) {
        let slice = array.slice(1, 4);
        let parsed = arrow::uuids(&slice).unwrap();
        let bytes = Some(&id.as_bytes()[..]);
        assert_eq!(parsed.array().iter().collect::<Vec<_>>(), [bytes, None, None, bytes]);
        assert!(parsed.strict().unwrap_err().message().starts_with("row 2: invalid UUID"));
        assert_eq!(arrow::uuids(&array.slice(0, 0)).unwrap().strict().unwrap().len(), 0);
    }
}

#[test]
fn inference_counts_null_rows() {
    for array in in_each_layout(&[None, Some("25/12/2023"), None, Some("12/25/2023")]) {
        let error = arrow::infer(&array).unwrap_err();
        assert!(
            error.message().contains("row 1 ") && error.message().contains("row 3 "),
            "{error}"
        );
        assert_eq!(arrow::infer(&array.slice(2, 2)).unwrap().order(), Some(DateOrder::MonthFirst));
    }
}

#[test]
fn the_strict_form_fails_with_the_first_reject() {
    let array = StringArray::from(vec![Some("2024-09-13"), None, Some("2024-02-30"), Some("N/A")]);
    let parsed = arrow::dates(&array, &Iso8601).unwrap();
    assert!(parsed.rejects().map(|reject| reject.is_blank()).eq([false, true]));
    let error = parsed.strict().unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::OutOfRange, Some(8..10)));
    assert!(error.message().starts_with("row 2: invalid ISO 8601 date"), "{error}");

    let good = array.slice(0, 2);
    assert_eq!(arrow::dates(&good, &Iso8601).unwrap().strict().unwrap().null_count(), 1);
}

#[test]
fn no_error_is_built_until_one_is_asked_for() {
    let allocations = |len| {
        let array = StringArray::from(vec!["junk"; len]);
        let before = fallible_tests::allocations::count();
        let parsed = arrow::timestamps::<Nanos>(&array, &Rfc3339, Offsets::Required).unwrap();
        let count = fallible_tests::allocations::count() - before;
        assert_eq!(without_allocating(|| parsed.rejects().count()), len);
        count
    };
    assert_eq!(allocations(1), allocations(10_000));
}

#[test]
fn a_uuid_field_has_arrows_extension_type() {
    let expected = Field::new("id", DataType::FixedSizeBinary(16), true).with_extension_type(Uuid);
    for row in [Some("67e55044-10b1-426f-9247-bb680e5fe0c8"), None] {
        let field = arrow::uuids(&StringArray::from(vec![row])).unwrap().field("id");
        assert_eq!(field.try_extension_type::<Uuid>().unwrap(), Uuid);
        assert_eq!(field, expected);
    }
}
