#![deny(dead_code)]

use fallible_core::{Error, fallible};

struct Byte;

#[fallible]
impl Byte {
    fn neither_used(text: &str) -> Result<u8, Error> {
        Ok(text.parse()?)
    }

    fn shadow_used(text: &str) -> Result<u8, Error> {
        Ok(text.parse()?)
    }
}

fn main() {
    let _ = (Byte, Byte::shadow_used_opt("1"));
}
