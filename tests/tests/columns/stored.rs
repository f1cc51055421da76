//! A format as text.

use std::collections::HashSet;
use std::fmt::Display;
use std::str::FromStr;

use chrono::FixedOffset;
use fallible_formats::ErrorKind;
use fallible_formats::column::{
    self, Format, Kind, MonthFormat, NumberFormat, Options, TimeFormat,
};
use serde::de::DeserializeOwned;

use crate::{infer, read};

#[test]
fn formats_are_equal_if_their_texts_are() {
    let columns: [&[&str]; 3] = [&["25/12/2023"], &["1/2/2024", "13/2/2024"], &["12/25/2023"]];
    assert_eq!(columns.map(infer).into_iter().collect::<HashSet<_>>().len(), 2);
}

#[test]
fn serde_stores_the_text() {
    let format = infer(&["25/12/2023"]);
    let json = serde_json::to_string(&format).unwrap();
    assert_eq!(json, r#""%d/%m/%Y (day first)""#);
    assert_eq!(serde_json::from_reader::<_, Format>(json.as_bytes()).unwrap(), format);
    assert!(
        serde_json::from_str::<Format>(r#""%d/%m""#).unwrap_err().to_string().contains("a year")
    );
}

#[test]
fn the_text_says_which_separators_an_order_holds_for() {
    for (row, text, read_too, refused) in [
        ("25/12/2023 at noon", "free-form text (day first)", "1/2/2024", "1.2.2024"),
        ("25.12.2023 at noon", r#"free-form text (day first with ".")"#, "1.2.2024", "1/2/2024"),
    ] {
        assert_eq!(infer(&[row]).to_string(), text);
        let stored = text.parse().unwrap();
        assert_eq!([read(&stored, read_too), read(&stored, refused)], ["2024-02-01", "-"]);
    }
}

#[test]
fn brackets_and_quotes_are_read_back() {
    let odd = r#"a "b" (year 1), %Y or c)"#;
    let zone = FixedOffset::west_opt(2670).unwrap();
    for options in [Options::new(), Options::new().blanks([odd, ""]).zone(odd, zone).year(-44)] {
        for row in ["13 Sep 2024 (14:05)", "13 Sep 2024 (at 14:05)", "2024-09-13 14:05 (CET)"] {
            let format = column::infer_with([row], &options).unwrap();
            let stored: Format = format.to_string().parse().unwrap();
            assert_eq!((&stored, read(&stored, row)), (&format, read(&format, row)));
            assert!(stored.parse_opt(row).is_some(), "{format}");
        }
    }
}

#[test]
fn an_order_is_read_back_beside_any_pattern() {
    for rows in [
        &["99. 12.25"][..],
        &["25 / 12 / 2023"],
        &["'99/5/2", "25/12/2023"],
        &["24 年 9 月 13 日", "25/12/2023"],
    ] {
        let format = infer(rows);
        assert_eq!(format.to_string().parse::<Format>().unwrap(), format);
    }
}

#[test]
fn a_bad_text_is_an_error() {
    for (text, kind, says) in [
        ("RFC 3338", ErrorKind::Unexpected, "a standard such as"),
        ("%F or iso", ErrorKind::Unexpected, "found \"iso\""),
        ("%H:%M", ErrorKind::Inconsistent, "reads a time, not a date"),
        ("%d %b", ErrorKind::Unsupported, "needs a year"),
        ("HTTP or %d/%m/%Y (month first)", ErrorKind::Inconsistent, "is not month first"),
        ("free-form text (day first, month first)", ErrorKind::Unexpected, "one order"),
        ("free-form text (day first with \"x\")", ErrorKind::Unexpected, "separators"),
        ("%d/%m/%Q", ErrorKind::Unsupported, "%Q"),
        ("%d/%m/%Y (month first)", ErrorKind::Inconsistent, "%d/%m/%Y is not month first"),
        ("%d/%m/%Y (day frist)", ErrorKind::Unexpected, "a note such as"),
        ("%d/%m/%Y (day first", ErrorKind::UnexpectedEnd, "')'"),
        ("ISO 8601 (blank \"x)", ErrorKind::UnexpectedEnd, "'\"'"),
        ("ISO 8601 (year 999999)", ErrorKind::OutOfRange, "years from"),
    ] {
        let error = text.parse::<Format>().unwrap_err();
        assert!(error.kind() == kind && error.message().contains(says), "{text}: {error}");
    }
    assert!("".parse::<Format>().is_err());
}

/// A kind and the format inside it, as stored through serde, and cells with their values.
type Stored = (String, Option<String>, Vec<(String, Option<String>)>);

/// What 1b8da15 wrote. The file is never written again.
fn released() -> impl Iterator<Item = Stored> {
    include_str!("stored/1b8da15.jsonl").lines().map(|line| serde_json::from_str(line).unwrap())
}

/// What `text` opens as, by `FromStr` and by serde alike.
fn open<T: FromStr + DeserializeOwned + Display>(text: &str) -> Option<T> {
    let by_serde = serde_json::from_value::<T>(text.into()).ok();
    let parsed = text.parse::<T>().ok();
    assert_eq!(by_serde.as_ref().map(T::to_string), parsed.as_ref().map(T::to_string));
    parsed
}

/// The kinds that `text` comes to, as each type that it opens as.
fn open_as_any(text: &str) -> Vec<Kind> {
    let kinds = [
        open(text),
        open::<Format>(text).map(Kind::Dates),
        open::<MonthFormat>(text).map(Kind::Months),
        open::<TimeFormat>(text).map(Kind::Times),
        open::<NumberFormat>(text).map(Kind::Decimals),
    ];
    kinds.into_iter().flatten().collect()
}

#[test]
fn what_a_release_stored_opens_whole_and_as_nothing_else() {
    for (kind_text, format_text, cells) in released() {
        let mut kinds = open_as_any(&kind_text);
        assert_eq!(kinds.len(), 1 + usize::from(format_text.is_some()), "{kind_text}");
        if let Some(text) = format_text {
            kinds.extend(open_as_any(&text));
            assert!(kinds.len() > 2, "{text}");
        }
        for kind in kinds {
            assert_eq!(kind.to_string(), kind_text);
            for (cell, value) in &cells {
                assert_eq!(kind.parse_opt(cell).map(|it| it.to_string()), *value, "{kind}");
            }
        }
    }
}

#[test]
fn a_text_that_looks_like_another_is_told_from_it() {
    let given = |pattern| Options::new().pattern(pattern).pattern("%d%m%Y");
    for (options, rows) in [
        (given("dates: %F"), ["dates: 2024-09-13", "13092024"]),
        (given("months: %F"), ["months: 2024-09-13", "13092024"]),
        (given("%F or"), ["2024-09-13 or", "13092024"]),
        (Options::new().blanks(["%F"]), ["1.5", "2.5"]),
        (Options::new().blanks(["%F"]), ["15%", "25%"]),
    ] {
        let kind = column::detect_with(rows, &options).unwrap();
        let mut opened = open_as_any(&kind.to_string());
        if let Kind::Dates(format) = &kind {
            opened.extend(open_as_any(&format.to_string()));
        }
        assert!(opened.len() >= 2, "{kind}");
        for (stored, row) in opened.iter().flat_map(|stored| rows.map(|row| (stored, row))) {
            assert_eq!((stored, stored.parse_opt(row)), (&kind, Some(kind.parse(row).unwrap())));
        }
    }
}
