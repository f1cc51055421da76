use fallible_core::fallible;

#[fallible]
fn word(text: &str) -> Result<u8, String> {
    text.parse().map_err(|_| text.to_owned())
}

#[fallible(strict)]
fn parse(text: &str) -> Result<u8, String> {
    let inspected = match word(text) {
        Ok(n) => n,
        Err(error) => error.len() as u8,
    };
    let stored = word(text);
    let in_closure = text.split(',').filter_map(|item| word(item).ok()).sum::<u8>();
    let defaulted = word(text).unwrap_or(0);
    let filtered = text.split(',').map(word).filter(|_| true).sum::<Result<u8, _>>()?;
    let marked = fallible_core::plain!(word(text))?;
    Ok(inspected + u8::from(stored.is_ok()) + in_closure + defaulted + filtered + marked)
}

fn main() {
    let _ = parse_opt("1");
}
