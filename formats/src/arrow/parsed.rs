//! A parsed array and its rejects.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use arrow_array::{Array, ArrowPrimitiveType, FixedSizeBinaryArray, PrimitiveArray};
use arrow_schema::Field;
use arrow_schema::extension::EXTENSION_TYPE_NAME_KEY;
use fallible_core::Error;

use super::text::Text;
use crate::column::Blanks;

/// Runs the rich twin of the shadow that filled the array.
type Explain<'a> = dyn Fn(&[u8]) -> Option<Error> + Send + Sync + 'a;

/// An array of type `A` in which each value that did not parse is null.
///
/// It borrows the text and the parser, and keeps nothing for a reject: those are the rows that are
/// null here and were not before.
#[must_use]
pub struct Parsed<'a, A> {
    text: Text<'a>,
    array: A,
    explain: Box<Explain<'a>>,
    blanks: Blanks<'a>,
    /// How many rows the chunks before this one have.
    first_row: usize,
}

/// Parses a column that comes in chunks. The [rejects](Reject::row) of each result, and its
/// [`strict`](Parsed::strict), number the rows of the whole column.
///
/// A chunk is whatever `parse` finds an array in, such as a `RecordBatch`. To infer the format from
/// all of them, [`extend`](super::extend) one survey with each.
///
/// ```
/// use fallible_formats::arrow::{self, Iso8601, arrow_array::StringArray};
///
/// let column = [vec!["2024-09-13", "2024-09-14"], vec!["soon"]].map(StringArray::from);
/// let parsed = arrow::chunks(&column, |chunk| arrow::dates(chunk, &Iso8601))?;
/// assert_eq!(parsed[1].rejects().next().unwrap().row(), 2);
/// # Ok::<(), fallible_formats::Error>(())
/// ```
///
/// # Errors
///
/// The first from `parse`, with the index of its chunk before the message.
pub fn chunks<'a, Chunk, A: Array>(
    chunks: impl IntoIterator<Item = Chunk>,
    mut parse: impl FnMut(Chunk) -> Result<Parsed<'a, A>, Error>,
) -> Result<Vec<Parsed<'a, A>>, Error> {
    let (mut column, mut rows) = (Vec::new(), 0);
    for (index, chunk) in chunks.into_iter().enumerate() {
        let mut parsed = parse(chunk).map_err(|it| it.context(format_args!("chunk {index}")))?;
        parsed.first_row = rows;
        rows += parsed.array.len();
        column.push(parsed);
    }
    Ok(column)
}

impl<'a, A: Array> Parsed<'a, A> {
    pub(super) fn new(
        text: Text<'a>,
        array: A,
        explain: Box<Explain<'a>>,
        blanks: Blanks<'a>,
    ) -> Self {
        Self { text, array, explain, blanks, first_row: 0 }
    }

    /// The values, row for row.
    pub fn array(&self) -> &A {
        &self.array
    }

    /// The values, with a null for each reject.
    pub fn into_array(self) -> A {
        self.array
    }

    /// The values, if there is no reject.
    ///
    /// # Errors
    ///
    /// That of the first reject, with its row before the message.
    pub fn strict(self) -> Result<A, Error> {
        let first = self.rejects().next();
        let error = first.map(|first| first.error().context(format_args!("row {}", first.row)));
        error.map_or(Ok(self.array), Err)
    }

    /// How many rows did not parse. Those that were null already do not count.
    pub fn reject_count(&self) -> usize {
        self.array.null_count() - self.text.null_count()
    }

    /// The rows that did not parse, in order. Listing them builds no error.
    pub fn rejects(&self) -> impl Iterator<Item = Reject<'_>> {
        let validity = self.array.nulls().into_iter().flatten().enumerate();
        let nulls = validity.filter_map(|(row, is_valid)| (!is_valid).then_some(row));
        let reject = |row| {
            Some(Reject {
                row: self.first_row + row,
                bytes: self.text.get(row)?,
                explain: &*self.explain,
                blanks: self.blanks,
            })
        };
        nulls.filter_map(reject).take(self.reject_count())
    }
}

impl<'a, T: ArrowPrimitiveType> Parsed<'a, PrimitiveArray<T>> {
    /// Fills an array with `shadow`, and keeps its `rich` twin for the rejects.
    pub(super) fn by_twins<V>(
        array: &'a dyn Array,
        blanks: Blanks<'a>,
        shadow: impl Fn(&[u8]) -> Option<T::Native>,
        rich: impl Fn(&[u8]) -> Result<V, Error> + Send + Sync + 'a,
    ) -> Result<Self, Error> {
        let text = Text::new(array)?;
        let (values, mut valid) = text.parse(shadow);
        let values = PrimitiveArray::new(values.into(), valid.finish());
        Ok(Self::new(text, values, Box::new(move |value| rich(value).err()), blanks))
    }

    /// Changes what the array says of its type.
    pub(super) fn retyped(
        self,
        retype: impl FnOnce(PrimitiveArray<T>) -> PrimitiveArray<T>,
    ) -> Self {
        Self { array: retype(self.array), ..self }
    }
}

impl Parsed<'_, FixedSizeBinaryArray> {
    /// A field for these [UUIDs](super::uuids), with the extension type `arrow.uuid`. It is nullable
    /// whatever the values are, so that every chunk of a column gives the same.
    pub fn field(&self, name: impl Into<String>) -> Field {
        // arrow-schema's own type for this would bring serde_json with it.
        let extension = (EXTENSION_TYPE_NAME_KEY, "arrow.uuid");
        Field::new(name, self.array.data_type().clone(), true).with_metadata([extension])
    }
}

impl<A: fmt::Debug> fmt::Debug for Parsed<'_, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parsed").field("array", &self.array).finish_non_exhaustive()
    }
}

/// A row that had text and did not parse.
#[derive(Clone, Copy)]
pub struct Reject<'a> {
    row: usize,
    bytes: &'a [u8],
    explain: &'a Explain<'a>,
    blanks: Blanks<'a>,
}

impl<'a> Reject<'a> {
    /// Its index in the array, or in the slice if that is what was parsed. Under [`chunks`], its
    /// index in the whole column.
    #[must_use]
    pub fn row(&self) -> usize {
        self.row
    }

    /// What the row held. If that is not UTF-8, this is U+FFFD alone, since a part of it could pass
    /// for a good value: see [`bytes`](Self::bytes).
    #[must_use]
    pub fn text(&self) -> &'a str {
        str::from_utf8(self.bytes).unwrap_or("\u{fffd}")
    }

    /// What the row held, byte for byte. The span of its [`error`](Self::error) is a range of these.
    #[must_use]
    pub fn bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// Whether the text [stands for "no value"](crate::column::is_blank), as `N/A` does, or is one of
    /// the [blanks of the format](crate::column::Kind::is_blank).
    #[must_use]
    pub fn is_blank(&self) -> bool {
        self.blanks.has(self.bytes)
    }

    /// Parses the text again, to say what is wrong with it.
    pub fn error(&self) -> Error {
        (self.explain)(self.bytes)
            .unwrap_or_else(|| Error::msg("invalid value").with_input(self.bytes))
    }
}

impl fmt::Debug for Reject<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (row, text) = (&self.row, &String::from_utf8_lossy(self.bytes));
        f.debug_struct("Reject").field("row", row).field("text", text).finish_non_exhaustive()
    }
}
