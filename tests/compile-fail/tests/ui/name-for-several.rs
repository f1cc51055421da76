use fallible_core::{Error, fallible};

struct Day;

#[fallible(name = quick)]
impl Day {
    fn short(_: &str) -> Result<Self, Error> {
        Ok(Self)
    }

    fn long(_: &str) -> Result<Self, Error> {
        Ok(Self)
    }
}

fn main() {}
