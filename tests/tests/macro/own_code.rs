//! Which calls go to a shadow.

use fallible_core::{Error, bail, fallible, plain, shadow};

use crate::{digit, digit_opt, number, number_opt};

mod far {
    #[fallible_core::fallible(strict)]
    pub(super) fn parse(text: &str) -> Result<u32, fallible_core::Error> {
        Ok(super::number(text)? + self::one()? + u32::from(crate::digit(b'1')?))
    }

    #[fallible_core::fallible]
    fn one() -> Result<u32, fallible_core::Error> {
        Ok(1)
    }
}

#[test]
fn paths_and_markers() {
    #[fallible(strict)]
    fn marked(text: &str) -> Result<u32, Error> {
        Ok(shadow!(far::parse(text))? + shadow!(far::parse)(text)?)
    }
    #[fallible]
    fn unmarked(bytes: &[u8]) -> Result<u32, Error> {
        use std::str::from_utf8;
        let text = from_utf8(bytes)?;
        plain!(far::parse(text))
    }
    twins!(marked, marked_opt; ("1") => Some(6), ("x") => None);
    agree!(unmarked, unmarked_opt; (b"1") => Some(3), (b"\xff") => None, (b"x") => None);
}

#[test]
fn names_that_the_function_binds_are_not_own_code() {
    type Parser = fn(&str) -> Result<u32, Error>;
    #[allow(non_snake_case)]
    fn Wrap(n: u32) -> Result<u32, Error> {
        Ok(n)
    }
    fn unannotated(n: u32) -> Result<u32, Error> {
        Ok(n)
    }
    #[fallible]
    fn run(text: &str, parameter: Parser, (in_pattern, _): (Parser, u8)) -> Result<u32, Error> {
        let local = |text| parameter(text);
        let mut sum = parameter(text)? + in_pattern(text)? + local(text)? + nested(text)?;
        for looped in [parameter] {
            sum += looped(text)?;
        }
        if let Some(tested) = Some(parameter) {
            sum += tested(text)?;
        }
        match Some(parameter) {
            Some(matched) if matched(text).is_ok() => sum += matched(text)?,
            _ => bail!("no parser"),
        }
        #[allow(clippy::items_after_statements)]
        fn nested(text: &str) -> Result<u32, Error> {
            number(text)
        }
        Wrap(plain!(unannotated(sum))?)
    }
    agree!(run, run_opt; ("1", number, (number, 0)) => Some(7), ("x", number, (number, 0)) => None);
}

#[test]
fn a_binding_hides_a_function_only_in_its_scope() {
    #[fallible(strict)]
    fn run(a: u8, b: u8) -> Result<u8, Error> {
        #[fallible(strict)]
        fn nested(byte: u8) -> Result<u8, Error> {
            digit(byte)
        }
        let first = {
            let digit = digit(a)?;
            digit * 10
        };
        Ok(first + digit(b)? + nested(a)?)
    }
    twins!(run, run_opt; (b'1', b'2') => Some(13), (b'x', b'2') => None, (b'1', b'x') => None);
}

#[test]
fn recursion() {
    #[fallible(strict)]
    fn depth(text: &str) -> Result<u32, Error> {
        match text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
            Some(inner) => Ok(depth(inner).map_err(|error| error.context("inside"))? + 1),
            None => number(text),
        }
    }
    twins!(depth, depth_opt; ("((0))") => Some(2), ("((x))") => None);
}
