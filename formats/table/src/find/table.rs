//! A table in its file.

use std::collections::HashSet;
use std::ops::{Range, RangeInclusive};

use super::class::{Class, is_whole};
use super::profile::Profile;
use super::sample::Sample;
use super::{doubts, header, names, separator};
use crate::flags::{Flags, Header, Unnamed};
use crate::message::Result;
use crate::read::{Dialect, Row, Rows, Source, Spaces, Task};

pub(crate) struct Table {
    pub(crate) source: Source,
    pub(crate) dialect: Dialect,
    pub(crate) header: Vec<Row>,
    /// One for each cell of a row. Those of padding are empty.
    pub(crate) names: Vec<String>,
    pub(crate) unnamed: Option<Unnamed>,
    /// The lines above it that are left out, unless a flag said so.
    pub(crate) lines_above: Option<RangeInclusive<usize>>,
    pub(super) doubts: Vec<String>,
    /// The lines of its data. Unless `is_end_known`, notes may stand at their end.
    pub(super) lines: RangeInclusive<usize>,
    pub(super) is_end_known: bool,
    /// A row with fewer cells is short.
    pub(super) least_width: usize,
    pub(super) profile: Profile,
}

/// What a schema says of the header.
pub(crate) struct Expected<'a> {
    pub(crate) header_rows: usize,
    pub(crate) names: Vec<&'a str>,
}

impl Table {
    pub(crate) fn find(
        source: Source,
        flags: &Flags,
        expected: Option<&Expected<'_>>,
    ) -> Result<Self> {
        let declared = separator::declared(&source);
        let first_line = match &flags.header {
            Some(Header::Lines(lines)) => *lines.start(),
            _ => flags.first_line.unwrap_or(1 + usize::from(declared.is_some())),
        };
        let lines = first_line..=flags.last_line.unwrap_or(usize::MAX);
        let mut sample = separator::sample(&source, flags.separator.or(declared), flags, &lines);
        let mut located = locate(&mut sample, flags, expected, first_line)?;
        if flags.spaces.is_none() && sample.rows[located.header.start].is_spaced() {
            let dialect = Dialect { spaces: Spaces::Skip, ..sample.dialect };
            sample = Sample::read(&source, dialect, lines.clone());
            located = locate(&mut sample, flags, expected, first_line)?;
        }

        let Located { header: rows, profile, doubt } = located;
        let (above, header) = (&sample.rows[..rows.start], &sample.rows[rows.clone()]);
        let data = &sample.rows[rows.end..];
        let first_data_line = header.last().map_or_else(|| data[0].line, |row| row.last_line + 1);
        let mut table = Self {
            source,
            dialect: sample.dialect,
            header: header.to_vec(),
            names: match header {
                [] => names::numbered(profile.width.max(data[0].len())),
                _ => names::joined(header),
            },
            unnamed: flags.unnamed,
            lines_above: above
                .first()
                .zip(above.last())
                .map(|(first, last)| first.line..=last.last_line),
            doubts: Vec::from_iter(doubt),
            lines: first_data_line.max(flags.first_line.unwrap_or(0))..=*lines.end(),
            is_end_known: flags.last_line.is_some(),
            least_width: header.iter().map(Row::reach).max().unwrap_or(profile.reach),
            profile,
        };
        if flags.unnamed.is_none() && expected.is_none() {
            table.look_for_row_names(data, flags);
        }
        table.add_unnamed_columns()?;
        Ok(table)
    }

    fn look_for_row_names(&mut self, data: &[Row], flags: &Flags) {
        let [header] = &self.header[..] else { return };
        // R quotes names, but no numbers.
        let has_name_in_quotes =
            |row: &Row| row.is_quoted(0) && (1..row.len()).any(|at| !row.is_quoted(at));
        let is_as_r_writes = header.is_quoted(0) && data.iter().all(has_name_in_quotes);
        // One row shows nothing, and the example's status could not tell of a doubt.
        let may_be = is_as_r_writes || data.len() > 1 && !flags.is_example;
        if !(may_be && names::have_row_names(header, data)) {
            return;
        }
        self.unnamed = Some(Unnamed::First);
        self.doubts.extend((!is_as_r_writes).then(|| {
            "each row has one cell more than the header, so the first column is taken to have no \
             name; give `--unnamed first` or `--unnamed last`"
                .into()
        }));
    }

    fn add_unnamed_columns(&mut self) -> Result<()> {
        match self.unnamed {
            Some(Unnamed::First) if !self.header.is_empty() => {
                self.names.insert(0, String::new());
                self.least_width += 1;
            }
            Some(_) => {
                let mut rows =
                    Rows::new(&self.source, self.dialect, self.lines.clone(), Task::Checking)?;
                let (mut row, mut width) = (Row::default(), self.names.len());
                while rows.read(&mut row)? {
                    width = width.max(row.reach());
                }
                self.names.resize(width, String::new());
                if self.header.is_empty() {
                    self.names = names::numbered(width);
                }
            }
            None => {}
        }
        Ok(())
    }
}

struct Located {
    /// As from [`header::find`].
    header: Range<usize>,
    profile: Profile,
    doubt: Option<String>,
}

/// The header, as the flags, a schema or else the rows show it.
fn locate(
    sample: &mut Sample,
    flags: &Flags,
    expected: Option<&Expected<'_>>,
    first_line: usize,
) -> Result<Located> {
    let rows = &sample.rows;
    if rows.is_empty() {
        return Err(match sample.fault.take() {
            Some(fault) => fault.into(),
            None if first_line > 1 => {
                format!("the file has no rows from line {first_line} on").into()
            }
            None => "the file has no rows".into(),
        });
    }
    let profile = Profile::of(rows);
    let header = match (&flags.header, expected) {
        (Some(Header::Absent), _) => 0..0,
        (Some(Header::Lines(lines)), _) => {
            0..rows.iter().filter(|row| lines.contains(&row.line)).count().max(1)
        }
        (None, Some(Expected { header_rows: 0, .. })) => {
            // In text alone, a title cannot be told from a row with one cell.
            let is_at_top = flags.first_line.is_some() || !profile.has_values();
            let start = if is_at_top { 0 } else { header::find(rows, &profile).start };
            start..start
        }
        // With no name in common, the likeliest row is the one to complain of.
        (None, Some(expected)) => expected.best_match(rows).unwrap_or_else(|| {
            let start = header::find(rows, &profile).start;
            start..start + 1
        }),
        (None, None) if flags.first_line.is_some() => header::at_first_row(rows, &profile),
        (None, None) if flags.is_example => header_of_example(rows, &profile),
        (None, None) => header::find(rows, &profile),
    };
    let is_guessed = flags.header.is_none() && expected.is_none();
    let doubt = doubts::about_lines_above(rows, &profile, &header)
        .or_else(|| is_guessed.then(|| doubts::about_header(rows, &profile, &header))?);
    Ok(Located { header, profile, doubt })
}

/// The example's status cannot tell of a doubt. So it leaves out no other table, and takes a row
/// of whole numbers for names.
fn header_of_example(rows: &[Row], profile: &Profile) -> Range<usize> {
    let found = header::find(rows, profile);
    let is_no_name = |cell| {
        !is_whole(cell) && matches!(Class::of(cell), Class::Number | Class::Moment | Class::Uuid)
    };
    let loses_rows = found.is_empty() && doubts::lost_row(rows, profile, &found).is_some();
    if loses_rows || doubts::other_table(&rows[..found.start]).is_some() {
        header::below_titles(rows, profile)
    } else if found.is_empty() && !rows[found.start].cells().any(is_no_name) {
        found.start..found.start + 1
    } else {
        found
    }
}

impl Expected<'_> {
    /// The first rows that have most of the names, if any have one.
    fn best_match(&self, rows: &[Row]) -> Option<Range<usize>> {
        let wanted: HashSet<&str> = self.names.iter().map(|name| name.trim()).collect();
        let is_wanted = |name: &&String| !name.is_empty() && wanted.contains(name.trim());
        let matches = |rows| names::joined(rows).iter().filter(is_wanted).count();
        let counts = rows.windows(self.header_rows).map(matches).enumerate();
        let (start, _) =
            counts.rev().max_by_key(|&(_, count)| count).filter(|&(_, count)| count > 0)?;
        Some(start..start + self.header_rows)
    }
}
