use fallible_core::{Error, fallible};

#[fallible]
fn parse(text: &str) -> Result<u8, Error> {
    thread_local!(static LIMIT: u8 = 9);
    Ok(text.parse::<u8>()?.min(LIMIT.with(|limit| *limit)))
}

fn main() {
    let _ = parse_opt("1");
}
