//! Types the columns of a CSV file. The cleaned table goes to standard output, and what was found,
//! assumed and rejected to standard error. `--help` lists the flags.
//!
//! One pass surveys the columns and another parses them, so memory does not grow with the file.
//! Every cell goes through a shadow, and only the rejects that are shown pay for an error.

mod flags;
mod layout;
mod progress;
mod rows;
mod source;
mod table;

use std::io::{self, Write};
use std::process::ExitCode;

use fallible_formats::column::{Cure, Doubt, Kind, Survey, Value};

use crate::flags::{Flags, flag};
use crate::table::Table;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const SHOWN_REJECTS: usize = 3;

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    let _ = writeln!(io::stderr(), "error: {error}");
    ExitCode::FAILURE
}

fn run() -> Result<()> {
    let flags = Flags::parse()?;
    let table = Table::open(&flags)?;
    let mut columns = detect(&table, &flags)?;
    let written = write(&table, &mut columns);
    // A reader such as `head` may have left, and what it took still rests on the assumptions.
    let _ = report(&table, &columns);
    match written {
        Err(error) if is_closed_pipe(&*error) => Ok(()),
        outcome => outcome,
    }
}

struct Column {
    index: usize,
    kind: Kind,
    doubt: Option<Doubt>,
    rejects: usize,
    explained: Vec<(usize, fallible_formats::Error)>,
}

fn detect(table: &Table, flags: &Flags) -> Result<Vec<Column>> {
    let mut surveys: Vec<Survey> = flags.options(&table.names)?.iter().map(Survey::new).collect();
    // Padding leaves columns with neither a name nor a value.
    let mut is_used: Vec<bool> = table.names.iter().map(|name| !name.is_empty()).collect();
    let mut surveyed = 0;
    table.for_each_row("surveying", |line, cells| {
        for ((survey, is_used), cell) in surveys.iter_mut().zip(&mut is_used).zip(cells) {
            // A blank for each line that is no row makes the rows in messages the file's lines.
            survey.extend((surveyed..line).map(|_| ""));
            survey.add(cell);
            *is_used = *is_used || !cell.trim().is_empty();
        }
        surveyed = line + 1;
        Ok(())
    })?;
    let used = surveys.iter().enumerate().filter(|&(index, _)| is_used[index]);
    used.map(|(index, survey)| {
        let kind = survey.detect()?;
        let doubt = matches!(kind, Kind::Text { .. }).then(|| survey.doubt()).flatten();
        Ok(Column { index, kind, doubt, rejects: 0, explained: Vec::new() })
    })
    .collect()
}

fn write(table: &Table, columns: &mut [Column]) -> Result<()> {
    let mut output = csv::Writer::from_writer(io::stdout().lock());
    output.write_record(columns.iter().map(|column| &table.names[column.index]))?;
    table.for_each_row("writing", |line, cells| {
        let cleaned = columns.iter_mut().map(|column| column.clean(line, &cells[column.index]));
        Ok(output.write_record(cleaned)?)
    })?;
    Ok(output.flush()?)
}

impl Column {
    fn clean(&mut self, line: usize, cell: &str) -> String {
        match self.kind.parse_opt(&cell) {
            // A key keeps its letter case, so that it still matches other files.
            Some(Value::Uuid(_)) => return cell.trim().to_owned(),
            Some(value) => return value.to_string(),
            None => {}
        }
        if !self.kind.is_blank(cell) {
            self.rejects += 1;
            if self.rejects <= SHOWN_REJECTS {
                self.explained.extend(self.kind.parse(&cell).err().map(|error| (line, error)));
            }
        }
        String::new()
    }
}

fn report(table: &Table, columns: &[Column]) -> io::Result<()> {
    let mut out = io::stderr().lock();
    for note in table.notes() {
        writeln!(out, "{note}")?;
    }
    for Column { index, kind, doubt, rejects, explained } in columns {
        let (number, name) = (index + 1, &table.names[*index]);
        writeln!(out, "column {number}, {name:?}: {}", visible(kind))?;
        if let Some(doubt) = doubt {
            writeln!(out, "  {}", doubt.in_terms("line", flag))?;
        }
        for assumption in kind.assumptions() {
            writeln!(out, "  assumed: {}", assumption.in_terms(flag))?;
        }
        for (line, error) in explained {
            // An `Error` is only text. The one option that a cell's error can name is the zone.
            let report = error.report().to_string();
            let report = report.replacen(&Cure::Zone.to_string(), flag(Cure::Zone), 1);
            writeln!(out, "  line {line}: {report}")?;
        }
        if *rejects > SHOWN_REJECTS {
            writeln!(out, "  {rejects} rejects in all")?;
        }
    }
    Ok(())
}

/// A pattern has the signs of its cells, among which may be a mark that turns the text round.
fn visible(kind: &Kind) -> String {
    let shown = |sign: char| match sign {
        '"' | '\'' | '\\' => sign.to_string(),
        _ => sign.escape_debug().to_string(),
    };
    kind.to_string().chars().map(shown).collect()
}

fn is_closed_pipe(error: &(dyn std::error::Error + 'static)) -> bool {
    let cause = match error.downcast_ref().map(csv::Error::kind) {
        Some(csv::ErrorKind::Io(cause)) => Some(cause),
        _ => error.downcast_ref::<io::Error>(),
    };
    cause.is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}
