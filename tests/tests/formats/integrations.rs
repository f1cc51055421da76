//! Working with other crates.

use fallible_formats::chrono::{DateTime, FixedOffset, Utc};
use fallible_formats::{Error, Moment, Uuid, rfc2822, uuid};
use fallible_tests::allocations::without_allocating;
use miette::Diagnostic;
use serde::{Deserialize, Serialize};
use serde_json::{from_str, json, to_value};

const BAD: &str = "Fri >>13 Sep 2024 12:55:00 GMT";

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Every {
    #[serde(with = "fallible_formats::serde::rfc2822")]
    mail: DateTime<FixedOffset>,
    #[serde(with = "fallible_formats::serde::rfc3339")]
    stamp: DateTime<FixedOffset>,
    #[serde(with = "fallible_formats::serde::http_date")]
    http: DateTime<Utc>,
    #[serde(with = "fallible_formats::serde::cookie_date::option")]
    cookie: Option<DateTime<Utc>>,
    #[serde(with = "fallible_formats::serde::iso8601")]
    iso: Moment,
    #[serde(with = "fallible_formats::serde::lenient")]
    loose: Moment,
    #[serde(default, with = "fallible_formats::serde::uuid::option")]
    id: Option<Uuid>,
}

fn document() -> serde_json::Value {
    json!({
        "mail": "Fri, 13 Sep 2024 12:55:00 -0030", "stamp": "2016-12-31T23:59:60.500Z",
        "http": "Fri, 13 Sep 2024 12:55:00 GMT", "cookie": "Fri, 13 Sep 2024 12:55:00 GMT",
        "iso": "2024-09-13T12:55:00", "loose": "2024-09-13 UTC-05:00", "id": null,
    })
}

#[test]
fn serde_writes_what_it_reads() {
    let mut every = Every::deserialize(document()).unwrap();
    assert_eq!(to_value(&every).unwrap(), document());

    every.http += std::time::Duration::from_millis(5);
    assert_eq!(to_value(&every).unwrap(), document());
    every.stamp = every.mail.with_timezone(&FixedOffset::east_opt(61).unwrap());
    assert!(
        to_value(&every)
            .unwrap_err()
            .to_string()
            .ends_with("cannot be written as an RFC 3339 date")
    );
}

#[test]
fn serde_reports_the_rich_error() {
    for (field, value, expected) in [
        ("mail", json!(BAD), "expected ',' after the weekday, found '>' at byte 4"),
        ("id", json!("6"), "invalid UUID"),
        ("iso", json!(7), "expected an ISO 8601 date"),
    ] {
        let mut document = document();
        document[field] = value;
        let error = Every::deserialize(document).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn serde_can_take_a_bad_value_for_none() {
    #[derive(Deserialize)]
    struct Sent {
        #[serde(default, with = "fallible_formats::serde::rfc2822::or_none")]
        at: Option<DateTime<FixedOffset>>,
    }
    let read = |text: &str| from_str::<Sent>(text).unwrap().at;
    assert_eq!(without_allocating(|| read(r#"{"at": "Fri >>13"}"#)), None);
    for value in ["null", "1", "-1.5", "true", "[[1]]", r#"{"a": "b"}"#] {
        assert_eq!(read(&format!(r#"{{"at": {value}}}"#)), None);
    }
    assert_eq!(read("{}"), None);
    assert_eq!(read(r#"{"at": "1 Jan 1970 00:01 GMT"}"#).unwrap().timestamp(), 60);
}

#[test]
fn miette_gets_the_span_and_the_excerpt() {
    let error = rfc2822::parse(BAD).unwrap_err();
    let label = error.labels().unwrap().next().unwrap();
    assert_eq!((label.offset(), label.len()), (4, 1));
    let mut narrated = String::new();
    miette::NarratableReportHandler::new().render_report(&mut narrated, &error).unwrap();
    assert!(
        narrated.contains(&format!("snippet line 1: {BAD}")) && narrated.contains("column 5"),
        "{narrated}"
    );

    let escaped = uuid::parse(b"67e\xff").unwrap_err();
    let label = escaped.labels().unwrap().next().unwrap();
    let shown = escaped.source_code().unwrap().read_span(label.inner(), 0, 0).unwrap();
    assert_eq!(shown.data(), br"\xff");
}

#[test]
fn the_question_mark_reaches_other_error_types() {
    #[derive(Debug, thiserror::Error)]
    enum Header {
        #[error("bad Date header")]
        Date(#[from] Error),
    }
    fn sent<E: From<Error>>() -> Result<i64, E> {
        Ok(rfc2822::parse(BAD)?.timestamp())
    }
    let line = rfc2822::parse(BAD).unwrap_err().to_string();
    assert_eq!(
        sent::<anyhow::Error>().unwrap_err().downcast_ref::<Error>().unwrap().span(),
        Some(4..5)
    );
    assert_eq!(sent::<eyre::Report>().unwrap_err().to_string(), line);
    assert_eq!(sent::<miette::Report>().unwrap_err().to_string(), line);
    assert_eq!(sent::<Box<dyn std::error::Error + Send + Sync>>().unwrap_err().to_string(), line);
    assert_eq!(
        std::error::Error::source(&sent::<Header>().unwrap_err()).unwrap().to_string(),
        line
    );
}

#[test]
fn parsers_are_clap_value_parsers() {
    let command = clap::Command::new("find")
        .arg(clap::Arg::new("id").value_parser(|text: &str| uuid::parse(text)))
        .arg(clap::Arg::new("since").value_parser(clap::value_parser!(Moment)));
    let matches = command.clone().get_matches_from(["find", &"0".repeat(32), "2024-257"]);
    assert_eq!(matches.get_one::<Uuid>("id"), Some(&Uuid::nil()));
    assert_eq!(matches.get_one::<Moment>("since").unwrap().to_string(), "2024-09-13");
    let error = command.try_get_matches_from(["find", "0x"]).unwrap_err().to_string();
    assert!(error.contains("found 'x' at byte 1"), "{error}");
}
