//! Whole columns: an inferred format beside the parser one would choose, Arrow arrays beside
//! arrow-cast, polars and `DuckDB`, the typing of whole tables, and how time grows with rows.
//! It prints Markdown.
//!
//! `cargo bench --bench columns -- cast` runs one table: `format`, `cast`, `engines`, `tables` or
//! `growth`. Under `cargo test` the columns are short, and only the answers are checked.

mod arrays;
mod engines;
mod formats;
mod python;
mod rows;
mod tables;

use std::time::Instant;

/// How much to measure.
#[derive(Clone, Copy)]
struct Effort {
    rows: usize,
    rounds: usize,
}

/// Measures, and gives Markdown.
type Table = fn(Effort) -> String;

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let is_timed = arguments.iter().any(|argument| argument == "--bench");
    let filter = arguments.iter().find(|argument| !argument.starts_with('-'));
    let tables: [(_, Table, _); 5] = [
        ("format", formats::table, Effort { rows: 16_384, rounds: 150 }),
        ("cast", arrays::cast_table, Effort { rows: 16_384, rounds: 150 }),
        ("engines", engines::table, Effort { rows: 1_000_000, rounds: 15 }),
        ("tables", tables::table, Effort { rows: 1_000_000, rounds: 5 }),
        ("growth", arrays::growth_table, Effort { rows: 1_000_000, rounds: 7 }),
    ];
    for (name, table, effort) in tables {
        if filter.is_some_and(|filter| !name.contains(filter.as_str())) {
            continue;
        }
        if is_timed {
            println!("{}", table(effort));
        } else {
            table(Effort { rows: 1000, rounds: 1 });
        }
    }
}

impl Effort {
    /// The fastest of each pass, in nanoseconds for each of `rows`. The passes take turns, so that
    /// a slow spell of the machine hits all alike.
    fn race<const N: usize>(self, passes: [&dyn Fn(); N]) -> [f64; N] {
        let timed = passes.map(|pass| {
            move || {
                let start = Instant::now();
                pass();
                start.elapsed().as_secs_f64()
            }
        });
        self.race_timed(timed.each_ref().map(|pass| pass as _))
    }

    /// The same for passes that give their own time, in seconds.
    #[allow(clippy::cast_precision_loss, reason = "the count is small")]
    fn race_timed<const N: usize>(self, passes: [&dyn Fn() -> f64; N]) -> [f64; N] {
        let mut fastest = [f64::INFINITY; N];
        for _ in 0..self.rounds {
            for (pass, fastest) in passes.iter().zip(&mut fastest) {
                *fastest = fastest.min(pass());
            }
        }
        fastest.map(|seconds| seconds * 1e9 / self.rows as f64)
    }
}

/// In seconds. A pass of a second is seldom left alone for all of it.
fn processor_time(pass: impl FnOnce()) -> f64 {
    let start = cpu_time::ProcessTime::now();
    pass();
    start.elapsed().as_secs_f64()
}
