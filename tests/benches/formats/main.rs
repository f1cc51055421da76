//! The formats beside their peers: `cargo bench --bench formats -- [OPTION].. [FILTER]..`.
//!
//! A race is named `topic/kind/input`. It runs if its name holds every comma-separated part of
//! some filter, so `rfc2822,near uuid` picks the near misses of mail and all of the UUIDs.
//!
//! | option | effect |
//! |---|---|
//! | `--list` | prints the names |
//! | `--values N`, `--rounds N` | so many values in a race, and passes over them |
//! | `--only NAME` | with `--count`, one contender; ours is `fallible` |
//! | `--count` | one untimed pass of each contender, for `instructions.sh` |
//! | `--write` | puts the summary in `docs/`, for `refresh.sh` |

mod chart;
mod contenders;
mod durations;
mod inputs;
mod long_input;
mod race;
mod rows;
mod table;

use std::{env, fs};

use crate::race::Race;

struct Options {
    filters: Vec<String>,
    values: usize,
    rounds: usize,
    only: Option<String>,
    action: Action,
}

#[derive(PartialEq)]
enum Action {
    /// Under `cargo test`: every answer is checked, and nothing is timed.
    Check,
    List,
    Count,
    Print,
    Write,
}

impl Options {
    fn from_arguments() -> Self {
        let is_bench = env::args().any(|argument| argument == "--bench");
        let (action, values) =
            if is_bench { (Action::Print, 50_000) } else { (Action::Check, 2_000) };
        let mut options = Self { filters: Vec::new(), values, rounds: 40, only: None, action };
        let mut arguments = env::args().skip(1);
        while let Some(argument) = arguments.next() {
            let mut value =
                || arguments.next().unwrap_or_else(|| panic!("{argument} needs a value"));
            match argument.as_str() {
                "--list" => options.action = Action::List,
                "--count" => options.action = Action::Count,
                "--write" => options.action = Action::Write,
                "--values" => options.values = value().parse().expect("--values takes a number"),
                "--rounds" => options.rounds = value().parse().expect("--rounds takes a number"),
                "--only" => options.only = Some(value()),
                "--bench" => {}
                other if other.starts_with("--") => {
                    assert!(!is_bench, "there is no option {other}");
                }
                _ => options.filters.push(argument),
            }
        }
        options
    }

    fn selects(&self, name: &str) -> bool {
        let matches = |filter: &String| filter.split(',').all(|part| name.contains(part));
        self.filters.is_empty() || self.filters.iter().any(matches)
    }
}

fn main() {
    let options = Options::from_arguments();
    let mut outcomes = Vec::new();
    for row in rows::all().iter().filter(|row| options.selects(&row.name.to_string())) {
        let race = || Race::new(row, options.values);
        match options.action {
            Action::List => println!("{}", row.name),
            Action::Check => drop(race()),
            Action::Count => race().count(options.only.as_deref()),
            Action::Print | Action::Write => {
                if outcomes.is_empty() {
                    println!("{}", table::heading(options.values, options.rounds));
                }
                let outcome = race().time(options.rounds);
                println!("{}", table::line(&outcome));
                outcomes.push(outcome);
            }
        }
    }
    if !outcomes.is_empty() {
        let summary = table::summary(&outcomes);
        println!("\n{summary}");
        if options.action == Action::Write && cfg!(fallible_portable) {
            write_table("portable", &summary);
        } else if options.action == Action::Write {
            write_table("formats", &summary);
            fs::write(format!("{DOCS}/ratios.svg"), chart::svg(&outcomes)).unwrap();
        }
    }
    if matches!(options.action, Action::Print | Action::Write) && options.selects("long input") {
        let table = long_input::table();
        println!("{table}");
        if options.action == Action::Write {
            write_table("long input", &table);
        }
    }
}

const DOCS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs");

/// Replaces what stands between `<!-- name -->` and `<!-- end -->` on the performance page.
fn write_table(name: &str, table: &str) {
    let (path, mark) = (format!("{DOCS}/performance.md"), format!("<!-- {name} -->\n"));
    let page = fs::read_to_string(&path).unwrap();
    let (before, rest) = page.split_once(&mark).expect("the page marks the table's start");
    let end = rest.find("<!-- end -->").expect("the page marks the table's end");
    fs::write(path, format!("{before}{mark}\n{table}\n{}", &rest[end..])).unwrap();
}
