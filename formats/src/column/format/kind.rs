//! The kind of a column, and a value of any kind.

use alloc::string::{String, ToString};
use core::fmt;
use core::hash::{Hash, Hasher};
use core::str::FromStr;

use chrono::NaiveTime;
use fallible_core::{Cursor, Error, ErrorKind, fallible};

use super::boolean;
use super::date::Format;
use super::month_time::{Month, MonthFormat, TimeFormat};
use super::number::NumberFormat;
use crate::column::assumption::Assumption;
use crate::column::cell::{Blanks, is_padded, trim};
use crate::date::extent::Extent;
use crate::number::Amount;
use crate::{Moment, Uuid, input, uuid};

/// What a column holds, from [`detect`](crate::column::detect).
///
/// It displays as text that says all that decides how a value is read, such as `booleans` or
/// `dates: %d/%m/%Y (day first)`. `FromStr` reads that back, serde stores it, and two kinds are
/// equal if their texts are.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Kind {
    /// With or without times.
    Dates(Format),
    /// `2024-09`, `Sep 2024`
    Months(MonthFormat),
    /// `14:05`, `2:05 PM`
    Times(TimeFormat),
    /// `-12`, `1,200,000`, `45%`
    Integers(NumberFormat),
    /// `0.5`, `1.200,50 €`
    Decimals(NumberFormat),
    /// What [`parse_boolean`](crate::column::parse_boolean) reads.
    Booleans,
    /// What [`uuid::parse`] reads.
    Uuids,
    /// Anything else, or nothing but blanks.
    Text {
        /// Why a column that is much like another kind is not taken for it. This names any option
        /// that would settle it. It is no part of the stored text.
        doubt: Option<String>,
    },
}

/// A value of any [`Kind`]. It displays as ISO 8601, a plain number, `true` or `false`, a
/// hyphenated UUID, or the text.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each is the value of its kind")]
pub enum Value<'a> {
    Date(Moment),
    Month(Month),
    Time(NaiveTime),
    Number(Amount),
    Boolean(bool),
    Uuid(Uuid),
    Text(&'a str),
}

#[fallible(deep, strict)]
impl Kind {
    /// Parses a value, or says what is wrong with it. [`parse_opt`](Self::parse_opt) only says
    /// whether. White space around it is passed over, except in text.
    ///
    /// # Errors
    ///
    /// If the value is blank or not of this kind. Text need only be UTF-8.
    #[inline]
    pub fn parse<'a>(&self, input: &'a (impl AsRef<[u8]> + ?Sized)) -> Result<Value<'a>, Error> {
        let input = input.as_ref();
        Ok(match self {
            Self::Dates(format) => Value::Date(format.parse(input)?),
            Self::Months(format) => Value::Month(format.parse(input)?),
            Self::Times(format) => Value::Time(format.parse(input)?),
            Self::Integers(format) | Self::Decimals(format) => Value::Number(format.parse(input)?),
            Self::Booleans => Value::Boolean(boolean::parse_boolean(input)?),
            Self::Uuids => Value::Uuid(parse_uuid(input)?),
            Self::Text { .. } => Value::Text(str::from_utf8(input).map_err(|error| {
                let cause = input::cursor_at(input, error.valid_up_to()).unexpected("UTF-8");
                input::reject(cause, "invalid text", input)
            })?),
        })
    }

    /// Whether a value is [blank](crate::column::is_blank), or one of the
    /// [`Options::blanks`](crate::column::Options::blanks) that the kind keeps. Booleans, UUIDs and
    /// text keep none. This tells a missing value from a bad one, since `parse` refuses both.
    ///
    /// ```
    /// use fallible_formats::column::{self, Options};
    ///
    /// let kind = column::detect_with(["14:05", "closed"], &Options::new().blanks(["closed"]))?;
    /// assert!(kind.is_blank("closed") && kind.is_blank("N/A") && !kind.is_blank("25:00"));
    /// # Ok::<(), fallible_formats::Error>(())
    /// ```
    pub fn is_blank(&self, value: impl AsRef<[u8]>) -> bool {
        let blanks = match self {
            Self::Dates(format)
            | Self::Months(MonthFormat(format))
            | Self::Times(TimeFormat(format)) => format.blanks(),
            Self::Integers(format) | Self::Decimals(format) => format.blanks(),
            Self::Booleans | Self::Uuids | Self::Text { .. } => Blanks::USUAL,
        };
        blanks.has(value.as_ref())
    }

    /// What [`detect`](crate::column::detect) took on trust, to be shown to whoever knows the data.
    /// A kind that was read from its text has none.
    #[must_use]
    pub fn assumptions(&self) -> &[Assumption] {
        match self {
            Self::Dates(format) => format.assumptions(),
            Self::Months(format) => format.assumptions(),
            Self::Integers(format) | Self::Decimals(format) => format.assumptions(),
            Self::Times(_) | Self::Booleans | Self::Uuids | Self::Text { .. } => &[],
        }
    }
}

#[fallible(deep, strict)]
#[inline(always)]
pub(crate) fn parse_uuid(input: &[u8]) -> Result<Uuid, Error> {
    let text = if is_padded(input) { trim(input) } else { input };
    uuid::parse(text).map_err(|error| error.with_input(input))
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Dates(format) => format.write_labelled(f),
            Self::Months(format) => format.fmt(f),
            Self::Times(format) => format.fmt(f),
            Self::Integers(format) | Self::Decimals(format) => format.fmt(f),
            Self::Booleans => f.write_str("booleans"),
            Self::Uuids => f.write_str("UUIDs"),
            Self::Text { .. } => f.write_str("text"),
        }
    }
}

/// Reads what `Display` writes.
impl FromStr for Kind {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let cursor = &mut Cursor::new(text);
        let kind = match input::letters(cursor) {
            b"dates" => return Format::read_labelled(text, Extent::Date).map(Self::Dates),
            b"months" => return text.parse().map(Self::Months),
            b"times" => return text.parse().map(Self::Times),
            b"integers" => return text.parse().map(Self::Integers),
            b"decimals" => return text.parse().map(Self::Decimals),
            b"booleans" => Ok(Self::Booleans),
            b"UUIDs" => Ok(Self::Uuids),
            b"text" => Ok(Self::Text { doubt: None }),
            word => Err(Error::new(
                ErrorKind::Unexpected,
                "expected dates, months, times, integers, decimals, booleans, UUIDs or text",
            )
            .at(0..word.len())),
        };
        kind.and_then(|kind| Ok(cursor.end().map(|()| kind)?))
            .map_err(|error| input::reject(error, "invalid kind of column", text.as_bytes()))
    }
}

impl PartialEq for Kind {
    fn eq(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }
}

impl Eq for Kind {}

impl Hash for Kind {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.to_string().hash(state);
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Date(value) => value.fmt(f),
            Self::Month(value) => value.fmt(f),
            Self::Time(value) => value.fmt(f),
            Self::Number(value) => value.fmt(f),
            Self::Boolean(value) => value.fmt(f),
            Self::Uuid(value) => value.fmt(f),
            Self::Text(value) => value.fmt(f),
        }
    }
}
