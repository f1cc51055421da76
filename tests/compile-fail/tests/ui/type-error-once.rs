use fallible_core::{Error, fallible};

#[fallible]
fn digit(byte: u8) -> Result<u8, Error> {
    Ok(byte)
}

#[fallible]
fn parse(text: &str) -> Result<u8, Error> {
    let _: u32 = "in a let";
    let _: String = digit(1)?;
    digit("in an argument")?;
    if text.is_empty() {
        return Err(1.5);
    }
    Ok("in the value")
}

fn main() {
    let _ = parse_opt("1");
}
