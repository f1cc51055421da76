//! An inferred `Format` beside polars and `DuckDB`, which are given the pattern.

use std::hint::black_box;

use chrono::{NaiveDate, NaiveDateTime};
use fallible_formats::arrow::arrow_array::StringArray;
use fallible_formats::arrow::arrow_array::types::TimestampMicrosecondType as Micros;
use fallible_formats::arrow::{self, Offsets};
use fallible_formats::column::{self, Format};

use crate::python::Python;
use crate::{Effort, rows};

const PATTERNS: [&str; 4] = ["%F %T", "%d/%m/%Y", "%-m/%-d/%Y %-I:%M %p", "%B %-d, %Y"];
const ENGINES: [&str; 3] = ["polars", "polars with its cache", "DuckDB"];
const MICROS_PER_DAY: i64 = 86_400_000_000;

pub(crate) fn table(effort: Effort) -> String {
    let head = "| column | `Format`, ns | `infer` takes | Arrow, ns | `infer` takes \
                | polars, ns | DuckDB, ns | `Format` as fast | Arrow as fast |\n\
                |---|--:|--:|--:|--:|--:|--:|--:|--:|\n";
    head.to_owned() + &PATTERNS.map(|pattern| row(effort, pattern)).concat()
}

fn row(effort: Effort, pattern: &str) -> String {
    let array = rows::column(pattern, effort.rows, 0);
    let texts: Vec<&str> = array.iter().flatten().collect();
    let right: Vec<i64> = texts.iter().map(|text| micros_by_chrono(text, pattern)).collect();
    let format = column::infer(&texts).unwrap();
    check_ours(&array, &format, &right);
    check_ours(&array, &arrow::infer(&array).unwrap(), &right);

    let python = start_engines(pattern, &texts, &right);
    let run = |engine| _ = python.as_ref().map(|python| python.run(engine));
    let has_time = texts[0].contains(':');
    let [parse, infer, arrow_parse, arrow_infer, polars, cached, duckdb] = effort.race([
        &|| drop(black_box(texts.iter().map(|text| format.parse_opt(text)).collect::<Vec<_>>())),
        &|| drop(black_box(column::infer(&texts))),
        &|| {
            if has_time {
                drop(black_box(arrow::timestamps::<Micros>(&array, &format, Offsets::Forbidden)));
            } else {
                drop(black_box(arrow::dates(&array, &format)));
            }
        },
        &|| drop(black_box(arrow::infer(&array))),
        &|| run(ENGINES[0]),
        &|| run(ENGINES[1]),
        &|| run(ENGINES[2]),
    ]);

    let ours = [(parse, infer), (arrow_parse, arrow_infer)]
        .map(|(parse, infer)| format!("{parse:.1} | {:.1}x", infer / parse));
    let polars = polars.min(cached);
    let ratios = [parse, arrow_parse].map(|ours| format!("{:.1}x", polars.min(duckdb) / ours));
    let theirs = match python {
        Some(_) => format!("{polars:.1} | {duckdb:.1} | {}", ratios.join(" | ")),
        None => "not run | not run | |".to_owned(),
    };
    format!("| `{pattern}` | {} | {theirs} |\n", ours.join(" | "))
}

fn micros_by_chrono(text: &str, pattern: &str) -> i64 {
    let local = NaiveDateTime::parse_from_str(text, pattern)
        .or_else(|_| NaiveDate::parse_from_str(text, pattern).map(Into::into));
    local.unwrap().and_utc().timestamp_micros()
}

fn check_ours(array: &StringArray, format: &Format, right: &[i64]) {
    let timestamps = arrow::timestamps::<Micros>(array, format, Offsets::Forbidden).unwrap();
    let dates = arrow::dates(array, format).unwrap();
    assert_eq!(timestamps.reject_count() + dates.reject_count(), 0);
    for (row, (text, &right)) in array.iter().flatten().zip(right).enumerate() {
        assert_eq!(format.parse(text).unwrap().assume_utc().timestamp_micros(), right, "{text}");
        assert_eq!(timestamps.array().value(row), right, "{text}");
        assert_eq!(i64::from(dates.array().value(row)), right.div_euclid(MICROS_PER_DAY), "{text}");
    }
}

/// Hands over the column, and checks each engine's answers.
fn start_engines(pattern: &str, texts: &[&str], right: &[i64]) -> Option<Python> {
    let python = Python::start(&["dates", pattern, &texts.len().to_string()])?;
    python.send(&texts.join("\n"));
    for engine in ENGINES {
        let line = python.receive();
        let answers = line.split_whitespace().map(str::parse::<i64>);
        assert!(answers.eq(right.iter().copied().map(Ok)), "{engine} is wrong on {pattern}");
    }
    Some(python)
}
