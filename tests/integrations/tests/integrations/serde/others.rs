//! Readers beyond those of `Format`: other crates, and a wrapper that hides which one is at work.

use fallible_formats::Moment;
use serde::Deserializer;
use serde::de::DeserializeOwned;

use super::{Row, id, iso, loose};

fn erased<'de, R: DeserializeOwned>(reader: impl Deserializer<'de>) -> Option<R> {
    erased_serde::deserialize(&mut <dyn erased_serde::Deserializer>::erase(reader)).ok()
}

/// What `serde_json`, `simd_json` and an erased `serde_json` make of `value`, or `None` for an error.
fn from_json<R: Row>(value: &str) -> [Option<R::Value>; 3] {
    let text = format!(r#"{{"value": {value}, "after": 7}}"#);
    [
        serde_json::from_str(&text).ok(),
        simd_json::from_slice(&mut text.clone().into_bytes()).ok(),
        erased(&mut serde_json::Deserializer::from_str(&text)),
    ]
    .map(|row| row.as_ref().map(R::value))
}

fn day() -> Moment {
    "2024-09-13".parse().unwrap()
}

#[test]
fn a_json_number_is_no_text_whichever_crate_reads_it() {
    for wrong in ["1500100", "20240913", "202409131255", "2024.257", "1e30", "true", "[1]", "{}"] {
        assert_eq!(from_json::<iso::OrNone>(wrong), [Some(None); 3], "{wrong}");
        assert_eq!(from_json::<loose::OrNone>(wrong), [Some(None); 3], "{wrong}");
        assert_eq!(from_json::<id::OrNone>(wrong), [Some(None); 3], "{wrong}");
        assert_eq!(from_json::<iso::Plain>(wrong), [None; 3], "{wrong}");
    }
    assert_eq!(from_json::<iso::OrNone>(r#""20240913""#), [Some(Some(day())); 3]);
}

#[test]
fn erased_yaml_needs_quotes_only_under_or_none() {
    let yaml = serde_yaml_ng::Deserializer::from_str;
    let (bare, quoted) = ("{value: 20240913, after: 7}", "{value: '20240913', after: 7}");
    assert_eq!(erased::<iso::Optional>(yaml(bare)).unwrap().value(), Some(day()));
    assert_eq!(erased::<iso::OrNone>(yaml(bare)).unwrap().value(), None);
    assert_eq!(erased::<iso::OrNone>(yaml(quoted)).unwrap().value(), Some(day()));
}

#[test]
fn empty_text_is_null_unless_the_format_is_known_to_have_one() {
    fn from_form<R: Row>(value: &str) -> Option<R::Value> {
        serde_urlencoded::from_str(&format!("value={value}&after=7")).ok().as_ref().map(R::value)
    }
    let read = ["", "20240913", "soon"].map(from_form::<iso::Optional>);
    assert_eq!(read, [Some(None), Some(Some(day())), None]);
    assert_eq!(from_form::<iso::OrNone>("20240913"), Some(Some(day())));
    assert_eq!(from_form::<iso::Plain>(""), None);
    assert_eq!(from_json::<iso::Optional>(r#""""#), [None, None, Some(None)]);
}

#[test]
fn serde_xml_rs_is_read_in_both_its_designs() {
    fn from_xml<R: Row>(value: &str) -> [Option<R::Value>; 2] {
        let text = format!("<row><value>{value}</value><after>7</after></row>");
        [serde_xml_rs_old::from_str(&text).ok(), serde_xml_rs::from_str(&text).ok()]
            .map(|row| row.as_ref().map(R::value))
    }
    for good in ["20240913", "\n  2024-09-13\n", "<![CDATA[2024-09-13]]>"] {
        assert_eq!(from_xml::<iso::Plain>(good), [Some(day()); 2], "{good}");
        assert_eq!(from_xml::<iso::OrNone>(good), [Some(Some(day())); 2], "{good}");
    }
    assert_eq!(from_xml::<iso::Optional>(""), [Some(None); 2]);
    assert_eq!(from_xml::<iso::OrNone>("soon"), [Some(None); 2]);
    assert_eq!(from_xml::<iso::OrNone>("<b>1</b>"), [Some(None), None]);
}
