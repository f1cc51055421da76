//! The formats beside their peers. `cargo bench --bench formats -- rfc3339` runs some rows.
//!
//! divan drives and times the rounds of each row. Within a round each contender's pass is timed
//! too, and the table of ratios at the end comes from each one's fastest pass.

mod chart;
mod race;
mod rows;
mod table;

use std::hint::black_box;
use std::sync::Mutex;

use divan::Bencher;
use divan::counter::BytesCount;
use fallible_formats::{lenient, number, rfc2822, uuid};

use crate::race::Race;

static FINISHED: Mutex<Vec<Race>> = Mutex::new(Vec::new());

fn main() {
    divan::main();
    let races = FINISHED.lock().unwrap();
    // Under `cargo test`, divan runs each row once to check it, and the times mean nothing.
    if !races.is_empty() && std::env::args().any(|argument| argument == "--bench") {
        table::print(&races);
        if let Some(path) = std::env::var_os("FALLIBLE_CHART") {
            std::fs::write(path, chart::svg(&races).unwrap()).unwrap();
        }
    }
}

struct Entry(usize, rows::Row);

impl std::fmt::Display for Entry {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:02} {}: {}", self.0, self.1.0, self.1.1)
    }
}

fn entries() -> impl Iterator<Item = Entry> {
    rows::all().into_iter().enumerate().map(|(index, row)| Entry(index, row))
}

#[divan::bench(args = entries(), sample_count = 40, sample_size = 1)]
fn round_of_all_contenders(bencher: Bencher<'_, '_>, entry: &Entry) {
    let race = entry.1.2();
    bencher.bench_local(|| race.run_round());
    FINISHED.lock().unwrap().push(race);
}

/// Ten times the digits should take ten times as long.
#[divan::bench(types = [u64, f64], args = [10_000, 100_000, 1_000_000], sample_count = 40)]
fn long_number<T: number::Number>(bencher: Bencher<'_, '_>, digits: usize) {
    let text = "7".repeat(digits);
    bencher.counter(BytesCount::new(digits)).bench(|| number::parse_opt::<T>(black_box(&text)));
}

/// Refusing should take no longer for a longer input.
#[divan::bench(args = [10_000, 100_000_000])]
fn too_long_with_errors(bencher: Bencher<'_, '_>, len: usize) {
    let text = " ".repeat(len);
    let text = black_box(&text);
    bencher.bench(|| (rfc2822::parse(text), lenient::parse(text), uuid::parse(text)));
}
