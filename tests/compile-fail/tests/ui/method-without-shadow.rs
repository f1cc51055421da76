use fallible_core::{Error, fallible};

struct Lexer;

impl Lexer {
    fn token(&mut self) -> Result<u8, Error> {
        Ok(1)
    }

    #[fallible]
    fn parse(&mut self) -> Result<u8, Error> {
        Ok(self.token()? + 1)
    }
}

fn main() {
    let _ = Lexer.parse_opt();
}
