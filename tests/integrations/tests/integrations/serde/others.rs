//! Readers beyond those of `Format`: other crates, and a wrapper that hides which one is at work.

use fallible_formats::Moment;
use serde::Deserializer;
use serde::de::DeserializeOwned;
use serde_xml_rs::SerdeXml;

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
    assert_eq!(from_json::<iso::Optional>(r#""""#), [None, None, Some(None)]);
}

#[test]
fn erased_xml_is_read_unless_the_reader_must_be_known() {
    let text = "<row><value kind='day'>20240913</value><after>7</after></row>";
    let quick = erased::<iso::OrNone>(&mut quick_xml::de::Deserializer::from_str(text));
    assert_eq!(quick.unwrap().value(), Some(day()));
    let reader = || serde_xml_rs::Deserializer::from_config(SerdeXml::new(), text.as_bytes());
    assert_eq!(erased::<iso::Optional>(&mut reader()).unwrap().value(), Some(day()));
    assert!(erased::<iso::OrNone>(&mut reader()).is_none());
}

/// What quick-xml and the two designs of serde-xml-rs, 0.6 and 0.8, make of a row.
fn from_xml<R: Row>(attribute: &str, element: &str) -> [Option<R::Value>; 3] {
    let text = format!("<row {attribute}>{element}<after>7</after></row>");
    [
        quick_xml::de::from_str(&text).ok(),
        serde_xml_rs_old::from_str(&text).ok(),
        serde_xml_rs::from_str(&text).ok(),
    ]
    .map(|row| row.as_ref().map(R::value))
}

/// The same for `text` in each place where XML can hold it, and then in an HTML form.
fn from_markup<R: Row>(text: &str) -> Vec<Option<R::Value>> {
    let form = serde_urlencoded::to_string([("value", text), ("after", "7")]).unwrap();
    let xml = [
        from_xml::<R>("", &format!("<value>{text}</value>")),
        from_xml::<R>("", &format!("<value>\n  {text}\n</value>")),
        from_xml::<R>("", &format!("<value><![CDATA[{text}]]></value>")),
        from_xml::<R>("", &format!("<value kind='day' xml:lang='en'>{text}</value>")),
        from_xml::<R>(&format!("value='{text}'"), ""),
        from_xml::<R>(&format!("value=' {text} '"), ""),
    ];
    let form = serde_urlencoded::from_str(&form).ok();
    xml.into_iter().flatten().chain([form.as_ref().map(R::value)]).collect()
}

/// Holds the three forms of a module to good, empty and bad text.
pub(super) fn check_markup<Plain, Optional, OrNone>(good: &str, value: Plain::Value)
where
    Plain: Row,
    Optional: Row<Value = Option<Plain::Value>>,
    OrNone: Row<Value = Option<Plain::Value>>,
{
    for (text, meant) in [(good, Some(Some(value))), ("", Some(None)), ("soon", None)] {
        assert_eq!(from_markup::<Plain>(text), [meant.flatten(); 19], "{text}");
        assert_eq!(from_markup::<Optional>(text), [meant; 19], "{text}");
        assert_eq!(from_markup::<OrNone>(text), [Some(meant.flatten()); 19], "{text}");
    }
}

#[test]
fn an_xml_element_with_children_is_no_text() {
    for inside in ["<b>1</b>", "<b/>", "<b>1</b>20240913", "20240913<b/>", "20240913<b/>T12"] {
        let element = format!("<value>{inside}</value>");
        assert_eq!(from_xml::<iso::OrNone>("", &element), [Some(None), Some(None), None]);
        assert_eq!(from_xml::<iso::Optional>("", &element), [None; 3], "{inside}");
    }
}
