//! Why rows are no dates, and which option would make them dates.

use alloc::format;
use alloc::vec::Vec;

use fallible_core::ErrorKind;

use crate::column::cell::{bare_number, is_bare_number};
use crate::column::counts::rows::Rows;
use crate::column::doubt::{Cure, Doubt, Phrase, doubt};
use crate::column::options::Options;
use crate::date::calendar::UTC;
use crate::date::extent::Extent;
use crate::language::Language;
use crate::lenient;
use crate::lenient::for_column::examine::examine;

/// Fails unless at least half of the values are dates. The doubt explains the first row of `junk`.
pub(super) fn expect_mostly(
    dates: usize,
    values: usize,
    junk: &Rows,
    options: &Options,
) -> Result<(), Doubt> {
    if dates >= values - dates {
        return Ok(());
    }
    let count = format!("not a column of dates: {} of {values} values are no date", values - dates);
    let mut doubt = doubt!(Unexpected, count);
    let Rows { count: 1.., first_row: row, first_text: text, .. } = junk else { return Err(doubt) };
    doubt = doubt.and(", such as ").and(Phrase::Row(*row, None));
    if let Some(language) = options.language.filter(|_| is_english_only(text, options)) {
        let words = format!(", whose names are English and not {}; see ", language.name());
        return Err(doubt.and(words).and(Cure::Language).at(0..text.len(), text));
    }
    let cause = lenient::parse_with(text, options.dates).err().filter(|_| !is_bare_number(text));
    let cause = cause.unwrap_or_else(|| bare_number(text));
    if let Some(cure) = cure(text, options) {
        doubt = doubt.and(", which needs ").and(cure);
    }
    Err(doubt.and(": ").and(cause.message()).at(cause.span().unwrap_or(0..text.len()), text))
}

/// Whether `text` has only English names, in a column of another language. `lenient` parses it, so
/// has no error to explain why it was not counted.
fn is_english_only(text: &[u8], options: &Options) -> bool {
    let is_date_in = |language| is_date(text, &options.dates.language(language));
    is_date_in(Language::English) && !is_date_in(options.usual_language())
}

fn is_date(text: &[u8], options: &lenient::Options) -> bool {
    let examined = examine(text, options, &mut Vec::new());
    examined.is_ok_and(|examined| examined.facts.extent == Extent::Date)
}

/// The option that would make a date of `text`, if there is one.
pub(super) fn cure(text: &[u8], options: &Options) -> Option<Cure> {
    let error = lenient::parse_with(text, options.dates).err()?;
    let span = error.span().unwrap_or_default();
    let culprit = str::from_utf8(&text[span]).unwrap_or_default();
    let is_date = |options: Options| {
        options.languages().iter().any(|language| is_date(text, &options.dates.language(language)))
    };
    if is_date(options.clone()) {
        None
    } else if options.dates.year.is_none() && is_date(options.clone().year(2000)) {
        Some(Cure::Year)
    } else {
        // Any sign or word would be read once it is given as a zone, so only suggest that for what
        // looks like a zone's name.
        let with_zone = options.clone().zone(culprit, UTC);
        let is_word_without_time = culprit.contains(char::is_lowercase)
            && lenient::parse_with_opt(text, with_zone.dates).is_some_and(|it| it.time().is_none());
        let is_name = error.kind() != ErrorKind::Unexpected
            || culprit.starts_with(char::is_alphabetic) && !is_word_without_time;
        (is_name && is_date(with_zone)).then_some(Cure::Zone)
    }
}
