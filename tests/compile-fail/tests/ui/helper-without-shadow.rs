use fallible_core::{Error, fallible};

fn digit(byte: u8) -> Result<u8, Error> {
    Ok(byte)
}

#[fallible]
fn parse(byte: u8) -> Result<u8, Error> {
    Ok(digit(byte)? + 1)
}

fn main() {
    let _ = parse_opt(1);
}
