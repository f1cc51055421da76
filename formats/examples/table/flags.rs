//! The command line.

use std::io::{self, Write};
use std::path::PathBuf;

use csv::StringRecord;
use encoding_rs::Encoding;
use fallible_formats::chrono::FixedOffset;
use fallible_formats::column::{Cure, Epoch, Options};
use fallible_formats::lenient::{self, DateOrder};
use fallible_formats::number::DecimalMark;
use lexopt::{Arg, ValueExt};

use crate::Result;

const HELP: &str = "\
Usage: table [FLAGS] [FILE]

Types the columns of FILE, of standard input for -, or of a sample.

What you know about the columns:
  --order dmy|mdy|ymd        the order of a date such as 01/02/03
  --years-from YEAR          the first of the hundred years that two digits can mean
  --year YEAR                the year of dates without one
  --zone NAME=+hh:mm         what the name of a zone means; may be repeated
  --epoch s|ms|us|ns|excel   numbers are times since 1970, or a spreadsheet's days
  --decimal .|,              the decimal mark
  --pattern PATTERN          a strftime pattern; may be repeated
  --language CODE            the language of months and weekdays, such as de
  --column NAME|NUMBER       the flags after it are for this column alone; may be repeated.
                             If no flag follows the last, each has the flags before it.

What you know about the file:
  --encoding LABEL           such as utf-8, utf-16le or windows-1250
  --separator CHARACTER|tab  what stands between cells
  --header-line NUMBER       the line with the names of the columns, or 0 if none has
";

const ORDERS: [(&str, DateOrder); 3] =
    [("dmy", DateOrder::DayFirst), ("mdy", DateOrder::MonthFirst), ("ymd", DateOrder::YearFirst)];
const MARKS: [(&str, DecimalMark); 2] = [(".", DecimalMark::Point), (",", DecimalMark::Comma)];
const EPOCHS: [(&str, Epoch); 5] = [
    ("s", Epoch::Seconds),
    ("ms", Epoch::Milliseconds),
    ("us", Epoch::Microseconds),
    ("ns", Epoch::Nanoseconds),
    ("excel", Epoch::SpreadsheetDays),
];

#[derive(Default)]
pub(crate) struct Flags {
    pub(crate) path: Option<PathBuf>,
    pub(crate) encoding: Option<&'static Encoding>,
    pub(crate) separator: Option<u8>,
    pub(crate) header_line: Option<usize>,
    groups: Vec<Group>,
}

/// Settings for the columns that are named, or for all if none is.
#[derive(Default)]
struct Group {
    columns: Vec<String>,
    settings: Vec<Setting>,
}

type Setting = Box<dyn Fn(Options) -> Options>;

impl Flags {
    pub(crate) fn parse() -> Result<Self> {
        let (mut flags, mut group) = (Self::default(), Group::default());
        let mut parser = lexopt::Parser::from_env();
        while let Some(argument) = parser.next()? {
            match argument {
                Arg::Short('h') | Arg::Long("help") => {
                    let _ = io::stdout().write_all(HELP.as_bytes());
                    std::process::exit(0);
                }
                Arg::Long(flag) if HELP.contains(&format!("  --{flag} ")) => {
                    let (flag, value) = (flag.to_owned(), parser.value()?.string()?);
                    let taken = flags.take(&mut group, &flag, value.clone());
                    taken.map_err(|error| format!("--{flag} {value:?}: {error}"))?;
                }
                Arg::Value(path) if flags.path.is_none() => flags.path = Some(path.into()),
                _ => Err(format!("{}; see --help", argument.unexpected()))?,
            }
        }
        if let ([name, ..], []) = (&*group.columns, &*group.settings) {
            // The flags stand before their columns, so the names move back by one group.
            if flags.groups.first().is_none_or(|first| !first.columns.is_empty()) {
                Err(format!("--column {name:?}: expected a flag for it, such as --order"))?;
            }
            for earlier in flags.groups.iter_mut().rev() {
                std::mem::swap(&mut earlier.columns, &mut group.columns);
            }
        }
        flags.groups.push(group);
        Ok(flags)
    }

    fn take(&mut self, group: &mut Group, flag: &str, value: String) -> Result<()> {
        match flag {
            "encoding" => {
                let encoding = Encoding::for_label_no_replacement(value.as_bytes());
                self.encoding = Some(encoding.ok_or("expected a label such as windows-1252")?);
            }
            "separator" => match value.as_bytes() {
                b"tab" | br"\t" => self.separator = Some(b'\t'),
                &[separator] => self.separator = Some(separator),
                _ => Err("expected one ASCII character, or tab")?,
            },
            "header-line" => self.header_line = Some(value.parse()?),
            "column" => {
                if !group.settings.is_empty() {
                    self.groups.push(std::mem::take(group));
                }
                group.columns.push(value);
            }
            _ => group.settings.push(setting(flag, value)?),
        }
        Ok(())
    }

    /// The options of each column.
    pub(crate) fn options(&self, names: &StringRecord) -> Result<Vec<Options>> {
        let mut all = vec![Options::new(); names.len()];
        for Group { columns, settings } in &self.groups {
            let chosen = columns.iter().map(|column| find(column, names));
            let chosen = chosen.collect::<Result<Vec<_>>>()?.concat();
            for (index, options) in all.iter_mut().enumerate() {
                if columns.is_empty() || chosen.contains(&index) {
                    *options = settings.iter().fold(options.clone(), |options, set| set(options));
                }
            }
        }
        // A bad option is better told before a long file is read.
        for options in &all {
            fallible_formats::column::detect_with([""], options)?;
        }
        Ok(all)
    }
}

fn setting(flag: &str, value: String) -> Result<Setting> {
    fn set<T: Copy + 'static>(option: fn(Options, T) -> Options, value: T) -> Setting {
        Box::new(move |options| option(options, value))
    }
    Ok(match flag {
        "order" => set(Options::order, choose(&value, &ORDERS)?),
        "years-from" => set(Options::two_digit_years_from, year(&value)?),
        "year" => set(Options::year, year(&value)?),
        "epoch" => set(Options::epoch, choose(&value, &EPOCHS)?),
        "decimal" => set(Options::decimal, choose(&value, &MARKS)?),
        "language" => set(Options::language, value.parse()?),
        "pattern" => Box::new(move |options| options.pattern(&value)),
        "zone" => {
            let (name, offset) = zone(&value).ok_or("expected the like of IST=+05:30")?;
            Box::new(move |options| options.zone(&name, offset))
        }
        _ => Err("there is no such flag")?,
    })
}

fn choose<T: Copy>(value: &str, choices: &[(&str, T)]) -> Result<T> {
    let names: Vec<&str> = choices.iter().map(|&(name, _)| name).collect();
    let index = names.iter().position(|name| name.eq_ignore_ascii_case(value));
    Ok(choices[index.ok_or(format!("expected one of {names:?}"))?].1)
}

fn year(value: &str) -> Result<i32> {
    Ok(value.parse().ok().filter(|_| value.len() == 4).ok_or("expected a year of four digits")?)
}

fn zone(value: &str) -> Option<(String, FixedOffset)> {
    let (name, offset) = value.split_once('=')?;
    let moment = lenient::parse_opt(format!("2000-01-01 00:00:00 UTC{offset}"));
    Some((name.to_owned(), moment.filter(|_| offset.starts_with(['+', '-']))?.offset()?))
}

/// The columns of that name, or else the one of that number.
fn find(column: &str, names: &StringRecord) -> Result<Vec<usize>> {
    let names: Vec<&str> = names.iter().collect();
    let found: Vec<usize> = (0..names.len()).filter(|&at| names[at] == column.trim()).collect();
    match column.parse::<usize>() {
        _ if !found.is_empty() => Ok(found),
        Ok(number) if (1..=names.len()).contains(&number) => Ok(vec![number - 1]),
        _ => Err(format!("--column {column:?}: expected one of {names:?}"))?,
    }
}

/// The flag that sets an option, as a message names it.
pub(crate) fn flag(cure: Cure) -> &'static str {
    match cure {
        Cure::Order => "`--order`",
        Cure::TwoDigitYearsFrom => "`--years-from`",
        Cure::Zone => "`--zone`",
        Cure::Year => "`--year`",
        Cure::Pattern => "`--pattern`",
        Cure::Epoch => "`--epoch`",
        Cure::Decimal => "`--decimal`",
        Cure::Language => "`--language`",
        _ => "an option that has no flag",
    }
}
