//! The parsers of `fallible-formats`.

use std::fmt::Debug;

use fallible_formats::{Error, ErrorKind};
use fallible_tests::allocations::Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

mod amounts;
mod case_files;
mod differential;
mod durations;
mod integrations;
mod languages;
mod lenient;
mod limits;
mod messages;
mod numbers_and_uuids;
mod pattern;
mod pattern_prefix;
mod properties;
mod small_crate;
mod standards;
mod time_of_day;

/// Checks pairs of an input and either its value or the error's kind and the text of its span.
#[track_caller]
fn check_table(parse: impl Fn(&str) -> Result<String, Error>, table: &[(&str, &str)]) {
    let mut faults = Vec::new();
    for &(input, expected) in table {
        let actual = parse(input).unwrap_or_else(|error| {
            format!("{:?} {}", error.kind(), &input[error.span().unwrap()]).trim_end().to_owned()
        });
        if actual != expected {
            faults.push(format!("{input:?}: expected {expected:?}, got {actual:?}"));
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[track_caller]
fn kind<T: Debug>(result: Result<T, Error>) -> ErrorKind {
    result.unwrap_err().kind()
}

/// Checks pairs of an input and its message after `context`.
#[track_caller]
fn check_messages<T: Debug>(
    context: &str,
    parse: impl Fn(&str) -> Result<T, Error>,
    table: &[(&str, &str)],
) {
    for (input, cause) in table {
        assert_eq!(parse(input).unwrap_err().message(), format!("{context}: {cause}"));
    }
}
