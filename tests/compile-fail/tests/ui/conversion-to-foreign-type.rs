use fallible_core::{Error, fallible};

struct Mine(u32);

#[fallible]
impl TryFrom<Mine> for u8 {
    type Error = Error;

    fn try_from(mine: Mine) -> Result<u8, Error> {
        Ok(mine.0.try_into()?)
    }
}

fn main() {}
