use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use fallible_core::{Error, fallible};

struct Counter(AtomicU8);

#[fallible]
fn next() -> Result<u8, Error> {
    static COUNT: Counter = Counter(AtomicU8::new(0));
    Ok(COUNT.0.fetch_add(1, Relaxed))
}

fn main() {}
