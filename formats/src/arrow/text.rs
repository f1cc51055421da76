//! Arrow's layouts of text, and the loop over them.

use alloc::vec::Vec;

use arrow_array::builder::NullBufferBuilder;
use arrow_array::cast::AsArray;
use arrow_array::types::ArrowDictionaryKeyType;
use arrow_array::{
    Array, BinaryArray, BinaryViewArray, DictionaryArray, LargeBinaryArray, LargeStringArray,
    StringArray, StringViewArray, downcast_dictionary_array,
};
use arrow_schema::DataType;
use fallible_core::{Error, ErrorKind};

use crate::column::Survey;

/// An array of text, or a dictionary of it.
#[derive(Clone, Copy)]
pub(super) struct Text<'a> {
    array: &'a dyn Array,
    keys: Option<&'a dyn Keys>,
    values: Values<'a>,
}

#[derive(Clone, Copy)]
enum Values<'a> {
    Small(&'a StringArray),
    Large(&'a LargeStringArray),
    View(&'a StringViewArray),
    SmallBytes(&'a BinaryArray),
    LargeBytes(&'a LargeBinaryArray),
    ViewBytes(&'a BinaryViewArray),
    Null,
}

/// A dictionary array, whatever the type of its keys.
trait Keys: Sync {
    fn get(&self, row: usize) -> Option<usize>;
    fn dictionary(&self) -> &dyn Array;
}

impl<K: ArrowDictionaryKeyType> Keys for DictionaryArray<K> {
    fn get(&self, row: usize) -> Option<usize> {
        self.key(row)
    }

    fn dictionary(&self) -> &dyn Array {
        self.values()
    }
}

impl<'a> Text<'a> {
    pub(super) fn new(array: &'a dyn Array) -> Result<Self, Error> {
        let keys: Option<&dyn Keys> = downcast_dictionary_array!(array => Some(array), _ => None);
        let values = keys.map_or(array, Keys::dictionary);
        let values = match values.data_type() {
            DataType::Utf8 => values.as_string_opt().map(Values::Small),
            DataType::LargeUtf8 => values.as_string_opt().map(Values::Large),
            DataType::Utf8View => values.as_string_view_opt().map(Values::View),
            DataType::Binary => values.as_binary_opt().map(Values::SmallBytes),
            DataType::LargeBinary => values.as_binary_opt().map(Values::LargeBytes),
            DataType::BinaryView => values.as_binary_view_opt().map(Values::ViewBytes),
            DataType::Null => Some(Values::Null),
            _ => None,
        };
        values.map(|values| Self { array, keys, values }).ok_or_else(|| {
            let found = array.data_type();
            let message = format_args!(
                "expected an array of strings or of binary values, or a dictionary of them, found {found}"
            );
            Error::new(ErrorKind::Unsupported, message)
        })
    }

    /// `None` for a null, be it the key or the value.
    pub(super) fn get(&self, row: usize) -> Option<&'a [u8]> {
        let index = self.keys.map_or(Some(row), |keys| keys.get(row))?;
        match self.values {
            Values::Small(array) => array.is_valid(index).then(|| array.value(index).as_bytes()),
            Values::Large(array) => array.is_valid(index).then(|| array.value(index).as_bytes()),
            Values::View(array) => array.is_valid(index).then(|| array.value(index).as_bytes()),
            Values::SmallBytes(array) => array.is_valid(index).then(|| array.value(index)),
            Values::LargeBytes(array) => array.is_valid(index).then(|| array.value(index)),
            Values::ViewBytes(array) => array.is_valid(index).then(|| array.value(index)),
            Values::Null => None,
        }
    }

    pub(super) fn null_count(&self) -> usize {
        self.array.logical_null_count()
    }

    /// A survey counts and numbers rows, so it is shown each row of a dictionary array too.
    pub(super) fn add_to(&self, survey: &mut Survey) {
        match (self.keys, self.values) {
            (None, Values::Small(it)) => survey.extend(it.iter().map(Option::unwrap_or_default)),
            (None, Values::Large(it)) => survey.extend(it.iter().map(Option::unwrap_or_default)),
            (None, Values::View(it)) => survey.extend(it.iter().map(Option::unwrap_or_default)),
            _ => survey.extend((0..self.array.len()).map(|row| self.get(row).unwrap_or_default())),
        }
    }

    /// A value for each row, and which of them are valid. Each layout of strings has a loop with the
    /// parser inside it, and the others share one.
    pub(super) fn parse<V: Copy + Default>(
        &self,
        parse: impl Fn(&[u8]) -> Option<V>,
    ) -> (Vec<V>, NullBufferBuilder) {
        match (self.keys, self.values) {
            (None, Values::Small(array)) => fill(array, |row| array.value(row).as_bytes(), parse),
            (None, Values::Large(array)) => fill(array, |row| array.value(row).as_bytes(), parse),
            (None, Values::View(array)) => fill(array, |row| array.value(row).as_bytes(), parse),
            _ => self.parse_any(&parse),
        }
    }

    fn parse_any<V: Copy + Default>(
        &self,
        parse: &dyn Fn(&[u8]) -> Option<V>,
    ) -> (Vec<V>, NullBufferBuilder) {
        // A slice keeps its whole dictionary, so its rows may be the fewer.
        let Some(keys) = self.keys.filter(|keys| keys.dictionary().len() <= self.array.len())
        else {
            return fill(self.array, |row| self.get(row), |text| parse(text?));
        };
        let dictionary = Self { array: keys.dictionary(), keys: None, ..*self };
        let values: Vec<_> =
            (0..dictionary.array.len()).map(|key| parse(dictionary.get(key)?)).collect();
        fill(self.array, |row| keys.get(row), |key| values[key?])
    }
}

/// Handles validity 64 rows at a time, which is much quicker than a builder. The text under a null,
/// which is usually empty, is parsed like any other and then masked.
#[inline(never)]
fn fill<Cell, V: Copy + Default>(
    array: &(impl Array + ?Sized),
    cell: impl Fn(usize) -> Cell,
    parse: impl Fn(Cell) -> Option<V>,
) -> (Vec<V>, NullBufferBuilder) {
    let len = array.len();
    let mut values = alloc::vec![V::default(); len];
    let mut words = Vec::with_capacity(len.div_ceil(64));
    let mask = array.nulls().map(|nulls| nulls.inner().bit_chunks());
    #[allow(clippy::redundant_closure_for_method_calls, reason = "the type is in another crate")]
    let mut not_null = mask.iter().flat_map(|mask| mask.iter_padded());
    for (chunk, start) in values.chunks_mut(64).zip((0..len).step_by(64)) {
        let mut word = 0_u64;
        for (bit, slot) in chunk.iter_mut().enumerate() {
            if let Some(value) = parse(cell(start + bit)) {
                *slot = value;
                word |= 1 << bit;
            }
        }
        words.push((word & not_null.next().unwrap_or(u64::MAX)).to_le());
    }
    (values, NullBufferBuilder::new_from_buffer(words.into(), len))
}

#[cfg(test)]
mod tests {
    use alloc::sync::Arc;
    use core::cell::Cell;

    use arrow_array::{Int8Array, Int8DictionaryArray};

    use super::{Array, StringArray, Text};

    #[test]
    fn a_dictionary_is_parsed_by_values_or_by_rows_whichever_are_fewer() {
        let calls = |array: &dyn Array| {
            let calls = Cell::new(0);
            Text::new(array).unwrap().parse(|_| Some(calls.replace(calls.get() + 1)));
            calls.get()
        };
        let keys = Int8Array::from_iter_values((0..100).cycle().take(1000));
        let array =
            Int8DictionaryArray::new(keys, Arc::new(StringArray::from(["a"; 100].to_vec())));
        assert_eq!([1000, 100, 3, 0].map(|len| calls(&array.slice(0, len))), [100, 100, 3, 0]);
    }
}
