//! The counts of a column in every language at once, and the language that they speak for.
//!
//! A row divides the languages into sets that make the same of it, and is counted once for each
//! set. Most rows have no word, and so one set. A language's own counts are the sum of its sets'.
//!
//! ```text
//! 15. Jan. 2024    a date in English, German, Dutch..    no date in Polish, Russian..
//! 15. März 2024    a date in German                      no date in English, French..
//! ```

use alloc::vec;
use alloc::vec::Vec;

use fallible_core::{Error, ErrorKind, bail};

use super::assumption::Assumption;
use super::census::Census;
use super::evidence::Group;
use super::options::Options;
use super::transit::{Channel, Transit};
use crate::date::extent::Extent;
use crate::language::{Language, Languages};

#[derive(Clone)]
pub(super) struct Shares {
    /// The first is that of all languages.
    pub(super) censuses: Vec<Census>,
    /// Whose each census is.
    sets: Vec<Languages>,
    /// By language, those that have given some row another value, or none.
    rivals: [Languages; Language::ALL.len()],
}

/// A column in one language.
pub(super) struct InLanguage {
    pub(super) census: Census,
    pub(super) options: Options,
    pub(super) assumption: Option<Assumption>,
}

impl Shares {
    pub(super) fn new(options: &Options) -> Self {
        let (censuses, sets) = (vec![Census::new(options)], vec![options.languages()]);
        Self { censuses, sets, rivals: [Languages::NONE; _] }
    }

    /// The index of the census of `set`.
    pub(super) fn index_of(&mut self, set: Languages, options: &Options) -> usize {
        self.sets.iter().position(|&own| own == set).unwrap_or_else(|| {
            let language = set.first().unwrap_or(Language::English);
            self.censuses.push(Census::new(&options.clone().language(language)));
            self.sets.push(set);
            self.sets.len() - 1
        })
    }

    pub(super) fn add_rivals(&mut self, one: Languages, other: Languages) {
        for (set, rivals) in [(one, other), (other, one)] {
            set.iter()
                .for_each(|it| self.rivals[it as usize] = self.rivals[it as usize].or(rivals));
        }
    }

    /// Adds the rows of `other`, which come `offset` rows later than it has counted.
    pub(super) fn merge(&mut self, other: &Self, offset: usize, options: &Options) {
        for (&set, census) in other.sets.iter().zip(&other.censuses) {
            let index = self.index_of(set, options);
            self.censuses[index].merge(census, offset);
        }
        self.rivals.iter_mut().zip(other.rivals).for_each(|(own, other)| *own = own.or(other));
    }

    /// Writes all the counts, or reads them into shares that have none.
    pub(super) fn pass(&mut self, channel: &mut Channel<'_>, options: &Options) -> Option<()> {
        let mut sets = self.sets.clone();
        sets.pass(channel)?;
        for set in sets {
            set.first()?;
            let index = self.index_of(set, options);
            self.censuses[index].pass(channel)?;
        }
        self.rivals.pass(channel)
    }

    /// Gives their forms to candidates that have been read, which come without them.
    pub(super) fn compile(&mut self, options: &Options) {
        for (set, census) in self.sets.iter().zip(&mut self.censuses) {
            let dates = options.dates.language(set.first().unwrap_or(Language::English));
            for (tally, extent) in census.tallies.iter_mut().zip(Extent::ALL) {
                tally.candidates.iter_mut().for_each(|candidate| candidate.compile(&dates, extent));
            }
        }
    }

    fn of(&self, language: Language) -> impl Iterator<Item = &Census> {
        let all = self.sets.iter().zip(&self.censuses);
        all.filter_map(move |(set, census)| set.has(language).then_some(census))
    }

    /// By language, the most rows of one of the `extents`: in the given forms, and in any. Rows that
    /// all languages read alike speak for none, and are counted only if `with_neutral`.
    fn rows_read(&self, language: Language, extents: &[Extent], with_neutral: bool) -> [usize; 2] {
        let censuses = || self.of(language).skip(usize::from(!with_neutral));
        let given = |&extent: &Extent| {
            let forms = censuses().flat_map(|census| &census.given);
            forms.filter(|it| it.extent == extent).map(|it| it.telling).sum()
        };
        let any = |&extent: &Extent| censuses().map(|it| it.tallies[extent as usize].rows()).sum();
        [extents.iter().map(given).max(), extents.iter().map(any).max()].map(|it| it.unwrap_or(0))
    }

    /// The language that reads most rows. It is English unless another reads more, and half of the
    /// values need its words.
    pub(super) fn settle(
        &self,
        options: &Options,
        extents: &[Extent],
    ) -> Result<InLanguage, Error> {
        let usual = options.language.unwrap_or(Language::English);
        let values: usize = self.of(usual).map(Census::values).sum();
        let score = |language: Language| {
            let [all, own] = [true, false].map(|it| self.rows_read(language, extents, it));
            [0, 1].map(|way| {
                let is_backed =
                    language == usual || own[way] * 2 >= values && own[way] * 2 > all[way];
                if is_backed && all[way] * 2 >= values { all[way] } else { 0 }
            })
        };
        let most = options.languages().iter().map(score).max();
        let mut best = options.languages().iter().filter(|&it| Some(score(it)) == most).peekable();
        let mut language = best.next().unwrap_or(usual);
        let is_tie = best.peek().is_some();
        if language != usual
            && let Some(rival) = best.find(|&it| self.rivals[language as usize].has(it))
        {
            // A few odd rows are junk, as in any column.
            if score(usual) == [0; 2] {
                bail!(self.tie(language, rival));
            }
            language = usual;
        }
        let options =
            if language == usual { options.clone() } else { options.clone().language(language) };
        let mut census = Census::new(&options);
        self.of(language).for_each(|share| census.merge(share, 0));
        let assumption = (is_tie && language != usual).then_some(Assumption::Language { language });
        Ok(InLanguage { census, options, assumption })
    }

    fn tie(&self, language: Language, rival: Language) -> Error {
        let mut rows = Group::default();
        for (set, census) in self.sets.iter().zip(&self.censuses) {
            if set.has(language) && !set.has(rival) {
                census.tallies.iter().for_each(|tally| rows.merge(&tally.all(), 0));
                census.given.iter().for_each(|given| rows.merge(&given.read, 0));
            }
        }
        let (one, other) = (language.name(), rival.name());
        let message = format_args!(
            "ambiguous column: {one} and {other} read as many values, but differ on those such as \
             {rows}; give `Options::language`"
        );
        Error::new(ErrorKind::Ambiguous, message)
            .at(0..rows.first_text.len())
            .with_input(&rows.first_text)
    }
}
