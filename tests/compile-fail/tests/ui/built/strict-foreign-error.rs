use fallible_core::fallible;

#[fallible(strict)]
fn parse(text: &str) -> anyhow::Result<u8> {
    let small: u8 = text.parse()?;
    let json: u8 = serde_json::from_str(text)?;
    Ok(small + json)
}

fn main() {
    let _ = parse_opt("1");
}
