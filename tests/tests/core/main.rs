//! `Error`, `Context` and `Cursor`.

mod cost;
mod cursor;
mod error;
mod showing;

#[global_allocator]
static ALLOCATOR: fallible_tests::allocations::Counting = fallible_tests::allocations::Counting;
