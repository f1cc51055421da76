//! Sorts lines into dates, UUIDs, numbers and rejects, and explains the first few rejects.
//!
//! It reads a built-in sample, or the file named by its argument; `-` is standard input. Every
//! line goes through the shadows, and only the rejects that are shown pay for an error.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::process::ExitCode;

use fallible_formats::{Error, http_date, iso8601, lenient, number, rfc2822, rfc3339, uuid};

const SAMPLE: &[u8] = b"\xef\xbb\xbfFri, 13 Sep 2024 12:55:00 GMT\r
67e55044-10b1-426f-9247-bb680e5fe0c8\r
Fri >>13 Sep 2024 12:55:00 GMT\r
2024-09-13T12:55:00.25+02:00\r
March 3rd, 2024 3:27 PM\r
67e55044-10b1-426f-9247-bb680e5fe0cg\r
-1.5e3\r
13 Sep 2024 12:55 \xff\r
01/02/2024\r
";

const REPORTS: usize = 3;

struct Format {
    name: &'static str,
    accepts: fn(&[u8]) -> bool,
    explain: fn(&[u8]) -> Option<Error>,
}

macro_rules! format_of {
    ($name:literal, $parse:path) => {
        Format {
            name: $name,
            accepts: |line| fallible_formats::opt!($parse(line)).is_some(),
            explain: |line| $parse(line).err(),
        }
    };
}

/// A line goes to the first that accepts it.
const FORMATS: [Format; 7] = [
    format_of!("UUID", uuid::parse),
    format_of!("number", number::parse::<f64>),
    format_of!("mail date", rfc2822::parse),
    format_of!("RFC 3339 date", rfc3339::parse),
    format_of!("HTTP date", http_date::parse),
    format_of!("ISO 8601 date", iso8601::parse),
    format_of!("other date", lenient::parse),
];

fn main() -> ExitCode {
    let path = std::env::args_os().nth(1);
    let outcome = match &path {
        None => sort(SAMPLE),
        Some(path) if path == "-" => sort(io::stdin().lock()),
        Some(path) => File::open(path).and_then(|file| sort(BufReader::new(file))),
    };
    match outcome {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("{}: {error}", path.unwrap_or_default().display());
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn sort(mut input: impl BufRead) -> io::Result<()> {
    if let [0xff, 0xfe, ..] | [0xfe, 0xff, ..] = input.fill_buf()? {
        return Err(io::Error::other("the text is UTF-16; save it as UTF-8"));
    }
    let mut out = io::stdout().lock();
    let (mut counts, mut rejects) = ([0_u64; FORMATS.len()], 0);
    for (index, line) in lines(input).enumerate() {
        let line = line?;
        let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&line).trim_ascii();
        if line.is_empty() {
            continue;
        }
        if let Some(format) = FORMATS.iter().position(|format| (format.accepts)(line)) {
            counts[format] += 1;
            continue;
        }
        rejects += 1;
        if rejects <= REPORTS
            && let Some(error) = best_explanation(line)
        {
            writeln!(out, "line {}: {}\n", index + 1, error.report())?;
        }
    }
    for (format, count) in FORMATS.iter().zip(counts).filter(|&(_, count)| count > 0) {
        writeln!(out, "{count:>3} {}", format.name)?;
    }
    writeln!(out, "{rejects:>3} rejected")
}

/// Lines of any bytes, ended by LF, CRLF or CR.
fn lines(input: impl BufRead) -> impl Iterator<Item = io::Result<Vec<u8>>> {
    input.split(b'\n').flat_map(|text| match text {
        Ok(text) => {
            let text = text.strip_suffix(b"\r").unwrap_or(&text);
            text.split(|&byte| byte == b'\r').map(|line| Ok(line.to_vec())).collect()
        }
        Err(error) => vec![Err(error)],
    })
}

/// The error of the parser that got furthest, or of the first of several.
fn best_explanation(line: &[u8]) -> Option<Error> {
    let errors = FORMATS.iter().rev().filter_map(|format| (format.explain)(line));
    errors.max_by_key(|error| error.span().map(|span| span.end))
}
