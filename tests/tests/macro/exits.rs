//! Every way out of a body.

use std::cell::{Cell, RefCell};

use fallible_core::{Error, ErrorKind, bail, ensure, fallible};

use crate::{digit, digit_opt, number, number_opt};

#[test]
fn the_promise() {
    #[fallible]
    fn parse(text: &str) -> Result<(u8, u16), Error> {
        let (class, port) = text.split_once(':').ok_or_else(|| Error::msg("no colon"))?;
        Ok((digit(class.bytes().next().unwrap_or(0))?, port.parse()?))
    }
    twins!(parse, parse_opt; ("1:80") => Some((1, 80)), ("1") => None, ("x:80") => None, ("1:x") => None);
}

#[test]
fn tails_through_if_match_blocks_and_breaks() {
    #[fallible(strict)]
    fn route(mut n: u8) -> Result<u8, Error> {
        match n {
            0 => Err(Error::msg("zero")),
            1 => {
                let one = n;
                Ok(one)
            }
            2..=9 => loop {
                let step = loop {
                    break 1;
                };
                n += step;
                if n == 5 {
                    break Err(Error::msg("five"));
                } else if n > 7 {
                    break Ok(n);
                }
            },
            10..=19 => 'found: {
                for odd in [11, 13] {
                    if n == odd {
                        break 'found Err(Error::msg("odd"));
                    }
                }
                Ok(n)
            }
            _ if n > 200 => return Err(Error::msg("big")),
            _ => {
                if n < 100 {
                    digit(n)
                } else {
                    bail!("middling")
                }
            }
        }
    }
    twins!(route, route_opt;
        (0) => None, (1) => Some(1), (2) => None, (6) => Some(8), (11) => None, (12) => Some(12),
        (201) => None, (b'7') => Some(7), (b'A') => None, (150) => None,
    );
}

#[test]
fn err_and_branches_before_a_question_mark() {
    #[fallible(strict)]
    fn pick(n: u8) -> Result<u8, Error> {
        if n == 0 {
            Err(Error::msg("zero"))?;
        }
        if n == 1 {
            Err::<(), _>(format!("{n}"))?;
        }
        let value = match n {
            2 => Ok(20),
            3 => Err("three".into()),
            _ => digit(n),
        }?;
        Ok(value)
    }
    twins!(pick, pick_opt; (0) => None, (1) => None, (2) => Some(20), (3) => None, (b'4') => Some(4));
}

#[test]
fn question_mark_inside_another() {
    #[fallible(strict)]
    fn nested(byte: u8) -> Result<u8, Error> {
        Ok(digit(digit(byte)? + b'5')? * 2)
    }
    twins!(nested, nested_opt; (b'1') => Some(12), (b'5') => None, (b'x') => None);
}

#[test]
fn bail_and_ensure_of_any_crate() {
    #[fallible(strict)]
    fn ours(n: u8) -> Result<u8, String> {
        ensure!(n != 0);
        ensure!(n != 1, kind = ErrorKind::OutOfRange, at = 0..1, "not {n}");
        ensure!(n != 2, String::from("two"));
        Ok(n)
    }
    #[fallible(strict)]
    fn with_anyhow(n: &bool) -> anyhow::Result<()> {
        anyhow::ensure!(n, "was {n}");
        anyhow::Ok(())
    }
    #[fallible(strict)]
    fn with_eyre(n: u8) -> eyre::Result<u8> {
        eyre::ensure!(n > 0, "zero");
        let Some(half) = n.checked_sub(2) else { eyre::bail!("{n} is small") };
        Ok(half)
    }
    #[fallible(strict)]
    fn boxed(n: u8) -> Result<u8, Box<dyn std::error::Error>> {
        match n {
            0 => bail!("zero"),
            1 => Err(Box::new(std::io::Error::other("one"))),
            2 => Err("two".into()),
            _ => Ok(n),
        }
    }
    twins!(ours, ours_opt; (0) => None, (1) => None, (2) => None, (3) => Some(3));
    twins!(with_anyhow, with_anyhow_opt; (&true) => Some(()), (&false) => None);
    twins!(with_eyre, with_eyre_opt; (0) => None, (1) => None, (3) => Some(1));
    twins!(boxed, boxed_opt; (0) => None, (1) => None, (2) => None, (3) => Some(3));
}

#[test]
fn a_condition_is_evaluated_once_and_may_move() {
    #[fallible]
    fn all_small(items: std::vec::IntoIter<u8>, calls: &Cell<u8>) -> Result<(), Error> {
        ensure!(
            {
                calls.set(calls.get() + 1);
                items.max() < Some(5)
            },
            "too big"
        );
        Ok(())
    }
    let calls = Cell::new(0);
    assert_eq!(all_small_opt(vec![9].into_iter(), &calls), None);
    assert_eq!(calls.get(), 1);
}

#[test]
fn error_expressions_do_not_run() {
    fn loud(calls: &Cell<u8>) -> Error {
        calls.set(calls.get() + 1);
        Error::msg("loud")
    }
    #[fallible]
    fn fail(way: u8, calls: &Cell<u8>) -> Result<u8, Error> {
        match way {
            0 => Err(loud(calls)),
            1 => bail!(loud(calls)),
            2 => None.ok_or(loud(calls)),
            _ => digit(b'x').map_err(|_| loud(calls)),
        }
    }
    let calls = Cell::new(0);
    assert_eq!([0, 1, 2, 3].map(|way| fail_opt(way, &calls)), [None; 4]);
    assert_eq!(calls.get(), 0);
    assert!((0..4).all(|way| fail(way, &calls).is_err()));
    assert_eq!(calls.get(), 4);
}

#[test]
fn an_error_expression_that_can_jump_still_runs() {
    #[fallible]
    fn rescue(n: u8) -> Result<u8, Error> {
        Err(match n {
            0 => return Ok(100),
            _ => Error::msg("no"),
        })
    }
    #[fallible]
    fn eager(text: &str) -> Result<u8, Error> {
        Some(1).ok_or(Error::msg(number(text)?))
    }
    #[fallible]
    fn fatal(text: &str) -> Result<u8, Error> {
        Ok((if text.is_empty() { digit(b'1') } else { Err(Error::msg(number(text)?)) })
            .ok()
            .unwrap_or(0))
    }
    agree!(rescue, rescue_opt; (0) => Some(100), (1) => None);
    agree!(eager, eager_opt; ("1") => Some(1), ("x") => None);
    agree!(fatal, fatal_opt; ("") => Some(1), ("1") => Some(0), ("x") => None);
}

#[test]
fn closures_async_blocks_and_nested_items_keep_their_own_returns() {
    #[fallible]
    fn outer(text: &str) -> Result<usize, Error> {
        fn inner(text: &str) -> Result<u8, String> {
            if text.is_empty() {
                return Err("empty".to_owned());
            }
            Ok(1)
        }
        let closure = |text: &str| -> Result<u32, Error> {
            ensure!(!text.is_empty(), "closure");
            Ok(number(text)? + 1)
        };
        let block = crate::finish(async { Ok::<_, Error>(number(text)? + 1) });
        let lengths = [
            inner(text).map_or_else(|error| error.len(), usize::from),
            closure(text).map_or_else(|error| error.message().len(), |_| 0),
            usize::from(block.is_err()),
        ];
        Ok(lengths.iter().sum())
    }
    agree!(outer, outer_opt; ("") => Some(13), ("4") => Some(1));
}

#[test]
#[allow(clippy::items_after_statements)]
fn an_item_after_the_last_return() {
    #[fallible]
    fn doubled(byte: u8) -> Result<u8, Error> {
        return Ok(double(digit(byte)?));

        fn double(n: u8) -> u8 {
            n * 2
        }
    }
    twins!(doubled, doubled_opt; (b'2') => Some(4), (b'x') => None);
}

#[test]
fn bodies_that_only_diverge() {
    #[fallible]
    fn never() -> Result<u8, Error> {
        bail!("always")
    }
    #[fallible]
    fn never_with_semicolon() -> Result<u8, Error> {
        bail!("always");
    }
    #[fallible]
    fn leaves(n: u8) -> Result<u8, Error> {
        match n {
            0 => return Ok(0),
            1 => unreachable!(),
            2 => std::process::exit(2),
            3 => {
                std::process::abort();
            }
            _ => bail!("other"),
        }
    }
    twins!(never, never_opt; () => None);
    twins!(never_with_semicolon, never_with_semicolon_opt; () => None);
    twins!(leaves, leaves_opt; (0) => Some(0), (9) => None);
}

#[test]
fn values_drop_in_the_same_order() {
    struct Noisy<'a>(&'static str, &'a RefCell<Vec<&'static str>>);
    impl Drop for Noisy<'_> {
        fn drop(&mut self) {
            self.1.borrow_mut().push(self.0);
        }
    }
    fn ignore(_: &'static fallible_core::Site) {}
    macro_rules! check {
        ($($options:tt)*) => {{
            #[fallible($($options)*)]
            fn run(first: Noisy<'_>, second: Noisy<'_>, text: &str) -> Result<u32, Error> {
                let local = Noisy("local", second.1);
                let n = number(&text[..Noisy("temporary", first.1).0.len().min(text.len())])
                    .map_err(|error| error.context(local.0))?
                    + u32::from(Noisy("later", first.1).0.is_empty());
                number(Noisy("tail", first.1).0).or_else(|_| digit(b'1').map(|d| n + u32::from(d)))
            }
            ["1", "x"].map(|text| {
                let (rich, shadow) = (RefCell::default(), RefCell::default());
                let value = run(Noisy("first", &rich), Noisy("second", &rich), text).ok();
                assert_eq!(run_opt(Noisy("first", &shadow), Noisy("second", &shadow), text), value);
                assert_eq!(shadow, rich);
                rich.take()
            })
        }};
    }
    let order = check!();
    assert_eq!(order[0], ["later", "temporary", "tail", "local", "second", "first"]);
    assert_eq!(check!(on_fail = ignore), order);
}
