use fallible_core::{Error, fallible};

#[fallible]
fn no_tail(text: &str) -> Result<(), Error> {
    text.parse::<u8>()?;
}

#[fallible]
fn bare_value(text: &str) -> Result<u8, Error> {
    let value: u8 = text.parse()?;
    value
}

fn main() {
    let _ = no_tail_opt("1").and(bare_value_opt("1"));
}
