#![deny(deprecated)]

use fallible_core::{Error, fallible, plain};

struct Lexer;

#[fallible]
impl Lexer {
    fn token(&self) -> Result<u8, Error> {
        Ok(1)
    }
}

#[fallible]
fn parse(lexer: &Lexer, callback: fn() -> Result<u8, Error>) -> Result<u8, Error> {
    let accepted = plain!(lexer.token())? + callback()? + "1".parse::<u8>()?;
    Ok(accepted + lexer.token()? + Lexer::token(lexer).unwrap_or(0))
}

struct Unit;

impl std::str::FromStr for Unit {
    type Err = Error;

    fn from_str(_: &str) -> Result<Self, Error> {
        Ok(Self)
    }
}

#[fallible(deep)]
fn unit(text: &str) -> Result<Unit, Error> {
    text.parse()
}

fn main() {}
