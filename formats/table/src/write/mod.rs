//! Cleans each cell, and writes the table.
//!
//! In a column of dates, `25/12/2023` is a value, `N/A` a blank and `soon` a reject. Every cell goes
//! through a shadow, and only a reject that is shown pays for an error.

mod csv;
mod output;
#[cfg(feature = "parquet")]
mod parquet;
mod print;
mod sink;
mod tally;

use self::csv::Csv;
pub(crate) use self::output::Output;
use self::sink::Sink;
pub(crate) use self::tally::Tally;
use crate::columns::Column;
use crate::find::{Oddities, Table};
use crate::flags::{Flags, Format, Rejects};
use crate::message::Result;
use crate::read::{Row, Task};

/// What the report has to say of the cells and rows.
pub(crate) struct Findings {
    pub(crate) oddities: Oddities,
    /// One for each column.
    pub(crate) tallies: Vec<Tally>,
}

impl Findings {
    pub(crate) fn need_a_look(&self) -> bool {
        let Oddities { short_rows, notes, repeated_headers, doubts } = &self.oddities;
        short_rows.count + notes.count + repeated_headers.count + doubts.len() > 0
            || self.tallies.iter().any(|tally| tally.rejects > 0)
    }
}

/// Gives the outputs too, in the order in which they are to be delivered.
pub(crate) fn clean(
    table: &Table,
    columns: &[Column],
    flags: &Flags,
) -> Result<(Findings, Vec<Output>)> {
    // Where a survey has read every row, nothing is left that could fail.
    let is_safe =
        flags.schema.is_none() && flags.rejects_file.is_none() && flags.write_schema.is_none();
    let output = match &flags.output {
        None if is_safe => Output::Direct,
        path => Output::held_back(path.as_deref())?,
    };
    let cleaner = Cleaner::new(table, columns, flags)?;
    #[cfg(feature = "parquet")]
    if flags.format == Format::Parquet {
        return cleaner.write(parquet::Parquet::new(columns, output)?);
    }
    cleaner.write(Csv::new(columns.iter().map(|column| column.name.as_str()), output)?)
}

struct Cleaner<'a> {
    table: &'a Table,
    columns: &'a [Column],
    flags: &'a Flags,
    tallies: Vec<Tally>,
    /// The places in a row that belong to no column.
    padding: Vec<usize>,
    rejects_file: Option<Csv>,
}

impl<'a> Cleaner<'a> {
    fn new(table: &'a Table, columns: &'a [Column], flags: &'a Flags) -> Result<Self> {
        let mut is_padding = vec![true; table.names.len()];
        for column in columns.iter().filter(|column| column.index < table.names.len()) {
            is_padding[column.index] = false;
        }
        let names = ["line", "column", "name", "cell", "reason"];
        let open = |path| Csv::new(names, Output::held_back(Some(path))?);
        Ok(Self {
            table,
            columns,
            flags,
            tallies: columns.iter().map(|_| Tally::default()).collect(),
            padding: (0..is_padding.len()).filter(|&index| is_padding[index]).collect(),
            rejects_file: flags.rejects_file.as_deref().map(open).transpose()?,
        })
    }

    fn write(mut self, mut sink: impl Sink) -> Result<(Findings, Vec<Output>)> {
        let table = self.table;
        let oddities = table.for_each_row(Task::Writing, |row| self.write_row(row, &mut sink))?;
        if self.flags.schema.is_some() {
            self.tallies
                .iter()
                .zip(self.columns)
                .try_for_each(|(tally, column)| tally.check_fit(column))?;
        }
        let outputs =
            self.rejects_file.map(Sink::finish).transpose()?.into_iter().chain([sink.finish()?]);
        Ok((Findings { oddities, tallies: self.tallies }, outputs.collect()))
    }

    #[inline]
    fn write_row(&mut self, row: &Row, sink: &mut impl Sink) -> Result<()> {
        let mut padding = self.padding.iter().take_while(|&&index| index < row.len());
        if let Some(index) = padding.find(|&&index| !row.cell(index).trim().is_empty()) {
            Err(format!(
                "line {}: column {} has a value, but is not in the schema",
                row.line,
                index + 1
            ))?;
        }
        let is_typed = self.flags.format == Format::Parquet;
        let keeps_rejects = self.flags.rejects == Rejects::Keep && !is_typed;
        for (column, tally) in self.columns.iter().zip(&mut self.tallies) {
            let cell = row.cell(column.index);
            if cell.is_empty() {
                sink.empty();
                continue;
            }
            if column.is_text() {
                sink.text(cell);
                continue;
            }
            let value = column.kind.parse_opt(cell);
            let storage = column.storage.filter(|_| is_typed);
            match &value {
                Some(value) if storage.is_none_or(|storage| storage.holds(value, &column.kind)) => {
                    tally.add_value(value);
                    sink.value(cell, value);
                }
                None if column.kind.is_blank(cell) => {
                    tally.add_blank(cell);
                    sink.empty();
                }
                _ => {
                    tally.add_reject(row.line, cell, column);
                    if let Some(file) = &mut self.rejects_file {
                        let (line, number) = (row.line.to_string(), (column.index + 1).to_string());
                        let reason = tally::explain(cell, column);
                        file.row([&*line, &number, &column.name, cell, reason.message()])?;
                    }
                    if keeps_rejects { sink.text(cell) } else { sink.empty() }
                }
            }
        }
        sink.end_row()
    }
}
