//! What `infer` finds.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::str::FromStr;

use fallible_core::{Cursor, Error, ErrorKind, ensure, fallible};

use super::assumption::Assumption;
use super::cell::{self, bare_number, is_bare_number, is_padded, trim};
use super::form::Form;
use super::options::Options;
use super::text::{self, FREE_FORM};
use crate::date::extent::Extent;
use crate::lenient::{self, DateOrder, Separator, part};
use crate::{Moment, input};

/// The format of a column, from [`infer`](super::infer).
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
    forms: Box<[Form]>,
    /// Whether `lenient` gets what no form reads.
    has_free_form: bool,
    options: Options,
    /// That of a public `Format` is `Date`.
    extent: Extent,
    text: Box<str>,
    pub(super) assumptions: Vec<Assumption>,
}

#[fallible(deep, strict)]
impl Format {
    #[fallible(skip)]
    pub(super) fn new(names: &[&str], options: Options, extent: Extent) -> Result<Self, Error> {
        let forms = names.iter().filter(|&&name| name != FREE_FORM);
        Ok(Self {
            forms: forms
                .map(|name| Form::new(name, &options.dates, extent))
                .collect::<Result<_, _>>()?,
            has_free_form: names.contains(&FREE_FORM),
            text: text::write(names, &options).into(),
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
        let mut untried = &self.forms[..];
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

    pub(super) fn order_with(&self, separator: Separator) -> Option<DateOrder> {
        self.options.dates.orders[separator as usize]
    }

    /// What [`infer`](super::infer) took on trust, to be shown to whoever knows the data. These
    /// are facts about the column, and no part of the text: a format read from that has none.
    #[must_use]
    pub fn assumptions(&self) -> &[Assumption] {
        &self.assumptions
    }

    /// Whether a value is [blank](super::is_blank), or one of the [`Options::blanks`].
    pub fn is_blank(&self, value: impl AsRef<[u8]>) -> bool {
        cell::is_blank(&value) || self.options.has_blank(value.as_ref())
    }

    /// Whether the commonest form reads `YYYY-MM-DDThh:mm:ss` with an offset, or without one.
    #[cfg(feature = "arrow")]
    #[inline(always)]
    pub(crate) fn starts_with_iso_8601(&self, has_offset: bool) -> bool {
        match self.forms.first().filter(|_| self.options.blanks.is_empty()) {
            Some(Form::Rfc3339) => has_offset,
            form => matches!(form, Some(Form::Iso8601)),
        }
    }

    #[inline(never)]
    fn by_any(&self, forms: &[Form], input: &[u8]) -> Result<Moment, Error> {
        let text = trim(input);
        ensure!(
            !self.options.has_blank(text),
            at = 0..text.len(),
            kind = ErrorKind::Empty,
            "invalid {0}: expected a {0}, found a blank",
            self.extent.name()
        );
        if let Some(moment) = forms.iter().find_map(|form| form.read_opt(text, &self.options.dates))
        {
            return Ok(moment);
        }
        ensure!(self.has_free_form, self.nearest_miss(text));
        if self.extent != Extent::Date {
            return part::read(text, &self.options.dates, self.extent).map_err(|error| {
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
            .forms
            .iter()
            .rev()
            .filter_map(|form| form.explain(text, &self.options.dates, self.extent.name()));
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

/// Reads what `Display` writes. Any [pattern](crate::pattern) of a whole date will do as a form.
impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::read(text, Extent::Date)
    }
}

impl Format {
    fn read(text: &str, extent: Extent) -> Result<Self, Error> {
        let (names, options) = text::read(text)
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
            let expected = format_args!("\"{}s: \" and a format", extent.name());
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
