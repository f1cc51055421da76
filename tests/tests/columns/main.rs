//! Whole columns: inferring their format, and parsing Arrow arrays.

mod arrays;
mod damage;
mod doubts;
mod inference;
mod kinds;
mod known_truth;
mod languages;
mod layouts;
mod memory;
mod numbers;
mod options;
mod row_order;
mod stored;
mod typed_arrays;

use fallible_formats::ErrorKind;
use fallible_formats::column::{self, Format};
use fallible_tests::allocations::Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[track_caller]
fn infer(values: &[&str]) -> Format {
    column::infer(values).unwrap_or_else(|error| panic!("{error}, in {values:?}"))
}

/// The text of the error, which must be of this `kind`.
#[track_caller]
fn refusal(values: &[&str], kind: ErrorKind) -> String {
    match column::infer(values) {
        Ok(format) => panic!("found {format} in {values:?}"),
        Err(error) => {
            assert_eq!(error.kind(), kind, "{error}, in {values:?}");
            error.to_string()
        }
    }
}

/// What the twins agree that `text` is, or "-".
#[track_caller]
fn read(format: &Format, text: &str) -> String {
    let moment = format.parse_opt(text);
    assert_eq!(moment, format.parse(text).ok(), "{text:?} by {format}");
    moment.map_or_else(|| "-".to_owned(), |moment| moment.to_string())
}
