//! The counts of a column in every language at once.
//!
//! A row is counted once for each set of languages that read it in the same way. Most rows have no
//! word, so all languages are one set. The counts of a language are the sum over the sets that it
//! is in.
//!
//! ```text
//! 15. Jan. 2024    a date in English, German, Dutch..    no date in Polish, Russian..
//! 15. März 2024    a date in German                      no date in English, French..
//! ```

use alloc::boxed::Box;

use super::by_kind::KindCounts;
use super::by_set::{BySet, LanguageScope};
use super::dates::DateCounts;
use super::given::GivenCounts;
use super::heap::heap_size;
use super::numbers::NumberCounts;
use super::rows::Rows;
use super::wire::wire;
use crate::column::format::boolean;
use crate::column::format::given::GivenParser;
use crate::date::extent::Extent;
use crate::language::{Language, Languages};
use crate::uuid;

/// Most fields are those of [`KindCounts`], kept by set where the language matters.
#[derive(Clone, Default)]
pub(crate) struct LanguageCounts {
    pub(crate) by_extent: [BySet<DateCounts>; 3],
    pub(crate) given: Box<[BySet<GivenCounts>]>,
    non_dates: BySet<NonDates>,
    pub(crate) numbers: NumberCounts,
    booleans: Rows,
    uuids: Rows,
    pub(crate) words: usize,
    /// For each language, the others that have read some row differently, or not at all.
    pub(crate) rivals: [Languages; Language::ALL.len()],
}

#[derive(Clone, Default)]
struct NonDates {
    all: Rows,
    /// Those of them that are of no other kind either.
    others: Rows,
}

impl NonDates {
    fn merge(&mut self, other: &Self, offset: usize) {
        self.all.merge(&other.all, offset);
        self.others.merge(&other.others, offset);
    }
}

impl LanguageCounts {
    pub(crate) fn new(given: &[GivenParser]) -> Self {
        Self { given: given.iter().map(|_| BySet::default()).collect(), ..Self::default() }
    }

    #[inline(always)]
    pub(crate) fn dates(&mut self, scope: LanguageScope, extent: Extent) -> &mut DateCounts {
        self.by_extent[extent as usize].of(scope)
    }

    /// Counts a row if it is a boolean or a UUID, and says whether.
    #[inline(always)]
    pub(crate) fn add_boolean_or_uuid(&mut self, row: usize, text: &[u8]) -> bool {
        let rows = match text.len() {
            ..=5 if boolean::read_opt(text).is_some() => &mut self.booleans,
            // Without hyphens it is as likely a hash.
            36.. if uuid::parse_opt(text).is_some() => &mut self.uuids,
            _ => return false,
        };
        rows.add(row, text);
        true
    }

    /// Counts a row that is no date. `is_counted` says whether it has been counted as another kind.
    #[inline(always)]
    pub(crate) fn add_non_date(
        &mut self,
        row: usize,
        text: &[u8],
        scope: LanguageScope,
        is_counted: bool,
    ) {
        let non_dates = self.non_dates.of(scope);
        non_dates.all.add(row, text);
        if !is_counted {
            non_dates.others.add(row, text);
        }
    }

    /// Notes that the two sets disagree on a row.
    pub(crate) fn add_rivals(&mut self, one: Languages, other: Languages) {
        for (set, rivals) in [(one, other), (other, one)] {
            set.iter()
                .for_each(|it| self.rivals[it as usize] = self.rivals[it as usize].or(rivals));
        }
    }

    /// Adds the rows of `other`, which come `offset` rows later than it has counted.
    pub(crate) fn merge(&mut self, other: &Self, offset: usize) {
        for (own, other) in self.by_extent.iter_mut().zip(&other.by_extent) {
            own.merge(other, offset, DateCounts::merge);
        }
        for (own, other) in self.given.iter_mut().zip(&other.given) {
            own.merge(other, offset, GivenCounts::merge);
        }
        self.non_dates.merge(&other.non_dates, offset, NonDates::merge);
        self.numbers.merge(&other.numbers, offset);
        self.booleans.merge(&other.booleans, offset);
        self.uuids.merge(&other.uuids, offset);
        self.words += other.words;
        self.rivals.iter_mut().zip(other.rivals).for_each(|(own, other)| *own = own.or(other));
    }

    /// The counts in one language. `given` are the parsers that `new` was called with.
    pub(crate) fn in_language<'a>(
        &'a self,
        language: Language,
        given: &'a [GivenParser],
    ) -> KindCounts<'a> {
        let NonDates { all, others } = self.non_dates.sum(language, NonDates::merge);
        let mut by_extent = self.by_extent.each_ref().map(|it| it.sum(language, DateCounts::merge));
        by_extent[Extent::Date as usize].junk.merge(&all, 0);
        let read = self.given.iter().map(|it| it.sum(language, GivenCounts::merge));
        let Self { numbers, booleans, uuids, words, .. } = self;
        let given = given.iter().zip(read).collect();
        KindCounts { by_extent, given, numbers, booleans, uuids, others, words: *words }
    }
}

wire!(NonDates: all others);
wire!(LanguageCounts: by_extent given non_dates numbers booleans uuids words rivals);
heap_size!(NonDates: all others);
heap_size!(LanguageCounts: by_extent given non_dates numbers booleans uuids);
