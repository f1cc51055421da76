use fallible_core::{Error, fallible};

struct Parser;

#[fallible]
impl Parser {
    fn ty(&self) -> Result<u8, Error> {
        Ok(1)
    }

    fn ty_opt(&self) -> Option<u8> {
        None
    }
}

fn main() {}
