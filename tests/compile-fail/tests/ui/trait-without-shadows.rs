use fallible_core::{Error, fallible};

trait Decode {
    fn decode(&self) -> Result<u8, Error>;
}

#[fallible]
impl Decode for str {
    fn decode(&self) -> Result<u8, Error> {
        Ok(str::parse(self)?)
    }
}

fn main() {}
