#![deny(unused_must_use, deprecated)]

use fallible_core::{Error, fallible};

#[fallible]
#[deprecated = "use something else"]
fn parse(text: &str) -> Result<u8, Error> {
    Ok(text.parse()?)
}

fn main() {
    parse_opt("1");
}
