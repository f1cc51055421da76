//! Names that the expansion must not depend on, and functions that macros write.

use fallible_core::{Error, fallible};

use crate::{digit, digit_opt};

#[test]
fn glob_imports_that_hide_some_and_none() {
    #[derive(Debug, PartialEq)]
    enum Token {
        Some(u8),
        None,
    }
    #[fallible]
    fn token(byte: u8) -> Result<Token, Error> {
        #[allow(clippy::enum_glob_use)]
        use Token::*;
        fallible_core::ensure!(byte != b'!', "bang");
        match digit(byte) {
            Ok(0) => Err(Error::msg("zero")),
            Ok(n) => Ok(Some(n)),
            Err(_) => Ok(None),
        }
    }
    twins!(token, token_opt; (b'1') => Some(Token::Some(1)), (b'x') => Some(Token::None), (b'0') => None, (b'!') => None);
}

#[no_implicit_prelude]
mod bare {
    mod core {}
    mod std {}

    use ::core::result::Result::{self, Err, Ok};
    use ::fallible_core::{Context, Error, bail, ensure, fallible, lazy, opt};

    fn hook(_: &'static ::fallible_core::Site) {}

    #[fallible(strict, on_fail = hook)]
    pub(super) fn parse(text: &str) -> Result<u8, Error> {
        ensure!(!text.is_empty(), "empty");
        match crate::digit(text.as_bytes()[0]).context("first")? {
            0 => bail!("zero"),
            1 => Err(Error::msg("one")),
            _ if opt! { Ok(crate::number(text)?) }.is_none() => Ok(0),
            _ => Ok(text.parse::<u8>().context("all")? + lazy!(crate::digit(b'0'))?),
        }
    }
}

#[test]
fn no_prelude_and_a_module_named_core() {
    twins!(bare::parse, bare::parse_opt; ("23") => Some(23), ("2x") => Some(0), ("") => None, ("0") => None, ("1") => None, ("999") => None);
}

#[test]
fn generated_variables_do_not_capture_the_users() {
    #[fallible]
    fn run(start: u8, value: u8) -> Result<u8, String> {
        start.checked_sub(1).ok_or_else(|| format!("{start}")).map(|n| n + start + value)
    }
    twins!(run, run_opt; (2, 10) => Some(13), (0, 0) => None);
}

#[test]
fn functions_written_by_macro_rules() {
    macro_rules! method {
        ($visibility:vis $name:ident, $this:ident, $output:ty, $helper:path, $tail:expr) => {
            #[fallible(strict)]
            $visibility fn $name(&$this, byte: u8) -> $output {
                $helper(byte)?;
                $tail
            }
        };
    }
    macro_rules! function {
        ($name:ident($argument:ident) $body:block) => {
            #[fallible(strict)]
            fn $name($argument: u8) -> Result<u8, Error> $body
        };
    }
    macro_rules! item {
        ($item:item) => {
            #[fallible(strict)]
            $item
        };
    }
    struct Byte(u8);
    item! {
        impl Byte {
            fn value(&self) -> Result<u8, Error> {
                digit(self.0)
            }
        }
    }
    impl Byte {
        method!(pub(crate) checked, self, Result<u8, Error>, digit, self.value());
    }
    function!(doubled(byte) { Ok(digit(byte)? * 2) });
    item! { fn single(byte: u8) -> Result<u8, Error> { digit(byte) } }
    twins!(Byte::checked, Byte::checked_opt; (&Byte(b'1'), b'2') => Some(1), (&Byte(b'x'), b'2') => None, (&Byte(b'1'), b'x') => None);
    twins!(doubled, doubled_opt; (b'2') => Some(4), (b'x') => None);
    twins!(single, single_opt; (b'2') => Some(2), (b'x') => None);
}

mod reexport {
    pub(crate) use fallible_core as renamed;
}

#[test]
fn renamed_core() {
    #[fallible(crate = crate::hygiene::reexport::renamed, strict)]
    fn run(text: &str) -> anyhow::Result<u8> {
        Ok(text.parse()?)
    }
    twins!(run, run_opt; ("1") => Some(1), ("x") => None);
}

#[test]
fn fragments_keep_their_grouping() {
    macro_rules! function {
        ($sum:expr, $negative:expr, $field:expr, $digits:pat, $ty:ty) => {
            #[fallible(strict)]
            fn run(byte: u8, _: &$ty) -> Result<([u8; $sum * 2], i32, Option<i32>, bool), Error> {
                let n = i32::from(digit(byte)?) * $sum;
                let list = [$negative.abs(), $field(n), std::hint::black_box(2 * $sum)];
                let inner = fallible_core::opt!(Ok(2 * $sum));
                Ok(([0; $sum * 2], list.iter().sum(), inner, matches!(byte, _any @ $digits)))
            }
        };
    }
    const TOOLS: (fn(i32) -> i32,) = (|n| n + 1,);
    function!(5 + 2, -3_i32, TOOLS.0, b'1' | b'3', dyn std::fmt::Debug + Send);
    twins!(run, run_opt; (b'3', &()) => Some(([0; 14], 39, Some(14), true)), (b'x', &()) => None);
}
