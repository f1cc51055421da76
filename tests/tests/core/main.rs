//! `Error`, `Context` and `Cursor`.

mod cursor;
mod error;
mod showing;
