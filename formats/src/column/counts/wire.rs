//! A survey's counts as bytes, on their way to another process of the same build.
//!
//! This is written by hand because serde with a binary format such as postcard would add
//! dependencies for every user of `Survey`.
//!
//! One function for each type both writes and reads it, so the two cannot drift. The bytes start
//! with a fingerprint of the crate's source and end with a checksum of the values.

use alloc::boxed::Box;
use alloc::string::ToString;
use alloc::vec::Vec;
use core::mem;

use crate::language::Languages;
use crate::lenient::Separator;
use crate::lenient::for_column::layout::Layout;
use crate::number::amount::Unit;

/// From `build.rs`.
const BUILD: &[u8] = env!("FALLIBLE_FORMATS_BUILD").as_bytes();

pub(crate) struct Channel<'a> {
    /// What is left to read. Without it, values are written.
    input: Option<&'a [u8]>,
    output: Vec<u8>,
    checksum: u64,
}

pub(crate) trait Wire {
    /// Writes `self`, or replaces it with what is read. `None` if the bytes are wrong.
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()>;
}

/// Implements `Wire` by the fields of a struct. Those after `;` stay behind.
macro_rules! wire {
    ($type:ident: $($field:ident)* $(; $($rest:ident)*)?) => {
        impl $crate::column::counts::wire::Wire for $type {
            fn pass(&mut self, channel: &mut $crate::column::counts::wire::Channel<'_>) -> Option<()> {
                let Self { $($field,)* $($($rest: _,)*)? } = self;
                $($crate::column::counts::wire::Wire::pass($field, channel)?;)*
                Some(())
            }
        }
    };
}
pub(crate) use wire;

impl<'a> Channel<'a> {
    pub(crate) fn new(input: Option<&'a [u8]>) -> Self {
        // Bytes from another build are taken as empty, so reading fails at the first value.
        let input = input.map(|bytes| bytes.strip_prefix(BUILD).unwrap_or_default());
        Self { input, output: BUILD.to_vec(), checksum: 0 }
    }

    /// Passes the checksum, and gives the output. It is `None` if the input has another checksum,
    /// or bytes left over.
    pub(crate) fn close(mut self) -> Option<Vec<u8>> {
        let (own, mut sent) = (self.checksum, self.checksum);
        sent.pass(&mut self)?;
        (sent == own && self.input.is_none_or(<[u8]>::is_empty)).then_some(self.output)
    }

    /// Adds to the checksum, which is FNV-1a's step.
    fn note(&mut self, bytes: &[u8]) {
        let step = |sum: u64, &byte| (sum ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        self.checksum = bytes.iter().fold(self.checksum, step);
    }

    /// Seven bits to a byte, the low ones first. The high bit says that more follow.
    fn number(&mut self, own: u128) -> Option<u128> {
        let mut value = 0;
        for shift in (0..128).step_by(7) {
            let rest = own >> shift;
            let byte = match &mut self.input {
                Some(input) => *input.split_off_first()?,
                None => (rest & 0x7f) as u8 | u8::from(rest > 0x7f) << 7,
            };
            self.output.push(byte);
            self.note(&[byte]);
            value |= u128::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Some(value);
            }
        }
        None
    }
}

macro_rules! numbers {
    ($($number:ty)*) => {$(
        impl Wire for $number {
            fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
                *self = channel.number((*self).try_into().ok()?)?.try_into().ok()?;
                Some(())
            }
        }
    )*};
}

numbers!(u8 u16 u32 u64 u128 usize);

impl Wire for bool {
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
        *self = channel.number((*self).into())? != 0;
        Some(())
    }
}

/// The length is not sent, since the reader's slice already has it.
impl<T: Wire> Wire for Box<[T]> {
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
        self.iter_mut().try_for_each(|item| item.pass(channel))
    }
}

impl<T: Wire, const LEN: usize> Wire for [T; LEN] {
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
        self.iter_mut().try_for_each(|item| item.pass(channel))
    }
}

impl<T: Wire + Default> Wire for Vec<T> {
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
        // Growing item by item means that a damaged length runs out of input, not out of memory.
        for index in 0..usize::try_from(channel.number(self.len() as u128)?).ok()? {
            if index == self.len() {
                self.push(T::default());
            }
            self[index].pass(channel)?;
        }
        Some(())
    }
}

impl<T: Wire + Default> Wire for Option<T> {
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
        let mut items = Vec::from_iter(self.take());
        items.pass(channel)?;
        *self = items.pop();
        Some(())
    }
}

impl<A: Wire, B: Wire> Wire for (A, B) {
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
        self.0.pass(channel)?;
        self.1.pass(channel)
    }
}

impl Wire for Box<str> {
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
        let mut bytes = mem::take(self).into_string().into_bytes();
        bytes.pass(channel)?;
        *self = str::from_utf8(&bytes).ok()?.into();
        Some(())
    }
}

impl Wire for Layout {
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
        let mut text = self.to_string().into_boxed_str();
        text.pass(channel)?;
        *self = Self::of_text(&text);
        Some(())
    }
}

impl Wire for Separator {
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
        *self = *Self::ALL.get(usize::try_from(channel.number(*self as u128)?).ok()?)?;
        Some(())
    }
}

impl Wire for Languages {
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
        self.0.pass(channel)
    }
}

impl Wire for Unit {
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
        self.0.pass(channel)
    }
}
