//! The parser of a pattern or an epoch that the caller gave in the options.

use alloc::boxed::Box;

use fallible_core::{Error, ErrorKind, ensure};

use super::parser::DateParser;
use super::stored;
use crate::column::options::Options;
use crate::date::extent::Extent;
use crate::lenient;

#[derive(Clone)]
pub(crate) struct GivenParser {
    pub(crate) parser: DateParser,
    pub(crate) extent: Extent,
    pub(crate) has_short_year: bool,
}

impl GivenParser {
    pub(crate) fn new(name: &str, options: &lenient::Options) -> Result<Self, Error> {
        let (extent, has_short_year) = DateParser::extent_of(name)?;
        let parser = DateParser::new(name, options, extent)?;
        ensure!(
            stored::read(name).is_ok_and(|(names, _)| names == [name]),
            kind = ErrorKind::Unsupported,
            "invalid options: the pattern {name:?} would not read back from a format's text, \
             where \" or \" and \" (\" have a meaning; write %t for that space"
        );
        Ok(Self { parser, extent, has_short_year })
    }

    /// Fails for the first bad one in the options.
    pub(crate) fn check(options: &Options) -> Result<(), Error> {
        options.given.iter().try_for_each(|name| Self::new(name, &options.dates).map(drop))
    }

    /// Compiles all that are in the options. A bad one is left out, and `check` reports it.
    pub(crate) fn all(options: &Options) -> Box<[Self]> {
        options.given.iter().filter_map(|name| Self::new(name, &options.dates).ok()).collect()
    }

    pub(crate) fn has_words(&self) -> bool {
        matches!(&self.parser, DateParser::Pattern(pattern) if pattern.has_words())
    }
}
