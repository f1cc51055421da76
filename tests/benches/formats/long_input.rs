//! Ten times the digits should take ten times as long, and refusing should take no longer.

use std::hint::black_box;
use std::time::Instant;

use fallible_formats::{lenient, number, rfc2822, uuid};

pub(crate) fn table() -> String {
    let lines = [
        "| microseconds | 10,000 bytes | 100,000 | 1,000,000 |\n|---|--:|--:|--:|\n".into(),
        line("`u64`", |text| number::parse_opt::<u64>(text)),
        line("`f64`", |text| number::parse_opt::<f64>(text)),
        line("the errors of `rfc2822`, `lenient` and `uuid` together", |text| {
            (rfc2822::parse(text), lenient::parse(text), uuid::parse(text))
        }),
    ];
    lines.concat()
}

fn line<R>(name: &str, parse: impl Fn(&str) -> R) -> String {
    let cells = [10_000, 100_000, 1_000_000].map(|len| {
        let text = "7".repeat(len);
        let times = (0..40).map(|_| {
            let start = Instant::now();
            black_box(parse(black_box(&text)));
            start.elapsed()
        });
        format!("{:.1}", times.min().unwrap().as_secs_f64() * 1e6)
    });
    format!("| {name} | {} |\n", cells.join(" | "))
}
