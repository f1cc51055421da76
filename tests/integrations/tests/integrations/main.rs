//! Working with other crates: their date types, their data formats and their error reports.

mod moment;
mod reports;
