use fallible_core::{Error, fallible};

#[fallible]
fn parse(text: &str) -> Result<u8, Error> {
    let value = ;
    Ok(text.parse()?)
}

fn main() {
    assert_eq!(parse("1").ok(), parse_opt("1"));
}
