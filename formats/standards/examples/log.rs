//! One parser, two functions. This reads lines that start with an RFC 3339 date and a UUID, from a
//! sample or from the file that you name:
//!
//! ```text
//! 2024-09-13T12:55:00Z 67e55044-10b1-426f-9247-bb680e5fe0c8 signed in
//! ```

use std::alloc::System;
use std::hint::black_box;
use std::time::{Duration, Instant};
use std::{env, fs, process};

use fallible_core::{Context, Error, ensure, fallible};
use fallible_standards::chrono::{DateTime, FixedOffset};
use fallible_standards::{Uuid, rfc3339, uuid};
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

const SAMPLE: &[u8] = include_bytes!("sample.log");
const SHOWN_REJECTS: usize = 3;

struct Entry {
    time: DateTime<FixedOffset>,
    user: Uuid,
}

/// The attribute adds `parse_opt`, which calls `rfc3339::parse_opt` and `uuid::parse_opt`.
#[fallible(deep)]
fn parse(line: &[u8]) -> Result<Entry, Error> {
    ensure!(!line.is_empty(), "the line is empty");
    // A space may stand for the date's `T`, so look for its end only after that.
    let after_day = "2024-09-13T".len();
    let end = (after_day..line.len()).find(|&at| line[at].is_ascii_whitespace());
    let (time, rest) = line.split_at(end.unwrap_or(line.len()));
    let time = rfc3339::parse(time).with_input(line)?;
    let user = rest.split(u8::is_ascii_whitespace).find(|field| !field.is_empty());
    let user = user.context("no UUID follows the date").with_input(line)?;
    let user = uuid::parse(user).with_input(line)?;
    Ok(Entry { time, user })
}

fn main() {
    let text = env::args_os().nth(1).map_or(SAMPLE.to_vec(), |path| {
        fs::read(&path).unwrap_or_else(|error| {
            eprintln!("{}: {error}", path.display());
            process::exit(1)
        })
    });
    let text = text.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&text);
    let lines: Vec<&[u8]> =
        text.split_inclusive(|&byte| byte == b'\n').map(<[u8]>::trim_ascii).collect();

    // Only yes or no is needed here, so no error is built.
    let entries: Vec<Entry> = lines.iter().filter_map(|line| parse_opt(line)).collect();
    println!("{} of {} lines are valid.", entries.len(), lines.len());
    if let Some(Entry { time, user }) = entries.iter().max_by_key(|entry| entry.time) {
        println!("The latest is of {user}, at {time}.");
    }

    // The reason is worth its cost for the few lines that someone will read about.
    let errors =
        lines.iter().zip(1..).filter_map(|(line, number)| Some((number, parse(line).err()?)));
    for (number, error) in errors.take(SHOWN_REJECTS) {
        println!("\nline {number}: {}", error.report());
    }

    if !lines.is_empty() {
        println!("\n{:<9} {:>10} {:>12}", "", "ns a line", "allocations");
        print_cost("parse", &lines, |line| parse(line).ok());
        print_cost("parse_opt", &lines, parse_opt);
    }
}

/// Prints the time of the fastest of many passes over `lines`, and the allocations of one.
fn print_cost(name: &str, lines: &[&[u8]], parse: impl Fn(&[u8]) -> Option<Entry>) {
    let pass = || {
        let start = Instant::now();
        black_box(lines.iter().filter_map(|line| black_box(parse(black_box(line)))).count());
        start.elapsed()
    };
    let (region, start) = (Region::new(ALLOCATOR), Instant::now());
    let mut fastest = pass();
    let allocations = region.change().allocations;
    while start.elapsed() < Duration::from_millis(200) {
        fastest = fastest.min(pass());
    }
    let nanoseconds = fastest.as_nanos() / lines.len() as u128;
    println!("{name:<9} {nanoseconds:>10} {allocations:>12}");
}
