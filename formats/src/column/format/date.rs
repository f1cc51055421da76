//! The format of a column of dates. Months and times use it too, behind types of their own.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::str::FromStr;

use fallible_core::{Cursor, Error, ErrorKind, ensure, fallible};

use super::number::NumberFormat;
use super::parser::DateParser;
use super::stored::{self, DATES, FREE_FORM};
use crate::column::assumption::Assumption;
use crate::column::cell::{Blanks, bare_number, is_bare_number, is_padded, trim};
use crate::column::options::Options;
use crate::date::extent::Extent;
use crate::lenient::for_column::month_time;
use crate::lenient::{DateOrder, Separator};
use crate::{Moment, input, lenient};

/// The format of a column, from [`infer`](crate::column::infer).
///
/// It displays as what was found: `RFC 3339`, `%m/%d/%Y %H:%M or %m/%d/%Y (month first)`, or
/// `free-form text` where only [`lenient`] reads the rows. It refuses forms that the column did
/// not have, unless that had free-form text.
///
/// That text says all that decides how a value is read. `FromStr` reads it back, serde stores it,
/// and two formats are equal if their texts are.
///
/// ```
/// use fallible_formats::column::{self, Format};
///
/// let format = column::infer(["7/13/62", "3/1/69", "11/1/85", "1/31/06"])?;
/// assert_eq!(format.to_string(), "%m/%d/%y (month first, two-digit years from 1934)");
/// assert_eq!(format.to_string().parse::<Format>()?, format);
/// # Ok::<(), fallible_formats::Error>(())
/// ```
#[derive(Clone)]
pub struct Format {
    /// The commonest first.
    parsers: Box<[DateParser]>,
    /// Whether `lenient` gets what no form reads.
    has_free_form: bool,
    options: Options,
    /// Always `Date`, except inside a `MonthFormat` or a `TimeFormat`.
    extent: Extent,
    text: Box<str>,
    pub(crate) assumptions: Vec<Assumption>,
}

#[fallible(deep, strict)]
impl Format {
    #[fallible(skip)]
    pub(crate) fn new(names: &[&str], options: Options, extent: Extent) -> Result<Self, Error> {
        let spelled: Vec<String> = names.iter().map(|name| stored::spelled(name)).collect();
        let names: &[&str] = &spelled.iter().map(String::as_str).collect::<Vec<_>>();
        let parsers = names.iter().filter(|&&name| name != FREE_FORM);
        Ok(Self {
            parsers: parsers
                .map(|name| DateParser::new(name, &options.dates, extent))
                .collect::<Result<_, _>>()?,
            has_free_form: names.contains(&FREE_FORM),
            text: stored::write(names, &options).into(),
            options,
            extent,
            assumptions: Vec::new(),
        })
    }

    /// Parses a value, or says what is wrong with it. [`parse_opt`](Self::parse_opt) only says
    /// whether. White space and a byte-order mark around the value are passed over.
    ///
    /// # Errors
    ///
    /// If the value is blank, is not in this format, or is an impossible date or time.
    #[inline(always)]
    pub fn parse(&self, input: impl AsRef<[u8]>) -> Result<Moment, Error> {
        let input = input.as_ref();
        // Most values fit the commonest form as they stand, and most columns have no other.
        let mut untried = &self.parsers[..];
        if let [commonest, others @ ..] = untried
            && self.options.blanks.is_empty()
        {
            if let Some(moment) = commonest.read_opt(input, &self.options.dates) {
                return Ok(moment);
            }
            if !is_padded(input) {
                ensure!(!others.is_empty() || self.has_free_form, self.nearest_miss(input));
                untried = others;
            }
        }
        self.by_any(untried, input).map_err(|error| error.with_input(input))
    }

    /// The order of dates such as `01/02/2024`, if the column has them.
    #[must_use]
    pub fn order(&self) -> Option<DateOrder> {
        self.options.dates.any_order()
    }

    pub(crate) fn order_with(&self, separator: Separator) -> Option<DateOrder> {
        self.options.dates.orders[separator as usize]
    }

    /// What [`infer`](crate::column::infer) took on trust, to be shown to whoever knows the data.
    /// These are facts about the column, and no part of the text: a format read from that has none.
    #[must_use]
    pub fn assumptions(&self) -> &[Assumption] {
        &self.assumptions
    }

    /// Whether a value is [blank](crate::column::is_blank), or one of the [`Options::blanks`].
    pub fn is_blank(&self, value: impl AsRef<[u8]>) -> bool {
        self.blanks().has(value.as_ref())
    }

    pub(crate) fn blanks(&self) -> Blanks<'_> {
        Blanks(&self.options.blanks)
    }

    /// Whether the commonest form reads `YYYY-MM-DDThh:mm:ss` with an offset, or without one.
    #[cfg(feature = "arrow")]
    #[inline(always)]
    pub(crate) fn starts_with_iso_8601(&self, has_offset: bool) -> bool {
        match self.parsers.first().filter(|_| self.options.blanks.is_empty()) {
            Some(DateParser::Rfc3339) => has_offset,
            parser => matches!(parser, Some(DateParser::Iso8601)),
        }
    }

    #[inline(never)]
    fn by_any(&self, parsers: &[DateParser], input: &[u8]) -> Result<Moment, Error> {
        let text = trim(input);
        ensure!(
            !self.options.has_blank(text),
            at = 0..text.len(),
            kind = ErrorKind::Empty,
            "invalid {0}: expected a {0}, found a blank",
            self.extent.name()
        );
        if let Some(moment) =
            parsers.iter().find_map(|parser| parser.read_opt(text, &self.options.dates))
        {
            return Ok(moment);
        }
        ensure!(self.has_free_form, self.nearest_miss(text));
        if self.extent != Extent::Date {
            return month_time::read(text, &self.options.dates, self.extent).map_err(|error| {
                input::reject(error, format_args!("invalid {}", self.extent.name()), text)
            });
        }
        ensure!(!is_bare_number(text), input::reject(bare_number(text), "invalid date", text));
        lenient::parse_with(text, self.options.dates)
    }

    /// The error of the form that came nearest: one that found an impossible value, or else the
    /// one that read furthest.
    #[cold]
    fn nearest_miss(&self, text: &[u8]) -> Error {
        let nearness = |error: &Error| {
            let has_fitted =
                matches!(error.kind(), ErrorKind::OutOfRange | ErrorKind::Inconsistent);
            (has_fitted, error.span().map(|span| span.start))
        };
        // Of equals, `max_by_key` takes the last.
        let errors = self
            .parsers
            .iter()
            .rev()
            .filter_map(|parser| parser.explain(text, &self.options.dates, self.extent.name()));
        errors.max_by_key(nearness).unwrap_or_else(|| Error::msg("invalid date"))
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Debug for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Format").field(&self.text).finish()
    }
}

/// Reads what `Display` writes, or what it writes for a [`Kind`](crate::column::Kind) of dates. Any
/// [pattern](crate::pattern) of a whole date will do as a form.
impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if text.starts_with(DATES) {
            return Self::read_labelled(text, Extent::Date);
        }
        // A format of numbers with a `%` in its unit or in a blank could pass for a pattern.
        if text.parse::<NumberFormat>().is_ok() {
            let message = "expected a format of dates, found one of numbers";
            let error = Error::new(ErrorKind::Inconsistent, message).at(0..text.len());
            return Err(input::reject(error, "invalid format", text.as_bytes()));
        }
        Self::read(text, Extent::Date)
    }
}

impl Format {
    fn read(text: &str, extent: Extent) -> Result<Self, Error> {
        let (names, options) = stored::read(text)
            .map_err(|error| input::reject(error, "invalid format", text.as_bytes()))?;
        options.check()?;
        Self::new(&names, options, extent)
    }

    /// Writes the text after a label, such as `months: `.
    pub(super) fn write_labelled(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}s: {self}", self.extent.name())
    }

    pub(super) fn read_labelled(text: &str, extent: Extent) -> Result<Self, Error> {
        let rest = text.strip_prefix(extent.name()).and_then(|rest| rest.strip_prefix("s: "));
        let rest = rest.ok_or_else(|| {
            let name = extent.name();
            let expected = format_args!("\"{name}s: \" and a format");
            input::reject(Cursor::new(text).unexpected(expected), "invalid format", text.as_bytes())
        })?;
        Self::read(rest, extent).map_err(|error| error.with_input(text))
    }
}

impl PartialEq for Format {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Format {}

impl Hash for Format {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}
