use fallible_core::fallible;

macro_rules! or_skip {
    ($option:expr) => {
        if let Some(value) = $option { value } else { continue }
    };
}

#[fallible]
fn parse(items: &[&str]) -> Result<(), char> {
    for item in items {
        return Err(or_skip!(item.chars().next()));
    }
    Ok(())
}

fn main() {}
