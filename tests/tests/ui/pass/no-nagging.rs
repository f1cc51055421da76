#![deny(warnings)]
//! No warning where nothing could spare the error, or where it costs nothing.

use std::io::{self, Read};
use std::num::ParseIntError;
use std::str::FromStr;

use fallible_core::{Cursor, Mismatch, fallible};

#[fallible]
fn of_std(text: &str) -> Result<u8, ParseIntError> {
    u8::from_str_radix(text, 16)?;
    text.parse()
}

#[fallible]
fn of_io(mut from: &[u8]) -> io::Result<usize> {
    from.read_exact(&mut [0])?;
    io::copy(&mut from, &mut io::sink())?;
    std::fs::metadata(".").is_ok().then_some(1).ok_or_else(|| io::Error::other("gone"))
}

#[fallible]
fn generic<T: FromStr>(text: &str) -> Result<T, T::Err> {
    text.parse()
}

#[fallible]
fn copy(text: &str) -> Result<u64, Mismatch> {
    Cursor::new(text).digits(1)
}

#[fallible]
fn stored(mut all: Vec<Result<u8, String>>) -> Result<Vec<u8>, String> {
    all.pop().unwrap()?;
    #[cfg(any())]
    missing.call()?;
    all.into_iter().collect()
}

#[fallible]
fn combinators(input: &str) -> nom::IResult<&str, Option<&str>> {
    use nom::Parser;
    let (input, _) = nom::bytes::complete::tag("#")(input)?;
    let (input, _) = nom::character::complete::space0(input)?;
    let (input, _) = nom::character::complete::digit0.map(str::len).parse(input)?;
    nom::combinator::opt(nom::character::complete::alpha1).parse(input)
}

fn main() {
    assert_eq!(combinators_opt("# a"), Some(("", Some("a"))));
    assert_eq!((of_std_opt("1"), of_io_opt(b"a"), generic_opt("1")), (Some(1), Some(1), Some(1_u8)));
    assert_eq!((copy_opt("1"), stored_opt(vec![Ok(1)])), (Some(1), Some(Vec::new())));
}
