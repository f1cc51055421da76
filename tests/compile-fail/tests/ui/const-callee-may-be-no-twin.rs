#![deny(deprecated)]

struct Digit(u8);

impl Digit {
    const fn value(&self) -> Result<u8, ()> {
        Ok(self.0)
    }

    const fn value_opt(&self) -> Option<u8> {
        None
    }

    #[fallible_core::fallible]
    const fn again(&self) -> Result<u8, ()> {
        self.value()
    }
}

fn main() {}
