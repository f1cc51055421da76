//! Every kind of expansion, built in each edition under the strictest lints.

#![forbid(unsafe_code, unused, missing_docs, rust_2018_idioms, unused_qualifications)]
#![forbid(clippy::all, clippy::pedantic, rustdoc::all)]

use std::convert::TryInto as _;
use std::str::FromStr;

use fallible_core::{bail, ensure, fallible, lazy, opt, plain, shadow, Context, Error, Site};

type Parsed<T> = Result<T, Error>;

macro_rules! next {
    ($items:expr) => {
        match $items.next() {
            Some(item) => item,
            None => return Err("nothing left".into()),
        }
    };
}

fn ignore(_: &'static Site) {}

#[fallible(strict)]
fn digit(byte: u8) -> Result<u8, Error> {
    ensure!(byte.is_ascii_digit(), "{} is no digit", byte);
    Ok(byte - b'0')
}

#[fallible(strict)]
fn digits(text: impl AsRef<str>) -> Parsed<Vec<u8>> {
    text.as_ref().bytes().map(digit).collect()
}

#[fallible]
fn never_works(reason: &str) -> Result<(), Error> {
    bail!("{}", reason)
}

/// A version such as `1.2`.
#[derive(Debug, PartialEq)]
pub struct Version(u8, Option<u8>);

#[fallible(on_fail = ignore)]
impl FromStr for Version {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut parts =
            Parts { rest: text.split('.'), name: String::from("version"), seen: Vec::new() };
        Ok(Self(shadow!(parts.major())?, shadow!(parts.minor()).context("minor")?))
    }
}

struct Parts<'a> {
    rest: std::str::Split<'a, char>,
    name: String,
    seen: Vec<u8>,
}

#[fallible]
impl Parts<'_> {
    fn major(&mut self) -> Result<u8, Error> {
        self.seen = digits(plain!(next!(self.rest)))?;
        let mut total = 0_u8;
        for seen in &mut self.seen {
            // Before edition 2021, a closure here would borrow all of `self`.
            ensure!(*seen < 9, "{} in {}", seen, self.name);
            total = total.saturating_mul(10).saturating_add(*seen);
        }
        Ok(total)
    }

    fn minor(&mut self) -> Result<Option<u8>, Error> {
        self.rest.next().map(|part| part.parse().or_else(|_| letter(part))).transpose()
    }
}

/// An alias, whose success type the macro cannot read.
pub type PartsResult<T> = Result<T, Error>;

/// # Errors
///
/// If `text` is no letter.
#[fallible(strict)]
pub fn deep_type(text: &str) -> PartsResult<Option<(u8, Option<u8>)>> {
    Ok(Some((letter(text)?, None)))
}

#[fallible(strict)]
fn letter(text: &str) -> Result<u8, Error> {
    let first = text.chars().next().ok_or("empty")?;
    if let Ok(value) = digit(text.as_bytes()[0]) {
        return Ok(value);
    }
    match first {
        'a'..='f' => first.to_digit(16).context("no digit")?.try_into().map_err(Into::into),
        '!' => Err(Error::msg("bang")),
        _ => Err(format!("{first}").into()),
    }
}

/// Something that holds text.
#[fallible]
pub trait Source {
    /// The text.
    ///
    /// # Errors
    ///
    /// If there is none.
    fn text(&self) -> Result<&str, Error>;

    /// The first digit.
    ///
    /// # Errors
    ///
    /// If there is none.
    fn first(&self) -> Result<u8, Error> {
        digit(self.text()?.bytes().next().context("empty")?)
    }
}

/// Adds two digits.
///
/// # Errors
///
/// If either is none.
#[fallible]
pub async fn add(a: u8, b: u8) -> Parsed<u8> {
    ensure!(never_works("twice").is_err());
    let doubled = opt! { Ok(digit(a)? * 2) };
    Ok(async { doubled }.await.map_or(0, |n| n / 2) + lazy!(digit(b))?)
}

/// Halves a number.
///
/// # Errors
///
/// If it is odd.
#[fallible]
pub const fn half(n: u8) -> Result<u8, &'static str> {
    if n & 1 == 0 {
        Ok(n / 2)
    } else {
        Err("odd")
    }
}

#[test]
fn the_twins_agree() {
    let expected = [
        ("12.b", Some(Version(12, Some(11)))),
        ("3", Some(Version(3, None))),
        ("9", None),
        ("1.!", None),
    ];
    for (text, version) in &expected {
        assert_eq!((&text.parse().ok(), &Version::from_str_opt(text)), (version, version));
    }
}
