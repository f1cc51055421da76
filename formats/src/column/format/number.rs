//! The format of a column of numbers, and its text.
//!
//! ```text
//! text = ( "integers" / "decimals" ) [ " (" note *( ", " note ) ")" ]
//! note = count ( " place" / " places" ) / "decimal point" / "decimal comma" / "unit " quoted
//!      / "leading zeros" / "blank " quoted
//! ```

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::str::FromStr;

use fallible_core::{Cursor, Error, ErrorKind, ensure, fallible};

use super::stored::{BLANK, quote, quoted};
use crate::column::assumption::Assumption;
use crate::column::cell;
use crate::input;
use crate::input::Quoted;
use crate::number::amount::{self, MAX_DIGITS, Unit, Written};
use crate::number::{Amount, DecimalMark};

const LEADING_ZEROS: &str = "leading zeros";

/// The format of a column of integers or decimals.
///
/// It reads what [`parse_amount`](crate::number::parse_amount) does, under the column's decimal
/// mark. It refuses another unit than the column's, leading zeros unless the column had them, a
/// fraction in a column of integers, and the [`Options::blanks`](crate::column::Options::blanks).
///
/// Its text says all of that. `FromStr` reads it back, and two formats are equal if their texts
/// are.
///
/// ```
/// use fallible_formats::column::NumberFormat;
///
/// let format: NumberFormat = r#"decimals (2 places, decimal comma, unit "€")"#.parse()?;
/// assert_eq!(format.parse("1.234 €")?.to_string(), "1234");
/// assert_eq!(format.parse_opt("1.234 $"), None);
/// # Ok::<(), fallible_formats::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct NumberFormat {
    pub(crate) places: u8,
    pub(crate) mark: Option<DecimalMark>,
    pub(crate) unit: Unit,
    pub(crate) has_leading_zeros: bool,
    pub(crate) blanks: Vec<Box<str>>,
    pub(crate) assumptions: Vec<Assumption>,
}

#[fallible(deep, strict)]
impl NumberFormat {
    /// Parses a value, or says what is wrong with it. [`parse_opt`](Self::parse_opt) only says
    /// whether. White space and a byte-order mark around the value are passed over.
    ///
    /// # Errors
    ///
    /// If the value is no amount, or does not fit this format.
    #[inline(always)]
    pub fn parse(&self, input: impl AsRef<[u8]>) -> Result<Amount, Error> {
        let input = input.as_ref();
        match self.blanks.is_empty().then(|| Written::by_shortcut(input)).flatten() {
            Some(written) => self.amount(&written),
            None => self.by_grammar(input),
        }
        .map_err(|error| amount::reject(error, input))
    }

    /// The most decimal places that a row had, or 0 for integers. A value with more is still read
    /// whole, in a column of decimals.
    #[must_use]
    pub fn places(&self) -> u8 {
        self.places
    }

    /// The decimal mark, if a row or an option has shown it.
    #[must_use]
    pub fn decimal_mark(&self) -> Option<DecimalMark> {
        self.mark
    }

    /// The column's currency or `%`. A value need not have it.
    #[must_use]
    pub fn unit(&self) -> Option<&str> {
        self.unit.as_str()
    }

    /// What was taken on trust. It is no part of the text.
    #[must_use]
    pub fn assumptions(&self) -> &[Assumption] {
        &self.assumptions
    }

    /// Whether a value is [blank](crate::column::is_blank), or one of the
    /// [`Options::blanks`](crate::column::Options::blanks).
    pub fn is_blank(&self, value: impl AsRef<[u8]>) -> bool {
        self.blanks().has(value.as_ref())
    }

    pub(crate) fn blanks(&self) -> cell::Blanks<'_> {
        cell::Blanks(&self.blanks)
    }

    #[inline(never)]
    fn by_grammar(&self, text: &[u8]) -> Result<Amount, Error> {
        ensure!(
            !cell::is_among(&self.blanks, text),
            at = 0..text.len(),
            kind = ErrorKind::Empty,
            "expected a number, found a blank"
        );
        let written = Written::by_grammar(text)?;
        ensure!(
            self.has_leading_zeros || !written.figures.has_leading_zero,
            at = written.span.0..written.span.0 + 1,
            kind = ErrorKind::Unexpected,
            "expected a number, found a leading zero, as codes have"
        );
        ensure!(
            written.unit == self.unit || written.unit == Unit::NONE,
            self.other_unit(text, written.unit)
        );
        self.amount(&written)
    }

    #[inline(always)]
    fn amount(&self, written: &Written) -> Result<Amount, Error> {
        let amount = written.amount(self.mark)?;
        ensure!(
            self.places > 0 || amount.places() == 0,
            at = written.span.0..written.span.1,
            kind = ErrorKind::Unexpected,
            "expected an integer, found {amount}"
        );
        Ok(amount)
    }

    #[cold]
    fn other_unit(&self, text: &[u8], found: Unit) -> Error {
        let found = found.as_str().unwrap_or_default();
        // A unit of two words may be written with another space.
        let start = text.windows(found.len()).position(|at| at == found.as_bytes());
        let own = self.unit().map_or("no unit".into(), |own| format!("the unit \"{own}\""));
        Error::new(ErrorKind::Inconsistent, format_args!("expected {own}, found \"{found}\""))
            .at(start.map_or(0..text.len(), |start| start..start + found.len()))
    }

    fn key(&self) -> (u8, Option<DecimalMark>, Unit, bool, &[Box<str>]) {
        (self.places, self.mark, self.unit, self.has_leading_zeros, &self.blanks)
    }
}

impl fmt::Display for NumberFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plural = if self.places == 1 { "" } else { "s" };
        let notes = [
            (self.places > 0).then(|| format!("{} place{plural}", self.places)),
            self.mark.map(|mark| mark.name().into()),
            self.unit().map(|unit| format!("unit \"{unit}\"")),
            self.has_leading_zeros.then(|| LEADING_ZEROS.into()),
        ];
        let blanks = self.blanks.iter().map(|blank| format!("{BLANK}{}", quote(blank)));
        let notes: Vec<String> = notes.into_iter().flatten().chain(blanks).collect();
        f.write_str(if self.places == 0 { "integers" } else { "decimals" })?;
        if notes.is_empty() { Ok(()) } else { write!(f, " ({})", notes.join(", ")) }
    }
}

impl fmt::Debug for NumberFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("NumberFormat").field(&format_args!("{self}")).finish()
    }
}

/// Reads what `Display` writes.
impl FromStr for NumberFormat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        read(&mut Cursor::new(text))
            .map_err(|error| input::reject(error, "invalid format", text.as_bytes()))
    }
}

fn read(cursor: &mut Cursor<'_>) -> Result<NumberFormat, Error> {
    let mut format = NumberFormat::default();
    let mut has_notes = cursor.eat_prefix("decimals (");
    if has_notes {
        format.places = places(cursor)?;
    } else {
        let expected = "\"integers\", or \"decimals\" and their places in brackets";
        ensure!(cursor.eat_prefix("integers"), input::unexpected_word(cursor, expected));
    }
    while cursor.eat_prefix(if has_notes { ", " } else { " (" }) {
        note(cursor, &mut format)?;
        has_notes = true;
    }
    if has_notes {
        cursor.expect(b')')?;
    }
    cursor.end()?;
    Ok(format)
}

fn places(cursor: &mut Cursor<'_>) -> Result<u8, Error> {
    let (start, count) = (cursor.position(), cursor.digits_between(1, 3)?);
    let places = u8::try_from(count).unwrap_or(u8::MAX);
    ensure!(
        (1..=MAX_DIGITS).contains(&places),
        at = start..cursor.position(),
        kind = ErrorKind::OutOfRange,
        "expected 1 to {MAX_DIGITS} places, found {count}"
    );
    ensure!(cursor.eat_prefix(" place"), cursor.unexpected("\" places\""));
    cursor.eat(b's');
    Ok(places)
}

fn note(cursor: &mut Cursor<'_>, format: &mut NumberFormat) -> Result<(), Error> {
    let mut marks = [DecimalMark::Point, DecimalMark::Comma].into_iter();
    if let Some(mark) = marks.find(|mark| format.mark.is_none() && cursor.eat_prefix(mark.name())) {
        format.mark = Some(mark);
    } else if format.unit == Unit::NONE && cursor.eat_prefix("unit \"") {
        let (start, name) = (cursor.position(), cursor.take_while(|byte| byte != b'"'));
        format.unit = Unit::new(name).ok_or_else(|| {
            let found = Quoted(name);
            let message = format_args!("expected a known currency or %, found {found}");
            Error::new(ErrorKind::Unexpected, message).at(start..cursor.position())
        })?;
        cursor.expect(b'"')?;
    } else if cursor.eat_prefix(BLANK) {
        format.blanks.push(quoted(cursor)?.into());
    } else {
        let expected = "one decimal mark, one unit, a blank or \"leading zeros\"";
        ensure!(cursor.eat_prefix(LEADING_ZEROS), input::unexpected_word(cursor, expected));
        format.has_leading_zeros = true;
    }
    Ok(())
}

impl PartialEq for NumberFormat {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for NumberFormat {}

impl Hash for NumberFormat {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}
