//! Finds the sets of languages that read a row in the same way, and a route for each set.
//!
//! ```text
//! 13/09/2024       all languages: the parser of %d/%m/%Y
//! 13 März 2024     German: the parser of %d %B %Y        the others: no date
//! ```
//!
//! To ask `lenient` in every language would be slow. It is asked once for all the languages in
//! which the row's words mean the same. Sets that get the same result are then joined.

use alloc::vec::Vec;

use super::parsers::{Checked, Parsers};
use crate::Moment;
use crate::column::counts::by_language::LanguageCounts;
use crate::column::counts::by_set::LanguageScope;
use crate::column::counts::heap::heap_size;
use crate::column::options::Options;
use crate::language::{Language, Languages};
use crate::lenient::for_column::examine::Mismatch;
use crate::lenient::for_column::facts::LayoutFacts;
use crate::lenient::for_column::layout::Standard;

/// Text without words is cached only while there are fewer routes, to leave room for dates.
const FEW_ROUTES: usize = 128;

/// How one set of languages reads a row, and the rows that differ from it only in their digits.
#[derive(Clone, Copy)]
pub(super) struct Route {
    pub(super) scope: LanguageScope,
    /// Any language of the set. The rows are parsed in it.
    pub(super) language: Language,
    pub(super) read_by: ReadBy,
}

#[derive(Clone, Copy)]
pub(super) enum ReadBy {
    /// The rows are no dates, months or times. A pattern in the options may still read them.
    Nothing,
    /// `lenient` reads each row.
    Lenient,
    /// The parser of their layout reads the rows, and `lenient` only those that it refuses.
    Parser(KnownLayout),
}

/// A layout whose parser has agreed with `lenient` on some row.
#[derive(Clone, Copy)]
pub(super) struct KnownLayout {
    /// Its index in `Parsers::layouts`.
    pub(super) parser: usize,
    /// Its index in `DateCounts::by_layout`, in the counts of the route's languages.
    pub(super) entry: usize,
    pub(super) facts: LayoutFacts,
}

/// The result of parsing one row with one set of languages.
#[derive(Clone)]
struct SetResult {
    set: Languages,
    checked: Result<Checked, Mismatch>,
    /// The index of the pattern or epoch in the options that reads the row, and its value.
    given: Option<(usize, Moment)>,
}

impl SetResult {
    fn values(&self) -> (Option<[Option<Moment>; 3]>, Option<Moment>) {
        (self.checked.as_ref().ok().map(|it| it.examined.moments), self.given.map(|it| it.1))
    }

    fn holds_for_any_digits(&self) -> bool {
        match &self.checked {
            Ok(checked) => !checked.examined.depends_on_digits,
            Err(mismatch) => matches!(mismatch, Mismatch::Shapeless { .. }),
        }
    }

    /// Whether `other` is the same result, and would also be if the row had other digits.
    fn is_like(&self, other: &Self, parsers: &Parsers) -> bool {
        let layout = |it: &Checked| it.parser.map(|index| &parsers.layouts[index].layout);
        let is_same_result = match (&self.checked, &other.checked) {
            // If a parser has refused the row, we do not know whether it reads the row's words in
            // both sets, so they stay apart.
            (Ok(own), Ok(other)) => {
                own.examined == other.examined
                    && layout(own) == layout(other)
                    && (own.parser.is_none() || own.is_read && other.is_read)
            }
            (Err(Mismatch::Shapeless { .. }), Err(Mismatch::Shapeless { .. })) => {
                !parsers.has_given_words
            }
            _ => false,
        };
        is_same_result && self.given == other.given
    }
}

/// The routes that the cache points to, followed by those of the current row.
#[derive(Clone, Default)]
pub(super) struct Routes {
    pub(super) all: Vec<Route>,
    /// Empty between rows. It is kept to save an allocation for each row.
    results: Vec<SetResult>,
}

impl Routes {
    /// Adds the routes of a row, with those that read nothing last. Says whether they are worth
    /// caching. `standard` is the standard that reads the row, if any does.
    pub(super) fn add(
        &mut self,
        text: &[u8],
        standard: Option<Standard>,
        parsers: &mut Parsers,
        counts: &mut LanguageCounts,
        options: &Options,
    ) -> bool {
        let is_neutral = self.ask(text, standard, parsers, options);
        let results = &mut self.results;
        if results.iter().all(|it| it.checked.is_err() && it.given.is_none()) {
            // No language reads the row. That is worth caching for text like `Jun 14 15:16:01`,
            // which `lenient` follows to its end in several languages, and which has few keys.
            // Prose fails early, and its endless keys would fill the cache.
            // Phone numbers and other text without words mostly have few keys too.
            let is_worth_caching = match results[..] {
                [SetResult { checked: Err(Mismatch::Shapeless { reach }), .. }] => {
                    let fails_late = !is_neutral && reach >= text.len();
                    let has_room = self.all.len() < FEW_ROUTES;
                    !parsers.has_given_words && (fails_late || (has_room && has_no_words(text)))
                }
                _ => false,
            };
            // Count it once for all languages. Otherwise prose would make ever more sets.
            results.clear();
            self.all.push(Route {
                scope: None,
                language: options.usual_language(),
                read_by: ReadBy::Nothing,
            });
            return is_worth_caching;
        }
        for (index, one) in results.iter().enumerate() {
            for other in results[..index].iter().filter(|other| other.values() != one.values()) {
                counts.add_rivals(one.set, other.set);
            }
        }
        let holds_for_any_digits = results.iter().all(SetResult::holds_for_any_digits);
        results.sort_unstable_by_key(|it| it.checked.is_err());
        self.all.extend(results.drain(..).map(|SetResult { set, checked, .. }| Route {
            scope: (!is_neutral).then_some(set),
            language: set.first().unwrap_or(Language::English),
            read_by: if checked.is_ok() { ReadBy::Lenient } else { ReadBy::Nothing },
        }));
        holds_for_any_digits
    }

    /// Whether none of a row's routes reads it. They start at `first`, and such routes come last.
    pub(super) fn read_nothing(&self, first: usize) -> bool {
        matches!(self.all[first].read_by, ReadBy::Nothing)
    }

    /// Fills `results` for all languages. Says whether the row's words mean the same in all of
    /// them.
    fn ask(
        &mut self,
        text: &[u8],
        standard: Option<Standard>,
        parsers: &mut Parsers,
        options: &Options,
    ) -> bool {
        let (mut rest, mut sets) = (options.languages(), 0);
        while let Some(language) = rest.first() {
            let compiled = parsers.layouts.len();
            let checked = parsers.examine(text, language, standard, options);
            let reach = match checked {
                // Only the words in the first `reach` bytes bear on the result. Those of a
                // standard, such as a mail date, are read alike in every language.
                Ok(_) if standard.is_some() => 0,
                Err(Mismatch::Shapeless { reach }) if !parsers.has_given_words => reach,
                _ => text.len(),
            };
            let set = rest.like(language, text, reach);
            (rest, sets) = (rest.without(set), sets + 1);

            let result =
                SetResult { set, checked, given: parsers.read_given(text, language, options) };
            match self.results.iter_mut().find(|earlier| earlier.is_like(&result, parsers)) {
                Some(earlier) => {
                    earlier.set = earlier.set.or(set);
                    // The earlier set's parser serves both, so drop any that was just compiled.
                    parsers.layouts.truncate(compiled);
                }
                None => self.results.push(result),
            }
        }
        sets == 1
    }
}

pub(super) fn has_no_words(text: &[u8]) -> bool {
    text.iter().all(|&byte| byte < b'A')
}

heap_size!(Route:);
heap_size!(SetResult:);
heap_size!(Routes: all results);
