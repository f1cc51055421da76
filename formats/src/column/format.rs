//! What `infer` finds.

use alloc::boxed::Box;
use core::fmt;

use fallible_core::{Error, ErrorKind, ensure, fallible};

use super::cell::{bare_number, is_bare_number, is_padded, trim};
use super::form::Form;
use crate::lenient::{self, DateOrder, Options};
use crate::{Moment, input};

/// The format of a column, from [`infer`](super::infer).
///
/// It displays as what was found: `RFC 3339`, `%m/%d/%Y %H:%M or %m/%d/%Y (month first)`, or
/// `free-form text` where only [`lenient`] reads the rows. It refuses forms that the column did
/// not have, unless that had free-form text.
#[derive(Clone, Debug)]
pub struct Format {
    /// The commonest first.
    pub(super) forms: Box<[Form]>,
    /// Whether `lenient` gets what no form reads.
    pub(super) has_free_form: bool,
    pub(super) options: Options,
}

#[fallible(deep, strict)]
impl Format {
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
        if let [commonest, others @ ..] = untried {
            if let Some(moment) = commonest.read_opt(input, &self.options) {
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
        self.options.order
    }

    /// Whether the commonest form reads `YYYY-MM-DDThh:mm:ss` with an offset, or without one.
    #[cfg(feature = "arrow")]
    #[inline(always)]
    pub(crate) fn starts_with_iso_8601(&self, has_offset: bool) -> bool {
        match self.forms.first() {
            Some(Form::Rfc3339) => has_offset,
            form => matches!(form, Some(Form::Iso8601)),
        }
    }

    #[inline(never)]
    fn by_any(&self, forms: &[Form], input: &[u8]) -> Result<Moment, Error> {
        let text = trim(input);
        if let Some(moment) = forms.iter().find_map(|form| form.read_opt(text, &self.options)) {
            return Ok(moment);
        }
        ensure!(self.has_free_form, self.nearest_miss(text));
        ensure!(!is_bare_number(text), input::reject(bare_number(text), "invalid date", text));
        lenient::parse_with(text, self.options)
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
        let errors = self.forms.iter().rev().filter_map(|form| form.explain(text, &self.options));
        errors.max_by_key(nearness).unwrap_or_else(|| Error::msg("invalid date"))
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let free_form = self.has_free_form.then_some("free-form text");
        for (index, form) in self.forms.iter().map(Form::name).chain(free_form).enumerate() {
            write!(f, "{}{form}", if index == 0 { "" } else { " or " })?;
        }
        self.order().map_or(Ok(()), |order| write!(f, " ({})", order.name()))
    }
}
