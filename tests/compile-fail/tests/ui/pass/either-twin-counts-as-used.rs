#![deny(dead_code)]

use fallible_core::{Error, fallible};

struct Byte;

#[fallible]
impl Byte {
    fn parse(text: &str) -> Result<u8, Error> {
        Ok(text.parse()?)
    }
}

#[fallible]
fn parse(text: &str) -> Result<u8, Error> {
    Ok(text.parse()?)
}

fn main() {
    assert_eq!([Byte::parse_opt("1"), parse_opt("x")], [Some(1), None]);
    let Byte = Byte;
}
