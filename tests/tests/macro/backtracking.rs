//! Parsers that try an alternative: `shadow_ignored`, helpers that rewind, and `always_fails`.

use std::cell::Cell;

use fallible_core::{Context, Error, bail, ensure, fallible, shadow};
use fallible_tests::allocations::without_allocating;

use crate::{digit, digit_opt, number, number_opt};

/// Runs a rich twin, which must not allocate. Under the check it runs as written, and so does.
#[track_caller]
fn sparing<T>(call: impl FnOnce() -> T) -> T {
    if cfg!(fallible_check) { call() } else { without_allocating(call) }
}

#[derive(Debug, PartialEq)]
struct Reader<'a>(&'a str);

#[fallible(deep, strict, shadow_ignored)]
impl<'a> Reader<'a> {
    #[fallible(always_fails)]
    fn expected<T>(&self, what: &str) -> Result<T, Error> {
        bail!("expected {what} before {:?}", self.0)
    }

    #[fallible(callback(rule))]
    fn attempt<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T, Error>) -> Option<T> {
        let before = self.0;
        let found = rule(self).ok();
        if found.is_none() {
            self.0 = before;
        }
        found
    }

    #[fallible(callback(item))]
    fn sum<F>(&mut self, mut item: F) -> Result<u32, Error>
    where
        F: FnMut(&mut Reader<'a>) -> Result<u32, Error>,
    {
        let mut total = item(self)?;
        while self.sign('+').is_ok() {
            total += item(self)?;
        }
        Ok(total)
    }

    fn sign(&mut self, sign: char) -> Result<(), Error> {
        let Some(rest) = self.0.strip_prefix(sign) else {
            return self.expected(&format!("`{sign}`"));
        };
        self.0 = rest;
        Ok(())
    }

    fn digit(&mut self) -> Result<u32, Error> {
        let value = digit(self.0.bytes().next().context("the text ends")?)?;
        self.0 = &self.0[1..];
        Ok(value.into())
    }

    fn percent(&mut self) -> Result<u32, Error> {
        let value = self.digit()?;
        self.sign('%')?;
        Ok(value * 100)
    }

    fn value(&mut self) -> Result<u32, Error> {
        if let Some(value) = self.attempt(Self::percent) {
            return Ok(value);
        }
        let group = self.attempt(|reader| {
            reader.sign('(')?;
            let total = reader.sum(Reader::value);
            reader.sign(')')?;
            total
        });
        match group {
            Some(total) => Ok(total),
            None => self.digit().context("in a value"),
        }
    }
}

#[test]
fn an_abandoned_alternative_builds_no_error_in_either_twin() {
    for (text, value, rest) in [("7%!", 700, "!"), ("7!", 7, "!"), ("(1+2%+(3))+", 204, "+")] {
        let [mut rich, mut shadow] = [Reader(text), Reader(text)];
        assert_eq!(sparing(|| rich.value()).ok(), Some(value));
        assert_eq!(without_allocating(|| shadow.value_opt()), Some(value));
        assert_eq!([rich.0, shadow.0], [rest; 2]);
    }
}

#[test]
fn the_error_that_is_returned_is_still_built() {
    let error = Reader("(1+x)").value().unwrap_err();
    assert_eq!(error.to_string(), "in a value: expected a digit, found '('");
    assert_eq!(without_allocating(|| Reader("(1+x)").value_opt()), None);
}

#[test]
fn without_the_option_the_rich_twin_is_as_written() {
    #[fallible(deep)]
    fn or_zero(text: &str) -> Result<u32, Error> {
        Ok(number(text).unwrap_or(0))
    }
    let before = fallible_tests::allocations::count();
    assert_eq!(or_zero("x").ok(), Some(0));
    assert!(fallible_tests::allocations::count() > before);
}

#[test]
fn shadow_ignored_spares_each_form_of_ignoring_and_no_error_that_is_read() {
    #[fallible(deep, shadow_ignored)]
    fn ignoring(text: &str) -> Result<u32, Error> {
        let Ok(first) = digit(b'1') else { bail!("no digit") };
        if let Ok(value) = number(text) {
            return Ok(value);
        }
        let matched = match number(text) {
            Ok(value) => value,
            Err(_) => 10,
        };
        let other = number(text).or_else(|_: Error| number("100"))?;
        Ok(u32::from(first) + matched + other + u32::from(number(text).is_err()))
    }
    #[fallible(deep, shadow_ignored)]
    fn reading(text: &str) -> Result<u32, Error> {
        match digit(text.as_bytes()[0]) {
            Ok(_) => number(text),
            Err(error) => Err(error.context("at the start")),
        }
    }
    assert_eq!(sparing(|| ignoring("x")).ok(), Some(112));
    assert_eq!(reading("x").unwrap_err().to_string(), "at the start: expected a digit, found 'x'");
}

#[test]
fn a_helper_is_called_from_outside_its_block_with_markers() {
    #[fallible(deep)]
    fn two(reader: &mut Reader<'_>) -> Result<u32, Error> {
        let first = shadow!(reader.attempt(shadow!(Reader::percent))).unwrap_or(0);
        Ok(first + reader.digit()?)
    }
    for (text, value) in [("1%2", Some(102)), ("2", Some(2)), ("1%", None)] {
        assert_eq!(two(&mut Reader(text)).ok(), value);
        assert_eq!(without_allocating(|| two_opt(&mut Reader(text))), value);
    }
}

#[test]
fn a_helper_may_return_a_flag_or_nothing() {
    struct Checker(u32);
    #[fallible(deep)]
    impl Checker {
        #[fallible(callback(rule))]
        fn passes(&self, rule: impl Fn(&str) -> Result<u32, Error>) -> bool {
            rule("x").is_ok()
        }

        #[fallible(callback(rule))]
        fn count(&mut self, rule: fn(&str) -> Result<u32, Error>) {
            self.0 += rule("x").unwrap_or(5);
        }

        fn run(&mut self) -> Result<u32, Error> {
            ensure!(!self.passes(|text| number(text.trim())), "it passes");
            self.count(number);
            Ok(self.0)
        }
    }
    assert_eq!(Checker(1).run().ok(), Some(6));
    assert_eq!(without_allocating(|| Checker(1).run_opt()), Some(6));
}

#[test]
fn a_call_that_always_fails_keeps_the_effects_of_its_arguments() {
    struct Lexer(u32);
    #[fallible(deep)]
    impl Lexer {
        #[fallible(always_fails)]
        fn unexpected<T>(&self, token: u32) -> Result<T, Error> {
            bail!("unexpected {token}")
        }

        fn advance(&mut self) -> u32 {
            self.0 += 1;
            self.0
        }

        fn end(&mut self) -> Result<(), Error> {
            let token = self.advance();
            if token > 1 { Self(0).unexpected(self.advance()) } else { self.unexpected(token) }
        }
    }
    for (start, end) in [(0, 1), (1, 3)] {
        let [mut rich, mut shadow] = [Lexer(start), Lexer(start)];
        assert_eq!([rich.end().ok(), shadow.end_opt()], [None; 2]);
        assert_eq!([rich.0, shadow.0], [end; 2]);
    }
}

#[test]
fn a_helper_that_always_fails_still_calls_its_hook() {
    thread_local!(static FAILURES: Cell<u32> = const { Cell::new(0) });
    fn note(_: &'static fallible_core::Site) {
        FAILURES.set(FAILURES.get() + 1);
    }
    struct Lexer;
    #[fallible(deep)]
    impl Lexer {
        #[fallible(always_fails, on_fail = note)]
        fn refuse(&self) -> Result<(), Error> {
            bail!("refused")
        }

        fn token(&self) -> Result<(), Error> {
            self.refuse()
        }
    }
    assert_eq!((Lexer.token_opt(), FAILURES.get()), (None, 1));
}

#[test]
fn a_rich_twin_keeps_the_text_of_a_condition_and_an_error_that_is_logged() {
    struct Logger(Vec<String>);
    #[fallible(deep, shadow_ignored)]
    impl Logger {
        fn number(&self, text: &str) -> anyhow::Result<u32> {
            Ok(text.parse()?)
        }

        fn check(&mut self, text: &str) -> anyhow::Result<()> {
            self.number(text).map_err(|error| self.0.push(error.to_string())).ok();
            anyhow::ensure!(self.number(text).is_ok());
            Ok(())
        }
    }
    let mut logger = Logger(Vec::new());
    let error = logger.check("x").unwrap_err();
    assert_eq!(error.to_string(), "Condition failed: `self.number(text).is_ok()`");
    assert_eq!(logger.0, ["invalid digit found in string"]);
}

#[test]
fn a_callback_is_lent_to_a_helper_and_plain_methods_gain_too() {
    struct Digits<'a>(&'a [u8]);
    #[fallible(deep, shadow_ignored)]
    impl Digits<'_> {
        #[fallible(callback(rule))]
        fn attempt(&mut self, rule: impl FnOnce(&mut Self) -> Result<u8, Error>) -> Option<u8> {
            rule(self).ok()
        }

        #[fallible(callback(item))]
        fn count(&mut self, mut item: impl FnMut(&mut Self) -> Result<u8, Error>) -> usize {
            std::iter::from_fn(|| self.attempt(&mut item)).count()
        }

        #[fallible(always_fails)]
        fn refuse(&self, why: &str) -> Result<u8, Error> {
            bail!("{why}")
        }

        #[fallible(always_fails)]
        fn refuse_end(&self) -> Result<u8, Error> {
            self.refuse("the text ends")
        }

        fn digit(&mut self) -> Result<u8, Error> {
            let Some(&first) = self.0.split_off_first() else { return self.refuse_end() };
            digit(first)
        }

        fn length(&mut self) -> usize {
            usize::from(self.digit().is_ok()) + self.count(Self::digit)
        }
    }
    assert_eq!(sparing(|| Digits(b"x12").length()), 2);
}

#[test]
fn a_rich_twin_shows_its_error_to_a_named_function() {
    thread_local!(static SEEN: Cell<bool> = const { Cell::new(false) });
    fn log(_: &Error) {
        SEEN.set(true);
    }
    #[fallible(deep, shadow_ignored)]
    fn is_number(text: &str) -> Result<bool, Error> {
        Ok(number(text).inspect_err(log).is_ok())
    }
    assert_eq!((is_number("x").ok(), SEEN.get()), (Some(false), true));
}
