//! Against `DataFusion`'s own functions, on a million rows in memory and one thread.

use std::sync::Arc;
use std::time::{Duration, Instant};

use datafusion::arrow::array::{ArrayRef, RecordBatch, StringViewArray};
use datafusion::datasource::MemTable;
use datafusion::error::Result;
use datafusion::prelude::{SessionConfig, SessionContext};
use fallible_formats::chrono::DateTime;

const ROWS: u64 = 1_000_000;
const ROUNDS: usize = 9;

/// The pattern of the text, or none for prices; how many in a hundred are bad; our call; theirs.
#[rustfmt::skip]
const RACES: [(&str, u64, &str, &str); 9] = [
    ("%d/%m/%Y", 0, "try_parse_date(x, '%d/%m/%Y')", "to_date(x, '%d/%m/%Y')"),
    ("%F", 0, "try_parse_date(x, '%F')", "to_date(x)"),
    ("%F", 10, "try_parse_date(x, '%F')", "TRY_CAST(x AS DATE)"),
    ("%m/%d/%Y %I:%M %p", 0, "try_parse_timestamp(x, '%m/%d/%Y %I:%M %p')", "to_timestamp(x, '%m/%d/%Y %I:%M %p')"),
    ("%FT%TZ", 0, "try_parse_timestamp(x, 'RFC 3339')", "to_timestamp(x)"),
    ("%FT%TZ", 0, "try_parse_timestamp(x, 'RFC 3339')", "TRY_CAST(x AS TIMESTAMP)"),
    ("%FT%TZ", 10, "try_parse_timestamp(x, 'RFC 3339')", "TRY_CAST(x AS TIMESTAMP)"),
    ("", 0, "try_parse_decimal(x, 'decimals (2 places, decimal point)', 2)", "TRY_CAST(x AS DECIMAL(38, 2))"),
    ("", 10, "try_parse_decimal(x, 'decimals (2 places, decimal point)', 2)", "TRY_CAST(x AS DECIMAL(38, 2))"),
];

fn cell(pattern: &str, bad: u64, row: u64) -> String {
    let random = row.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 33;
    let mut text = match DateTime::from_timestamp(random.cast_signed(), 0) {
        Some(time) if !pattern.is_empty() => time.format(pattern).to_string(),
        _ => format!("{}.{:02}", random % 10_000, random / 10_000 % 100),
    };
    if random / 7 % 100 < bad {
        text.replace_range(text.len() - 2..=text.len() - 2, "x");
    }
    text
}

fn table(pattern: &str, bad: u64) -> Result<SessionContext> {
    let mut context =
        SessionContext::new_with_config(SessionConfig::new().with_target_partitions(1));
    fallible_datafusion::register(&mut context)?;
    let batch = |start: u64| {
        let rows = (start..ROWS.min(start + 8192)).map(|row| cell(pattern, bad, row));
        let text: ArrayRef = Arc::new(StringViewArray::from_iter_values(rows));
        RecordBatch::try_from_iter([("x", text)])
    };
    let batches = (0..ROWS).step_by(8192).map(batch).collect::<Result<Vec<_>, _>>()?;
    context
        .register_table("t", Arc::new(MemTable::try_new(batches[0].schema(), vec![batches])?))?;
    Ok(context)
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<()> {
    println!(
        "| text | bad | ours | theirs | ns a row | times as fast |\n|---|--:|---|---|--:|--:|"
    );
    for (pattern, bad, ours, theirs) in RACES {
        let context = table(pattern, bad)?;
        let differing = format!("SELECT x FROM t WHERE {ours} IS DISTINCT FROM {theirs}");
        assert_eq!(context.sql(&differing).await?.count().await?, 0, "{differing}");

        let mut best = [Duration::MAX; 2];
        for _ in 0..ROUNDS {
            for (best, call) in best.iter_mut().zip([ours, theirs]) {
                let start = Instant::now();
                context.sql(&format!("SELECT max({call}) FROM t")).await?.collect().await?;
                *best = start.elapsed().min(*best);
            }
        }
        let [own, other] = best.map(|time| time.as_secs_f64() * 1000.0);
        let [ours, theirs] = [ours, theirs].map(|call| call.split('(').next().unwrap_or(call));
        println!("| {pattern} | {bad}% | {ours} | {theirs} | {own:.0} | {:.1} |", other / own);
    }
    Ok(())
}
