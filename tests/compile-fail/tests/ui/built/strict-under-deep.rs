#[fallible_core::fallible(deep, strict)]
fn parse(item: fn() -> Result<u8, String>) -> Result<u8, String> {
    Ok(item()? + 1)
}

fn main() {
    let _ = parse_opt(|| Ok(1));
}
