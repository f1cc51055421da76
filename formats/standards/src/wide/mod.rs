//! Checks and conversions of many bytes at once.
//!
//! `sse2`, `neon` and `portable` have the same functions. `--cfg fallible_portable` selects the
//! last on any processor, so that it can be tested and timed there.

#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(fallible_portable)
))]
#[path = "neon.rs"]
mod native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(fallible_portable)))]
#[path = "sse2.rs"]
mod native;
#[cfg(any(
    fallible_portable,
    not(any(
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        all(target_arch = "x86_64", target_feature = "sse2"),
    )),
))]
#[path = "portable.rs"]
mod native;
#[cfg(test)]
#[allow(clippy::duplicate_mod, reason = "tests compare it with `native`, which may be this file")]
mod portable;
#[cfg(test)]
mod tests;
pub mod word;

pub(crate) use self::native::{classify, hyphenated_hex, plain_hex};

/// A set of bytes: those with `(byte - base) & keep <= limit`. For the class of digits, the left
/// side is also the digit's value.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Class {
    base: u8,
    keep: u8,
    limit: u8,
}

impl Class {
    pub(crate) const ANY: Self = Self { base: 0, keep: 0, limit: 0 };
    pub(crate) const DIGIT: Self = Self::range(b'0', b'9');
    pub(crate) const LETTER: Self = Self { base: b'A', keep: !0x20, limit: 25 };
    /// `+` and `-`, which are two apart.
    pub(crate) const SIGN: Self = Self { base: b'+', keep: !2, limit: 0 };

    pub(crate) const fn range(first: u8, last: u8) -> Self {
        assert!(last.is_ascii(), "the portable path uses the top bit of each byte");
        Self { base: first, keep: 0xff, limit: last - first }
    }

    pub(crate) const fn exactly(byte: u8) -> Self {
        Self::range(byte, byte)
    }

    #[inline(always)]
    pub(crate) const fn contains(self, byte: u8) -> bool {
        byte.wrapping_sub(self.base) & self.keep <= self.limit
    }
}

/// A class for each of sixteen bytes.
#[derive(Clone, Copy, Debug)]
#[repr(align(16))]
pub(crate) struct Classes {
    base: [u8; 16],
    keep: [u8; 16],
    limit: [u8; 16],
}

impl Classes {
    pub(crate) const fn all(class: Class) -> Self {
        Self { base: [class.base; 16], keep: [class.keep; 16], limit: [class.limit; 16] }
    }

    pub(crate) const fn set(&mut self, index: usize, class: Class) {
        self.base[index] = class.base;
        self.keep[index] = class.keep;
        self.limit[index] = class.limit;
    }
}

pub(crate) const ALL_FIT: u32 = 0xffff;

#[derive(Clone, Copy)]
pub(crate) struct Classified {
    /// `ALL_FIT` if each byte is in its class.
    pub(crate) fits: u32,
    /// If all fit: the two-digit number that starts at each byte.
    pub(crate) pairs: [u8; 16],
}

/// Where the hyphens of a UUID stand.
pub(crate) const HYPHENS: [usize; 4] = [8, 13, 18, 23];
