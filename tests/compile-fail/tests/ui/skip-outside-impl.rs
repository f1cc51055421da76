use fallible_core::{Error, fallible};

#[fallible(skip)]
fn parse(text: &str) -> Result<u8, Error> {
    Ok(text.parse()?)
}

fn main() {
    parse("1").ok();
}
