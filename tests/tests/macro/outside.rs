//! `opt!`, `lazy!`, `on_fail` and `catch`.

use std::cell::Cell;

use fallible_core::{Context, Error, Site, bail, catch, ensure, fallible, lazy, opt, plain};
use fallible_tests::allocations::without_allocating;

use crate::{digit, digit_opt, finish, number, number_opt};

mod far {
    pub(super) use crate::{number, number_opt};
}

struct Radix(u32, #[allow(dead_code)] String);

#[fallible]
impl Radix {
    fn parse(&self, text: &str) -> Result<u32, Error> {
        Ok(u32::from_str_radix(text, self.0)?)
    }
}

#[test]
fn opt_sends_every_call_to_its_shadow() {
    let hex = Radix(16, String::new());
    let run = |a: &str, b: &str| {
        without_allocating(|| {
            opt! {
                ensure!(a != b, "twice {a}");
                let first = far::number(a).context("first")?;
                if first == 0 {
                    return Ok((0, 0));
                }
                let small: u8 = plain!(a.parse())?;
                Ok((small, hex.parse(b)?))
            }
        })
    };
    assert_eq!([run("1", "f"), run("0", "x")], [Some((1, 15)), Some((0, 0))]);
    assert_eq!([run("1", "1"), run("x", "1"), run("256", "1"), run("1", "x")], [None; 4]);
    assert_eq!(
        without_allocating(|| [opt!(far::number("1")), opt!(hex.parse("x"))]),
        [Some(1), None]
    );
}

#[test]
fn opt_works_in_place() {
    #[fallible]
    async fn later(byte: u8) -> Result<u8, Error> {
        digit(byte)
    }
    #[fallible]
    fn head(text: &str) -> Result<&str, Error> {
        text.get(..1).context("empty")
    }
    const ONE: Option<u8> = opt!(constant(1));
    #[fallible]
    const fn constant(n: u8) -> Result<u8, ()> {
        Ok(n)
    }
    assert_eq!(ONE, Some(1));
    assert_eq!(finish(async { opt!(Ok(later(b'1').await? + 1)) }), Some(2));
    assert_eq!(opt!(head(&"ab".to_uppercase())), Some("A"));
    assert_eq!(
        opt!("1,2".split(',').map(far::number).collect::<Result<Vec<_>, _>>()),
        Some(vec![1, 2])
    );
}

#[test]
fn lazy_builds_the_error_only_on_demand() {
    fn pass_on(text: &str) -> Result<u32, Error> {
        Ok(lazy!(far::number(text))? + 1)
    }
    let evaluations = Cell::new(0);
    let argument = || {
        evaluations.set(evaluations.get() + 1);
        b'x'
    };
    let failure = without_allocating(|| lazy!(digit(argument()))).unwrap_err();
    assert_eq!(failure.to_string(), "expected a digit, found 'x'");
    assert_eq!(failure.into_error().message(), "expected a digit, found 'x'");
    assert_eq!(evaluations.get(), 1);
    assert_eq!(pass_on("1").ok(), Some(2));
    assert!(pass_on("x").unwrap_err().source().is_some());
}

#[test]
fn lazy_borrows_a_receiver_and_coerces_arguments() {
    fn parse<'a>(radix: &'a Radix, text: &'a str) -> Result<u32, impl std::error::Error + 'a> {
        lazy!(radix.parse(text))
    }
    let (hex, text) = (Radix(16, String::new()), String::from("ff"));
    assert_eq!(lazy!(hex.parse(&text)).ok(), Some(255));
    assert_eq!(parse(&hex, "x").unwrap_err().to_string(), "invalid digit found in string");
}

thread_local! {
    static FAILURES: Cell<(u32, Option<&'static Site>)> = const { Cell::new((0, None)) };
}

fn record(site: &'static Site) {
    FAILURES.set((FAILURES.get().0 + 1, Some(site)));
}

#[test]
fn on_fail_is_called_once_for_each_failure_of_either_twin() {
    const LINE: u32 = line!() + 2;
    #[fallible(on_fail = record)]
    fn parse(text: &str) -> Result<u32, Error> {
        match text {
            "bail" => bail!("bail"),
            "err" => return Err(Error::msg("err")),
            "tail" => number(text),
            _ => Ok(number(text)?),
        }
    }
    for text in ["bail", "err", "tail", "question"] {
        assert_eq!(without_allocating(|| parse_opt(text)), None);
        assert!(parse(text).is_err());
        let (count, site) = FAILURES.take();
        let site = site.unwrap();
        assert_eq!((count, site.function(), site.file(), site.line()), (2, "parse", file!(), LINE));
    }
    assert_eq!((parse("1").ok(), parse_opt("1"), FAILURES.take().0), (Some(1), Some(1), 0));
}

#[test]
fn on_fail_keeps_borrows_async_and_opaque_types() {
    struct Slots([u8; 1]);
    #[fallible(on_fail = record)]
    impl Slots {
        fn slot(&mut self, index: usize) -> Result<&mut u8, Error> {
            self.0.get_mut(index).context("no slot")
        }
        async fn later(&self, byte: u8) -> anyhow::Result<Box<dyn ToString + Send>> {
            Ok(Box::new(digit(byte)? + self.0[0]))
        }
        fn shown(byte: u8) -> anyhow::Result<impl ToString> {
            Ok(digit(byte)?)
        }
    }
    let mut slots = Slots([1]);
    *slots.slot_opt(0).unwrap() = 2;
    assert_eq!(finish(slots.later_opt(b'1')).unwrap().to_string(), "3");
    assert_eq!(Slots::shown_opt(b'1').unwrap().to_string(), "1");
    assert!(
        slots.slot(1).is_err() && finish(slots.later(b'x')).is_err() && Slots::shown(b'x').is_err()
    );
    assert_eq!(FAILURES.take().0, 3);
}

#[test]
fn catch_turns_a_panic_into_an_error() {
    let message = |parser: fn() -> u8| catch(parser).unwrap_err().message().to_owned();
    assert_eq!(catch(|| 1).ok(), Some(1));
    assert_eq!(message(|| panic!("literal")), "literal");
    assert_eq!(message(|| panic!("bad {}", String::from("\x1b"))), "bad \\u{1b}");
    assert_eq!(message(|| std::panic::panic_any(1)), "panicked with a value that is not text");
}

#[test]
fn opt_contains_exits_that_macros_hide() {
    macro_rules! small {
        ($text:expr) => {
            $text.parse::<u8>()?
        };
    }
    macro_rules! nonzero {
        ($n:expr) => {
            if $n == 0 {
                return Err(Error::msg("zero"));
            }
        };
    }
    fn port(text: &str) -> Result<u32, Error> {
        let port = opt! {
            let n = small!(text);
            nonzero!(n);
            Ok(u32::from(n) + number(text)?)
        };
        Ok(port.unwrap_or(80))
    }
    assert_eq!(["1", "x", "0"].map(|text| port(text).ok()), [Some(2), Some(80), Some(80)]);
}

#[test]
fn opt_lets_break_and_continue_through() {
    let mut items = ["1", "-", "x", "2", "end", "3"].into_iter();
    let mut seen = Vec::new();
    let last = loop {
        let item = items.next().unwrap();
        seen.push(opt! {
            match item {
                "-" => continue,
                "end" => break item.len(),
                _ => number(item),
            }
        });
    };
    assert_eq!((seen, last), (vec![Some(1), None, Some(2)], 3));
}

#[test]
fn lazy_keeps_what_its_error_knows() {
    use fallible_core::{ErrorKind, Lazy};
    #[fallible]
    fn big(text: &str) -> Result<u8, Error> {
        bail!(at = 1..2, kind = ErrorKind::Overflow, "big {text}")
    }
    #[fallible]
    fn small(text: &str) -> Result<u8, std::num::ParseIntError> {
        text.parse()
    }
    let error = lazy!(big("ab")).context("outer").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Overflow, Some(1..2)));
    assert_eq!(error.message(), "outer: big ab");
    assert_eq!(lazy!(small("")).context("outer").unwrap_err().kind(), ErrorKind::Empty);
    let borrowed = String::from("ab");
    let error = anyhow::Error::from(lazy!(big(&borrowed)).map_err(Lazy::into_error).unwrap_err());
    assert_eq!(error.downcast_ref::<Error>().map(Error::kind), Some(ErrorKind::Overflow));
}
