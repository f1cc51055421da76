use fallible_core::fallible;

#[fallible]
fn one() -> Result<u8, String> {
    Ok(1)
}

#[fallible(callback(item))]
fn run(item: impl Fn() -> Result<u8, String>) -> Result<u8, String> {
    item()
}

#[fallible]
fn entry() -> Result<u8, String> {
    run(one)
}

fn main() {}
