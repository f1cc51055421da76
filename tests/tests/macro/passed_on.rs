//! Patterns that bind an error only to convert and return it.

use fallible_core::{Context, Error, bail, fallible};

#[fallible(strict)]
fn number(text: &str) -> Result<u32, Error> {
    Ok(text.parse()?)
}

fn unannotated(text: &str) -> Result<u32, Error> {
    number(text)
}

/// No twin of the above.
#[allow(dead_code)]
fn unannotated_opt(_: &str) -> Option<u32> {
    Some(0)
}

fn by_reference(result: &Result<u8, u8>) -> &Result<u8, u8> {
    result
}

fn by_test(text: &str, accepts: impl Fn(&str) -> bool) -> Result<u8, u8> {
    if accepts(text) { Ok(1) } else { Err(0) }
}

#[fallible]
fn any<T: std::str::FromStr>(text: &str) -> Result<T, Error> {
    text.parse().ok().context("unreadable")
}

#[test]
fn each_form() {
    #[fallible(strict)]
    fn run(text: &str) -> Result<u32, Error> {
        if let Err(error) = crate::number(&text[..1]) {
            bail!("first: {error}");
        }
        let small: u8 = match any(&text[1..2]) {
            Err(mut error) => {
                return Err({
                    error = error.context("second");
                    error
                });
            }
            Ok(n) => n,
        };
        match number(text) {
            Ok(0) => Ok(1),
            Ok(n) => Ok(n + u32::from(small)),
            Err(error) => Err(error).context("all"),
        }
    }
    twins!(run, run_opt; ("123") => Some(125), ("x23") => None, ("1x3") => None, ("12x") => None);
}

#[test]
fn the_callee_needs_no_shadow() {
    #[fallible]
    #[allow(clippy::question_mark)]
    fn run(text: &str) -> Result<u32, Error> {
        match unannotated(text) {
            Ok(n) => Ok(n),
            Err(error) => return Err(error),
        }
    }
    #[fallible]
    fn other_shapes(result: Result<u8, u8>, text: &str) -> Result<u8, u16> {
        if let Err(error) = by_test(text, |text| text.len() > 1) {
            return Err(error.into());
        }
        match by_reference(&result) {
            Ok(n) => Ok(*n),
            Err(error) => Err(u16::from(*error)),
        }
    }
    agree!(run, run_opt; ("1") => Some(1), ("x") => None);
    twins!(other_shapes, other_shapes_opt; (Ok(1), "ab") => Some(1), (Err(1), "ab") => None, (Ok(1), "") => None);
}

#[test]
fn a_function_of_an_outer_block_is_not_the_modules() {
    fn number(text: &str) -> Result<u32, std::num::ParseIntError> {
        u32::from_str_radix(text, 16)
    }
    #[fallible]
    fn run(text: &str) -> Result<u32, Error> {
        match number(text) {
            Ok(n) => Ok(n),
            Err(error) => Err(error.into()),
        }
    }
    agree!(run, run_opt; ("10") => Some(16), ("x") => None);
}

#[test]
fn methods_and_const_functions() {
    struct Digits(u8);
    #[fallible(strict)]
    impl Digits {
        const fn one(&self) -> Result<u8, &'static str> {
            if self.0 < 10 { Ok(self.0) } else { Err("big") }
        }
        const fn two(&self) -> Result<u8, (u8, &'static str)> {
            match self.one() {
                Ok(n) => Ok(n * 11),
                Err(error) => Err((self.0, error)),
            }
        }
    }
    assert_eq!(const { [Digits(2).two_opt(), Digits(20).two_opt()] }, [Some(22), None]);
    assert_eq!(Digits(20).two(), Err((20, "big")));
}
