//! Code that one release took, and that a mechanism added later could refuse or misread.

#![deny(warnings)]

use fallible_core::{Context, Error, bail, fallible, lazy};

use crate::{number, number_opt};

#[test]
#[expect(deprecated, reason = "its type does not show that it fails")]
fn a_bail_that_ends_in_a_statement() {
    macro_rules! bail {
        ($message:expr) => {
            Err(String::from($message))?;
        };
    }
    #[fallible(strict)]
    fn run(n: u8) -> Result<u8, String> {
        if n > 9 {
            bail!("too big");
        }
        Ok(n)
    }
    twins!(run, run_opt; (1) => Some(1), (10) => None);
}

#[test]
fn an_error_expression_may_initialise_a_variable() {
    #[fallible(strict)]
    fn run(n: u8) -> Result<u8, Error> {
        let (first, second, third);
        if n == 0 {
            return Err({
                first = n + 1;
                Error::msg(first)
            });
        }
        if n == 1 {
            bail!("{}", {
                second = n.to_string();
                &second
            });
        }
        n.checked_sub(3).context({
            third = n.to_string();
            &third
        })
    }
    agree!(run, run_opt; (0) => None, (1) => None, (2) => None, (4) => Some(1));
}

#[test]
fn a_callback_may_lend_its_own_variable() {
    struct Lexer<'a>(std::iter::Peekable<std::str::Chars<'a>>);
    impl<'a> Lexer<'a> {
        fn new(text: &'a str) -> Result<Self, Error> {
            Ok(Self(text.chars().peekable()))
        }
    }
    #[fallible]
    fn run(text: &str) -> Result<usize, Error> {
        (text.lines())
            .map(|line| {
                let lower = line.to_lowercase();
                let lexer = Lexer::new(&lower)?;
                Ok(lexer.0.count())
            })
            .sum()
    }
    agree!(run, run_opt; ("ab\nc") => Some(3));
}

mod beside_globs {
    use fallible_core::{Error, fallible};

    pub(super) mod one {
        #[fallible_core::fallible]
        pub(crate) fn read(text: &str) -> Result<u32, fallible_core::Error> {
            crate::number(text)
        }
    }

    mod other {
        #[fallible_core::fallible]
        pub(super) fn read(text: &str) -> Result<u32, fallible_core::Error> {
            crate::number(text)
        }
    }

    #[allow(unused_imports)]
    use self::{one::*, other::*};

    fn read(text: &str) -> Result<u32, Error> {
        Ok(u32::from_str_radix(text, 16)?)
    }

    #[fallible]
    pub(super) fn run(text: &str) -> Result<u32, Error> {
        match read(text) {
            Ok(n) => Ok(n + 1),
            Err(error) => Err(error.context("hex")),
        }
    }

    pub(super) mod under_strict {
        #[allow(unused_imports, clippy::wildcard_imports)]
        use super::one::*;

        fn read(text: &str) -> Result<u32, std::num::ParseIntError> {
            u32::from_str_radix(text, 16)
        }

        #[fallible_core::fallible(strict)]
        pub(crate) fn run(text: &str) -> Result<u32, String> {
            match read(text) {
                Ok(n) => Ok(n + 1),
                Err(error) => Err(error.to_string()),
            }
        }
    }
}

#[test]
fn a_match_by_hand_is_not_misled_by_globs() {
    use beside_globs::{run, run_opt, under_strict};
    agree!(run, run_opt; ("10") => Some(17), ("x") => None);
    twins!(under_strict::run, under_strict::run_opt; ("10") => Some(17), ("x") => None);
}

#[test]
fn traits_and_inherent_methods_may_share_a_name() {
    #[fallible]
    trait Json {
        fn decode(text: &str) -> Result<u32, Error>;
        fn size(&self) -> Result<u32, Error>;
    }
    #[fallible]
    trait Text {
        fn decode(&self) -> Result<u32, Error>;
        fn size(&self) -> Result<u32, Error>;
        fn first<'a>(&self, text: &'a str) -> Result<&'a str, Error> {
            text.get(..1).context("empty")
        }
    }
    struct Both(&'static str);
    #[fallible]
    impl Json for Both {
        fn decode(text: &str) -> Result<u32, Error> {
            number(text)
        }
        fn size(&self) -> Result<u32, Error> {
            Ok(100)
        }
    }
    #[fallible]
    impl Text for Both {
        fn decode(&self) -> Result<u32, Error> {
            number(self.first(&self.0.repeat(2))?)
        }
        fn size(&self) -> Result<u32, Error> {
            Ok(200)
        }
    }
    impl Both {
        #[fallible]
        fn size(&self) -> Result<u32, Error> {
            number(self.0)
        }
        #[fallible(strict)]
        fn sum(&self) -> Result<u32, Error> {
            Ok(self.size()? + self.decode()?)
        }
    }
    assert_eq!(<Both as Json>::decode_opt("1"), Some(1));
    agree!(Both::sum, Both::sum_opt; (&Both("12")) => Some(13));
    twins!(Both::sum, Both::sum_opt; (&Both("x")) => None);
}

#[test]
fn arguments_are_evaluated_as_written() {
    #[derive(Clone, Copy)]
    struct Counter(usize);
    #[fallible]
    impl Counter {
        fn bump(&mut self) -> usize {
            self.0 += 10;
            self.0
        }
        fn push(self, to: &mut Vec<usize>, text: &str, _: usize) -> Result<usize, Error> {
            to.push(text.len());
            self.0.checked_add(to.len()).context("long")
        }
    }
    #[fallible]
    impl Counter {
        fn run(mut self, to: &mut Vec<usize>) -> Result<usize, Error> {
            self.push(to, &to.len().to_string(), self.bump())
        }
    }
    agree!(Counter::run, Counter::run_opt; (Counter(3), &mut Vec::new()) => Some(4));
}

#[test]
fn a_renamed_inherent_conversion_beside_the_traits() {
    #[derive(Debug, PartialEq)]
    struct Day(u32);
    #[fallible]
    impl Day {
        #[fallible(name = loose_opt)]
        fn from_str(text: &str) -> Result<Self, Error> {
            number(text.trim()).map(Self)
        }
    }
    #[fallible]
    impl std::str::FromStr for Day {
        type Err = Error;
        fn from_str(text: &str) -> Result<Self, Error> {
            number(text).map(Self)
        }
    }
    #[fallible]
    impl Day {
        fn first() -> Result<Self, Error> {
            Self::from_str(" 1")
        }
    }
    assert_eq!((Day::loose_opt(" 1"), Day::from_str_opt(" 1")), (Some(Day(1)), None));
    agree!(Day::first, Day::first_opt; () => Some(Day(1)));
}

mod named_like_others {
    #[allow(unused_imports)]
    use std::io::prelude::*;

    use fallible_core::{Error, fallible};

    #[fallible]
    pub(super) trait Read {
        fn text(&self) -> Result<&str, Error>;
        fn read(&self) -> Result<u32, Error> {
            crate::number(self.text()?)
        }
    }

    #[fallible]
    impl Read for str {
        fn text(&self) -> Result<&str, Error> {
            Ok(self)
        }
    }

    #[fallible]
    #[enum_dispatch::enum_dispatch]
    pub(super) trait Dispatched {
        fn read(&self, text: &str) -> Result<u32, Error> {
            crate::number(text)
        }
    }

    #[enum_dispatch::enum_dispatch(Dispatched)]
    pub(super) enum Any {
        Decimal,
    }

    pub(super) struct Decimal;

    #[fallible]
    impl Dispatched for Decimal {}
}

#[test]
fn a_trait_beside_a_glob_and_an_attribute_macro() {
    use named_like_others::{Any, Decimal, Dispatched, Read};
    twins!(Read::read, Read::read_opt; ("1") => Some(1), ("x") => None);
    twins!(Dispatched::read, Dispatched::read_opt; (&Any::from(Decimal), "x") => None);
}

mod with_derive {
    pub(super) use thiserror::Error as Sizes;

    #[fallible_core::fallible]
    pub(super) trait Sizes {
        fn size(&self) -> Result<u8, String> {
            Ok(1)
        }
    }
}

#[test]
fn a_derive_may_have_the_traits_name() {
    use with_derive::Sizes;
    #[derive(Debug, Sizes)]
    #[error("derived")]
    struct Unit;
    #[fallible]
    impl Sizes for Unit {}
    assert_eq!((Unit.size_opt(), Unit.to_string()), (Some(1), "derived".to_owned()));
}

#[test]
fn lazy_infers_its_error_later() {
    #[fallible]
    fn field<T: std::str::FromStr>(text: &str) -> Result<T, T::Err> {
        text.parse()
    }
    let address: std::net::Ipv4Addr = lazy!(field("1.2.3.4")).unwrap();
    let byte: Result<u8, _> = lazy!(field("")).context("byte");
    assert_eq!(address.octets(), [1, 2, 3, 4]);
    assert_eq!(byte.unwrap_err().kind(), fallible_core::ErrorKind::Empty);
}

#[test]
fn context_asks_nothing_of_a_foreign_error() {
    #[derive(Debug)]
    struct Wrapper<E>(E);
    impl<E: std::fmt::Display> std::fmt::Display for Wrapper<E> {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            write!(f, "wrapped {}", self.0)
        }
    }
    impl<E: std::error::Error> std::error::Error for Wrapper<E> {
        fn description(&self) -> &str {
            panic!("it was asked")
        }
    }
    let error = lazy!(number("")).map_err(Wrapper).context("outer").unwrap_err();
    assert_eq!(error.message(), "outer: wrapped cannot parse integer from empty string");
}

#[test]
#[expect(deprecated, reason = "its type does not show that it fails")]
fn a_bail_that_returns_the_result_of_a_call() {
    fn refuse() -> Result<(), u8> {
        Err(0)
    }
    macro_rules! bail {
        () => {
            return refuse()
        };
    }
    #[fallible]
    fn run(n: u8) -> Result<(), u8> {
        if n > 9 {
            bail!();
        }
        Ok(())
    }
    twins!(run, run_opt; (1) => Some(()), (10) => None);
}

#[test]
fn a_bail_that_returns_the_result_of_a_generic_call() {
    fn refuse<T: std::fmt::Debug + Default>() -> Result<T, u8> {
        Err(0)
    }
    macro_rules! bail {
        () => {
            return refuse()
        };
    }
    #[fallible]
    fn run(n: u8) -> Result<u8, u8> {
        if n > 9 {
            bail!();
        }
        Ok(n)
    }
    twins!(run, run_opt; (1) => Some(1), (10) => None);
}

#[test]
fn own_names_that_the_error_libraries_and_chrono_have_too() {
    use fallible_core::Context;

    #[fallible]
    trait Attach {
        fn attach(self, more: u32) -> Result<u32, Error>;
        fn tcp_opt(&self) -> Result<u32, Error>;
    }
    #[fallible]
    impl Attach for Result<u32, Error> {
        fn attach(self, more: u32) -> Result<u32, Error> {
            self.map(|value| value + more)
        }

        fn tcp_opt(&self) -> Result<u32, Error> {
            Ok(100)
        }
    }
    struct Report(u32);
    #[fallible(deep)]
    impl Report {
        fn one(&self) -> Result<u32, Error> {
            Ok(self.0)
        }

        fn attached(&self) -> Result<Report, Error> {
            Ok(Report(self.one().attach(10)?))
        }
    }
    #[fallible(deep, strict)]
    fn option(outcome: &Result<u32, Error>) -> Result<u32, Error> {
        outcome.tcp_opt().context("bad option")
    }
    assert_eq!(Report(1).attached_opt().map(|report| report.0), Some(11));
    twins!(option, option_opt; (&Ok(1)) => Some(100));
}
