#![deny(unused)]

use fallible_core::{Error, fallible};

#[fallible]
fn parse(text: &str) -> Result<u8, Error> {
    let forgotten = 1;
    let mut value = text.parse()?;
    Ok(value)
}

fn main() {
    let _ = parse_opt("1");
}
