use fallible_core::{Error, fallible};

#[fallible]
fn parse(text: &str) -> Result<u8, Error> {
    let parsed = text.parse();
    Ok(fallible_core::shadow!(parsed.map_err(Error::from))?)
}

fn main() {
    let _ = parse_opt("1");
}
