//! Errors that are looked at, or not.

use fallible_core::{Error, ErrorKind, bail, fallible, shadow};

use crate::{digit, digit_opt, number, number_opt};

#[test]
fn methods_that_ignore_the_error() {
    #[fallible(strict)]
    fn score(text: &str) -> Result<u32, Error> {
        number(text).ok();
        let _ = shadow!(number(text));
        let flags =
            [number(text).is_ok(), !number(text).is_err(), number(text).is_ok_and(|n| n > 5)];
        Ok(flags.into_iter().map(u32::from).sum::<u32>()
            + number(text).ok().map_or(0, |n| n * 10)
            + number(text).unwrap_or_else(|_| 100)
            + number(text).map_or_else(|_| 1000, |_| 0)
            + shadow!(number(text)).unwrap_or(10_000)
            + number(text).map_err(|error| error.context("no")).unwrap_or_default())
    }
    twins!(score, score_opt; ("7") => Some(94), ("x") => Some(11_100));
}

#[test]
fn patterns_that_ignore_the_error() {
    #[fallible(strict)]
    fn classify(text: &str) -> Result<u32, Error> {
        let mut bytes = text.bytes();
        let mut run = 0;
        while let Ok(1..) = digit(bytes.next().unwrap_or(0)) {
            run += 1;
        }
        if let Ok(n) = number(text)
            && let Ok(0) = digit(n.to_le_bytes()[0])
        {
            return Ok(48);
        }
        if matches!(number(text), Ok(n) if n == 5) {
            return Ok(500);
        }
        let Ok(first) = digit(text.bytes().next().unwrap_or(0)) else { bail!("no digit") };
        match number(text) {
            Ok(0 | 1) | Err(..) if first == 9 => Ok(9),
            Ok(n) => Ok(n + run),
            Err(_unused) => match (number(&text[..1]), text.len(), number(&text[1..])) {
                (Ok(n), 2, Err(_)) => Ok(n * 100),
                _ => bail!("junk"),
            },
        }
    }
    twins!(classify, classify_opt;
        ("48") => Some(48), ("5") => Some(500), ("x") => None, ("9x") => Some(9),
        ("120") => Some(122), ("3x") => Some(300), ("3xx") => None,
    );
}

#[test]
fn a_match_that_looks_into_the_error_is_kept() {
    fn without_shadow(text: &str) -> Result<u32, Error> {
        number(text)
    }
    #[fallible]
    #[allow(clippy::used_underscore_binding)]
    fn or_zero(text: &str) -> Result<u32, Error> {
        if let Err(_seen) = without_shadow(text) {
            fallible_core::ensure!(_seen.kind() != ErrorKind::Overflow);
        }
        match without_shadow(text) {
            Err(error) if error.kind() == ErrorKind::Empty => Ok(0),
            Err(error) if error.code() == 3 => Err(error),
            other => other,
        }
    }
    agree!(or_zero, or_zero_opt; ("") => Some(0), ("x") => None, ("2") => Some(2), ("99999999999") => None);
}

#[test]
fn lookalikes_are_left_alone() {
    enum Status {
        Ok(u8),
        Err(u8),
    }
    fn status(n: u8) -> Status {
        if n > 0 { Status::Ok(n) } else { Status::Err(n) }
    }
    fn half(n: u8) -> Option<u8> {
        n.is_multiple_of(2).then_some(n / 2)
    }
    #[fallible(strict)]
    fn run(n: u8) -> Result<u8, Error> {
        match status(n) {
            Status::Ok(n) => Ok(half(n).or_else(|| half(n + 1)).unwrap_or(0)),
            Status::Err(n) => bail!("{n}"),
        }
    }
    twins!(run, run_opt; (0) => None, (3) => Some(2));
}

#[test]
fn a_marker_reaches_into_a_closure() {
    #[fallible(strict)]
    fn sum_of_good(text: &str) -> Result<u32, Error> {
        Ok(text.split(',').filter_map(|item| shadow!(number(item)).ok()).sum())
    }
    twins!(sum_of_good, sum_of_good_opt; ("1,x,2") => Some(3));
}
