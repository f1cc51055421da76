//! How to ask a data format for a value, so that none is lost.
//!
//! No one request of serde's suits every format, and a deserializer can be asked only once:
//!
//! | request | goes wrong in |
//! |---|---|
//! | any value | CSV, which makes a number of `00010101`; postcard and serde-xml-rs, which refuse it |
//! | a string | JSON and CBOR, which fail the document on another type; postcard, on a UUID's bytes |
//!
//! All that serde tells of a format is `is_human_readable`, which does not separate these. So the
//! formats that need a request of their own are known by the crate that defines their error type.
//! That type survives `#[serde(flatten)]`, and wrappers that do not erase it.

use core::any::type_name;

use serde::de::{Deserializer, Visitor};

const TYPED: &[&str] = &["serde_json", "simd_json", "json5", "ciborium", "rmp_serde"];

/// The readers of YAML and TOML, and those that merge such files with the environment.
#[rustfmt::skip]
const UNQUOTED: &[&str] = &[
    "serde_yaml", "serde_yaml_ng", "serde_yaml_bw", "serde_yml", "serde_norway", "serde_saphyr",
    "yaml_serde", "toml", "toml_edit", "basic_toml", "config", "figment",
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    /// Every field is text, and an absent value is written as empty text.
    Csv,
    /// Like CSV, and the text may be indented.
    Xml,
    /// Each value states its type, so a number was never text.
    Typed,
    /// Text and bytes are written alike, and nothing says what comes next.
    Untagged,
    /// Text needs no quotes, as in YAML, so it may come as a number.
    Unquoted,
    /// Another format for people. It may have no null but empty text, as an HTML form has none.
    OtherText,
    /// Another binary format.
    OtherBinary,
}

/// What becomes of a value that cannot be read.
#[derive(Clone, Copy, PartialEq)]
pub enum OnBad {
    Fail,
    GiveNone,
}

impl Dialect {
    #[inline]
    pub(super) fn of<'de, D: Deserializer<'de>>(deserializer: &D) -> Self {
        let is_any = |crates: &[&str]| crates.iter().any(|name| is_from::<D::Error>(name));
        if is_any(TYPED) {
            Self::Typed
        } else if is_any(UNQUOTED) {
            Self::Unquoted
        } else if is_any(&["csv", "csv_async"]) {
            Self::Csv
        } else if is_any(&["quick_xml", "serde_xml_rs"]) {
            Self::Xml
        } else if is_any(&["postcard", "bincode"]) {
            Self::Untagged
        } else if deserializer.is_human_readable() {
            Self::OtherText
        } else {
            Self::OtherBinary
        }
    }

    #[inline]
    pub(super) fn request<'de, D: Deserializer<'de>, V: Visitor<'de>>(
        self,
        on_bad: OnBad,
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        // For `flatten` and untagged enums, serde has already read the value as any value.
        if is_from::<D>("serde") || is_from::<D>("serde_core") {
            return deserializer.deserialize_any(visitor);
        }
        match self {
            Self::Xml if !gives_any::<D>() => deserializer.deserialize_str(visitor),
            Self::Typed | Self::Xml => deserializer.deserialize_any(visitor),
            Self::Csv | Self::Untagged => deserializer.deserialize_bytes(visitor),
            Self::Unquoted | Self::OtherText if on_bad == OnBad::GiveNone => {
                deserializer.deserialize_any(visitor)
            }
            Self::Unquoted | Self::OtherText | Self::OtherBinary => {
                deserializer.deserialize_str(visitor)
            }
        }
    }

    /// Whether a number may be text that the format took for one, such as `20240913`.
    pub(super) fn has_numbers_for_text(self, on_bad: OnBad) -> bool {
        match self {
            Self::Csv | Self::Unquoted => true,
            // With `Fail` the format was asked for a string, so a number that it gives was text.
            Self::OtherText => on_bad == OnBad::Fail,
            Self::Xml | Self::Typed | Self::Untagged | Self::OtherBinary => false,
        }
    }

    pub(super) fn has_empty_text_for_null(self) -> bool {
        matches!(self, Self::Csv | Self::Xml | Self::OtherText)
    }
}

/// Whether the format supports `deserialize_any`. serde-xml-rs does only up to version 0.6, which
/// shows in the name of its deserializer.
#[inline]
fn gives_any<'de, D: Deserializer<'de>>() -> bool {
    !is_from::<D::Error>("serde_xml_rs")
        || type_name::<D>().contains("serde_xml_rs::de::Deserializer")
}

/// Whether the crate of this name defines `T`, or the type that `T` is a box of.
#[inline]
fn is_from<T>(name: &str) -> bool {
    let path = type_name::<T>();
    let path = path.strip_prefix("alloc::boxed::Box<").unwrap_or(path);
    path.strip_prefix(name).is_some_and(|rest| rest.starts_with("::"))
}
