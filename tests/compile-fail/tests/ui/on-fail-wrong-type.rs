use fallible_core::{Error, fallible};

fn count(_: &str) {}

#[fallible(on_fail = count)]
fn parse(text: &str) -> Result<u8, Error> {
    Ok(text.parse()?)
}

fn main() {
    let _ = parse_opt("1");
}
