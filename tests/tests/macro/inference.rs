//! Types, coercions and borrows that the rewrite must not lose.

use std::fmt::Display;
use std::str::FromStr;

use fallible_core::{Context, Error, bail, fallible};

#[test]
fn coercions_in_ok() {
    #[fallible]
    fn boxed(n: u8) -> Result<Box<dyn Display>, Error> {
        match n {
            0 => Ok(Box::new("zero")),
            1 => return Ok(Box::new(1.5)),
            _ => bail!("other"),
        }
    }
    #[fallible]
    #[allow(clippy::ptr_arg)]
    fn sliced(text: &String) -> anyhow::Result<(&str, &[u8], fn(u8) -> u8)> {
        Ok((text, &[1, 2], |n| n + 1))
    }
    assert_eq!(
        [0, 1, 2].map(|n| boxed_opt(n).map(|v| v.to_string())),
        [Some("zero".into()), Some("1.5".into()), None]
    );
    let text = "a".to_owned();
    let (same, bytes, next) = sliced_opt(&text).unwrap();
    assert_eq!((same, bytes, next(1)), ("a", &[1, 2][..], 2));
}

#[test]
fn types_that_flow_from_the_return_type() {
    #[fallible]
    fn parsed(text: &str) -> Result<u8, std::num::ParseIntError> {
        text.parse()
    }
    #[fallible]
    fn converted(n: i32) -> Result<u8, String> {
        n.try_into().map_err(|_| format!("{n}"))
    }
    twins!(parsed, parsed_opt; ("7") => Some(7), ("256") => None);
    twins!(converted, converted_opt; (7) => Some(7), (256) => None);
}

#[test]
fn types_that_flow_through_a_dropped_adapter() {
    #[fallible]
    fn any<T: FromStr>(text: &str) -> Result<T, Error> {
        text.parse().ok().context("unreadable")
    }
    #[fallible]
    fn pair(text: &str) -> Result<(u8, i64), Error> {
        let small = any(text).context("small")?;
        Ok((small, any(text).map_err(|error| error.context(text))?))
    }
    twins!(pair, pair_opt; ("7") => Some((7, 7)), ("256") => None);
}

#[test]
fn types_that_only_an_error_expression_settles() {
    #[derive(Debug, PartialEq)]
    enum Fault {
        Unreadable,
        Zero(u8),
    }
    #[fallible]
    fn nonzero(text: &str) -> Result<(), Fault> {
        let n = text.parse().map_err(|_| Fault::Unreadable)?;
        if n == 0 { Err(Fault::Zero(n)) } else { Ok(()) }
    }
    twins!(nonzero, nonzero_opt; ("255") => Some(()), ("256") => None, ("0") => None);
}

#[test]
fn opaque_values_through_a_dropped_adapter() {
    #[fallible]
    fn letters(text: &str) -> Result<impl Iterator<Item = char>, Error> {
        if text.is_empty() {
            bail!("empty");
        }
        Ok(text.chars().filter(|c| c.is_alphabetic()))
    }
    #[fallible]
    fn count(text: &str) -> Result<usize, Error> {
        Ok(letters(text).context("letters")?.count())
    }
    twins!(count, count_opt; ("a1b") => Some(2), ("") => None);
}

#[test]
fn moves_and_borrows_in_error_expressions() {
    struct Stack {
        items: Vec<u8>,
        name: String,
    }
    #[fallible]
    impl Stack {
        fn top(&mut self) -> Result<&mut u8, String> {
            self.items.last_mut().ok_or_else(|| format!("{} is empty", self.name))
        }

        fn top_again(&mut self) -> Result<&mut u8, Error> {
            self.top().context("again")
        }

        fn into_name(mut self) -> Result<String, Self> {
            for item in &mut self.items {
                *item += 1;
            }
            if self.items.is_empty() {
                return Err(self);
            }
            Ok(self.name)
        }
    }
    #[fallible]
    fn only_for_errors(name: String, mut tries: u8, text: &str) -> Result<u8, (String, u8)> {
        tries += 1;
        text.parse().map_err(move |_| (name, tries))
    }
    let mut stack = Stack { items: vec![1], name: "s".into() };
    *stack.top_again_opt().unwrap() = 5;
    assert_eq!(stack.top_opt(), Some(&mut 5));
    assert_eq!(stack.into_name_opt().as_deref(), Some("s"));
    twins!(only_for_errors, only_for_errors_opt; (String::new(), 0, "1") => Some(1), (String::new(), 0, "x") => None);
}

#[test]
fn error_types_that_only_a_question_mark_settles() {
    #[derive(Debug)]
    struct Fault;
    fn nonzero<E: Default>(n: u8) -> Result<u8, E> {
        if n == 0 { Err(E::default()) } else { Ok(n) }
    }
    impl Default for Fault {
        fn default() -> Self {
            Self
        }
    }
    #[fallible]
    fn run(n: u8) -> Result<u8, Fault> {
        let step = |n: u8| Ok(n + 1);
        let list = [n].into_iter().map(|n| Ok(n * 2)).collect::<Result<Vec<u8>, _>>()?;
        let mapped = fallible_core::plain!(nonzero(n)).map(|n| n - 1)?;
        Ok(step(n)? + list[0] + mapped)
    }
    agree!(run, run_opt; (0) => None, (1) => Some(4));
}

#[test]
fn a_number_left_to_the_default_type() {
    #[fallible]
    fn run(text: &str) -> Result<String, Error> {
        let mut n = 0;
        if !text.is_empty() {
            n = text.parse()?;
        }
        Ok(format!("{n}"))
    }
    agree!(run, run_opt; ("-1") => Some("-1".to_owned()), ("x") => None);
}

#[test]
fn values_that_borrow_for_one_round_of_a_loop() {
    struct Splitter;
    impl Splitter {
        fn words(text: &str) -> Result<impl Iterator<Item = &str>, std::fmt::Error> {
            Ok(text.split(' '))
        }
    }
    #[fallible]
    fn run(lines: &[&str]) -> Result<usize, Error> {
        let mut count = 0;
        for line in lines {
            let line = line.to_uppercase();
            count += Splitter::words(&line).context("line")?.count();
        }
        Ok(count)
    }
    agree!(run, run_opt; (&["a b", "c"]) => Some(3));
}

#[test]
fn an_option_behind_a_mutable_reference() {
    #[fallible(strict)]
    fn run(slot: &mut Option<u8>) -> Result<u8, Error> {
        let sum = slot.ok_or("empty")? + slot.context("empty")?;
        *slot = None;
        Ok(sum)
    }
    twins!(run, run_opt; (&mut Some(1)) => Some(2), (&mut None) => None);
}

#[test]
fn transpose_of_a_result() {
    #[fallible]
    fn run(text: &str) -> Result<u8, Error> {
        let next =
            text.parse::<u8>().map(|n| Some(n.checked_add(1)? / 2)).transpose().context("big")?;
        Ok(next?)
    }
    agree!(run, run_opt; ("3") => Some(2), ("255") => None, ("x") => None);
}
