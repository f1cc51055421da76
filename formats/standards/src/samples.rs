//! Inputs for the unit tests.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// Every change of one byte to `text`: a byte replaces one, is inserted, or replaces all the rest.
pub(crate) fn neighbours(text: &str) -> impl Iterator<Item = Vec<u8>> {
    let edits = (0..text.len()).flat_map(|place| (0..=u8::MAX).map(move |byte| (place, byte)));
    edits.flat_map(|(place, byte)| {
        let (before, after) = text.as_bytes().split_at(place);
        [&after[1..], after, &[]].map(|after| [before, &[byte], after].concat())
    })
}

/// Timestamps with each length of fraction and each kind of zone.
pub(crate) fn samples() -> impl Iterator<Item = String> {
    let fractions = (0..=10).filter(|&len| len != 1).map(|len| &".123456789"[..len]);
    fractions.flat_map(|fraction| {
        ["", "Z", "-01:30"].map(|zone| format!("2024-09-30T12:55:07{fraction}{zone}"))
    })
}
