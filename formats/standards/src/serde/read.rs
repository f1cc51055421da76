//! Finds the text in whatever a data format hands over, and parses it.

use alloc::format;
use alloc::string::ToString;
use core::fmt::{self, Display};

use serde::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, IgnoredAny, MapAccess, SeqAccess, Unexpected,
    VariantAccess, Visitor,
};

use super::codec::Codec;
use super::dialect::{Dialect, OnBad};
use super::piece::Piece;

/// Reads a value that must be there and be good.
pub fn required<'de, T, D: Deserializer<'de>>(
    codec: &Codec<T>,
    deserializer: D,
) -> Result<T, D::Error> {
    let dialect = Dialect::of(&deserializer);
    let reader = Reader { codec, dialect, on_bad: OnBad::Fail };
    let value = dialect.request(OnBad::Fail, deserializer, &reader)?;
    value.ok_or_else(|| de::Error::custom(format_args!("expected {}, found no value", codec.name)))
}

/// Reads a value, or `None` from the format's null.
pub fn optional<'de, T, D: Deserializer<'de>>(
    codec: &Codec<T>,
    on_bad: OnBad,
    deserializer: D,
) -> Result<Option<T>, D::Error> {
    let dialect = Dialect::of(&deserializer);
    deserializer.deserialize_option(&Reader { codec, dialect, on_bad })
}

struct Reader<'a, T> {
    codec: &'a Codec<T>,
    dialect: Dialect,
    on_bad: OnBad,
}

impl<T> Reader<'_, T> {
    fn text<E: de::Error>(&self, text: &[u8]) -> Result<Option<T>, E> {
        let text = if self.dialect == Dialect::Xml { text.trim_ascii() } else { text };
        match self.on_bad {
            _ if text.is_empty() && self.dialect.has_empty_text_for_null() => Ok(None),
            OnBad::Fail => (self.codec.parse)(text).map(Some).map_err(E::custom),
            OnBad::GiveNone => Ok((self.codec.parse_opt)(text)),
        }
    }

    fn wrong_type<E: de::Error>(&self, found: Unexpected<'_>) -> Result<Option<T>, E> {
        match self.on_bad {
            OnBad::Fail => Err(E::invalid_type(found, &self)),
            OnBad::GiveNone => Ok(None),
        }
    }

    fn integer<E: de::Error>(
        &self,
        number: impl Display,
        found: Unexpected<'_>,
    ) -> Result<Option<T>, E> {
        if !self.dialect.has_numbers_for_text(self.on_bad) {
            return self.wrong_type(found);
        }
        let digits = number.to_string();
        // CSV drops leading zeros: the ordinal date 1022024 may have been written 01022024.
        if self.dialect == Dialect::Csv && digits.len() % 2 == 1 {
            return self.altered_text(&digits, found);
        }
        self.text(digits.as_bytes())
    }

    /// For a number that may have been a good value before the format dropped some of its digits.
    /// `None` would hide that loss, so it is an error under `or_none` too.
    fn altered_text<E: de::Error>(
        &self,
        number: &str,
        found: Unexpected<'_>,
    ) -> Result<Option<T>, E> {
        let is_huge = number.parse::<f64>().is_ok_and(|number| number >= 1e24);
        let may_be_uuid = self.codec.from_bytes.is_some() && is_huge;
        if !may_be_uuid && (self.codec.parse_opt)(number.as_bytes()).is_none() {
            return self.wrong_type(found);
        }
        Err(E::custom(format_args!(
            "expected {}, found text that was read as the number {number} and may have lost digits",
            self.codec.name
        )))
    }
}

/// Gives `None` for the format's null, and for a bad value if that is asked for.
impl<'de, T> Visitor<'de> for &Reader<'_, T> {
    type Value = Option<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.codec.name)
    }

    fn visit_none<E>(self) -> Result<Option<T>, E> {
        Ok(None)
    }

    fn visit_unit<E>(self) -> Result<Option<T>, E> {
        Ok(None)
    }

    fn visit_some<D: Deserializer<'de>>(self, value: D) -> Result<Option<T>, D::Error> {
        self.deserialize(value)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, value: D) -> Result<Option<T>, D::Error> {
        value.deserialize_any(self)
    }

    /// A value under a tag of CBOR or YAML.
    fn visit_enum<A: EnumAccess<'de>>(self, tagged: A) -> Result<Option<T>, A::Error> {
        tagged.variant::<IgnoredAny>()?.1.newtype_variant_seed(self)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Option<T>, E> {
        self.text(text.as_bytes())
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<Option<T>, E> {
        let is_text = match self.dialect {
            Dialect::Csv | Dialect::Xml => true,
            // Under `flatten`, a binary format claims to be for people too.
            Dialect::Unquoted | Dialect::OtherText => bytes.is_ascii(),
            Dialect::Typed | Dialect::Untagged | Dialect::OtherBinary => false,
        };
        match (self.codec.from_bytes, bytes.try_into()) {
            (Some(from_bytes), Ok(bytes)) if !is_text => Ok(Some(from_bytes(bytes))),
            _ => self.text(bytes),
        }
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Option<T>, A::Error> {
        let (mut value, mut has_more) = (None, false);
        if matches!(self.dialect, Dialect::Xml | Dialect::Unquoted | Dialect::OtherText) {
            while let Some(key) = entries.next_key::<Piece>()? {
                if key == Piece::TextKey && value.is_none() {
                    value = Some(entries.next_value_seed(self)?);
                } else {
                    // An attribute is text, and a child is a map. Not every reader marks their keys.
                    let is_text = matches!(entries.next_value()?, Piece::Text | Piece::TextKey);
                    has_more |= !is_text || key == Piece::TextKey;
                }
            }
        } else {
            IgnoredAny.visit_map(entries)?;
        }
        match value {
            Some(value) if !has_more => Ok(value),
            None if !has_more && self.dialect == Dialect::Xml => Ok(None),
            _ => self.wrong_type(Unexpected::Map),
        }
    }

    /// `uuid::serde::compact` writes a UUID as 16 numbers.
    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Option<T>, A::Error> {
        let (mut bytes, mut len, mut are_bytes) = ([0; 16], 0, true);
        while let Some(item) = items.next_element()? {
            match (item, bytes.get_mut(len)) {
                (Piece::Byte(byte), Some(place)) => (*place, len) = (byte, len + 1),
                _ => are_bytes = false,
            }
        }
        match self.codec.from_bytes {
            Some(from_bytes) if are_bytes && len == bytes.len() => Ok(Some(from_bytes(bytes))),
            _ => self.wrong_type(Unexpected::Seq),
        }
    }

    fn visit_bool<E: de::Error>(self, value: bool) -> Result<Option<T>, E> {
        self.wrong_type(Unexpected::Bool(value))
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Option<T>, E> {
        self.integer(number, Unexpected::Signed(number))
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Option<T>, E> {
        self.integer(number, Unexpected::Unsigned(number))
    }

    fn visit_i128<E: de::Error>(self, number: i128) -> Result<Option<T>, E> {
        self.integer(number, Unexpected::Other("integer"))
    }

    fn visit_u128<E: de::Error>(self, number: u128) -> Result<Option<T>, E> {
        self.integer(number, Unexpected::Other("integer"))
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<Option<T>, E> {
        if !self.dialect.has_numbers_for_text(self.on_bad) {
            return self.wrong_type(Unexpected::Float(number));
        }
        self.altered_text(&format!("{number:?}"), Unexpected::Float(number))
    }
}

impl<'de, T> DeserializeSeed<'de> for &Reader<'_, T> {
    type Value = Option<T>;

    fn deserialize<D: Deserializer<'de>>(self, value: D) -> Result<Option<T>, D::Error> {
        self.dialect.request(self.on_bad, value, self)
    }
}
