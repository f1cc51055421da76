use fallible_core::fallible;

trait Read {
    fn read(&self) -> Result<u8, String>;
    fn read_opt(&self) -> Option<u8>;
}

impl Read for u8 {
    #[fallible]
    fn read(&self) -> Result<u8, String> {
        Ok(*self)
    }
}

fn main() {}
