//! The same program as `shadows_only` with the rich twins, to show that the search can succeed.

macro_rules! call {
    ($parse:path, $text:expr) => {
        $parse($text).inspect_err(|error| eprintln!("{error}")).is_ok()
    };
}

include!("../probe/parsers.rs");
