use fallible_core::{Error, fallible};

#[fallible]
fn parse(text: &str) -> Result<u8, Error> {
    macro_rules! fail {
        () => {
            return Err(Error::msg("empty"))
        };
    }
    if text.is_empty() {
        fail!();
    }
    Ok(1)
}

fn main() {
    let _ = parse_opt("1");
}
