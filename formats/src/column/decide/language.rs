//! Chooses the language of a column.

use alloc::format;
use alloc::vec::Vec;

use crate::column::assumption::Assumption;
use crate::column::counts::by_kind::KindCounts;
use crate::column::counts::by_language::LanguageCounts;
use crate::column::counts::dates::DateCounts;
use crate::column::counts::rows::Rows;
use crate::column::doubt::{Cure, Doubt, doubt};
use crate::column::format::given::GivenParser;
use crate::column::options::Options;
use crate::date::extent::Extent;
use crate::language::{Language, Languages};

/// A column in one language.
pub(crate) struct InLanguage<'a> {
    pub(crate) counts: KindCounts<'a>,
    pub(crate) options: Options,
    pub(crate) assumption: Option<Assumption>,
}

/// Chooses the language that reads most rows. That is English, unless another reads more and at
/// least half of the values need its words. Rows that the options' patterns read are compared
/// first.
pub(crate) fn settle<'a>(
    by_language: &'a LanguageCounts,
    given: &'a [GivenParser],
    options: &Options,
    extents: &[Extent],
) -> Result<InLanguage<'a>, Doubt> {
    let usual = options.usual_language();
    let counts = by_language.in_language(usual, given);
    let values = counts.values();
    let score = |language: Language| {
        let [all, own] =
            [true, false].map(|it| rows_read(by_language, given, language, extents, it));
        [0, 1].map(|source| {
            let is_backed =
                language == usual || own[source] * 2 >= values && own[source] * 2 > all[source];
            if is_backed && all[source] * 2 >= values { all[source] } else { 0 }
        })
    };
    let scores: Vec<_> = options.languages().iter().map(|it| (score(it), it)).collect();
    let most = scores.iter().map(|it| it.0).max();
    let mut best = scores.iter().filter(|it| Some(it.0) == most).map(|it| it.1).peekable();
    let mut language = best.next().unwrap_or(usual);
    let is_tie = best.peek().is_some();
    if language != usual
        && let Some(rival) = best.find(|&it| by_language.rivals[language as usize].has(it))
    {
        // Two languages read as many rows, but differently. If that concerns few rows and English
        // reads the column, those are junk. Otherwise any choice would be a guess.
        let disputed = disputed_rows(by_language, language, rival);
        if score(usual) == [0; 2] || disputed.count * 2 > values {
            return Err(tie(language, rival, &disputed));
        }
        language = usual;
    }
    if language == usual {
        return Ok(InLanguage { counts, options: options.clone(), assumption: None });
    }
    Ok(InLanguage {
        counts: by_language.in_language(language, given),
        options: options.clone().language(language),
        assumption: is_tie.then_some(Assumption::Language { language }),
    })
}

/// How many rows a language reads with the options' patterns, and how many with `lenient`. Each is
/// the most among the `extents`. `with_neutral` includes the rows that all languages read alike.
fn rows_read(
    by_language: &LanguageCounts,
    given: &[GivenParser],
    language: Language,
    extents: &[Extent],
    with_neutral: bool,
) -> [usize; 2] {
    let skipped = usize::from(!with_neutral);
    let in_given = |&extent: &Extent| {
        let forms = by_language.given.iter().zip(given).filter(|(_, it)| it.extent == extent);
        let counts = forms.flat_map(|(counts, _)| counts.in_language(language).skip(skipped));
        counts.map(|it| it.telling).sum()
    };
    let in_any = |&extent: &Extent| {
        by_language.by_extent[extent as usize]
            .in_language(language)
            .skip(skipped)
            .map(DateCounts::rows)
            .sum()
    };
    [extents.iter().map(in_given).max(), extents.iter().map(in_any).max()].map(|it| it.unwrap_or(0))
}

/// The rows that `language` reads, and `rival` reads otherwise or not at all.
fn disputed_rows(by_language: &LanguageCounts, language: Language, rival: Language) -> Rows {
    let tells_them_apart = |set: Languages| set.has(language) && !set.has(rival);
    let [mut found, mut given] = [(); 2].map(|()| Rows::default());
    for dates in by_language.by_extent.iter().flat_map(|it| it.in_sets(tells_them_apart)) {
        found.merge(&dates.all(), 0);
    }
    for counts in by_language.given.iter().flat_map(|it| it.in_sets(tells_them_apart)) {
        given.merge(&counts.read, 0);
    }
    // A row may be in both counts, so they cannot be added.
    if given.count > found.count { given } else { found }
}

fn tie(language: Language, rival: Language, rows: &Rows) -> Doubt {
    let (one, other) = (language.name(), rival.name());
    let words = format!("{one} and {other} read as many values, but differ on those such as ");
    doubt!(Ambiguous, "ambiguous column: ", words, rows, "; give ", Cure::Language)
        .at(0..rows.first_text.len(), &rows.first_text)
}
