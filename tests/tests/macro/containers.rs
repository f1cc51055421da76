//! `impl` blocks, traits and trait impls.

use std::str::FromStr;

use fallible_core::{Context, Error, bail, ensure, fallible, shadow};
use fallible_tests::allocations::without_allocating;

use crate::{digit, digit_opt, finish, number, number_opt};

#[test]
fn impl_block() {
    type Step<T> = Result<T, Error>;
    struct Lexer<'a>(&'a [u8]);
    #[fallible(strict)]
    impl<'a> Lexer<'a> {
        const END: u8 = b';';

        fn new(text: &'a str) -> Result<Self, Error> {
            ensure!(!text.is_empty(), "empty");
            Ok(Self(text.as_bytes()))
        }

        fn next(&mut self) -> Option<u8> {
            self.0.split_off_first().copied()
        }

        #[fallible]
        fn digit(&mut self) -> Step<u8> {
            digit(self.next().context("the end")?)
        }

        fn letter(&mut self) -> Result<u8, Error> {
            self.next().filter(|&byte| byte != Self::END).context("no letter")
        }

        fn read(text: &'a str) -> Result<(u8, u8), Error> {
            let mut lexer = Self::new(text)?;
            shadow!(lexer.pair())
        }

        fn pair(&mut self) -> Result<(u8, u8), Error> {
            Ok((self.digit()?, self.letter().unwrap_or(b'?')))
        }

        #[fallible(skip)]
        fn skipped() -> Result<u8, Error> {
            Ok(1)
        }

        fn skipped_opt() -> &'static str {
            "the name is free"
        }
    }
    twins!(Lexer::read, Lexer::read_opt; ("1a") => Some((1, b'a')), ("1;") => Some((1, b'?')), ("") => None, ("x") => None);
    assert_eq!((Lexer::skipped().ok(), Lexer::skipped_opt()), (Some(1), "the name is free"));
}

#[derive(Debug, PartialEq)]
struct Day(u32);

#[fallible(strict)]
impl FromStr for Day {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Self::try_from(number(text).map_err(Self::Err::from)?)
    }
}

#[fallible(strict)]
impl TryFrom<u32> for Day {
    type Error = String;

    fn try_from(day: u32) -> Result<Self, Self::Error> {
        ensure!((1..=31).contains(&day), "no day {day}");
        Ok(Self(day))
    }
}

#[fallible(strict, name = try_from_text_opt)]
impl<'a, T: AsRef<str> + 'a> TryFrom<&'a [T]> for Day {
    type Error = String;

    fn try_from(words: &'a [T]) -> Result<Self, Self::Error> {
        Self::from_str(words.first().ok_or("no words")?.as_ref())
    }
}

#[test]
fn conversions_get_inherent_shadows() {
    twins!(Day::from_str, Day::from_str_opt; ("7") => Some(Day(7)), ("32") => None, ("x") => None);
    twins!(Day::try_from, Day::try_from_text_opt; (&["7"][..]) => Some(Day(7)), (&["0"][..]) => None);
}

mod without_import {
    #[derive(Debug, PartialEq)]
    pub(super) struct Port(pub(super) u16);

    #[fallible_core::fallible]
    impl std::str::FromStr for Port {
        type Err = std::num::ParseIntError;

        fn from_str(text: &str) -> Result<Self, Self::Err> {
            u16::from_str(text).map(Self)
        }
    }
}

#[test]
fn the_trait_stays_in_scope_for_an_inherent_shadow() {
    use without_import::Port;
    twins!(Port::from_str, Port::from_str_opt; ("80") => Some(Port(80)), ("x") => None);
}

#[test]
fn generic_conversion() {
    #[derive(Debug, PartialEq)]
    struct Wrapped<T>(T);
    #[fallible]
    impl<T: FromStr> FromStr for Wrapped<T>
    where
        T::Err: std::fmt::Display,
    {
        type Err = String;

        fn from_str(text: &str) -> Result<Self, Self::Err> {
            text.parse().map(Self).map_err(|error| format!("{error}"))
        }
    }
    twins!(Wrapped::<u8>::from_str, Wrapped::<u8>::from_str_opt; ("7") => Some(Wrapped(7)), ("x") => None);
}

#[test]
fn a_foreign_trait_can_ask_for_inherent_shadows() {
    trait Decode: Sized {
        fn decode(byte: u8) -> Result<Self, Error>;
    }
    #[derive(Debug, PartialEq)]
    struct Digit(u8);
    #[fallible(inherent)]
    impl Decode for Digit {
        fn decode(byte: u8) -> Result<Self, Error> {
            Ok(Self(digit(byte)?))
        }
    }
    twins!(Digit::decode, Digit::decode_opt; (b'7') => Some(Digit(7)), (b'x') => None);
}

#[fallible]
trait Source {
    fn byte(&self, at: usize, _: bool) -> Result<u8, Error>;

    fn into_byte(self) -> Result<u8, Error>;

    fn digit(&self) -> Result<u8, Error> {
        digit(self.byte(0, true)?)
    }
}

#[test]
fn traits() {
    struct Plain(u8);
    impl Source for Plain {
        fn byte(&self, _: usize, _: bool) -> Result<u8, Error> {
            if self.0 == 0 { bail!("zero") } else { Ok(self.0) }
        }
        fn into_byte(self) -> Result<u8, Error> {
            Ok(self.0)
        }
    }
    struct Whole;
    #[fallible(strict)]
    impl Source for Whole {
        fn byte(&self, at: usize, _: bool) -> Result<u8, Error> {
            bail!("nothing at {at}")
        }
        fn into_byte(self) -> Result<u8, Error> {
            self.byte(0, true)
        }
    }
    struct Single;
    impl Source for Single {
        #[fallible]
        fn byte(&self, at: usize, _: bool) -> Result<u8, Error> {
            bail!("nothing at {at}")
        }
        fn into_byte(self) -> Result<u8, Error> {
            Ok(0)
        }
    }
    let sources: [&dyn Source; 4] = [&Plain(b'1'), &Plain(b'x'), &Whole, &Single];
    let digits = sources.map(Source::digit_opt);
    assert_eq!(without_allocating(|| [Whole.digit_opt(), Single.byte_opt(0, true)]), [None; 2]);
    assert_eq!(digits, [Some(1), None, None, None]);
    assert_eq!(sources.map(|source| source.digit().ok()), digits);
    assert_eq!([Plain(0).byte_opt(0, true), Plain(4).into_byte_opt()], [None, Some(4)]);
}

#[test]
fn generic_async_and_lone_required_methods() {
    #[fallible]
    trait Convert<T>: Sized {
        type Fault;
        fn convert<const N: usize>(value: T) -> Result<[Self; N], Self::Fault>;
        async fn later(value: T) -> Result<Self, Self::Fault>;
    }
    trait Lone {
        #[fallible]
        fn get(&self) -> Result<u8, Error>;
    }
    impl Convert<u8> for u8 {
        type Fault = Error;
        fn convert<const N: usize>(value: u8) -> Result<[Self; N], Error> {
            Ok([digit(value)?; N])
        }
        async fn later(value: u8) -> Result<Self, Error> {
            digit(value)
        }
    }
    impl Lone for u8 {
        fn get(&self) -> Result<u8, Error> {
            digit(*self)
        }
    }
    assert_eq!(u8::convert_opt(b'1'), Some([1, 1]));
    assert_eq!(finish(u8::later_opt(b'x')), None);
    assert_eq!(b'2'.get_opt(), Some(2));
}
