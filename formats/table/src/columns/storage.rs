//! A column's type in Parquet, where its kind allows several.

use std::cmp::Reverse;
use std::fmt;

use fallible_formats::chrono::{NaiveTime, Timelike};
use fallible_formats::column::{Kind, Value};
use serde::{Deserialize, Serialize};

use super::Column;
use crate::find::Table;
use crate::message::Result;
use crate::read::Task;

#[derive(Clone, Copy, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Storage {
    Date,
    Timestamp,
    TimestampNs,
    TimestampUtc,
    TimestampUtcNs,
    Time,
    TimeNs,
    Int64,
    Decimal,
    Float,
}

impl Storage {
    /// The types that a kind can have, the narrowest first.
    pub(crate) fn choices(kind: &Kind) -> &'static [Self] {
        use Storage::{Date, Timestamp, TimestampNs, TimestampUtc, TimestampUtcNs};
        match kind {
            Kind::Dates(_) => &[Date, Timestamp, TimestampUtc, TimestampNs, TimestampUtcNs],
            Kind::Times(_) => &[Self::Time, Self::TimeNs],
            Kind::Integers(_) => &[Self::Int64, Self::Decimal],
            Kind::Decimals(_) => &[Self::Decimal, Self::Float],
            _ => &[],
        }
    }

    /// Whether it can hold a value of `kind` without dropping a part of it.
    pub(crate) fn holds(self, value: &Value<'_>, kind: &Kind) -> bool {
        let has_whole_micros = |time: NaiveTime| time.nanosecond().is_multiple_of(1000);
        let is_leap = |time: NaiveTime| time.nanosecond() >= 1_000_000_000;
        match (value, kind) {
            (Value::Date(moment), _) if moment.time().is_some_and(is_leap) => false,
            (Value::Time(time), _) if is_leap(*time) => false,
            (Value::Date(moment), _) => {
                let is_utc = matches!(self, Self::TimestampUtc | Self::TimestampUtcNs);
                let is_in_range = || {
                    let instant =
                        moment.to_datetime().map_or(moment.assume_utc(), |it| it.to_utc());
                    instant.timestamp_nanos_opt().is_some()
                };
                moment.offset().is_some() == is_utc
                    && match self {
                        Self::Date => moment.time().is_none(),
                        Self::TimestampNs | Self::TimestampUtcNs => is_in_range(),
                        _ => moment.time().is_none_or(has_whole_micros),
                    }
            }
            (Value::Time(time), _) => self == Self::TimeNs || has_whole_micros(*time),
            (Value::Number(amount), _) if self == Self::Int64 => {
                amount.scaled_opt(0).is_some_and(|whole| i64::try_from(whole).is_ok())
            }
            // A program that prints a float needs at most 17 digits.
            (Value::Number(amount), _) if self == Self::Float => {
                amount.coefficient().abs() < 10_i128.pow(17)
            }
            (Value::Number(amount), Kind::Decimals(format)) => {
                amount.scaled_opt(format.places()).is_some()
            }
            _ => true,
        }
    }
}

impl fmt::Display for Storage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// Gives each column that lacks a type the narrowest of those that hold most of its values. That
/// takes a pass over the file if there is a choice.
pub(crate) fn choose_storage(table: &Table, columns: &mut [Column]) -> Result<()> {
    let open = columns.iter_mut().filter(|column| column.storage.is_none());
    let mut open: Vec<(&mut Column, Vec<(Storage, usize)>)> = open
        .map(|column| {
            let counts =
                Storage::choices(&column.kind).iter().map(|&storage| (storage, 0)).collect();
            (column, counts)
        })
        .collect();
    if open.iter().any(|(_, counts)| counts.len() > 1) {
        table.for_each_row(Task::Surveying, |row| {
            for (column, counts) in open.iter_mut().filter(|(_, counts)| counts.len() > 1) {
                let Some(value) = column.kind.parse_opt(row.cell(column.index)) else { continue };
                for (storage, count) in counts {
                    *count += usize::from(storage.holds(&value, &column.kind));
                }
            }
            Ok(())
        })?;
    }
    for (column, counts) in open {
        column.storage =
            counts.into_iter().min_by_key(|&(_, count)| Reverse(count)).map(|(it, _)| it);
    }
    Ok(())
}
