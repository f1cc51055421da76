//! The parsers that can be run over an array.

use fallible_core::{Error, fallible};

use crate::column::{Blanks, Format};
use crate::pattern::Pattern;
use crate::{Moment, bare, cookie_date, http_date, iso8601, lenient, rfc2822, rfc3339};

/// What reads the dates of an array: a standard such as [`Rfc3339`], a [`Pattern<Moment>`], an
/// inferred [`Format`], or [`lenient::Options`].
pub trait DateParser: ReadMoment + Sync {}

/// Out of users' reach, since a reject's error is right only if the twins agree.
#[fallible(deep, strict)]
pub trait ReadMoment {
    fn moment(&self, text: &[u8]) -> Result<Moment, Error>;

    /// Whether `moment` agrees with the shared shortcut on a date and time with an offset, or on
    /// one without.
    #[inline(always)]
    fn takes_shortcut(&self, _has_offset: bool) -> bool {
        false
    }

    fn blanks(&self) -> Blanks<'_> {
        Blanks::USUAL
    }
}

/// [`rfc3339::parse`], as a [`DateParser`].
#[derive(Clone, Copy, Debug)]
pub struct Rfc3339;

/// [`rfc2822::parse`], as a [`DateParser`].
#[derive(Clone, Copy, Debug)]
pub struct Rfc2822;

/// [`iso8601::parse`], as a [`DateParser`].
#[derive(Clone, Copy, Debug)]
pub struct Iso8601;

/// [`http_date::parse`], as a [`DateParser`].
#[derive(Clone, Copy, Debug)]
pub struct HttpDate;

/// [`cookie_date::parse`], as a [`DateParser`].
#[derive(Clone, Copy, Debug)]
pub struct CookieDate;

impl DateParser for Rfc3339 {}
impl DateParser for Rfc2822 {}
impl DateParser for Iso8601 {}
impl DateParser for HttpDate {}
impl DateParser for CookieDate {}
impl DateParser for Pattern<Moment> {}
impl DateParser for Format {}
impl DateParser for lenient::Options {}

// The inner functions give a `Moment` without a detour through UTC. The public ones word the error.

#[fallible(deep, strict)]
impl ReadMoment for Rfc3339 {
    #[inline(always)]
    fn moment(&self, text: &[u8]) -> Result<Moment, Error> {
        bare::rfc3339(text).map_err(|error| rfc3339::parse(text).err().unwrap_or(error))
    }

    #[inline(always)]
    fn takes_shortcut(&self, has_offset: bool) -> bool {
        has_offset
    }
}

#[fallible(deep, strict)]
impl ReadMoment for Rfc2822 {
    #[inline(always)]
    fn moment(&self, text: &[u8]) -> Result<Moment, Error> {
        bare::rfc2822(text).map_err(|error| rfc2822::parse(text).err().unwrap_or(error))
    }
}

#[fallible(deep, strict)]
impl ReadMoment for Iso8601 {
    #[inline(always)]
    fn moment(&self, text: &[u8]) -> Result<Moment, Error> {
        iso8601::parse(text)
    }

    #[inline(always)]
    fn takes_shortcut(&self, _has_offset: bool) -> bool {
        true
    }
}

#[fallible(deep, strict)]
impl ReadMoment for HttpDate {
    #[inline(always)]
    fn moment(&self, text: &[u8]) -> Result<Moment, Error> {
        http_date::parse(text).map(Moment::from)
    }
}

#[fallible(deep, strict)]
impl ReadMoment for CookieDate {
    #[inline(always)]
    fn moment(&self, text: &[u8]) -> Result<Moment, Error> {
        cookie_date::parse(text).map(Moment::from)
    }
}

#[fallible(deep, strict)]
impl ReadMoment for Pattern<Moment> {
    #[inline(always)]
    fn moment(&self, text: &[u8]) -> Result<Moment, Error> {
        self.parse(text)
    }
}

#[fallible(deep, strict)]
impl ReadMoment for Format {
    #[inline(always)]
    fn moment(&self, text: &[u8]) -> Result<Moment, Error> {
        self.parse(text)
    }

    #[inline(always)]
    fn takes_shortcut(&self, has_offset: bool) -> bool {
        self.starts_with_iso_8601(has_offset)
    }

    fn blanks(&self) -> Blanks<'_> {
        Format::blanks(self)
    }
}

#[fallible(deep, strict)]
impl ReadMoment for lenient::Options {
    #[inline(always)]
    fn moment(&self, text: &[u8]) -> Result<Moment, Error> {
        lenient::parse_with(text, *self)
    }
}
