use fallible_core::{Error, fallible};

#[fallible]
fn parse(text: &'static str) -> Result<u8, Error> {
    static LIMIT: u8 = 9;
    Ok(text.parse::<u8>()?.min(LIMIT))
}

fn main() {
    assert_eq!(parse("1").ok(), parse_opt("1"));
}
