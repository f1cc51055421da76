#![deny(dead_code)]

use fallible_core::{Error, fallible};

#[fallible]
fn neither_used(text: &str) -> Result<u8, Error> {
    Ok(text.parse()?)
}

#[fallible]
fn shadow_used(text: &str) -> Result<u8, Error> {
    Ok(text.parse()?)
}

fn main() {
    let _ = shadow_used_opt("1");
}
