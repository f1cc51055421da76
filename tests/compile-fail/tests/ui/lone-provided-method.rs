#![deny(deprecated)]

use fallible_core::{Error, fallible};

trait Dialect {
    #[fallible]
    fn number(&self, text: &str) -> Result<u8, Error> {
        Ok(text.parse()?)
    }
}

fn main() {}
