//! What an error expression does besides making an error.

use std::cell::RefCell;

use fallible_core::{Context, Error, bail, ensure, fallible, shadow};

use crate::{number, number_opt};

#[test]
fn jumps_are_taken() {
    #[fallible]
    fn first_bad(text: &str) -> Result<usize, Error> {
        let mut seen = 0;
        'items: for item in text.split(',') {
            seen += 1;
            ensure!(item.len() < 3, "{}", if item == "end" { break 'items } else { item });
            if item == "-" {
                bail!(at = if seen > 1 { continue } else { 0 }, "dash");
            }
            if item == "?" {
                bail!("{} {}", seen, if seen > 1 { return Ok(100) } else { "first" });
            }
            number(item).context(if item.is_empty() { continue } else { item })?;
        }
        Ok(seen)
    }
    agree!(first_bad, first_bad_opt;
        ("1,end,x") => Some(2), ("long") => None, ("1,-,2") => Some(3), ("-") => None,
        ("1,?") => Some(100), ("?") => None, (",1") => Some(2),
    );
}

#[test]
fn a_jump_within_the_expression_is_no_reason_to_run_it() {
    #[fallible(strict)]
    fn run(text: &str) -> Result<u32, String> {
        Err(loop {
            break text.chars().map(|c| Some(c.to_digit(10)? + 1)).count().to_string();
        })
    }
    twins!(run, run_opt; ("x") => None);
}

#[test]
fn what_is_moved_is_released_in_place() {
    #[fallible]
    fn add(seen: &RefCell<u32>, text: &str) -> Result<u32, Error> {
        let before = seen.borrow();
        let n = number(text).with_context(move || format!("after {before}"))?;
        *seen.borrow_mut() += n;
        let before = seen.borrow();
        text.parse::<u8>().context(before)?;
        *seen.borrow_mut() += n;
        let before = seen.borrow();
        n.checked_sub(1).ok_or_else(|| Error::msg(before))?;
        *seen.borrow_mut() += n;
        Ok(*seen.borrow())
    }
    twins!(add, add_opt; (&RefCell::new(0), "2") => Some(6), (&RefCell::new(0), "x") => None);
}

#[test]
fn an_error_may_borrow_a_temporary() {
    #[fallible(strict)]
    fn run(n: u8) -> Result<u8, Error> {
        if n == 1 {
            Err(n.to_string().as_str())?;
        }
        Ok(n.checked_sub(1).ok_or(n.to_string().as_str())?)
    }
    twins!(run, run_opt; (0) => None, (1) => None, (2) => Some(1));
}

#[test]
fn any_bail_that_always_fails() {
    mod by_question_mark {
        macro_rules! bail {
            ($message:expr) => {
                Err($message)?
            };
        }
        pub(super) use bail;
    }
    mod in_statements {
        macro_rules! bail {
            ($message:expr) => {
                let message = String::from($message);
                return Err(message);
            };
        }
        pub(super) use bail;
    }
    #[fallible(strict)]
    fn run(n: u8) -> Result<u8, String> {
        if n == 0 {
            by_question_mark::bail!("zero");
        }
        if n == 1 {
            in_statements::bail!("one");
        }
        Ok(n)
    }
    twins!(run, run_opt; (0) => None, (1) => None, (2) => Some(2));
}

#[test]
fn macros_that_can_only_fail() {
    macro_rules! refusal {
        ($($message:tt)*) => { Err(format!($($message)*)) };
    }
    macro_rules! refuse {
        ($($message:tt)*) => { return refusal!($($message)*) };
    }
    macro_rules! same {
        ($value:expr) => {
            $value
        };
    }
    #[fallible(strict)]
    fn run(n: u8) -> Result<u8, String> {
        if n == 0 {
            shadow!(refuse!("zero"));
        }
        if n == 5 {
            shadow!(refuse!("five"))
        }
        let n = match n {
            6 => shadow!(refuse!("six")),
            _ => shadow!(same!(n)),
        };
        match n {
            1 => return shadow!(refusal!("{n}")),
            2 => shadow!(refuse!("{n}")),
            3 => shadow!(refusal!("{n}")).or(Ok(30)),
            _ => Ok(n),
        }
    }
    twins!(run, run_opt; (0) => None, (1) => None, (2) => None, (3) => Some(30), (4) => Some(4), (5) => None, (6) => None);
}

#[test]
fn effects_may_be_omitted_knowingly() {
    #[fallible(omit_effects)]
    fn run(text: &str, rejects: &mut u8) -> Result<u32, Error> {
        number(text).inspect_err(|_| *rejects += 1)
    }
    let mut rejects = 0;
    assert_eq!((run_opt("x", &mut rejects), rejects), (None, 0));
    assert_eq!((run("x", &mut rejects).ok(), rejects), (None, 1));
}
