//! Seeded columns of text.

use chrono::{DateTime, FixedOffset};
use fallible_formats::arrow::arrow_array::StringArray;
use fastrand::Rng;

pub(crate) const RFC_3339: &str = "%Y-%m-%dT%H:%M:%S%.f%:z";

const NO_DATES: [&str; 8] = ["", "N/A", "null", "-", "unknown", "see the notes", "0", "1726232100"];

/// Instants from 1970 to 2037 in chrono's `layout`, with any offset, and half of them with
/// milliseconds. Of the bad values, half are blanks or junk and half have an impossible month.
pub(crate) fn column(layout: &str, rows: usize, percent_bad: u8) -> StringArray {
    let mut rng = Rng::with_seed(2024);
    let impossible = ["%m", "%-m", "%b", "%B"]
        .iter()
        .fold(layout.to_owned(), |layout, month| layout.replace(month, "00"));
    let mut row = |_| {
        let nanos = if rng.bool() { 0 } else { rng.u32(..1000) * 1_000_000 };
        let offset = FixedOffset::east_opt(rng.i32(-24..=28) * 1800).unwrap();
        let instant = DateTime::from_timestamp(rng.i64(86_400..2_140_000_000), nanos).unwrap();
        let instant = instant.with_timezone(&offset);
        match (rng.u8(..100) < percent_bad, rng.bool()) {
            (false, _) => instant.format(layout).to_string(),
            (true, false) => instant.format(&impossible).to_string(),
            (true, true) => rng.choice(NO_DATES).unwrap().to_owned(),
        }
    };
    StringArray::from_iter_values((0..rows).map(&mut row))
}
