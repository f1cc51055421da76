//! A table in its file.

use std::collections::HashSet;
use std::ops::{Range, RangeInclusive};

use super::header::{self, Heading};
use super::profile::Profile;
use super::sample::Sample;
use super::{names, separator};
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
        if flags.spaces.is_none() && sample.rows[located.0.rows.start].is_spaced() {
            let dialect = Dialect { spaces: Spaces::Skip, ..sample.dialect };
            sample = Sample::read(&source, dialect, lines.clone());
            located = locate(&mut sample, flags, expected, first_line)?;
        }

        let (Heading { rows, doubt }, profile) = located;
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
        let is_as_r_writes = header.is_quoted(0) && data.iter().all(|row| row.is_quoted(0));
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

/// The header, as the flags, a schema or else the rows show it, and the profile of the rows.
fn locate(
    sample: &mut Sample,
    flags: &Flags,
    expected: Option<&Expected<'_>>,
    first_line: usize,
) -> Result<(Heading, Profile)> {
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
    let (profile, known) = (Profile::of(rows), |rows| Heading { rows, doubt: None });
    let heading = match (&flags.header, expected) {
        (Some(Header::Absent), _) => known(0..0),
        (Some(Header::Lines(lines)), _) => {
            known(0..rows.iter().filter(|row| lines.contains(&row.line)).count().max(1))
        }
        (None, Some(Expected { header_rows: 0, .. })) => {
            let is_start_known = flags.first_line.is_some();
            let start = if is_start_known { 0 } else { header::find(rows, &profile).rows.start };
            known(start..start)
        }
        (None, Some(expected)) => {
            // With no name in common, the likeliest row is the one to complain of.
            known(expected.best_match(rows).unwrap_or_else(|| {
                let start = header::find(rows, &profile).rows.start;
                start..start + 1
            }))
        }
        (None, None) if flags.first_line.is_some() => header::at_first_row(rows, &profile),
        (None, None) => header::find(rows, &profile),
    };
    Ok((heading, profile))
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
