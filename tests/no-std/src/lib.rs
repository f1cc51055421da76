//! Has a panic handler of its own, so it fails to build if any dependency links std.

#![no_std]

use core::alloc::{GlobalAlloc, Layout};

use fallible_core::{Error, ensure, fallible, shadow};
use fallible_formats::lenient;

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

struct NoMemory;

// SAFETY: refusing every request keeps the contract.
unsafe impl GlobalAlloc for NoMemory {
    unsafe fn alloc(&self, _: Layout) -> *mut u8 {
        core::ptr::null_mut()
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}

#[global_allocator]
static ALLOCATOR: NoMemory = NoMemory;

#[fallible(strict)]
fn seconds(text: &[u8]) -> Result<i64, Error> {
    ensure!(!text.is_empty(), "no text");
    Ok(shadow!(lenient::parse(text))?.assume_utc().timestamp())
}

#[unsafe(no_mangle)]
extern "C" fn seconds_or_zero(text: &[u8; 10]) -> i64 {
    seconds_opt(text).unwrap_or(0)
}

/// Without `std`, the names of `io`'s methods can only be the user's.
pub struct Reader<'a>(pub &'a [u8]);

#[fallible]
impl Reader<'_> {
    fn read(&self, at: usize) -> Result<u8, ()> {
        self.0.get(at).copied().ok_or(())
    }
}

/// # Errors
///
/// If there is no byte.
#[fallible(deep)]
pub fn first(reader: &Reader<'_>) -> Result<u8, &'static str> {
    reader.read(0).map_err(|()| "empty")
}
