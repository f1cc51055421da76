#[fallible_core::fallible(callback(item))]
fn length(item: fn() -> Result<u8, String>) -> Result<usize, String> {
    let stored = item();
    Ok(stored.map_or_else(|error| error.len(), usize::from))
}

fn main() {}
