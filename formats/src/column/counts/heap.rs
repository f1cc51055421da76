//! How much memory a survey holds. A query engine counts that against its limit.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::column::format::given::GivenParser;
use crate::column::format::parser::DateParser;
use crate::column::options::Options;
use crate::lenient::for_column::layout::{Element, Layout};

pub(crate) trait HeapSize {
    /// The bytes that it has allocated, beside its own size.
    fn heap_size(&self) -> usize;
}

/// Implements `HeapSize` by those fields of a struct that allocate.
macro_rules! heap_size {
    ($type:ident: $($field:ident)*) => {
        impl $crate::column::counts::heap::HeapSize for $type {
            fn heap_size(&self) -> usize {
                0 $(+ $crate::column::counts::heap::HeapSize::heap_size(&self.$field))*
            }
        }
    };
}
pub(crate) use heap_size;

heap_size!(u8:);
heap_size!(str:);
heap_size!(Element:);

impl<T: HeapSize> HeapSize for [T] {
    fn heap_size(&self) -> usize {
        self.iter().map(T::heap_size).sum()
    }
}

impl<T: HeapSize, const LEN: usize> HeapSize for [T; LEN] {
    fn heap_size(&self) -> usize {
        self.as_slice().heap_size()
    }
}

impl<T: HeapSize> HeapSize for Vec<T> {
    fn heap_size(&self) -> usize {
        self.capacity() * size_of::<T>() + self.as_slice().heap_size()
    }
}

impl<T: HeapSize + ?Sized> HeapSize for Box<T> {
    fn heap_size(&self) -> usize {
        size_of_val(&**self) + (**self).heap_size()
    }
}

impl<T: HeapSize> HeapSize for Option<T> {
    fn heap_size(&self) -> usize {
        self.as_ref().map_or(0, T::heap_size)
    }
}

/// A value with its key. The key is `Copy`, so it has allocated nothing.
impl<Key: Copy, T: HeapSize> HeapSize for (Key, T) {
    fn heap_size(&self) -> usize {
        self.1.heap_size()
    }
}

impl HeapSize for DateParser {
    fn heap_size(&self) -> usize {
        if let Self::Pattern(pattern) = self { pattern.heap_size() } else { 0 }
    }
}

impl HeapSize for Layout {
    fn heap_size(&self) -> usize {
        if let Self::Pattern(elements) = self { elements.heap_size() } else { 0 }
    }
}

heap_size!(GivenParser: parser);
heap_size!(Options: blanks given);
