//! Runs the `.jsonl` files in the folders that `FALLIBLE_CASES` names, joined as in `PATH`.
//!
//! | field of a line | meaning |
//! |---|---|
//! | `parser`, `input` | what to run; the parser `pattern` is made from the field `pattern` |
//! | `language` | the code of the language that `lenient` is given |
//! | `want` | the value (of an `amount`, without its unit), `true` for any, `null` for an error |
//! | `utc` | `want` is the instant in UTC, to the second; a missing offset counts as UTC |
//! | `or_error` | an error is right too |
//! | `kind`, `at`, `says` | the error's kind, the start of its span, and a part of its message |

use std::fmt::Debug;
use std::path::{Path, PathBuf};
use std::{env, fs};

use fallible_formats::chrono::{DateTime, TimeZone, Utc};
use fallible_formats::pattern::Pattern;
use fallible_formats::{
    Error, Moment, cookie_date, http_date, iso8601, lenient, number, rfc2822, rfc3339, uuid,
};
use serde_json::Value;

/// Lines that we hold to be wrong: the parser, the input, and why.
const SKIPPED: &[(&str, &str, &str)] = &[];

fn run(case: &Value) -> Result<String, Error> {
    let input = case["input"].as_str().unwrap();
    let in_utc = case["utc"] == true;
    let show_moment =
        |moment: Moment| if in_utc { to_second(moment.assume_utc()) } else { moment.to_string() };
    macro_rules! both {
        ($callee:path $(, $options:expr)?) => {{
            let shadow = fallible_formats::opt!($callee(input $(, $options)?));
            agreed(case, $callee(input $(, $options)?), shadow.as_ref())?
        }};
    }
    Ok(match case["parser"].as_str().unwrap() {
        "rfc2822" => show_instant(&both!(rfc2822::parse), in_utc),
        "rfc3339" => show_instant(&both!(rfc3339::parse), in_utc),
        "http_date" => show_instant(&both!(http_date::parse), in_utc),
        "cookie_date" => show_instant(&both!(cookie_date::parse), in_utc),
        "iso8601" => show_moment(both!(iso8601::parse)),
        "lenient" if case["language"].is_null() => show_moment(both!(lenient::parse)),
        "lenient" => {
            let language = case["language"].as_str().unwrap().parse().unwrap();
            show_moment(both!(lenient::parse_with, lenient::Options::new().language(language)))
        }
        "amount" => both!(number::parse_amount).to_string(),
        "uuid" => both!(uuid::parse).to_string(),
        "uuid_hyphenated" => both!(uuid::parse_hyphenated).to_string(),
        "i32" => both!(number::parse::<i32>).to_string(),
        "f64_bits" => format!("{:016X}", both!(number::parse::<f64>).to_bits()),
        "pattern" => {
            let pattern = Pattern::<Moment>::new(case["pattern"].as_str().unwrap())?;
            show_moment(agreed(case, pattern.parse(input), pattern.parse_opt(input).as_ref())?)
        }
        other => panic!("no parser is called {other}"),
    })
}

/// Compares by `Debug`, since the equality of `DateTime` ignores the offset and NaN has none.
fn agreed<T: Debug>(case: &Value, rich: Result<T, Error>, shadow: Option<&T>) -> Result<T, Error> {
    assert_eq!(format!("{:?}", rich.as_ref().ok()), format!("{shadow:?}"), "the twins on {case}");
    rich
}

fn show_instant<Zone: TimeZone>(instant: &DateTime<Zone>, in_utc: bool) -> String {
    if in_utc { to_second(instant.to_utc()) } else { instant.to_rfc3339() }
}

fn to_second(instant: DateTime<Utc>) -> String {
    instant.format("%Y-%m-%dT%H:%M:%S").to_string()
}

fn is_right(case: &Value, result: &Result<String, Error>) -> bool {
    match (result, &case["want"]) {
        (Ok(_), Value::Bool(true)) => true,
        (Ok(value), want) => want == value,
        (Err(error), want) => {
            (want.is_null() || case["or_error"] == true)
                && (case["kind"].is_null() || case["kind"] == format!("{:?}", error.kind()))
                && (case["at"].is_null() || case["at"] == error.span().unwrap().start)
                && case["says"].as_str().is_none_or(|text| error.message().contains(text))
        }
    }
}

fn case_files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder)
        .unwrap_or_else(|error| panic!("cannot read {}: {error}", folder.display()));
    let mut files: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|path| path.extension().is_some_and(|extension| extension == "jsonl"));
    assert!(!files.is_empty(), "{} holds no cases", folder.display());
    files.sort();
    files
}

#[test]
fn every_line_is_right() {
    let folders = env::var_os("FALLIBLE_CASES").unwrap_or_default();
    // Cargo runs a test in its package's folder, but people think from the workspace's.
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let files: Vec<PathBuf> = env::split_paths(&folders)
        .filter(|folder| !folder.as_os_str().is_empty())
        .flat_map(|folder| {
            case_files(&if folder.is_dir() { folder } else { workspace.join(folder) })
        })
        .collect();
    if files.is_empty() {
        return eprintln!("FALLIBLE_CASES is not set, so no case files are run");
    }
    let (mut count, mut faults) = (0, Vec::new());
    for path in files {
        let text = fs::read_to_string(&path).unwrap();
        for line in text.lines().filter(|line| !line.trim().is_empty()) {
            let case: Value = serde_json::from_str(line).unwrap();
            let skipped = SKIPPED
                .iter()
                .find(|&&(parser, input, _)| case["parser"] == parser && case["input"] == input);
            if let Some((_, input, reason)) = skipped {
                eprintln!("skipped {input:?}: {reason}");
                continue;
            }
            let result = run(&case);
            count += 1;
            if !is_right(&case, &result) {
                let (file, result) = (path.display(), result.map_err(|error| error.to_string()));
                faults.push(format!("{file}: {line}\n    gave {result:?}"));
            }
        }
    }
    assert!(faults.is_empty(), "{} of {count} are wrong:\n{}", faults.len(), faults.join("\n"));
    eprintln!("{count} lines are right");
}
