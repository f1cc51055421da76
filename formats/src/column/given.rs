//! A pattern or an epoch from the options, and the rows that it reads.

use chrono::Datelike;
use fallible_core::{Error, ErrorKind, ensure};

use super::evidence::Group;
use super::form::Form;
use super::text;
use super::transit::transit;
use crate::Moment;
use crate::date::extent::Extent;
use crate::lenient::Options;

#[derive(Clone)]
pub(super) struct Given {
    pub(super) form: Form,
    pub(super) extent: Extent,
    has_short_year: bool,
    pub(super) read: Group,
    /// How many of those rows speak for it. A small count does not.
    pub(super) telling: usize,
}

impl Given {
    pub(super) fn new(name: &str, options: &Options) -> Result<Self, Error> {
        let (extent, has_short_year) = Form::extent_of(name)?;
        let form = Form::new(name, options, extent)?;
        ensure!(
            text::read(name).is_ok_and(|(names, _)| names == [name]),
            kind = ErrorKind::Unsupported,
            "invalid options: the pattern {name:?} would not read back from a format's text, \
             where \" or \" and \" (\" have a meaning; write %t for that space"
        );
        Ok(Self { form, extent, has_short_year, read: Group::default(), telling: 0 })
    }

    /// Counts a row if it reads that, and gives its value.
    pub(super) fn add(&mut self, row: usize, text: &[u8], options: &Options) -> Option<Moment> {
        let moment = self.form.read_opt(text, options)?;
        self.read.add(row, text);
        self.read.short_years[0] |=
            u128::from(self.has_short_year) << moment.date.year().rem_euclid(100);
        let is_small = matches!(self.form, Form::Epoch(epoch) if epoch.is_near_start(moment));
        self.telling += usize::from(!is_small);
        Some(moment)
    }

    pub(super) fn has_words(&self) -> bool {
        matches!(&self.form, Form::Pattern(pattern) if pattern.has_words())
    }

    /// Adds the rows of `other`, which come `offset` rows later than it has counted.
    pub(super) fn merge(&mut self, other: &Self, offset: usize) {
        self.read.merge(&other.read, offset);
        self.telling += other.telling;
    }
}

transit!(Given: read telling; form extent has_short_year);
