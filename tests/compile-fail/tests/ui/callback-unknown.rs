#[fallible_core::fallible(callback(itme))]
fn run(item: fn() -> Result<u8, String>) -> Result<u8, String> {
    item()
}

fn main() {}
