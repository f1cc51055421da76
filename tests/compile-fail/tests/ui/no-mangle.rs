use fallible_core::{Error, fallible};

#[fallible]
#[unsafe(no_mangle)]
fn parse(text: &str) -> Result<u8, Error> {
    Ok(text.parse()?)
}

fn main() {
    let _ = parse_opt("1");
}
