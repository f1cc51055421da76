//! Runs the `.jsonl` files in the folder that `FALLIBLE_CASES` names.
//!
//! A line has `parser`, `input` and `want` (the value, `true` for any, `null` for an error), and
//! may have `pattern`, and the error's `kind` and `at`.

use std::{env, fs};

use fallible_formats::pattern::Pattern;
use fallible_formats::{
    Error, Moment, cookie_date, http_date, iso8601, lenient, number, rfc2822, rfc3339, uuid,
};
use serde_json::Value;

fn run(case: &Value) -> Result<String, Error> {
    let input = case["input"].as_str().unwrap();
    macro_rules! both {
        ($callee:path, $show:ident) => {{
            let rich = $callee(input).map(|value| value.$show());
            let shadow = fallible_formats::opt!($callee(input));
            assert_eq!(shadow.map(|value| value.$show()).as_ref(), rich.as_ref().ok(), "{case}");
            rich
        }};
    }
    match case["parser"].as_str().unwrap() {
        "rfc2822" => both!(rfc2822::parse, to_rfc3339),
        "rfc3339" => both!(rfc3339::parse, to_rfc3339),
        "http_date" => both!(http_date::parse, to_rfc3339),
        "cookie_date" => both!(cookie_date::parse, to_rfc3339),
        "iso8601" => both!(iso8601::parse, to_string),
        "lenient" => both!(lenient::parse, to_string),
        "uuid" => both!(uuid::parse, to_string),
        "uuid_hyphenated" => both!(uuid::parse_hyphenated, to_string),
        "i32" => both!(number::parse::<i32>, to_string),
        "pattern" => {
            let pattern = Pattern::<Moment>::new(case["pattern"].as_str().unwrap())?;
            assert_eq!(pattern.parse_opt(input), pattern.parse(input).ok(), "{case}");
            pattern.parse(input).map(|moment| moment.to_string())
        }
        other => panic!("no parser is called {other}"),
    }
}

fn is_right(case: &Value, result: &Result<String, Error>) -> bool {
    match (result, &case["want"]) {
        (Ok(_), Value::Bool(true)) => true,
        (Ok(value), want) => want == value,
        (Err(error), want) => {
            want.is_null()
                && (case["kind"].is_null() || case["kind"] == format!("{:?}", error.kind()))
                && (case["at"].is_null() || case["at"] == error.span().unwrap().start)
        }
    }
}

#[test]
fn every_line_is_right() {
    let Some(folder) = env::var_os("FALLIBLE_CASES") else {
        return eprintln!("FALLIBLE_CASES is not set, so no case files are run");
    };
    let (mut count, mut faults) = (0, Vec::new());
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.extension().is_none_or(|extension| extension != "jsonl") {
            continue;
        }
        for line in
            fs::read_to_string(&path).unwrap().lines().filter(|line| !line.trim().is_empty())
        {
            let case = serde_json::from_str(line).unwrap();
            let result = run(&case);
            count += 1;
            if !is_right(&case, &result) {
                faults.push(format!("{line}\n    gave {result:?}"));
            }
        }
    }
    assert!(count > 0, "the folder holds no cases");
    assert!(faults.is_empty(), "{} of {count} are wrong:\n{}", faults.len(), faults.join("\n"));
}
