//! Working with other crates: their date types, their data formats and their error reports.

mod conversions;
mod durations;
mod moment;
mod reports;
mod serde;
mod zones;
