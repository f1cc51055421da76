//! From a CSV file to typed columns, beside the inference of polars and `DuckDB`.

use std::fmt::Write;
use std::hint::black_box;
use std::path::Path;
use std::sync::Arc;

use chrono::{DateTime, NaiveDateTime};
use fallible_formats::arrow::arrow_array::builder::{ArrayBuilder, BinaryBuilder};
use fallible_formats::arrow::arrow_array::types::{
    Int64Type, Time64MicrosecondType, TimestampMicrosecondType as Micros,
};
use fallible_formats::arrow::arrow_array::{Array, ArrayRef, StringArray};
use fallible_formats::arrow::{self, Offsets, Parsed};
use fallible_formats::column::{Kind, Options, Survey};
use fallible_formats::{Error, Uuid};
use fastrand::Rng;

use crate::python::Python;
use crate::{Effort, processor_time};

const ENGINES: [&str; 4] = ["polars", "DuckDB", "DuckDB, all rows", "polars, all rows"];
const BATCH: usize = 8192;
const NAMES: [&str; 6] = ["Ada", "Bo", "Chidi", "Dörte", "Émile", "Fatima"];
const PLACES: [&str; 5] = ["Leeds", "Portland, OR", "São Paulo", "12 Mill Lane", "New York"];

/// A cell as it is written, and what it means. The argument numbers the row.
type Cell = fn(&mut Rng, usize) -> (String, String);

/// As a program writes them. All three type all but the two of text.
const PLAIN: [(&str, Cell); 8] = [
    ("id", |_, row| same(&(row + 1))),
    ("created", |rng, _| time(rng, "%F %T", "%FT%T")),
    ("due", |rng, _| time(rng, "%F", "%F")),
    ("quantity", |rng, _| same(&rng.u16(..500))),
    ("price", |rng, _| same(&format!("{}.{:02}", rng.u16(..2000), rng.u8(..100)))),
    ("paid", |rng, _| same(&rng.bool())),
    ("customer", customer),
    ("place", |rng, _| same(&PLACES[rng.usize(..PLACES.len())])),
];

/// As people and spreadsheets write them. The engines leave more of these as text.
const MIXED: [(&str, Cell); 10] = [
    ("key", |rng, _| same(&Uuid::from_u128(rng.u128(..)))),
    ("created", |rng, _| time(rng, "%F %T", "%FT%T")),
    ("shipped", |rng, _| time(rng, "%d/%m/%Y", "%F")),
    ("pickup", |rng, _| time(rng, "%-I:%M %p", "%H:%M:00")),
    ("billed", |rng, _| time(rng, "%b %Y", "%Y-%m")),
    ("quantity", |rng, _| same(&rng.u16(..500))),
    ("total", dollars),
    ("paid", |rng, _| {
        rng.choice([("Yes", "true"), ("No", "false")]).map(|(a, b)| (a.into(), b.into())).unwrap()
    }),
    ("customer", customer),
    ("place", |rng, _| same(&PLACES[rng.usize(..PLACES.len())])),
];

pub(crate) fn table(effort: Effort) -> String {
    let head = format!(
        "| table, ns a row | ours | splitting | `detect` | parsing | {} | columns typed: ours, polars, DuckDB |\n\
         |---|--:|--:|--:|--:|--:|--:|--:|--:|---|\n",
        ENGINES.join(" | ")
    );
    head + &row(effort, "plain", &PLAIN) + &row(effort, "mixed", &MIXED)
}

fn row(effort: Effort, name: &str, columns: &[(&str, Cell)]) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}-{}.csv", effort.rows));
    let mut file = csv::Writer::from_path(&path).unwrap();
    file.write_record(columns.iter().map(|(name, _)| name)).unwrap();
    for cells in cells(columns, effort.rows) {
        file.write_record(cells.iter().map(|(written, _)| written)).unwrap();
    }
    drop(file);

    let texts = split(&path);
    let detect_all = |texts: &[Vec<_>]| texts.iter().map(|text| detect(text)).collect::<Vec<_>>();
    let kinds = detect_all(&texts);
    check(columns, effort.rows, &texts, &kinds);
    let python = Python::start(&["table", path.to_str().unwrap()]);
    let typed_by_engine = python.as_ref().map(|python| {
        ["polars", "DuckDB"].map(|engine| {
            let answer = python.receive();
            let (rows, typed) = answer.split_once(' ').unwrap();
            assert_eq!(rows.parse(), Ok(effort.rows), "{engine}");
            typed.to_owned()
        })
    });

    let run = |index: usize| python.as_ref().map_or(0.0, |python| python.run(ENGINES[index]));
    let [ours, splitting, detecting, parsing, engines @ ..] = effort.race_timed([
        &|| {
            processor_time(|| {
                let texts = split(&path);
                let kinds = detect_all(&texts);
                parse_all(texts, &kinds);
            })
        },
        &|| processor_time(|| drop(black_box(split(&path)))),
        &|| processor_time(|| drop(black_box(detect_all(&texts)))),
        &|| processor_time(|| parse_all(texts.clone(), &kinds)),
        &|| run(0),
        &|| run(1),
        &|| run(2),
    ]);
    // This one takes a minute or so.
    let slowest = Effort { rounds: 1, ..effort }.race_timed([&|| run(3)]);

    let typed = kinds.iter().filter(|kind| !matches!(kind, Kind::Text { .. })).count();
    let mut row =
        format!("| {name} | {ours:.0} | {splitting:.0} | {detecting:.0} | {parsing:.0} |");
    let Some([polars, duckdb]) = typed_by_engine else {
        return format!("{row}{} {typed} |\n", " not run |".repeat(ENGINES.len()));
    };
    for theirs in engines.into_iter().chain(slowest) {
        write!(row, " {theirs:.0} ({:.1}x) |", theirs / ours).unwrap();
    }
    format!("{row} {typed}, {polars}, {duckdb} |\n")
}

/// Each column's text, in batches.
fn split(path: &Path) -> Vec<Vec<StringArray>> {
    let mut file = csv::ReaderBuilder::new().buffer_capacity(1 << 16).from_path(path).unwrap();
    let mut columns = vec![Vec::<StringArray>::new(); file.headers().unwrap().len()];
    let mut record = csv::ByteRecord::new();
    while !file.is_done() {
        let builder = |batches: &Vec<StringArray>| {
            let bytes = batches.last().map_or(0, |last| last.value_data().len());
            BinaryBuilder::with_capacity(BATCH, bytes + bytes / 16)
        };
        let mut builders: Vec<_> = columns.iter().map(builder).collect();
        while builders[0].len() < BATCH && file.read_byte_record(&mut record).unwrap() {
            builders.iter_mut().zip(&record).for_each(|(column, cell)| column.append_value(cell));
        }
        for (batches, mut builder) in columns.iter_mut().zip(builders) {
            batches.push(StringArray::try_from_binary(builder.finish()).unwrap());
        }
    }
    columns
}

fn detect(batches: &[StringArray]) -> Kind {
    let mut survey = Survey::new(&Options::new());
    for batch in batches {
        arrow::extend(&mut survey, batch).unwrap();
    }
    survey.detect().unwrap()
}

/// The text of a batch is freed once it is parsed.
fn parse_all(texts: Vec<Vec<StringArray>>, kinds: &[Kind]) {
    let batches = texts
        .into_iter()
        .zip(kinds)
        .flat_map(|(batches, kind)| batches.into_iter().map(|batch| parse(&batch, kind)));
    black_box(batches.collect::<Vec<_>>());
}

fn parse(text: &StringArray, kind: &Kind) -> ArrayRef {
    fn array<A: Array + 'static>(parsed: Result<Parsed<'_, A>, Error>) -> ArrayRef {
        Arc::new(parsed.unwrap().into_array())
    }
    match kind {
        Kind::Dates(format) => array(arrow::timestamps::<Micros>(text, format, Offsets::Forbidden)),
        Kind::Months(format) => array(arrow::months(text, format)),
        Kind::Times(format) => array(arrow::times::<Time64MicrosecondType>(text, format)),
        Kind::Integers(format) => array(arrow::numbers::<Int64Type>(text, format)),
        Kind::Decimals(format) => array(arrow::decimals(text, format, 38, format.places())),
        Kind::Booleans => array(arrow::booleans(text)),
        Kind::Uuids => array(arrow::uuids(text)),
        _ => Arc::new(text.clone()),
    }
}

fn check(columns: &[(&str, Cell)], rows: usize, texts: &[Vec<StringArray>], kinds: &[Kind]) {
    for (row, cells) in cells(columns, rows).enumerate() {
        for ((batches, kind), (_, right)) in texts.iter().zip(kinds).zip(cells) {
            let value = kind.parse_opt(batches[row / BATCH].value(row % BATCH));
            assert_eq!(value.map(|value| value.to_string()).unwrap_or_default(), right, "{kind}");
        }
    }
    // The last two are text.
    for (batches, kind) in texts.iter().zip(kinds).rev().skip(2) {
        let empty = batches.iter().flatten().filter(|&cell| cell == Some("")).count();
        let nulls = batches.iter().map(|batch| parse(batch, kind).null_count());
        assert_eq!(nulls.sum::<usize>(), empty, "{kind}");
    }
}

/// One cell in fifty is empty.
fn cells(columns: &[(&str, Cell)], rows: usize) -> impl Iterator<Item = Vec<(String, String)>> {
    let mut rng = Rng::with_seed(2024);
    (0..rows).map(move |row| {
        let cell =
            |(_, cell): &(_, Cell)| if rng.u8(..50) == 0 { same(&"") } else { cell(&mut rng, row) };
        columns.iter().map(cell).collect()
    })
}

fn same(value: &impl ToString) -> (String, String) {
    (value.to_string(), value.to_string())
}

fn time(rng: &mut Rng, written: &str, meant: &str) -> (String, String) {
    let time: NaiveDateTime =
        DateTime::from_timestamp(rng.i64(0..2_140_000_000), 0).unwrap().naive_utc();
    (time.format(written).to_string(), time.format(meant).to_string())
}

fn customer(rng: &mut Rng, _: usize) -> (String, String) {
    let surname: String = (0..rng.u8(3..10)).map(|_| rng.lowercase()).collect();
    same(&format!("{} {}{surname}", NAMES[rng.usize(..NAMES.len())], rng.uppercase()))
}

fn dollars(rng: &mut Rng, _: usize) -> (String, String) {
    let (whole, cents) = (rng.u32(1..5000), rng.u8(..100));
    let grouped = match whole {
        ..1000 => format!("${whole}.{cents:02}"),
        _ => format!("${},{:03}.{cents:02}", whole / 1000, whole % 1000),
    };
    match rng.u8(..10) {
        0 => (format!("({grouped})"), format!("-{whole}.{cents:02}")),
        _ => (grouped, format!("{whole}.{cents:02}")),
    }
}
