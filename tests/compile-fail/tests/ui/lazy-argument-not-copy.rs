use fallible_core::{Error, fallible};

#[fallible]
fn parse(text: String) -> Result<u8, Error> {
    Ok(text.parse()?)
}

fn main() {
    let _ = fallible_core::lazy!(parse(String::from("1")));
}
