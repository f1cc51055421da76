//! The data formats, each writing and reading a list of rows.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Format {
    Json,
    Xml,
    Csv,
    Toml,
    Yaml,
    Cbor,
    MessagePack,
    Postcard,
    Bincode,
}

use Format::{Bincode, Cbor, Csv, Json, MessagePack, Postcard, Toml, Xml, Yaml};

pub(crate) const ALL: [Format; 9] =
    [Json, Xml, Csv, Toml, Yaml, Cbor, MessagePack, Postcard, Bincode];

/// XML and TOML need a root around the rows.
#[derive(Deserialize, Serialize)]
struct Table<Rows> {
    row: Rows,
}

type Failure = Box<dyn std::error::Error>;

impl Format {
    pub(crate) fn write<Row: Serialize>(self, rows: &[Row]) -> Result<Vec<u8>, Failure> {
        let (table, mut bytes) = (Table { row: rows }, Vec::new());
        match self {
            Json => bytes = serde_json::to_vec(&table)?,
            Xml => bytes = quick_xml::se::to_string(&table)?.into(),
            Csv => {
                let mut writer = csv::Writer::from_writer(&mut bytes);
                rows.iter().try_for_each(|row| writer.serialize(row))?;
            }
            Toml => bytes = toml::to_string(&table)?.into(),
            Yaml => bytes = serde_yaml_ng::to_string(&table)?.into(),
            Cbor => ciborium::into_writer(&table, &mut bytes)?,
            MessagePack => bytes = rmp_serde::to_vec_named(&table)?,
            Postcard => bytes = postcard::to_allocvec(&table)?,
            Bincode => bytes = bincode::serialize(&table)?,
        }
        Ok(bytes)
    }

    pub(crate) fn read<Row: DeserializeOwned>(self, bytes: &[u8]) -> Result<Vec<Row>, Failure> {
        let table: Table<Vec<Row>> = match self {
            Json => serde_json::from_slice(bytes)?,
            Xml => quick_xml::de::from_reader(bytes)?,
            Csv => {
                let mut reader = csv::Reader::from_reader(bytes);
                let header = reader.byte_headers()?.clone();
                let rows = reader.byte_records().map(|record| record?.deserialize(Some(&header)));
                Table { row: rows.collect::<Result<_, _>>()? }
            }
            Toml => toml::from_slice(bytes)?,
            Yaml => serde_yaml_ng::from_slice(bytes)?,
            Cbor => ciborium::from_reader(bytes)?,
            MessagePack => rmp_serde::from_slice(bytes)?,
            Postcard => postcard::from_bytes(bytes)?,
            Bincode => bincode::deserialize(bytes)?,
        };
        Ok(table.row)
    }
}
