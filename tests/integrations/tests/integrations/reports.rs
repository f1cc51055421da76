//! What anyhow and miette print.

use std::error::Error as StdError;
use std::num::ParseIntError;

use fallible_formats::fallible_core::{Context, Cursor};
use fallible_formats::{Error, rfc3339, uuid};
use miette::{Diagnostic, GraphicalReportHandler, GraphicalTheme};

fn drawn(diagnostic: &dyn Diagnostic) -> String {
    let mut text = String::new();
    let handler = GraphicalReportHandler::new_themed(GraphicalTheme::none()).with_width(500);
    handler.render_report(&mut text, diagnostic).unwrap();
    text
}

#[derive(Debug, thiserror::Error)]
#[error("bad setting")]
struct Setting(#[source] ParseIntError);

#[test]
fn each_cause_is_printed_once() {
    let digit = || "x".parse::<u8>();
    let setting = || digit().map_err(Setting);
    for (result, chain) in [
        (digit().map_err(Error::from), "invalid digit found in string"),
        (digit().with_input("x"), r#"invalid digit found in string in "x""#),
        (digit().context("port"), "port: invalid digit found in string"),
        (digit().context("port").context("host"), "host: port: invalid digit found in string"),
        (setting().context("file"), "file: bad setting: invalid digit found in string"),
        (setting().with_input("x"), r#"bad setting in "x": invalid digit found in string"#),
    ] {
        let error = result.unwrap_err();
        let picture = drawn(&error);
        assert_eq!(picture.matches("invalid digit").count(), 1, "{picture}");
        assert_eq!(format!("{:#}", anyhow::Error::from(error)), chain);
    }
}

#[test]
fn the_source_stays_and_the_whole_text_is_at_hand() {
    let error = "x".parse::<u8>().context("port").unwrap_err().at(0..1).with_input("x");
    assert!(StdError::source(&error).unwrap().is::<ParseIntError>());
    assert_eq!(error.to_string(), r#"port at byte 0 in "x""#);
    assert_eq!(format!("{error:#}"), r#"port: invalid digit found in string at byte 0 in "x""#);
    assert!(error.report().to_string().starts_with("port: invalid digit found in string at"));
    assert!(Error::from("x".parse::<u8>().unwrap_err()).source().unwrap().is::<ParseIntError>());
}

#[test]
fn miette_labels_a_fault_at_the_end() {
    for (error, expected) in [
        (rfc3339::parse("2024-09").unwrap_err(), " 1 | 2024-09 \n   :        ^\n"),
        (uuid::parse("").unwrap_err(), " 1 |  \n   : ^\n"),
        (Error::msg("no").at(3).with_input("é\n"), " 2 |  \n   : ^\n"),
    ] {
        let picture = drawn(&error);
        assert!(picture.contains(expected) && picture.contains("here"), "{picture}");
    }
}

#[test]
fn miette_labels_the_end_of_the_callers_source_code() {
    for input in ["key", "clé", "鍵"] {
        let mut cursor = Cursor::new(input);
        cursor.advance(input.len());
        let report = miette::Report::new(cursor.unexpected("'='")).with_source_code(input);
        let picture = drawn(report.as_ref());
        assert!(picture.contains(input) && picture.contains("after here"), "{picture}");
    }
}

#[test]
fn miette_shows_the_faulty_line_under_its_number() {
    let picture = drawn(&Error::msg("no").at(10..12).with_input("a=1\nb=2\nc=xx\nd=4"));
    assert!(picture.contains(" 3 | c=xx\n   :   ^|\n"), "{picture}");
}
