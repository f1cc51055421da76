//! English names of months and weekdays.

use core::fmt::Display;

use fallible_core::{Cursor, Error, ensure, fallible};

use super::field::{Field, Part};
use super::name_table::NameTable;
use crate::input::{self, unexpected_word};

pub const MONTHS: Names = Names::new(
    Field::Month,
    &[
        "January",
        "February",
        "March",
        "April",
        "May",
        "June",
        "July",
        "August",
        "September",
        "October",
        "November",
        "December",
    ],
);

pub const WEEKDAYS: Names = Names::new(
    Field::Weekday,
    &["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"],
);

/// Names that are numbered from 1.
pub struct Names {
    field: Field,
    full: &'static [&'static str],
    table: NameTable,
}

#[fallible(deep, strict)]
impl Names {
    const fn new(field: Field, full: &'static [&'static str]) -> Self {
        Self { field, full, table: NameTable::new(full) }
    }

    #[inline]
    pub const fn of(field: Field) -> &'static Self {
        if matches!(field, Field::Weekday) { &WEEKDAYS } else { &MONTHS }
    }

    #[inline]
    pub const fn field(&self) -> Field {
        self.field
    }

    #[inline(always)]
    pub fn full_name(&self, number: i32) -> &'static str {
        self.full[number.cast_unsigned() as usize - 1]
    }

    /// The number of the name whose first three letters start `text`, in any letter case.
    #[inline(always)]
    pub fn find(&self, text: &[u8]) -> Option<i32> {
        self.table.find(text).map(|index| i32::from(index) + 1)
    }

    /// The number of the name that `word` is three or more letters of, as in `Sept`.
    pub(crate) fn find_abbreviation(&self, word: &[u8]) -> Option<i32> {
        self.find(word).filter(|&number| {
            let start = self.full_name(number).as_bytes().get(..word.len());
            start.is_some_and(|start| start.eq_ignore_ascii_case(word))
        })
    }

    /// Consumes three letters, whatever follows them.
    #[inline(always)]
    pub(crate) fn read_prefix(&self, cursor: &mut Cursor<'_>) -> Result<Part, Error> {
        let start = cursor.position();
        let number = self.find(cursor.rest()).ok_or_else(|| self.expected_short(cursor))?;
        cursor.advance(3);
        Ok(Part::new(number, start..start + 3))
    }

    /// Consumes a word of three letters.
    #[inline(always)]
    pub(crate) fn read_short(&self, cursor: &mut Cursor<'_>) -> Result<Part, Error> {
        let is_longer = match cursor.rest().get(3) {
            None | Some(..b'A') => false,
            Some(ascii @ ..0x80) => ascii.is_ascii_alphabetic(),
            Some(_) => input::word(cursor.rest()).len() > 3,
        };
        ensure!(!is_longer, self.expected_short(cursor));
        self.read_prefix(cursor)
    }

    #[cold]
    fn expected_short(&self, cursor: &Cursor<'_>) -> Error {
        let expected = match self.field {
            Field::Weekday => r#"a three-letter weekday such as "Mon""#,
            _ => r#"a three-letter month such as "Jan""#,
        };
        unexpected_name(cursor, expected)
    }
}

/// The error for the word at the cursor, which may be a name in another language.
#[cold]
pub fn unexpected_name(cursor: &Cursor<'_>, expected: impl Display) -> Error {
    let word = input::word(cursor.rest());
    // One letter, or two that end the input, say nothing of the language.
    let is_stub = word.len() < 2 || word.len() == 2 && word == cursor.rest();
    let is_english =
        is_stub || [&MONTHS, &WEEKDAYS].iter().any(|names| names.find_abbreviation(word).is_some());
    if is_english {
        return unexpected_word(cursor, expected);
    }
    unexpected_word(cursor, format_args!("{expected} (names are English)"))
}
