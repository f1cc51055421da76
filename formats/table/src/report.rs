//! Tells on standard error what was found, guessed, rejected and left out.

use std::io::{self, BufWriter, Write};

use encoding_rs::UTF_8;
use fallible_formats::column::Cure;

use crate::columns::Column;
use crate::find::{Lines, Oddities, Table};
use crate::flags::{Flags, Format, Rejects, Unnamed, flag};
use crate::message::visible;
use crate::read::{Separator, Spaces};
use crate::write::{Findings, Tally};

pub(crate) fn print(
    table: &Table,
    columns: &[Column],
    findings: &Findings,
    flags: &Flags,
) -> io::Result<()> {
    let mut out = BufWriter::new(io::stderr().lock());
    for note in guesses(table, flags).chain(oddities(table, &findings.oddities)) {
        writeln!(out, "{note}")?;
    }
    for (column, tally) in columns.iter().zip(&findings.tallies) {
        print_column(&mut out, column, tally, flags)?;
    }
    out.flush()
}

/// What was found about the file that no flag or schema had said.
fn guesses(table: &Table, flags: &Flags) -> impl Iterator<Item = String> {
    let Table { source, dialect, header, .. } = table;
    let is_sure = source.is_marked || source.encoding == UTF_8;
    let (verb, encoding) = (if is_sure { "found" } else { "assumed" }, source.encoding.name());
    let separator = match dialect.separator {
        Separator::NONE => "there is one column".into(),
        separator => format!("the separator is {:?}", separator.to_string()),
    };
    let header = match header.first() {
        Some(row) => format!("the header is on line {} (`--header-line`, or 0 for none)", row.line),
        None => "the first row is data, and no header (`--header-line`, or 0 for none)".into(),
    };
    [
        (flags.encoding != Some(source.encoding))
            .then(|| format!("{verb}: the text is {encoding} (`--encoding`)")),
        flags.separator.is_none().then(|| format!("found: {separator} (`--separator`)")),
        (flags.spaces.is_none() && dialect.spaces == Spaces::Skip)
            .then(|| "found: spaces after a separator are no part of the cell (`--spaces`)".into()),
        (flags.header.is_none() && flags.schema.is_none()).then(|| format!("found: {header}")),
        (flags.unnamed.is_none() && table.unnamed == Some(Unnamed::First))
            .then(|| "found: the header has no cell for the first column (`--unnamed`)".into()),
    ]
    .into_iter()
    .flatten()
}

fn oddities(table: &Table, oddities: &Oddities) -> impl Iterator<Item = String> {
    let Oddities { short_rows, notes, repeated_headers, doubts } = oddities;
    let some = |lines: &Lines| Some(*lines).filter(|lines| lines.count > 0);
    let span = |first: usize, last: usize| {
        if first == last { format!("line {first}") } else { format!("lines {first} to {last}") }
    };
    let notes = [
        table.lines_above.as_ref().map(|lines| {
            format!("left out: {}, above the table (`--first-line`)", span(*lines.start(), *lines.end()))
        }),
        some(repeated_headers).map(|Lines { count, first, .. }| {
            format!("left out: the header again ({count} in all, first on line {first})")
        }),
        some(notes).map(|Lines { count, first, last }| {
            format!("left out: notes below the table ({count} in all, on {}; `--last-line`)", span(first, last))
        }),
        some(short_rows).map(|Lines { count, first, .. }| {
            format!(
                "assumed: cells missing from a row are its last ones ({count} short, first on line {first}; \
                 `--last-line` if the table ends before)"
            )
        }),
    ];
    notes.into_iter().flatten().chain(doubts.iter().map(|doubt| format!("doubt: {doubt}")))
}

fn print_column(
    out: &mut impl Write,
    column: &Column,
    tally: &Tally,
    flags: &Flags,
) -> io::Result<()> {
    writeln!(out, "{}: {}", column.title(), visible(&column.kind.to_string()))?;
    if let Some(doubt) = &column.doubt {
        writeln!(out, "  {}", doubt.in_terms("line", flag))?;
    }
    let assumptions = column.kind.assumptions().iter().map(|assumption| assumption.in_terms(flag));
    for assumption in column.settled.iter().cloned().chain(assumptions) {
        writeln!(out, "  assumed: {assumption}")?;
    }
    if tally.blanks > 0 {
        writeln!(
            out,
            "  blanks such as {:?} are left empty ({} in all)",
            tally.first_blank, tally.blanks
        )?;
    }
    for (line, error) in &tally.explained {
        // An `Error` is only text. The one option that a cell's error can name is the zone.
        let report =
            error.report().to_string().replacen(&Cure::Zone.to_string(), flag(Cure::Zone), 1);
        writeln!(out, "  line {line}: {report}")?;
    }
    if tally.rejects > 0 {
        let fate = match (flags.format, flags.rejects) {
            (Format::Parquet, _) => "null",
            (Format::Csv, Rejects::Empty) => "left empty",
            (Format::Csv, Rejects::Keep) => "kept as written",
        };
        let (rejects, cells, number) =
            (tally.rejects, tally.rejects + tally.values, column.index + 1);
        writeln!(
            out,
            "  rejects are {fate} ({rejects} of {cells} cells; `--text {number}` if the column is text)"
        )?;
    }
    Ok(())
}
