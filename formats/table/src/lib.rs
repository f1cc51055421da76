//! The program `fallible-table`, which types and cleans a messy CSV file.
//!
#![cfg_attr(
    doc,
    doc = concat!(
        include_str!("manual/links.md"),
        include_str!("manual/messy-files.md"),
        "\n",
        include_str!("manual/fallible-table.md")
    )
)]

// The stages, in order: `read` turns bytes into rows, `find` says where among them the table is,
// `columns` says what each column holds, `write` cleans each cell, and `report` tells the user.
mod columns;
mod destination;
mod find;
mod flags;
mod message;
mod read;
mod report;
mod schema;
mod write;

use std::io::{self, Write};
use std::process::ExitCode;

use crate::find::Table;
use crate::flags::{Flags, Format};
use crate::message::Result;
use crate::read::Source;
use crate::schema::Schema;
use crate::write::Output;

/// Runs `fallible-table` with the arguments of this process.
#[must_use]
pub fn program() -> ExitCode {
    ExitCode::from(match run(Flags::default()) {
        Outcome::Clean => 0,
        Outcome::NeedsALook => 1,
        Outcome::NotWritten => 2,
    })
}

/// Runs the `table` example, which reads `sample` if its arguments name no file.
#[must_use]
pub fn example(sample: &'static [u8]) -> ExitCode {
    match run(Flags::of_example(sample)) {
        Outcome::Clean | Outcome::NeedsALook => ExitCode::SUCCESS,
        Outcome::NotWritten => ExitCode::FAILURE,
    }
}

enum Outcome {
    Clean,
    NeedsALook,
    NotWritten,
}

fn run(defaults: Flags) -> Outcome {
    defaults.with_arguments().and_then(clean).unwrap_or_else(|error| {
        let _ = writeln!(io::stderr(), "error: {error}");
        Outcome::NotWritten
    })
}

fn clean(mut flags: Flags) -> Result<Outcome> {
    let schema = flags.schema.clone().map(|path| Schema::load(&path, &mut flags)).transpose()?;
    let source = Source::open(flags.input()?, flags.encoding)?;
    let (table, mut columns) = if let Some(schema) = &schema {
        schema.apply(source, &flags)?
    } else {
        let table = Table::find(source, &flags, None)?;
        let columns = columns::detect(&table, &flags)?;
        (table, columns)
    };
    if flags.format == Format::Parquet || flags.write_schema.is_some() {
        columns::choose_storage(&table, &mut columns)?;
    }

    let (findings, mut outputs) = write::clean(&table, &columns, &flags)?;
    if let Some(path) = &flags.write_schema {
        let mut output = Output::held_back(Some(path))?;
        output.write_all(Schema::of(&table, &columns).to_toml()?.as_bytes())?;
        outputs.insert(0, output);
    }
    outputs.into_iter().try_for_each(Output::deliver)?;
    let _ = report::print(&table, &columns, &findings, &flags);
    Ok(if findings.need_a_look() { Outcome::NeedsALook } else { Outcome::Clean })
}
