use fallible_core::{Error, fallible};

struct Lexer;

impl Lexer {
    fn token(&self) -> Result<u8, Error> {
        Ok(1)
    }

    fn token_opt(&self) -> Option<u8> {
        None
    }
}

#[fallible(deep)]
fn parse(lexer: &Lexer) -> Result<u8, Error> {
    Ok(lexer.token()? + Lexer::missing()?)
}

impl Lexer {
    fn missing() -> Result<u8, Error> {
        Ok(1)
    }
}

fn main() {}
