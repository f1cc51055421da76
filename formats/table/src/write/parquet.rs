//! A table as Parquet. Cells are gathered as text, and the Arrow module parses each batch.

use std::collections::HashSet;
use std::sync::Arc;

use fallible_formats::Error;
use fallible_formats::arrow::arrow_array::builder::StringBuilder;
use fallible_formats::arrow::arrow_array::types::{
    Date32Type, Float64Type, Int64Type, Time64MicrosecondType, Time64NanosecondType,
    TimestampMicrosecondType as Micros, TimestampNanosecondType as Nanos,
};
use fallible_formats::arrow::arrow_array::{Array, ArrayRef, RecordBatch, StringArray};
use fallible_formats::arrow::arrow_schema::{Field, Schema, SchemaRef};
use fallible_formats::arrow::{self, Offsets, Parsed};
use fallible_formats::chrono::{Months, NaiveDate};
use fallible_formats::column::{Kind, Value};
use parquet::arrow::ArrowWriter;
use parquet::basic::Compression;
use parquet::file::properties::WriterProperties;

use super::output::Output;
use super::sink::Sink;
use crate::columns::{Column, Storage};
use crate::message::Result;

/// A batch ends at the first of these.
const BATCH_ROWS: usize = 8192;
const BATCH_BYTES: usize = 32 << 20;
/// The writer holds a row group in memory.
const GROUP_BYTES: usize = 128 << 20;
/// The most that a decimal of 16 bytes has.
const DIGITS: u8 = 38;

pub(super) struct Parquet<'a> {
    columns: &'a [Column],
    texts: Vec<StringBuilder>,
    next_cell: usize,
    rows: usize,
    bytes: usize,
    schema: SchemaRef,
    writer: ArrowWriter<Output>,
}

impl<'a> Parquet<'a> {
    pub(super) fn new(columns: &'a [Column], output: Output) -> Result<Self> {
        let field = |(column, name): (&Column, String)| -> Result<Field> {
            let nothing = StringArray::new_null(0);
            Ok(match column.kind {
                Kind::Uuids => arrow::uuids(&nothing)?.field(name),
                _ => Field::new(name, parse(&nothing, column)?.data_type().clone(), true),
            })
        };
        let fields = columns.iter().zip(unique_names(columns)).map(field);
        let schema = Arc::new(Schema::new(fields.collect::<Result<Vec<_>>>()?));
        let properties = WriterProperties::builder().set_compression(Compression::SNAPPY);
        Ok(Self {
            columns,
            texts: columns.iter().map(|_| StringBuilder::with_capacity(0, 0)).collect(),
            next_cell: 0,
            rows: 0,
            bytes: 0,
            writer: ArrowWriter::try_new(output, schema.clone(), Some(properties.build()))?,
            schema,
        })
    }

    fn add(&mut self, cell: Option<&str>) {
        self.texts[self.next_cell].append_option(cell);
        self.next_cell += 1;
        self.bytes += size_of::<i32>() + cell.map_or(0, str::len);
    }

    fn write_batch(&mut self) -> Result<()> {
        let arrays = self
            .texts
            .iter_mut()
            .zip(self.columns)
            .map(|(text, column)| parse(&text.finish(), column));
        let arrays = arrays.collect::<std::result::Result<_, _>>()?;
        self.writer.write(&RecordBatch::try_new(self.schema.clone(), arrays)?)?;
        (self.rows, self.bytes) = (0, 0);
        if self.writer.in_progress_size() >= GROUP_BYTES {
            self.writer.flush()?;
        }
        Ok(())
    }
}

impl Sink for Parquet<'_> {
    fn value(&mut self, cell: &str, _: &Value<'_>) {
        self.add(Some(cell));
    }

    fn text(&mut self, cell: &str) {
        self.add(Some(cell));
    }

    fn empty(&mut self) {
        self.add(None);
    }

    fn end_row(&mut self) -> Result<()> {
        (self.next_cell, self.rows) = (0, self.rows + 1);
        if self.rows >= BATCH_ROWS || self.bytes >= BATCH_BYTES {
            self.write_batch()
        } else {
            Ok(())
        }
    }

    fn finish(mut self) -> Result<Output> {
        self.write_batch()?;
        Ok(self.writer.into_inner()?)
    }
}

/// The rejects are null already, so one here would be lost in silence, and is an error.
fn parse(text: &StringArray, column: &Column) -> std::result::Result<ArrayRef, Error> {
    fn whole<A: Array + 'static>(parsed: Parsed<'_, A>) -> std::result::Result<ArrayRef, Error> {
        Ok(Arc::new(parsed.strict()?))
    }
    use Offsets::{Forbidden, Required};
    match (&column.kind, column.storage) {
        (Kind::Dates(format), Some(Storage::Timestamp)) => {
            whole(arrow::timestamps::<Micros>(text, format, Forbidden)?)
        }
        (Kind::Dates(format), Some(Storage::TimestampUtc)) => {
            whole(arrow::timestamps::<Micros>(text, format, Required)?)
        }
        (Kind::Dates(format), Some(Storage::TimestampNs)) => {
            whole(arrow::timestamps::<Nanos>(text, format, Forbidden)?)
        }
        (Kind::Dates(format), Some(Storage::TimestampUtcNs)) => {
            whole(arrow::timestamps::<Nanos>(text, format, Required)?)
        }
        (Kind::Dates(format), _) => whole(arrow::dates(text, format)?),
        (Kind::Months(format), _) => Ok(Arc::new(
            arrow::months(text, format)?.strict()?.unary_opt::<_, Date32Type>(first_day),
        )),
        (Kind::Times(format), Some(Storage::TimeNs)) => {
            whole(arrow::times::<Time64NanosecondType>(text, format)?)
        }
        (Kind::Times(format), _) => whole(arrow::times::<Time64MicrosecondType>(text, format)?),
        (Kind::Integers(format), Some(Storage::Int64)) => {
            whole(arrow::numbers::<Int64Type>(text, format)?)
        }
        (Kind::Decimals(format), Some(Storage::Float)) => {
            whole(arrow::numbers::<Float64Type>(text, format)?)
        }
        (Kind::Integers(format) | Kind::Decimals(format), _) => {
            whole(arrow::decimals(text, format, DIGITS, format.places())?)
        }
        (Kind::Booleans, _) => whole(arrow::booleans(text)?),
        (Kind::Uuids, _) => whole(arrow::uuids(text)?),
        _ => Ok(Arc::new(text.clone())),
    }
}

/// Parquet has no type for months, so a count of them since 1970 becomes one of days.
fn first_day(months: i32) -> Option<i32> {
    let year = 1970 + months.div_euclid(12);
    let day =
        NaiveDate::from_ymd_opt(year, 1, 1)? + Months::new(months.rem_euclid(12).cast_unsigned());
    Some(Date32Type::from_naive_date(day))
}

/// Readers of Parquet find a column by its name, so an empty or repeated one gets its number.
fn unique_names(columns: &[Column]) -> Vec<String> {
    let given: HashSet<&str> = columns.iter().map(|column| column.name.as_str()).collect();
    let mut taken = HashSet::new();
    let unique = |column: &Column| {
        let (mut name, number) = (column.name.clone(), column.index + 1);
        while name.is_empty()
            || taken.contains(&name)
            || name != column.name && given.contains(&*name)
        {
            name = if name.is_empty() { number.to_string() } else { format!("{name}_{number}") };
        }
        taken.insert(name.clone());
        name
    };
    columns.iter().map(unique).collect()
}
