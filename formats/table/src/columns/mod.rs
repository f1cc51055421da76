//! What each column of a table holds.
//!
//! `detect` surveys every row, so that `1.249,00 €` and `86,50 €` give a `Column` of decimals.
//! `choose_storage` then picks its type in Parquet.

mod detect;
mod habit;
mod storage;

use fallible_formats::column::{Doubt, Kind};

pub(crate) use self::detect::detect;
pub(crate) use self::habit::Habit;
pub(crate) use self::storage::{Storage, choose_storage};

pub(crate) struct Column {
    /// The place of its cell in a row.
    pub(crate) index: usize,
    pub(crate) name: String,
    pub(crate) kind: Kind,
    /// `None` for kinds that have only one type, and until it is needed.
    pub(crate) storage: Option<Storage>,
    /// Why it is text.
    pub(crate) doubt: Option<Doubt>,
    /// What another column settled for it, in the report's words.
    pub(crate) settled: Option<String>,
}

impl Column {
    pub(crate) fn new(index: usize, name: &str, kind: Kind) -> Self {
        Self { index, name: name.to_owned(), kind, storage: None, doubt: None, settled: None }
    }

    pub(crate) fn is_text(&self) -> bool {
        matches!(self.kind, Kind::Text { .. })
    }

    /// How a message names it.
    pub(crate) fn title(&self) -> String {
        format!("column {}, {:?}", self.index + 1, self.name)
    }
}
