#![deny(deprecated)]

use fallible_core::fallible;

macro_rules! bail {
    ($is_strict:expr) => {
        if $is_strict {
            return Err("leading zero");
        }
    };
}

#[fallible]
fn parse(text: &str, is_strict: bool) -> Result<usize, &'static str> {
    if text.starts_with('0') {
        bail!(is_strict);
    }
    Ok(text.len())
}

fn main() {}
