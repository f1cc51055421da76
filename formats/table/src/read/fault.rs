//! Why a row cannot be read.

use std::{fmt, io};

use encoding_rs::Encoding;

pub(super) const MOST_COLUMNS: usize = 100_000;
pub(super) const LONGEST_ROW: usize = 16 << 20;

#[derive(Debug)]
pub(crate) struct Fault {
    pub(crate) line: usize,
    pub(crate) cause: Cause,
}

#[derive(Debug)]
pub(crate) enum Cause {
    Io(io::Error),
    Malformed(&'static Encoding),
    Nul,
    BadQuote { has_backslash: bool },
    TooLong,
    TooWide,
}

impl std::error::Error for Fault {}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: ", self.line)?;
        match &self.cause {
            Cause::Io(error) => error.fmt(f),
            Cause::Malformed(encoding) => {
                write!(f, "this is not valid {}; give `--encoding`, or mend it", encoding.name())
            }
            Cause::Nul => f.write_str("found a NUL byte, so this is not text; save it as CSV"),
            Cause::BadQuote { has_backslash } => {
                f.write_str("a cell's opening quote is not closed at its end; mend it, or give ")?;
                f.write_str(if *has_backslash {
                    r#"`--quotes backslash` if \" stands for a quote"#
                } else {
                    "`--quotes bare` if inner quotes are not doubled, \
                     or `--quotes none` if no cell is quoted"
                })
            }
            Cause::TooLong => {
                write!(f, "the row is over {} MiB long; is a quote not closed?", LONGEST_ROW >> 20)
            }
            Cause::TooWide => {
                write!(f, "the row has over {MOST_COLUMNS} cells, which is the limit")
            }
        }
    }
}
