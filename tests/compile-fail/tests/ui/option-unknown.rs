use fallible_core::{Error, fallible};

#[fallible(stict)]
fn parse(text: &str) -> Result<u8, Error> {
    Ok(text.parse()?)
}

fn main() {
    let _ = parse_opt("1");
}
