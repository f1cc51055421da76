use fallible_core::{Error, fallible};

macro_rules! or_zero {
    ($option:expr) => {
        match $option {
            Some(value) => value,
            None => return Ok(0),
        }
    };
}

#[fallible]
fn parse(text: &str) -> Result<u8, Error> {
    Ok(fallible_core::plain!(or_zero!(text.bytes().next())))
}

fn main() {
    let _ = parse_opt("1");
}
