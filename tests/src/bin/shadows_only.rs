//! Calls only shadows. `tests/binaries.rs` searches it for the text of errors.

macro_rules! call {
    ($parse:path, $text:expr) => {
        fallible_core::opt!($parse($text)).is_some()
    };
}

include!("../probe/parsers.rs");
