#![deny(deprecated)]

use fallible_core::fallible;

macro_rules! bail {
    () => {
        return Ok(())
    };
}

#[fallible]
fn feed(text: &str) -> Result<(), String> {
    if text.is_empty() {
        bail!();
    }
    Err(text.to_owned())
}

fn main() {}
