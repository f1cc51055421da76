//! Kinds and formats are stored as the text that they display as.

use alloc::string::String;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::date::Format;
use super::kind::Kind;
use super::month_time::{MonthFormat, TimeFormat};
use super::number::NumberFormat;

macro_rules! as_text {
    ($($stored:ty),*) => {$(
        /// As text, as by `Display`.
        impl Serialize for $stored {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        /// From text, as by `FromStr`.
        impl<'de> Deserialize<'de> for $stored {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
            }
        }
    )*};
}

as_text!(Format, Kind, MonthFormat, NumberFormat, TimeFormat);
