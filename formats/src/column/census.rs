//! All that has been counted of a column, of every kind.

use alloc::vec::Vec;

use super::boolean;
use super::evidence::Group;
use super::given::Given;
use super::numbers::Numbers;
use super::options::Options;
use super::tally::Tally;
use crate::date::extent::Extent;
use crate::uuid;

/// Each row that is not blank counts for one kind, or among the `others`. Only a number can also
/// be a date, and any row can also be in a `given` form.
#[derive(Clone, Default)]
pub(super) struct Census {
    /// By `Extent`. The junk of the dates is every row that is no date.
    pub(super) tallies: [Tally; 3],
    pub(super) given: Vec<Given>,
    pub(super) numbers: Numbers,
    pub(super) booleans: Group,
    pub(super) uuids: Group,
    pub(super) others: Group,
    /// How many of the others have a letter.
    pub(super) words: usize,
}

impl Census {
    pub(super) fn new(options: &Options) -> Self {
        let given = options.given.iter().filter_map(|name| Given::new(name, &options.dates).ok());
        Self { given: given.collect(), ..Self::default() }
    }

    #[inline(always)]
    pub(super) fn tally(&mut self, extent: Extent) -> &mut Tally {
        &mut self.tallies[extent as usize]
    }

    /// How many rows are not blank.
    pub(super) fn values(&self) -> usize {
        let dates = &self.tallies[Extent::Date as usize];
        dates.all().rows + dates.junk.rows
    }

    /// Counts a row if it is a boolean or a UUID, and says whether.
    #[inline(always)]
    pub(super) fn add_boolean_or_uuid(&mut self, row: usize, text: &[u8]) -> bool {
        let group = match text.len() {
            ..=5 if boolean::read_opt(text).is_some() => &mut self.booleans,
            // Without hyphens it is as likely a hash.
            36.. if uuid::parse_opt(text).is_some() => &mut self.uuids,
            _ => return false,
        };
        group.add(row, text);
        true
    }

    pub(super) fn add_other(&mut self, row: usize, text: &[u8]) {
        self.others.add(row, text);
        self.words += usize::from(text.iter().any(|it| it.is_ascii_alphabetic() || !it.is_ascii()));
    }

    /// Adds the rows of `other`, which come `offset` rows later than it has counted.
    pub(super) fn merge(&mut self, other: &Self, offset: usize) {
        self.tallies.iter_mut().zip(&other.tallies).for_each(|(own, it)| own.merge(it, offset));
        self.given.iter_mut().zip(&other.given).for_each(|(own, it)| own.merge(it, offset));
        self.numbers.merge(&other.numbers, offset);
        self.booleans.merge(&other.booleans, offset);
        self.uuids.merge(&other.uuids, offset);
        self.others.merge(&other.others, offset);
        self.words += other.words;
    }
}
