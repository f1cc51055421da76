//! Every `serde` module against every data format.

mod foreign;
mod format;
mod others;
mod release;

use std::fmt::Debug;

use fallible_formats::chrono::{DateTime, FixedOffset, NaiveDate, Utc};
use fallible_formats::serde::{cookie_date, http_date, iso8601, lenient, rfc2822, rfc3339, uuid};
use fallible_formats::{Moment, Uuid};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use self::format::Format::{self, Bincode, Csv, Postcard, Toml, Xml};

/// A value as some other program writes it. `after` shows that the reader keeps its place.
#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Raw<T> {
    value: T,
    after: u8,
}

/// A row like `Raw`, whose value goes through a module.
trait Row: Serialize + DeserializeOwned {
    type Value: Copy + Debug + PartialEq;

    fn new(value: Self::Value) -> Self;
    fn value(&self) -> Self::Value;

    fn read(format: Format, bytes: &[u8]) -> Result<Self::Value, String> {
        let rows = format.read::<Self>(bytes).map_err(|error| error.to_string())?;
        assert_eq!(rows.len(), 1);
        Ok(rows[0].value())
    }

    fn of(format: Format, value: impl Serialize) -> Result<Self::Value, String> {
        Self::read(format, &format.write(&[Raw { value, after: 7 }]).unwrap())
    }

    fn round_trip(format: Format, value: Self::Value) {
        let bytes = format.write(&[Self::new(value)]).unwrap();
        assert_eq!(Self::read(format, &bytes), Ok(value), "{format:?}");
    }
}

macro_rules! row {
    ($name:ident, $value:ty, $($attribute:tt)*) => {
        #[derive(Deserialize, Serialize)]
        pub(super) struct $name {
            #[serde(alias = "@value", $($attribute)*)]
            value: $value,
            after: u8,
        }

        impl Row for $name {
            type Value = $value;

            fn new(value: $value) -> Self {
                Self { value, after: 7 }
            }

            fn value(&self) -> $value {
                assert_eq!(self.after, 7);
                self.value
            }
        }
    };
}

/// For each module, its three kinds of row and the tests of them.
macro_rules! modules {
    ($($name:ident: $module:path, $value:ty, $good:literal is $meant:expr;)*) => {$(
        mod $name {
            use $module as module;

            use super::*;

            row!(Plain, $value, with = "module");
            row!(Optional, Option<$value>, default, with = "module::option");
            row!(OrNone, Option<$value>, default, with = "module::or_none");

            #[test]
            fn in_every_format() {
                check::<Plain, Optional, OrNone>($good, $meant.parse().unwrap());
            }

            #[test]
            fn in_xml_and_html_forms() {
                others::check_markup::<Plain, Optional, OrNone>($good, $meant.parse().unwrap());
            }
        }
    )*};
}

const INSTANT: &str = "2024-09-13T12:55:00Z";
const ID: &str = "67e55044-10b1-426f-9247-bb680e5fe0c8";

modules! {
    mail: super::rfc2822, DateTime<FixedOffset>, "13 Sep 24 07:55 EST" is INSTANT;
    mail_utc: super::rfc2822::utc, DateTime<Utc>, "13 Sep 24 07:55 EST" is INSTANT;
    stamp: super::rfc3339, DateTime<FixedOffset>, "2024-09-13t14:55:00+02:00" is INSTANT;
    stamp_utc: super::rfc3339::utc, DateTime<Utc>, "2024-09-13t14:55:00+02:00" is INSTANT;
    http: super::http_date, DateTime<Utc>, "Fri Sep 13 12:55:00 2024" is INSTANT;
    cookie: super::cookie_date, DateTime<Utc>, "13-Sep-24 12:55:00" is INSTANT;
    iso: super::iso8601, Moment, "20240913" is "2024-09-13";
    loose: super::lenient, Moment, "September 13th, 2024 EST" is "2024-09-13-05:00";
    id: super::uuid, Uuid, "67E5504410B1426F9247BB680E5FE0C8" is ID;
}

fn check<Plain, Optional, OrNone>(good: &str, value: Plain::Value)
where
    Plain: Row,
    Optional: Row<Value = Option<Plain::Value>>,
    OrNone: Row<Value = Option<Plain::Value>>,
{
    for format in format::ALL {
        Plain::round_trip(format, value);
        for value in [Some(value), None] {
            Optional::round_trip(format, value);
            OrNone::round_trip(format, value);
        }

        assert_eq!(Plain::of(format, good), Ok(value), "{format:?}");
        assert_eq!(Optional::of(format, Some(good)), Ok(Some(value)), "{format:?}");
        assert_eq!(OrNone::of(format, Some(good)), Ok(Some(value)), "{format:?}");

        for bad in ["soon", "7", "1.5", "true", &"long".repeat(2000)] {
            assert_eq!(OrNone::of(format, Some(bad)), Ok(None), "{format:?} {bad}");
            for error in [Plain::of(format, bad).err(), Optional::of(format, Some(bad)).err()] {
                // postcard keeps no message.
                assert!(error.unwrap().contains("invalid ") || format == Postcard, "{format:?}");
            }
        }
        assert!(Plain::of(format, "").is_err());
        assert_eq!(OrNone::of(format, Some("")), Ok(None), "{format:?}");

        for wrong in wrong_types(format) {
            let case = format!("{format:?} {wrong}");
            assert_eq!(OrNone::of(format, Some(&wrong)), Ok(None), "{case}");
            assert!(Plain::of(format, &wrong).is_err(), "{case}");
            assert!(Optional::of(format, Some(&wrong)).is_err(), "{case}");
        }
    }
}

/// Values that are not text, as far as the format has them in a field.
fn wrong_types(format: Format) -> Vec<serde_json::Value> {
    let scalars = ["0", "1726232100", "-3", "1.5", "true"];
    let maps = [r#"{"a": "b"}"#, r#"{"a": {"b": 1}, "c": 2}"#];
    let lists = ["[]", "[1, 2]", r#"[[1], {"a": "b"}]"#];
    let texts = match format {
        Postcard | Bincode => vec![],
        Csv => scalars.to_vec(),
        Xml => [&scalars[..], &maps].concat(),
        _ => [&scalars[..], &maps, &lists].concat(),
    };
    texts.iter().map(|text| serde_json::from_str(text).unwrap()).collect()
}

#[test]
fn a_moment_needs_no_module() {
    let texts = ["2024-09-13", "2024-09-13-05:00", "-0044-03-15T12:00:60.500+00:49:56"];
    let rows = texts.map(|text| Raw { value: text.parse::<Moment>().unwrap(), after: 7 });
    for format in format::ALL {
        let bytes = format.write(&rows).unwrap();
        assert_eq!(bytes, format.write(&texts.map(|value| Raw { value, after: 7 })).unwrap());
        assert_eq!(format.read::<Raw<Moment>>(&bytes).unwrap(), rows, "{format:?}");
    }
    let rows = Toml.read::<Raw<Moment>>(b"[[row]]\nvalue = 2024-09-13\nafter = 7").unwrap();
    assert_eq!(rows[0].value.to_string(), "2024-09-13");
    let error = serde_json::from_str::<Moment>(r#""2024-09-31""#).unwrap_err();
    assert!(error.to_string().contains("found 31 at byte 8"), "{error}");
}

#[test]
fn what_would_not_read_back_is_an_error() {
    fn refuses<R: Row>(value: R::Value) {
        let error = Format::Json.write(&[R::new(value)]).unwrap_err();
        assert!(error.to_string().contains("cannot be written as"), "{error}");
    }
    let far = NaiveDate::from_ymd_opt(-1, 1, 1).unwrap().and_hms_opt(0, 0, 0).unwrap().and_utc();
    for instant in [DateTime::<Utc>::MIN_UTC, far, DateTime::<Utc>::MAX_UTC] {
        for offset in [-86_340, 0, 3600] {
            let local = instant.with_timezone(&FixedOffset::east_opt(offset).unwrap());
            refuses::<mail::Plain>(local);
            refuses::<stamp::OrNone>(Some(local));
        }
        refuses::<mail_utc::Plain>(instant);
        refuses::<stamp_utc::Plain>(instant);
        refuses::<http::Plain>(instant);
        refuses::<cookie::Optional>(Some(instant));
    }
    refuses::<iso::Plain>("2024-09-13-05:00".parse().unwrap());
}

/// With a type parameter for the zone, none of these calls would compile.
#[test]
fn direct_calls_need_no_annotation() {
    use serde_json::value::Serializer;

    let date = rfc3339::deserialize(serde_json::json!(INSTANT)).unwrap();
    assert_eq!(date.timestamp(), 1_726_232_100);
    assert_eq!(rfc3339::serialize(&INSTANT.parse().unwrap(), Serializer).unwrap(), INSTANT);
    assert!(rfc2822::option::serialize(&None, Serializer).unwrap().is_null());
    assert!(rfc2822::or_none::deserialize::<serde_json::Value>(7.into()).unwrap().is_none());
}

#[test]
fn utc_fields_are_written_at_offset_zero() {
    let (instant, out) = (INSTANT.parse().unwrap(), || serde_json::value::Serializer);
    assert_eq!(rfc3339::utc::serialize(&instant, out()).unwrap(), INSTANT);
    assert_eq!(
        rfc2822::utc::serialize(&instant, out()).unwrap(),
        "Fri, 13 Sep 2024 12:55:00 +0000"
    );
}
