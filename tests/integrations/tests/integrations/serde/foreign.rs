//! Values as people and other crates write them, in each format's own ways.

use ciborium::Value;
use fallible_formats::{Moment, Uuid};
use serde::Deserialize;

use super::format::Format::{self, Cbor, Csv, Json, MessagePack, Toml, Xml, Yaml};
use super::{ID, INSTANT, Raw, Row, format, id, iso, loose, mail, stamp};

/// A document with `value` as it stands in the text.
fn document(format: Format, value: &str) -> Vec<u8> {
    match format {
        Json => format!(r#"{{"row": [{{"value": {value}, "after": 7}}]}}"#),
        Xml => format!("<table><row>{value}<after>7</after></row></table>"),
        Csv => format!("value,after\n{value},7\n"),
        Toml => format!("[[row]]\nvalue = {value}\nafter = 7"),
        Yaml => format!("row:\n- value: {value}\n  after: 7"),
        _ => unreachable!("{format:?} is not text"),
    }
    .into()
}

/// Asserts that all three forms of a module read `$meant`.
macro_rules! assert_reads {
    ($module:ident, $format:expr, $bytes:expr, $meant:expr) => {{
        let (format, bytes, meant) = ($format, $bytes, $meant.parse().unwrap());
        let case = format!("{format:?} {}", bytes.escape_ascii());
        assert_eq!($module::Plain::read(format, &bytes), Ok(meant), "{case}");
        assert_eq!($module::Optional::read(format, &bytes), Ok(Some(meant)), "{case}");
        assert_eq!($module::OrNone::read(format, &bytes), Ok(Some(meant)), "{case}");
    }};
}

#[test]
fn text_that_looks_like_a_number_is_read() {
    for format in [Csv, Yaml] {
        for (text, meant) in
            [("20240913", "2024-09-13"), ("2024257", "2024-09-13"), ("00010203", "0001-02-03")]
        {
            assert_reads!(iso, format, document(format, text), meant);
        }
        assert_reads!(loose, format, document(format, "20240913"), "2024-09-13");
        for text in [
            "0".repeat(32),
            "9".repeat(32),
            format!("0{}", "1".repeat(31)),
            format!("1e{}", "9".repeat(30)),
        ] {
            assert_reads!(id, format, document(format, &text), text);
        }
        // Without its zero, this would be day 24 of the year 1022.
        assert_eq!(iso::OrNone::read(format, &document(format, "01022024")), Ok(None));
    }
    assert_reads!(iso, Toml, document(Toml, "20240913"), "2024-09-13");
}

#[test]
fn a_number_of_a_typed_format_is_not_text() {
    for format in [Json, Cbor, MessagePack] {
        assert_eq!(iso::OrNone::of(format, 20_240_913), Ok(None));
        assert_eq!(id::OrNone::of(format, 1e300), Ok(None));
        assert!(
            iso::Plain::of(format, 20_240_913).unwrap_err().contains("expected an ISO 8601 date")
        );
    }
}

#[test]
fn a_uuid_that_looks_like_a_float_is_never_lost_in_silence() {
    let text = "12345678901234567890123456789e12";
    assert_reads!(id, Csv, document(Csv, text), text);
    assert_eq!(id::Plain::read(Yaml, &document(Yaml, text)), Ok(text.parse().unwrap()));
    let error = id::OrNone::read(Yaml, &document(Yaml, text)).unwrap_err();
    assert!(error.contains("may have lost digits"), "{error}");
}

#[test]
fn toml_dates_need_no_quotes() {
    assert_reads!(stamp, Toml, document(Toml, "2024-09-13 14:55:00+02:00"), INSTANT);
    for text in ["2024-09-13", "2024-09-13T12:55:00.5", INSTANT] {
        assert_reads!(iso, Toml, document(Toml, text), text);
        assert_reads!(loose, Toml, document(Toml, text), text);
    }
    assert_eq!(iso::OrNone::read(Toml, &document(Toml, "12:55:00")), Ok(None));
    let error = stamp::Plain::read(Toml, &document(Toml, "2024-09-13")).unwrap_err();
    assert!(error.contains("invalid RFC 3339 date"), "{error}");
}

#[test]
fn xml_text_is_found_wherever_it_stands() {
    for element in [
        "<value>\n  2024-09-13T12:55:00Z\n</value>",
        "<value><![CDATA[2024-09-13T12:55:00Z]]></value>",
        "<value>2024-09-13<!-- noon -->T12&#58;55:00Z</value>",
        r#"<value kind="date" xml:lang="en">2024-09-13T12:55:00Z</value>"#,
    ] {
        assert_reads!(stamp, Xml, document(Xml, element), INSTANT);
    }
    for absent in ["", "<value/>", "<value> </value>", r#"<value kind="date"/>"#] {
        assert_eq!(stamp::Optional::read(Xml, &document(Xml, absent)), Ok(None), "{absent}");
    }
    let mixed = document(Xml, "<value>2024-09-13<b>T12:00</b></value>");
    assert_eq!(iso::OrNone::read(Xml, &mixed), Ok(None));
    assert!(iso::Plain::read(Xml, &mixed).is_err());
}

#[test]
fn xml_attributes_and_own_text_are_read() {
    #[derive(Deserialize)]
    struct Stay {
        #[serde(rename = "@from", with = "fallible_formats::serde::iso8601::or_none")]
        from: Option<Moment>,
        #[serde(rename = "@paid", with = "fallible_formats::serde::iso8601::option")]
        paid: Option<Moment>,
        #[serde(rename = "$text", with = "fallible_formats::serde::iso8601::or_none")]
        to: Option<Moment>,
    }
    let stay: Stay = quick_xml::de::from_str(r#"<a from="20240913" paid="">20240914</a>"#).unwrap();
    assert_eq!(
        [stay.from, stay.paid, stay.to],
        ["2024-09-13", "", "2024-09-14"].map(|text| text.parse().ok())
    );
}

#[test]
fn yaml_tags_and_aliases_are_seen_through() {
    for value in ["!!timestamp 2024-09-13", "!day 2024-09-13", "!day 20240913", "&day 2024-09-13"] {
        assert_reads!(iso, Yaml, document(Yaml, value), "2024-09-13");
    }
    assert_reads!(
        iso,
        Yaml,
        [&b"day: &day 20240913\n"[..], &document(Yaml, "*day")].concat(),
        "2024-09-13"
    );
    for wrong in ["{1: 2, [3]: ~, !a b: c}", "!list [1]", ".nan"] {
        assert_eq!(iso::OrNone::read(Yaml, &document(Yaml, wrong)), Ok(None), "{wrong}");
    }
}

#[test]
fn cbor_tags_and_chunks_are_seen_through() {
    let tagged = |tag, value| {
        Cbor.write(&[Raw { value: Value::Tag(tag, Box::new(value)), after: 7 }]).unwrap()
    };
    assert_reads!(stamp, Cbor, tagged(0, INSTANT.into()), INSTANT);
    assert_reads!(id, Cbor, tagged(37, ID.parse::<Uuid>().unwrap().as_bytes()[..].into()), ID);
    assert_eq!(stamp::OrNone::read(Cbor, &tagged(1, 1_726_232_100.into())), Ok(None));
    let chunked = b"\xa1\x63row\x81\xa2\x65value\x7f\x642024\x640913\xff\x65after\x07";
    assert_reads!(iso, Cbor, chunked.to_vec(), "2024-09-13");
}

#[test]
fn a_messagepack_extension_is_a_wrong_type() {
    let timestamp = b"\x91\x91\x92\xd6\xff\x66\xe4\x36\x24\x07";
    assert_eq!(mail::OrNone::read(MessagePack, timestamp), Ok(None));
    assert!(mail::Plain::read(MessagePack, timestamp).is_err());
}

#[test]
fn what_the_uuid_crate_wrote_is_read() {
    let ids =
        [ID.parse().unwrap(), Uuid::nil(), Uuid::max(), Uuid::from_bytes(*b"0123456789abcdef")];
    for (format, id) in format::ALL.into_iter().flat_map(|format| ids.map(|id| (format, id))) {
        assert_eq!(id::Plain::of(format, id), Ok(id), "{format:?}");
        assert_eq!(id::Optional::of(format, Some(id)), Ok(Some(id)), "{format:?}");
        assert_eq!(id::OrNone::of(format, Some(id)), Ok(Some(id)), "{format:?}");
    }
    // `uuid::serde::compact` writes the array.
    for format in [Json, Toml, Cbor, MessagePack] {
        assert_reads!(
            id,
            format,
            format.write(&[Raw { value: ids[0].into_bytes(), after: 7 }]).unwrap(),
            ID
        );
        for wrong in [&[1; 15][..], &[1; 17], &[256; 16]] {
            assert_eq!(id::OrNone::of(format, wrong), Ok(None), "{format:?}");
        }
    }
}

#[test]
fn sixteen_bytes_of_text_are_no_uuid() {
    for format in [Json, Xml, Csv, Toml, Yaml, Cbor, MessagePack] {
        assert_eq!(id::OrNone::of(format, "not-a-valid-uuid"), Ok(None), "{format:?}");
        assert!(id::Plain::of(format, "not-a-valid-uuid").is_err(), "{format:?}");
    }
    assert_eq!(id::OrNone::read(Csv, b"value,after\nnot-a-valid-uui\xff,7"), Ok(None));
}

#[test]
fn flattened_fields_are_read() {
    #[derive(Deserialize)]
    struct Outer<Inner> {
        #[serde(flatten)]
        inner: Inner,
    }
    #[derive(Deserialize)]
    struct Day {
        #[serde(with = "fallible_formats::serde::iso8601::or_none")]
        value: Option<Moment>,
    }
    let day = |format: Format, value| {
        let rows = format.read::<Outer<Day>>(&document(format, value));
        rows.map(|rows| rows[0].inner.value.map(|day| day.to_string()))
            .map_err(|error| error.to_string())
    };
    for (format, value) in [
        (Json, r#""2024-09-13""#),
        (Xml, "<value>2024-09-13</value>"),
        (Csv, "20240913"),
        (Toml, "2024-09-13"),
        (Yaml, "20240913"),
    ] {
        assert_eq!(day(format, value), Ok(Some("2024-09-13".into())), "{format:?}");
    }
    assert_eq!(day(Csv, "5"), Ok(None));
    assert!(day(Csv, "01022024").unwrap_err().contains("may have lost digits"));

    let id = ID.parse::<Uuid>().unwrap();
    for format in [Cbor, MessagePack] {
        let bytes = format.write(&[Raw { value: id, after: 7 }]).unwrap();
        assert_eq!(format.read::<Outer<id::Plain>>(&bytes).unwrap()[0].inner.value(), id);
    }
}
