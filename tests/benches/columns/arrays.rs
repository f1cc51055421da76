//! RFC 3339 text to an array of nanoseconds.

use std::hint::black_box;

use arrow_cast::{CastOptions, cast_with_options};
use arrow_schema::{DataType, TimeUnit};
use fallible_formats::arrow::arrow_array::cast::AsArray;
use fallible_formats::arrow::arrow_array::types::TimestampNanosecondType;
use fallible_formats::arrow::arrow_array::{
    Array, ArrayRef, StringViewArray, TimestampNanosecondArray,
};
use fallible_formats::arrow::{self, DateParser, Offsets, Parsed, Rfc3339};

use crate::Effort;
use crate::rows::{self, RFC_3339};

fn ours<'a>(
    text: &'a dyn Array,
    parser: &'a impl DateParser,
) -> Parsed<'a, TimestampNanosecondArray> {
    black_box(arrow::timestamps(black_box(text), parser, Offsets::Required).unwrap())
}

fn safe_cast(text: &dyn Array, zone: Option<&str>) -> ArrayRef {
    let target = DataType::Timestamp(TimeUnit::Nanosecond, zone.map(Into::into));
    let options = CastOptions { safe: true, ..CastOptions::default() };
    black_box(cast_with_options(black_box(text), &target, &options).unwrap())
}

pub(crate) fn cast_table(effort: Effort) -> String {
    let head = "| RFC 3339 | bad | arrow-cast, ns | `Rfc3339`, ns | as fast | on views | by a `Format` |\n\
                |---|--:|--:|--:|--:|--:|--:|\n";
    let layouts = [("all with `Z`", "%Y-%m-%dT%TZ"), ("any offset, some fractions", RFC_3339)];
    let rows = layouts.map(|(name, layout)| {
        [0, 10, 50].map(|percent_bad| cast_row(effort, name, layout, percent_bad)).concat()
    });
    head.to_owned() + &rows.concat()
}

/// arrow-cast has a loop for a target with a zone and another for one without. The quicker counts.
fn cast_row(effort: Effort, name: &str, layout: &str, percent_bad: u8) -> String {
    const UTC: Option<&str> = Some("+00:00");
    let text = rows::column(layout, effort.rows, percent_bad);
    let view = StringViewArray::from(&text);
    let format = arrow::infer(&rows::column(layout, 100, 0)).unwrap();
    let expected = safe_cast(&text, UTC);
    for parsed in [ours(&text, &Rfc3339), ours(&view, &Rfc3339), ours(&text, &format)] {
        assert_eq!(parsed.array(), expected.as_primitive::<TimestampNanosecondType>());
    }
    let [zoned, naive, zoned_view, naive_view, strict, strict_view, inferred] = effort.race([
        &|| drop(safe_cast(&text, UTC)),
        &|| drop(safe_cast(&text, None)),
        &|| drop(safe_cast(&view, UTC)),
        &|| drop(safe_cast(&view, None)),
        &|| drop(ours(&text, &Rfc3339)),
        &|| drop(ours(&view, &Rfc3339)),
        &|| drop(ours(&text, &format)),
    ]);
    let theirs = zoned.min(naive);
    let ratios = [theirs / strict, zoned_view.min(naive_view) / strict_view, theirs / inferred];
    let ratios = ratios.map(|ratio| format!("{ratio:.1}x")).join(" | ");
    format!("| {name} | {percent_bad}% | {theirs:.1} | {strict:.1} | {ratios} |\n")
}

pub(crate) fn growth_table(effort: Effort) -> String {
    let longest = rows::column(RFC_3339, effort.rows * 10, 10);
    let row = |times: usize| {
        let rows = effort.rows * times;
        let text = longest.slice(0, rows);
        let parsed = ours(&text, &Rfc3339);
        let [infer, parse, list] = Effort { rows, ..effort }.race([
            &|| drop(black_box(arrow::infer(&text))),
            &|| drop(ours(&text, &Rfc3339)),
            &|| assert_eq!(black_box(&parsed).rejects().count(), parsed.reject_count()),
        ]);
        format!("| {rows} | {infer:.1} | {parse:.1} | {list:.1} |\n")
    };
    let head = "| rows, 10% bad | `infer`, ns a row | `timestamps` | listing the rejects |\n\
                |--:|--:|--:|--:|\n";
    head.to_owned() + &[1, 3, 10].map(row).concat()
}
