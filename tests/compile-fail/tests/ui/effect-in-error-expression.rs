#![deny(deprecated)]

use fallible_core::{bail, fallible};

struct Parser(usize, Vec<u8>);

#[fallible]
impl Parser {
    fn rewind(&mut self) -> usize {
        std::mem::take(&mut self.0)
    }

    fn parse(&mut self, text: &str) -> Result<u8, usize> {
        text.parse::<u8>().map_err(|_| self.rewind())?;
        text.parse::<u8>().map_err(|_| std::mem::take(&mut self.1).len())?;
        if text.is_empty() {
            bail!({ self.0 += 1; self.0 });
        }
        text.parse().map_err(|_| { let mut own = 0; own += 1; own })
    }
}

fn main() {}
