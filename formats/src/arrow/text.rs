//! Arrow's three layouts of text, and the loop over them.

use alloc::vec::Vec;

use arrow_array::builder::NullBufferBuilder;
use arrow_array::cast::AsArray;
use arrow_array::{Array, LargeStringArray, StringArray, StringViewArray};
use fallible_core::{Error, ErrorKind};

#[derive(Clone, Copy)]
pub(super) enum Text<'a> {
    Small(&'a StringArray),
    Large(&'a LargeStringArray),
    View(&'a StringViewArray),
}

impl<'a> Text<'a> {
    pub(super) fn new(array: &'a dyn Array) -> Result<Self, Error> {
        let text = (array.as_string_opt().map(Self::Small))
            .or_else(|| array.as_string_opt().map(Self::Large))
            .or_else(|| array.as_string_view_opt().map(Self::View));
        text.ok_or_else(|| {
            let found = array.data_type();
            let message =
                format_args!("expected an array of Utf8, LargeUtf8 or Utf8View, found {found}");
            Error::new(ErrorKind::Unsupported, message)
        })
    }

    /// `None` for a null.
    pub(super) fn get(self, row: usize) -> Option<&'a str> {
        match self {
            Self::Small(array) => array.is_valid(row).then(|| array.value(row)),
            Self::Large(array) => array.is_valid(row).then(|| array.value(row)),
            Self::View(array) => array.is_valid(row).then(|| array.value(row)),
        }
    }

    pub(super) fn null_count(self) -> usize {
        match self {
            Self::Small(array) => array.null_count(),
            Self::Large(array) => array.null_count(),
            Self::View(array) => array.null_count(),
        }
    }

    /// A value for each row, and which of them are valid.
    pub(super) fn parse<V: Copy + Default>(
        self,
        parse: impl Fn(&[u8]) -> Option<V>,
    ) -> (Vec<V>, NullBufferBuilder) {
        match self {
            Self::Small(array) => parse_rows(array, |row| array.value(row), parse),
            Self::Large(array) => parse_rows(array, |row| array.value(row), parse),
            Self::View(array) => parse_rows(array, |row| array.value(row), parse),
        }
    }
}

/// Handles validity 64 rows at a time, which is much quicker than a builder. The text under a null,
/// which is usually empty, is parsed like any other and then masked.
#[inline(never)]
fn parse_rows<'a, V: Copy + Default>(
    array: &impl Array,
    text: impl Fn(usize) -> &'a str,
    parse: impl Fn(&[u8]) -> Option<V>,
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
            if let Some(value) = parse(text(start + bit).as_bytes()) {
                *slot = value;
                word |= 1 << bit;
            }
        }
        words.push((word & not_null.next().unwrap_or(u64::MAX)).to_le());
    }
    (values, NullBufferBuilder::new_from_buffer(words.into(), len))
}
