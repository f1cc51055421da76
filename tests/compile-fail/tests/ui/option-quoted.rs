use fallible_core::{Error, fallible};

#[fallible(crate = "fallible_core")]
fn parse(text: &str) -> Result<u8, Error> {
    Ok(text.parse()?)
}

fn main() {
    let _ = parse_opt("1");
}
