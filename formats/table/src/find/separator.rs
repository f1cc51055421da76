//! Which dialect splits a file best.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::class::{Class, has_digit};
use super::header;
use super::profile::Profile;
use super::sample::Sample;
use crate::flags::Flags;
use crate::read::{Cause, Dialect, Quotes, Row, Separator, Source, Spaces};

/// At a tie the later wins, since it is the less likely to stand in a cell.
const SEPARATORS: [u8; 4] = *b"|,;\t";

/// The separator in Excel's first line `sep=;`.
pub(super) fn declared(source: &Source) -> Option<Separator> {
    let whole = Dialect { separator: Separator::NONE, quotes: Quotes::None, spaces: Spaces::Keep };
    let line = Sample::read(source, whole, 1..=1).rows.pop()?.written().to_ascii_lowercase();
    let byte = line.strip_prefix("sep=").or(line.strip_prefix("\"sep="))?.bytes().next()?;
    (byte == b'\t' || byte.is_ascii_punctuation()).then_some(Separator(byte))
}

/// A sample of `lines`, in the dialect that splits them most evenly.
pub(super) fn sample(
    source: &Source,
    given: Option<Separator>,
    flags: &Flags,
    lines: &RangeInclusive<usize>,
) -> Sample {
    let read = |separator, spaces| {
        let dialect = Dialect { separator, quotes: flags.quotes.unwrap_or_default(), spaces };
        Sample::read(source, dialect, lines.clone())
    };
    let best_with = |separator| {
        let first = read(separator, flags.spaces.unwrap_or_default());
        if flags.spaces.is_some() {
            return first;
        }
        // In `1, "red, dark"` the quote counts only if the space is skipped.
        let second = read(separator, Spaces::Skip);
        if evenness(&second) > evenness(&first) { second } else { first }
    };
    if let Some(separator) = given {
        return best_with(separator);
    }
    let candidates = SEPARATORS.map(Separator).into_iter().map(best_with);
    let is_start_known = flags.header.is_some() || flags.first_line.is_some();
    let is_table = |sample: &Sample| match sample.rows.first() {
        Some(first) if first.len() == 1 => !is_start_known && !is_one_column(&sample.rows),
        _ => true,
    };
    // `Ann|1,5|2,5` has as many commas as bars, but the bars give more values.
    let values = |row: &Row| row.cells().filter(|cell| Class::of(cell).is_value()).count();
    let best =
        candidates.max_by_key(|it| (evenness(it), it.rows.is_empty(), it.rows.last().map(values)));
    best.filter(is_table).unwrap_or_else(|| read(Separator::NONE, Spaces::Keep))
}

/// How many rows are split, plus the most that are split into the same number of cells.
fn evenness(sample: &Sample) -> usize {
    let mut counts = BTreeMap::<usize, usize>::new();
    for row in sample.rows.iter().filter(|row| row.len() > 1) {
        *counts.entry(row.len()).or_default() += 1;
    }
    // Such a file must get its error, and not pass for one column.
    let is_too_wide = sample.fault.as_ref().is_some_and(|it| matches!(it.cause, Cause::TooWide));
    counts.values().sum::<usize>() + counts.values().max().unwrap_or(&0) + usize::from(is_too_wide)
}

/// Of rows whose first has no separator: whether that is the name of the only column, and the
/// separators below it are in the text. Otherwise it is a title.
fn is_one_column(rows: &[Row]) -> bool {
    let Some(start) = rows.iter().position(|row| row.len() > 1) else { return true };
    let (first, split) = (&rows[start], || rows.iter().filter(|row| row.len() > 1));
    let are_most_split = split().count() * 2 > (rows.len() - start).max(2);
    let profile = Profile::of(rows);

    let header = &rows[header::find(rows, &profile)];
    let has_header = profile.has_values() && header.iter().any(|row| row.len() > 1);
    let fitting = split().filter(|row| profile.fits(row)).count();
    if has_header && (are_most_split || fitting > 1 && !first.is_spaced()) {
        return false;
    }
    // `1,5` and `March 3, 2024`
    let whole_values = split().filter(|row| Class::of(row.written()).is_value()).count();
    // `O&#039;Hara` is no row of names.
    let lacks_names = start == 1 && !profile.has_values() && has_digit(first.written());
    !are_most_split || whole_values * 2 > split().count() || first.is_spaced() || lacks_names
}
