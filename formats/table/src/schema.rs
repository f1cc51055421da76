//! What was found in one file, saved for the next. It is a stored format: every version that a
//! release has written must still open.

use std::collections::{HashMap, VecDeque};
use std::fs;
use std::path::Path;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};
use fallible_formats::column::Kind;
use serde::{Deserialize, Serialize};

use crate::columns::{Column, Storage};
use crate::find::{Expected, Table};
use crate::flags::{self, Flags, Unnamed};
use crate::message::Result;
use crate::read::{Quotes, Source, Spaces};

const VERSION: u32 = 1;

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Schema {
    version: u32,
    encoding: String,
    separator: String,
    #[serde(default)]
    quotes: Quotes,
    #[serde(default)]
    spaces: Spaces,
    header_rows: usize,
    unnamed: Option<Unnamed>,
    #[serde(rename = "column")]
    columns: Vec<Entry>,
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    name: String,
    /// From 1, for a column that has no name to be found by.
    position: Option<usize>,
    kind: Kind,
    #[serde(rename = "type")]
    storage: Option<Storage>,
}

impl Schema {
    pub(crate) fn of(table: &Table, columns: &[Column]) -> Self {
        let entry = |column: &Column| Entry {
            name: column.name.clone(),
            position: column.name.is_empty().then_some(column.index + 1),
            kind: column.kind.clone(),
            storage: column.storage,
        };
        Self {
            version: VERSION,
            encoding: table.source.encoding.name().into(),
            separator: table.dialect.separator.to_string(),
            quotes: table.dialect.quotes,
            spaces: table.dialect.spaces,
            header_rows: table.header.len(),
            unnamed: table.unnamed,
            columns: columns.iter().map(entry).collect(),
        }
    }

    pub(crate) fn to_toml(&self) -> Result<String> {
        Ok(toml::to_string(self)?)
    }

    /// Reads a schema, and gives `flags` what it says of the file unless they say otherwise.
    pub(crate) fn load(path: &Path, flags: &mut Flags) -> Result<Self> {
        let schema = Self::parse(path).and_then(|schema| schema.fill_in(flags).map(|()| schema));
        Ok(schema
            .map_err(|error| format!("{}: {}", path.display(), printable(&error.to_string())))?)
    }

    fn parse(path: &Path) -> Result<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u32,
        }
        let text = fs::read_to_string(path)?;
        // First, since a later version may have other keys.
        let Versioned { version } = toml::from_str(&text)?;
        if version != VERSION {
            Err(format!("this schema has version {version}, and this program reads {VERSION}"))?;
        }
        let schema: Self = toml::from_str(&text)?;
        if schema.columns.is_empty() {
            Err("expected at least one [[column]]")?;
        }
        for Entry { name, position, kind, storage } in &schema.columns {
            if position.is_some() && !name.is_empty() {
                Err(format!("column {name:?}: it is found by its name, so remove its position"))?;
            }
            let is_text = matches!(kind, Kind::Text { .. });
            if let Some(storage) =
                storage.filter(|it| !is_text && !Storage::choices(kind).contains(it))
            {
                Err(format!(
                    "column {name:?}: the type {storage} is not for {kind}; change it or remove it"
                ))?;
            }
        }
        Ok(schema)
    }

    fn fill_in(&self, flags: &mut Flags) -> Result<()> {
        let Self { encoding, separator, .. } = self;
        let encoding =
            flags::encoding(encoding).map_err(|error| format!("encoding {encoding:?}: {error}"))?;
        let separator =
            separator.parse().map_err(|error| format!("separator {separator:?}: {error}"))?;
        flags.encoding.get_or_insert(encoding);
        flags.separator.get_or_insert(separator);
        flags.quotes.get_or_insert(self.quotes);
        flags.spaces.get_or_insert(self.spaces);
        flags.unnamed = flags.unnamed.or(self.unnamed);
        Ok(())
    }

    /// The table of `source` and its columns, in the schema's order.
    pub(crate) fn apply(&self, source: Source, flags: &Flags) -> Result<(Table, Vec<Column>)> {
        if ![UTF_8, UTF_16LE, UTF_16BE].contains(&source.encoding) && source.shows_utf_8()? {
            let name = source.encoding.name();
            Err(format!(
                "the file is UTF-8, and not {name}; give `--encoding utf-8`, or edit the schema"
            ))?;
        }
        let names = self.columns.iter().map(|entry| entry.name.as_str()).collect();
        let table =
            Table::find(source, flags, Some(&Expected { header_rows: self.header_rows, names }))?;
        let places = if table.header.is_empty() {
            self.places_by_order(&table)?
        } else {
            self.places_by_name(&table)?
        };

        let names: Vec<String> = self.columns.iter().map(|entry| entry.name.clone()).collect();
        let is_text = flags.columns.texts(&names)?;
        let columns =
            self.columns.iter().zip(places).zip(is_text).map(|((entry, index), is_text)| {
                let kind = if is_text { Kind::Text { doubt: None } } else { entry.kind.clone() };
                let storage = entry.storage.filter(|it| Storage::choices(&kind).contains(it));
                Column { storage, ..Column::new(index, &entry.name, kind) }
            });
        let columns = columns.collect();
        Ok((table, columns))
    }

    fn places_by_order(&self, table: &Table) -> Result<Vec<usize>> {
        let (expected, found) = (self.columns.len(), table.names.len());
        if found < expected {
            Err(format!(
                "the schema has {expected} columns, but the file's rows have {found} cells"
            ))?;
        }
        Ok((0..expected).collect())
    }

    fn places_by_name(&self, table: &Table) -> Result<Vec<usize>> {
        let mut unclaimed = HashMap::<&str, VecDeque<usize>>::new();
        for (index, name) in table.names.iter().enumerate().filter(|(_, name)| !name.is_empty()) {
            unclaimed.entry(name.trim()).or_default().push_back(index);
        }
        let (mut places, mut missing) = (Vec::new(), Vec::new());
        for Entry { name, position, .. } in &self.columns {
            // How many columns follow the named ones is up to each file.
            let may_lack = table.unnamed == Some(Unnamed::Last);
            let is_unnamed =
                |index: &usize| table.names.get(*index).map_or(may_lack, String::is_empty);
            let place = match position {
                Some(position) => position.checked_sub(1).filter(is_unnamed),
                None => unclaimed.get_mut(name.trim()).and_then(VecDeque::pop_front),
            };
            places.extend(place);
            missing.extend(place.is_none().then_some(name));
        }
        let mut new: Vec<usize> = unclaimed.into_values().flatten().collect();
        new.sort_unstable();
        let new: Vec<&String> = new.into_iter().map(|index| &table.names[index]).collect();
        let fault = match (&missing[..], &new[..]) {
            ([], []) => return Ok(places),
            (missing, []) => format!("lacks the schema's {}", listed(missing)),
            ([], new) => format!("has {}, which the schema lacks", listed(new)),
            (missing, new) => {
                format!("has {} in place of the schema's {}", listed(new), listed(missing))
            }
        };
        let hint =
            if table.names.len() == 1 { "; give `--separator` if that has changed" } else { "" };
        Err(format!("line {}: the header {fault}{hint}", table.header[0].line).into())
    }
}

fn listed(names: &[&String]) -> String {
    const MOST: usize = 10;
    let shown: Vec<String> = names.iter().take(MOST).map(|name| format!("{name:?}")).collect();
    let plural = if names.len() > 1 { "s" } else { "" };
    let rest = if names.len() > MOST {
        format!(" and {} more", names.len() - MOST)
    } else {
        String::new()
    };
    format!("column{plural} {}{rest}", shown.join(", "))
}

/// The TOML crate quotes a bad line as it is.
fn printable(message: &str) -> String {
    message.lines().map(crate::message::visible).collect::<Vec<_>>().join("\n")
}
