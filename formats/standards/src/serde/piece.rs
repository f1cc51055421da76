//! The pieces of a map or a sequence that stands for one value.

use core::fmt;

use serde::de::{
    self, Deserialize, Deserializer, EnumAccess, IgnoredAny, MapAccess, SeqAccess, Visitor,
};

/// An XML element comes as a map of its attributes and its text, and so does a TOML date that has
/// no quotes. A UUID may come as a sequence of its bytes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Piece {
    TextKey,
    Text,
    Byte(u8),
    Other,
}

impl<'de> Deserialize<'de> for Piece {
    fn deserialize<D: Deserializer<'de>>(value: D) -> Result<Self, D::Error> {
        value.deserialize_any(PieceVisitor)
    }
}

/// Takes a value of any type, since `or_none` must get past all of them.
struct PieceVisitor;

macro_rules! other_for {
    ($($visit:ident($($value:ty)?))*) => {$(
        fn $visit<E>(self $(, _: $value)?) -> Result<Piece, E> {
            Ok(Piece::Other)
        }
    )*};
}

impl<'de> Visitor<'de> for PieceVisitor {
    type Value = Piece;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Piece, E> {
        Ok(match text {
            // quick-xml's key, serde-xml-rs's in two versions, and toml's.
            "$text" | "#text" | "$value" | "$__toml_private_datetime" => Piece::TextKey,
            _ => Piece::Text,
        })
    }

    fn visit_u64<E>(self, number: u64) -> Result<Piece, E> {
        Ok(number.try_into().map_or(Piece::Other, Piece::Byte))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Piece, E> {
        Ok(number.try_into().map_or(Piece::Other, Piece::Byte))
    }

    fn visit_some<D: Deserializer<'de>>(self, value: D) -> Result<Piece, D::Error> {
        IgnoredAny.visit_some(value).map(|_| Piece::Other)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, value: D) -> Result<Piece, D::Error> {
        IgnoredAny.visit_newtype_struct(value).map(|_| Piece::Other)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, value: A) -> Result<Piece, A::Error> {
        IgnoredAny.visit_seq(value).map(|_| Piece::Other)
    }

    fn visit_map<A: MapAccess<'de>>(self, value: A) -> Result<Piece, A::Error> {
        IgnoredAny.visit_map(value).map(|_| Piece::Other)
    }

    fn visit_enum<A: EnumAccess<'de>>(self, value: A) -> Result<Piece, A::Error> {
        IgnoredAny.visit_enum(value).map(|_| Piece::Other)
    }

    other_for! {
        visit_none() visit_unit() visit_bool(bool) visit_i128(i128) visit_u128(u128) visit_f64(f64)
        visit_bytes(&[u8])
    }
}
