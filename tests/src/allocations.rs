//! Counts the allocations of the current thread.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

thread_local! {
    static COUNT: Cell<usize> = const { Cell::new(0) };
    /// It wraps, since a thread may free what another has allocated.
    static BYTES: Cell<usize> = const { Cell::new(0) };
}

/// The system allocator with a count. A test binary installs it with `#[global_allocator]`.
#[derive(Debug)]
pub struct Counting;

// SAFETY: each call goes to `System` unchanged, and the count does not allocate.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        COUNT.set(COUNT.get() + 1);
        BYTES.set(BYTES.get().wrapping_add(layout.size()));
        // SAFETY: the caller keeps the contract of `alloc`.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        BYTES.set(BYTES.get().wrapping_sub(layout.size()));
        // SAFETY: `pointer` came from `System.alloc` above.
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// How many allocations this thread has made.
#[must_use]
pub fn count() -> usize {
    COUNT.get()
}

/// The value that `make` returns, and the bytes that it has allocated and not freed.
pub fn with_bytes_held<T>(make: impl FnOnce() -> T) -> (T, usize) {
    let start = BYTES.get();
    let value = black_box(make());
    (value, BYTES.get().wrapping_sub(start))
}

/// Runs `work` and returns its value.
///
/// # Panics
///
/// If it allocated, or if [`Counting`] is not installed.
#[track_caller]
pub fn without_allocating<T>(work: impl FnOnce() -> T) -> T {
    let start = COUNT.get();
    drop(black_box(Box::new(0)));
    assert_eq!(COUNT.get(), start + 1, "the counting allocator is not installed");
    let value = black_box(work());
    let count = COUNT.get() - start - 1;
    assert_eq!(count, 0, "expected no allocation");
    value
}
