//! How to ask a data format for a value, so that none is lost.
//!
//! No one request of serde's suits every format, and a deserializer can be asked only once:
//!
//! | request | goes wrong in |
//! |---|---|
//! | any value | CSV, which makes a number of `00010101`; postcard, which does not know what comes next |
//! | a string | JSON and CBOR, which fail the document on another type; postcard, on a UUID's bytes |
//!
//! All that serde tells of a format is `is_human_readable`, which does not separate these. So the
//! formats that need a request of their own are known by the crate that defines their error type.
//! That type survives wrappers and `#[serde(flatten)]`.

use core::any::type_name;

use serde::de::{Deserializer, Visitor};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    /// Every field is text, and an absent value is written as empty text.
    Csv,
    /// The same, and the text may be indented.
    Xml,
    /// Each value states its type, so a number was never text.
    Typed,
    /// Text and bytes are written alike, and nothing says what comes next.
    Untagged,
    /// Another format for people. As in YAML, text without quotes may come as a number.
    OtherText,
    /// Another binary format.
    OtherBinary,
}

/// What becomes of a value that cannot be read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum OnBad {
    Fail,
    GiveNone,
}

impl Dialect {
    #[inline]
    pub(super) fn of<'de, D: Deserializer<'de>>(deserializer: &D) -> Self {
        let is_any = |crates: &[&str]| crates.iter().any(|name| is_from::<D::Error>(name));
        if is_any(&["serde_json", "ciborium", "rmp_serde"]) {
            Self::Typed
        } else if is_any(&["csv", "csv_async"]) {
            Self::Csv
        } else if is_any(&["quick_xml"]) {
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
        match (self, on_bad) {
            (Self::Typed | Self::Xml, _) | (Self::OtherText, OnBad::GiveNone) => {
                deserializer.deserialize_any(visitor)
            }
            (Self::Csv | Self::Untagged, _) => deserializer.deserialize_bytes(visitor),
            (Self::OtherText | Self::OtherBinary, _) => deserializer.deserialize_str(visitor),
        }
    }
}

/// Whether the crate of this name defines `T`, or the type that `T` is a box of.
#[inline]
fn is_from<T>(name: &str) -> bool {
    let path = type_name::<T>();
    let path = path.strip_prefix("alloc::boxed::Box<").unwrap_or(path);
    path.strip_prefix(name).is_some_and(|rest| rest.starts_with("::"))
}
