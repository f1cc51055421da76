//! What a release wrote must open, whole, in every later version.
//!
//! Each folder has the same rows in every format, written through `Format::write` by the commit
//! that it is named for. `values.txt` has a line for each row, with that commit's `Display` of each
//! value. They are never written again.

use std::fmt::Display;

use fallible_formats::chrono::{DateTime, FixedOffset, Utc};
use fallible_formats::serde::{cookie_date, http_date, iso8601, lenient, rfc2822, rfc3339, uuid};
use fallible_formats::{Moment, Uuid};
use serde::de::DeserializeOwned;

use super::format;

/// The `option` and `or_none` fields repeat the plain one, or are both `None`.
#[derive(serde::Deserialize, serde::Serialize)]
struct Record {
    #[serde(with = "rfc2822")]
    rfc2822: DateTime<FixedOffset>,
    #[serde(default, with = "rfc2822::option")]
    rfc2822_option: Option<DateTime<FixedOffset>>,
    #[serde(default, with = "rfc2822::or_none")]
    rfc2822_or_none: Option<DateTime<FixedOffset>>,
    #[serde(with = "rfc3339")]
    rfc3339: DateTime<FixedOffset>,
    #[serde(default, with = "rfc3339::option")]
    rfc3339_option: Option<DateTime<FixedOffset>>,
    #[serde(default, with = "rfc3339::or_none")]
    rfc3339_or_none: Option<DateTime<FixedOffset>>,
    #[serde(with = "http_date")]
    http_date: DateTime<Utc>,
    #[serde(default, with = "http_date::option")]
    http_date_option: Option<DateTime<Utc>>,
    #[serde(default, with = "http_date::or_none")]
    http_date_or_none: Option<DateTime<Utc>>,
    #[serde(with = "cookie_date")]
    cookie_date: DateTime<Utc>,
    #[serde(default, with = "cookie_date::option")]
    cookie_date_option: Option<DateTime<Utc>>,
    #[serde(default, with = "cookie_date::or_none")]
    cookie_date_or_none: Option<DateTime<Utc>>,
    #[serde(with = "iso8601")]
    iso8601: Moment,
    #[serde(default, with = "iso8601::option")]
    iso8601_option: Option<Moment>,
    #[serde(default, with = "iso8601::or_none")]
    iso8601_or_none: Option<Moment>,
    #[serde(with = "lenient")]
    lenient: Moment,
    #[serde(default, with = "lenient::option")]
    lenient_option: Option<Moment>,
    #[serde(default, with = "lenient::or_none")]
    lenient_or_none: Option<Moment>,
    #[serde(with = "uuid")]
    uuid: Uuid,
    #[serde(default, with = "uuid::option")]
    uuid_option: Option<Uuid>,
    #[serde(default, with = "uuid::or_none")]
    uuid_or_none: Option<Uuid>,
}

impl Record {
    fn line(&self) -> String {
        [
            shown(self.rfc2822, self.rfc2822_option, self.rfc2822_or_none),
            shown(self.rfc3339, self.rfc3339_option, self.rfc3339_or_none),
            shown(self.http_date, self.http_date_option, self.http_date_or_none),
            shown(self.cookie_date, self.cookie_date_option, self.cookie_date_or_none),
            shown(self.iso8601, self.iso8601_option, self.iso8601_or_none),
            shown(self.lenient, self.lenient_option, self.lenient_or_none),
            shown(self.uuid, self.uuid_option, self.uuid_or_none),
        ]
        .join("|")
    }
}

/// What 80960b4 added. It writes a `Record` as af9dd31 does.
#[derive(serde::Deserialize, serde::Serialize)]
struct Additions {
    moment: Moment,
    #[serde(with = "rfc2822::utc")]
    rfc2822: DateTime<Utc>,
    #[serde(default, with = "rfc2822::utc::option")]
    rfc2822_option: Option<DateTime<Utc>>,
    #[serde(default, with = "rfc2822::utc::or_none")]
    rfc2822_or_none: Option<DateTime<Utc>>,
    #[serde(with = "rfc3339::utc")]
    rfc3339: DateTime<Utc>,
    #[serde(default, with = "rfc3339::utc::option")]
    rfc3339_option: Option<DateTime<Utc>>,
    #[serde(default, with = "rfc3339::utc::or_none")]
    rfc3339_or_none: Option<DateTime<Utc>>,
}

impl Additions {
    fn line(&self) -> String {
        [
            self.moment.to_string(),
            shown(self.rfc2822, self.rfc2822_option, self.rfc2822_or_none),
            shown(self.rfc3339, self.rfc3339_option, self.rfc3339_or_none),
        ]
        .join("|")
    }
}

fn shown<T: Display + Copy>(plain: T, option: Option<T>, or_none: Option<T>) -> String {
    let [option, or_none] = [option, or_none].map(|value| value.map(|value| value.to_string()));
    assert_eq!(option, or_none);
    assert!(option.as_ref().is_none_or(|text| *text == plain.to_string()));
    format!("{plain}|{}", option.is_some())
}

fn file(release: &str, name: &str) -> Vec<u8> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/integrations/serde/release");
    std::fs::read(format!("{folder}/{release}/{name}")).unwrap()
}

fn values(release: &str) -> Vec<String> {
    String::from_utf8(file(release, "values.txt")).unwrap().lines().map(Into::into).collect()
}

fn assert_opens<Row: DeserializeOwned>(release: &str, line: fn(&Row) -> String) {
    for format in format::ALL {
        let bytes = file(release, &format!("rows.{format:?}").to_lowercase());
        let rows = format.read(&bytes).unwrap_or_else(|error| panic!("{format:?}: {error}"));
        assert_eq!(rows.iter().map(line).collect::<Vec<_>>(), values(release), "{format:?}");
    }
}

#[test]
fn its_documents_open_whole() {
    assert_opens("af9dd31", Record::line);
    assert_opens("80960b4", Additions::line);
}

#[test]
fn what_its_moments_printed_is_read() {
    for (release, column) in [("af9dd31", 10), ("80960b4", 0)] {
        for line in values(release) {
            let printed = line.split('|').nth(column).unwrap();
            assert_eq!(printed.parse::<Moment>().unwrap().to_string(), printed);
        }
    }
}
