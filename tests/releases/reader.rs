//! Infers each line of standard input as a column of cells between tabs. It writes a line for each:
//! the format or the error, and then the value of each cell, which is empty for a reject.
//!
//! `.ci/released-columns` builds this against each release, so it uses only what all of them have.

use std::io::{self, BufWriter, Write};

use fallible_formats::column;

fn main() -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    for line in io::stdin().lines() {
        let line = line?;
        let format = column::infer(line.split('\t'));
        match &format {
            Ok(format) => write!(out, "{format}")?,
            Err(error) => write!(out, "{}", error.message())?,
        }
        for cell in line.split('\t') {
            let value = format.as_ref().ok().and_then(|format| format.parse_opt(cell));
            write!(out, "\t{}", value.map(|it| it.to_string()).unwrap_or_default())?;
        }
        writeln!(out)?;
    }
    out.flush()
}
