//! A survey's counts as bytes, on their way to another process of the same build.
//!
//! One function for each type both writes and reads it, so the two cannot drift. A checksum covers
//! the values and the names of their fields, so bytes from a build with other fields are refused.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem;

use crate::language::Languages;
use crate::lenient::Separator;
use crate::number::amount::Unit;

pub(super) struct Channel<'a> {
    /// What is left to read. Without it, values are written.
    input: Option<&'a [u8]>,
    output: Vec<u8>,
    checksum: u64,
}

pub(super) trait Transit {
    /// Writes `self`, or replaces it with what is read. `None` if the bytes are wrong.
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()>;
}

/// Implements `Transit` by the fields of a struct. Those after `;` stay behind.
macro_rules! transit {
    ($type:ident: $($field:ident)* $(; $($rest:ident)*)?) => {
        impl $crate::column::transit::Transit for $type {
            fn pass(&mut self, channel: &mut $crate::column::transit::Channel<'_>) -> Option<()> {
                let Self { $($field,)* $($($rest: _,)*)? } = self;
                channel.note(stringify!($($field)*).as_bytes());
                $($crate::column::transit::Transit::pass($field, channel)?;)*
                Some(())
            }
        }
    };
}
pub(super) use transit;

impl<'a> Channel<'a> {
    pub(super) fn new(input: Option<&'a [u8]>) -> Self {
        Self { input, output: Vec::new(), checksum: 0 }
    }

    /// What has been written, unless what has been read is wrong.
    pub(super) fn close(mut self) -> Option<Vec<u8>> {
        let (own, mut sent) = (self.checksum, self.checksum);
        sent.pass(&mut self)?;
        (sent == own && self.input.is_none_or(<[u8]>::is_empty)).then_some(self.output)
    }

    /// Adds to the checksum, which is FNV-1a's step.
    pub(super) fn note(&mut self, bytes: &[u8]) {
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
        impl Transit for $number {
            fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
                *self = channel.number((*self).try_into().ok()?)?.try_into().ok()?;
                Some(())
            }
        }
    )*};
}

numbers!(u8 u16 u32 u64 u128 usize);

impl Transit for bool {
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
        *self = channel.number((*self).into())? != 0;
        Some(())
    }
}

/// Both ends know the length.
impl<T: Transit> Transit for Box<[T]> {
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
        self.iter_mut().try_for_each(|item| item.pass(channel))
    }
}

impl<T: Transit, const LEN: usize> Transit for [T; LEN] {
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
        self.iter_mut().try_for_each(|item| item.pass(channel))
    }
}

impl<T: Transit + Default> Transit for Vec<T> {
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
        // It grows item by item, so a wrong length ends with the bytes.
        for index in 0..usize::try_from(channel.number(self.len() as u128)?).ok()? {
            if index == self.len() {
                self.push(T::default());
            }
            self[index].pass(channel)?;
        }
        Some(())
    }
}

impl<T: Transit + Default> Transit for Option<T> {
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
        let mut items = Vec::from_iter(self.take());
        items.pass(channel)?;
        *self = items.pop();
        Some(())
    }
}

impl<A: Transit, B: Transit> Transit for (A, B) {
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
        self.0.pass(channel)?;
        self.1.pass(channel)
    }
}

impl Transit for Box<str> {
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
        let mut bytes = mem::take(self).into_string().into_bytes();
        bytes.pass(channel)?;
        *self = str::from_utf8(&bytes).ok()?.into();
        Some(())
    }
}

impl Transit for Separator {
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
        *self = *Self::ALL.get(usize::try_from(channel.number(*self as u128)?).ok()?)?;
        Some(())
    }
}

impl Transit for Languages {
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
        self.0.pass(channel)
    }
}

impl Transit for Unit {
    fn pass(&mut self, channel: &mut Channel<'_>) -> Option<()> {
        self.0.pass(channel)
    }
}
