use fallible_core::{Error, fallible};

struct Day(u8);

impl std::str::FromStr for Day {
    type Err = Error;

    #[fallible]
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Ok(Self(text.parse()?))
    }
}

fn main() {}
