//! The command line.

mod choice;
mod columns;

use std::io::{self, IsTerminal, Write};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;
use lexopt::{Arg, ValueExt};
use serde::{Deserialize, Serialize};

use self::choice::choose;
use self::columns::ColumnFlags;
pub(crate) use self::columns::flag;
use crate::destination::Destination;
use crate::message::Result;
use crate::read::{Input, Quotes, Separator, Spaces};

const HELP: &str = include_str!("help.txt");
const HELP_OF_EXAMPLE: &str = "
This example differs. It reads a sample if no file is given, its defaults are
--rejects empty and --last-line end, and its status is 0 if it writes the table and else 1.
";
const FORMATS: [(&str, Format); 2] = [("csv", Format::Csv), ("parquet", Format::Parquet)];
const QUOTES: [(&str, Quotes); 4] = [
    ("doubled", Quotes::Doubled),
    ("backslash", Quotes::Backslash),
    ("bare", Quotes::Bare),
    ("none", Quotes::None),
];

/// What is `None` is found from the file.
#[derive(Default)]
pub(crate) struct Flags {
    input: Option<Input>,
    pub(crate) is_example: bool,

    pub(crate) output: Option<PathBuf>,
    pub(crate) format: Format,
    pub(crate) rejects: Rejects,
    pub(crate) rejects_file: Option<PathBuf>,
    pub(crate) write_schema: Option<PathBuf>,
    pub(crate) schema: Option<PathBuf>,

    pub(crate) columns: ColumnFlags,

    pub(crate) encoding: Option<&'static Encoding>,
    pub(crate) separator: Option<Separator>,
    pub(crate) spaces: Option<Spaces>,
    pub(crate) quotes: Option<Quotes>,
    pub(crate) header: Option<Header>,
    pub(crate) first_line: Option<usize>,
    pub(crate) last_line: Option<usize>,
    pub(crate) unnamed: Option<Unnamed>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Format {
    #[default]
    Csv,
    Parquet,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Rejects {
    #[default]
    Keep,
    Empty,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Header {
    Absent,
    Lines(RangeInclusive<usize>),
}

/// Where the columns stand for which the header has no cell.
#[derive(Clone, Copy, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Unnamed {
    First,
    Last,
}

impl Flags {
    /// Its status cannot say that lines were left out, so it leaves none out below the table.
    pub(crate) fn of_example(sample: &'static [u8]) -> Self {
        Self {
            input: Some(Input::Sample(sample)),
            is_example: true,
            rejects: Rejects::Empty,
            last_line: Some(usize::MAX),
            ..Self::default()
        }
    }

    /// Overrides these defaults with the arguments of the process.
    pub(crate) fn with_arguments(mut self) -> Result<Self> {
        let mut parser = lexopt::Parser::from_env();
        while let Some(argument) = parser.next()? {
            match argument {
                Arg::Short('h') | Arg::Long("help") => {
                    exit_with(&[HELP, if self.is_example { HELP_OF_EXAMPLE } else { "" }].concat());
                }
                Arg::Short('V') | Arg::Long("version") => {
                    exit_with(concat!("fallible-table ", env!("CARGO_PKG_VERSION"), "\n"));
                }
                Arg::Short('o') | Arg::Long("output") => self.output = Some(parser.value()?.into()),
                Arg::Long("rejects-file") => self.rejects_file = Some(parser.value()?.into()),
                Arg::Long("write-schema") => self.write_schema = Some(parser.value()?.into()),
                Arg::Long("schema") => self.schema = Some(parser.value()?.into()),
                Arg::Long(flag) if HELP.contains(&format!("  --{flag} ")) => {
                    let (flag, value) = (flag.to_owned(), parser.value()?.string()?);
                    let taken = self.take(&flag, value.clone());
                    taken.map_err(|error| format!("--{flag} {value:?}: {error}"))?;
                }
                Arg::Value(path) if matches!(self.input, None | Some(Input::Sample(_))) => {
                    self.input =
                        Some(if path == "-" { Input::Standard } else { Input::File(path.into()) });
                }
                _ => Err(format!("{}; see --help", argument.unexpected()))?,
            }
        }
        self.output.take_if(|path| path.as_os_str() == "-");
        self.columns.close()?;
        self.check()?;
        Ok(self)
    }

    pub(crate) fn input(&self) -> Result<&Input> {
        Ok(self.input.as_ref().ok_or("expected a file, or - for standard input; see --help")?)
    }

    fn take(&mut self, flag: &str, value: String) -> Result<()> {
        match flag {
            "to" => self.format = choose(&value, &FORMATS)?,
            "rejects" => {
                self.rejects =
                    choose(&value, &[("keep", Rejects::Keep), ("empty", Rejects::Empty)])?;
            }
            "encoding" => self.encoding = Some(encoding(&value)?),
            "separator" => self.separator = Some(value.parse()?),
            "spaces" => {
                self.spaces =
                    Some(choose(&value, &[("keep", Spaces::Keep), ("skip", Spaces::Skip)])?);
            }
            "quotes" => self.quotes = Some(choose(&value, &QUOTES)?),
            "header-line" => self.header = Some(header(&value)?),
            "first-line" => self.first_line = Some(line(&value)?),
            "last-line" if value == "end" => self.last_line = Some(usize::MAX),
            "last-line" => self.last_line = Some(line(&value)?),
            "unnamed" => {
                let places = [("first", Unnamed::First), ("last", Unnamed::Last)];
                self.unnamed = Some(choose(&value, &places)?);
            }
            _ => self.columns.take(flag, value)?,
        }
        Ok(())
    }

    fn check(&self) -> Result<()> {
        if self.schema.is_some() && self.columns.has_options() {
            Err("a schema has each column's kind, so a flag such as --order would do nothing; \
                 edit the schema instead")?;
        }
        if self.format == Format::Parquet && self.output.is_none() && io::stdout().is_terminal() {
            Err("Parquet is not for a terminal; give `--output`")?;
        }
        if self.format == Format::Parquet && !cfg!(feature = "parquet") {
            Err("this build cannot write Parquet; install it with `--features parquet`")?;
        }
        self.check_paths()
    }

    /// No file that is written may be one that is read, or another that is written.
    fn check_paths(&self) -> Result<()> {
        let mut taken: Vec<PathBuf> = Vec::from_iter(self.schema.as_deref().map(resolved));
        if let Some(Input::File(path)) = &self.input {
            taken.push(resolved(path));
        }
        for path in [&self.output, &self.rejects_file, &self.write_schema].into_iter().flatten() {
            // A path that cannot be written is reported when it is opened.
            let Ok(Destination::File(file)) = Destination::of(path) else { continue };
            if taken.contains(&file) {
                Err(format!(
                    "{}: this file is named twice, and would be overwritten",
                    path.display()
                ))?;
            }
            taken.push(file);
        }
        Ok(())
    }
}

pub(crate) fn encoding(label: &str) -> std::result::Result<&'static Encoding, &'static str> {
    // Windows' names for code pages that the web knows by others.
    let label = match label.to_ascii_lowercase().as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        _ => label,
    };
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("expected a label such as windows-1252")
}

fn header(value: &str) -> Result<Header> {
    if value.parse() == Ok(0_usize) {
        return Ok(Header::Absent);
    }
    let (first, last) = value.split_once('-').unwrap_or((value, value));
    let lines = Some(line(first)?..=line(last)?).filter(|lines| !lines.is_empty());
    Ok(Header::Lines(lines.ok_or("expected the lower line first")?))
}

fn line(value: &str) -> Result<usize> {
    Ok(value
        .parse()
        .ok()
        .filter(|&line| line > 0)
        .ok_or("expected the number of a line, from 1")?)
}

fn resolved(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

fn exit_with(text: &str) -> ! {
    let _ = io::stdout().write_all(text.as_bytes());
    std::process::exit(0)
}
