use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use fallible_core::{Error, fallible};

#[fallible]
fn next() -> Result<u8, Error> {
    static COUNT: AtomicU8 = AtomicU8::new(0);
    Ok(COUNT.fetch_add(1, Relaxed))
}

fn main() {}
